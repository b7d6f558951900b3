"""The verdict on a reduction, and its counts, describe what really ran."""

from dataclasses import replace

import pytest

from efxcheck import lookup
from efxcheck.campaign.entries import exit_status
from efxcheck.checks.reduction_check import ReductionCheck

GADGET = lookup("partition-to-efx")


@pytest.mark.parametrize(
    "applies",
    [
        pytest.param(lambda s: s.total % 2 == 1, id="only-trivial"),
        pytest.param(lambda s: False, id="none"),
        pytest.param(lambda s: s.count == 2 and s.largest <= 20, id="few"),
    ],
)
def test_too_few_distinct_instances_are_no_test(verified, applies):
    entry = verified(ReductionCheck(replace(GADGET, applies=applies), light=True))
    assert entry.verdict == "undecided"
    assert "a test needs 25 of each" in entry.range


def test_counts_and_range_are_those_of_the_distinct_cases_that_ran(verified):
    entry = verified(ReductionCheck(replace(GADGET, applies=lambda s: s.count == 2 and s.largest <= 4)))
    assert entry.cases == 10
    assert "lists of 2 numbers, each at most 4," in entry.range


def test_the_expected_verdict_does_not_sway_the_computed_one(verified):
    entry = verified(ReductionCheck(GADGET, light=True), expected="refuted")
    assert entry.verdict == "tested"
    assert exit_status([entry]) == 1
    assert exit_status([replace(entry, verdict="undecided")]) == 3
