"""A check names the way in which a reduction fails. Each fault here is planted in Theorem 1's gadget."""

from dataclasses import replace

import pytest

from efxcheck import MinCostEFx, Partition, Reduction, check, lookup
from efxcheck.checks import proving

GADGET = lookup("partition-to-efx")
YES = Partition([1, 2, 3])
NO = Partition([1, 2, 5])


@pytest.mark.parametrize("source", [YES, NO])
def test_a_correct_gadget_passes(source):
    outcome = check(GADGET, source)
    assert outcome.failure is None
    assert outcome.decided
    assert outcome.target_answer == outcome.source_answer


@pytest.mark.parametrize(
    ("change", "source", "failure"),
    [
        ({"build": lambda s: MinCostEFx([-1], [[0]])}, YES, "malformed-target"),
        ({"build": lambda s: None}, YES, "malformed-target"),
        ({"yes_at_most": lambda s: None}, YES, "malformed-target"),
        ({"yes_at_most": lambda s: s.half - 1}, YES, "yes-to-no"),
        ({"no_at_least": lambda s: 99}, NO, "no-to-yes"),
        ({"yes_at_most": lambda s: 99}, NO, "no-to-yes"),
        ({"lift": lambda s, parts: parts}, YES, "bad-lift"),
        ({"lift": lambda s, parts: None}, YES, "bad-lift"),
        ({"extract": lambda s, bundles: bundles}, YES, "bad-extract"),
        ({"size": {"items": "m"}}, YES, "size"),
    ],
)
def test_each_failure_has_its_name(change, source, failure):
    assert check(replace(GADGET, **change), source).failure == failure


def test_an_odd_total_is_a_no_instance_unless_an_even_one_is_promised():
    identity = Reduction("same", Partition, lambda s: Partition(s.numbers), target=Partition)
    odd = Partition([1, 2])

    outcome = check(identity, odd)
    assert outcome.failure is None
    assert outcome.target_answer == "no"
    assert proving.attempt(identity, None, 3, 2).holds

    assert check(replace(identity, even_total=True), odd).failure == "malformed-target"
