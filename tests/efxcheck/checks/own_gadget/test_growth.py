import time

import pytest

from efxcheck import FairDivision, Partition, Reduction, ThreePartition, assert_reduction
from efxcheck.checks.own_gadget import allowance, growth
from efxcheck.generators.supply import supply
from efxcheck.profiles import QUICK
from tests.efxcheck.checks.own_gadget.haystacks import (
    envy_free,
    tally_of,
)


def test_a_slow_build_is_named(monkeypatch):
    monkeypatch.setattr(allowance, "SLOW", 0.01)

    def build(s):
        time.sleep(0.2)
        return FairDivision([s.numbers] * 2, fairness="ef")

    with pytest.raises(AssertionError, match=r"undecided: `build` is slow: .* --effort"):
        assert_reduction(envy_free(build))


def test_a_target_that_never_fits_into_memory_is_named():
    with pytest.raises(AssertionError, match="undecided: `build` makes too large a target from"):
        assert_reduction(envy_free(lambda s: FairDivision([[1] * 10**15])))


def unary(s):
    row = [*s.numbers] + [0] * s.capacity
    return FairDivision([row] * s.bins + [[0] * s.count + [1] * s.capacity], fairness="eq1")


@pytest.mark.parametrize(
    ("source", "build", "largest", "longest"),
    [
        (Partition, lambda s: FairDivision([s.numbers] * s.count), None, None),
        (ThreePartition, unary, range(50, 500), None),
        (Partition, lambda s: FairDivision([[1] * 2**s.largest]), range(4, 13), None),
        (Partition, lambda s: FairDivision([[2**number for number in s.numbers]]), range(1000, 10**6), None),
        (Partition, lambda s: FairDivision([[1] * (1 if s.count < 20 else 2**70)]), None, range(19, 20)),
    ],
    ids=["plain", "unary", "exponential", "vast numbers", "too long"],
)
def test_the_probe_finds_what_a_construction_grows_with(source, build, largest, longest):
    reduction = Reduction("g", source, build, target=FairDivision)
    reach = growth.probe(reduction, supply(source, QUICK), allowance.Allowance(work=1, work_per_instance=1, effort=100))
    assert reach.largest in (largest or [float("inf")])
    assert reach.longest in (longest or [float("inf")])


@pytest.mark.slow
def test_a_construction_that_grows_with_the_numbers_is_tested_on_small_ones():
    reduction = Reduction(
        "g",
        ThreePartition,
        lambda s: FairDivision(unary(s).values, objective="egalitarian"),
        target=FairDivision,
        yes_at_least=lambda s: s.capacity,
        no_at_most=lambda s: s.capacity - 1,
    )
    entry = assert_reduction(reduction)
    assert entry["verdict"] == "tested"
    assert "The gadget got only numbers up to" in entry["account"]["notes"][0]


def test_a_construction_that_grows_with_the_numbers_never_gets_a_large_one():
    given = []

    def build(s):
        given.append(s.largest)
        return Partition([*s.numbers, *[1, 1] * min(s.largest, 10**4)])

    assert tally_of(Reduction("g", Partition, build, target=Partition), "huge").count("undecided") == 0
    assert max(given) < 10**4
