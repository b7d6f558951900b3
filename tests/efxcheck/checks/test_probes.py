"""Probing skips the trivial no-instances after the first. That must hide no failure."""

from dataclasses import replace

import pytest

from efxcheck import Guard, Partition, check, lookup
from efxcheck.checks.probes import first_failure, probes

GADGET = lookup("partition-to-efx")


@pytest.mark.parametrize(
    "change",
    [
        pytest.param({"fixed_no": Partition([1, 1])}, id="the-fixed-instance-is-a-yes"),
        pytest.param({"guards": (*GADGET.guards, Guard("", lambda s: s.count == 3))}, id="a-guard-rules-out-a-yes"),
        pytest.param({"no_at_least": lambda s: s.half + 2}, id="the-bound-is-too-high"),
    ],
)
def test_the_first_failure_is_the_one_that_checking_every_probe_finds(change):
    faulty = replace(GADGET, **change)
    expected = next(probe for probe in probes(Partition) if check(faulty, probe.source).failure)
    assert first_failure(faulty) == expected
