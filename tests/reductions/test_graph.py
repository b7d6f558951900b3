from dataclasses import replace

import pytest

from efxcheck import EqualCardinalityPartition, InputError, Partition, RestrictedPartition, check, lookup, solve
from problems import SOURCES
from reductions import REDUCTIONS, routes

# Every chain into MinCost-EFx, and those of them that have a step which is wrong as the paper prints it.
ROUTES = [route for kind in SOURCES if not kind.own_families for route in routes(kind.problem, "mincost-efx")]
FAULTY = [route for route in ROUTES if "as-printed" in route or route in ("rho-gap", "four-thirds-gap")]


@pytest.mark.parametrize("route", [route for route in ROUTES if route not in FAULTY])
def test_every_chain_carries_answers_and_witnesses(route):
    reduction = lookup(route)
    outcomes = [check(reduction, source) for count in (2, 3, 4) for source in reduction.source.small(count, 4)]
    assert [outcome.detail for outcome in outcomes if outcome.failure] == []
    assert {outcome.source_answer for outcome in outcomes} == {"yes", "no"}
    assert all(outcome.lifted and outcome.extracted for outcome in outcomes if outcome.source_answer == "yes")


def test_a_chain_is_a_reduction_in_its_own_right():
    whole, source = lookup("partition-to-equal-partition+equal-partition-to-efx"), Partition([3, 1, 2])
    target, bundles = whole.build(source), whole.lift(source, [[0], [1, 2]])
    assert target.is_fair(bundles)
    assert target.cost(bundles) == whole.yes_at_most(source) == whole.no_at_least(source) - 1
    assert whole.extract(source, bundles) == [[0], [1, 2]]


@pytest.mark.parametrize("reduction", REDUCTIONS.values(), ids=REDUCTIONS)
def test_the_stand_in_is_a_no_instance_that_passes_the_guards(reduction):
    assert solve(reduction.fixed_no).answer == "no"
    assert not any(guard.fires(reduction.fixed_no) for guard in reduction.guards)


def test_an_altered_chain_is_judged_as_altered():
    greedy = replace(lookup("equal-partition-to-restricted+rho-gap"), no_at_least=lambda s: 99)
    assert check(greedy, EqualCardinalityPartition([1, 1, 1, 3])).failure == "no-to-yes"


def test_the_gap_gadgets_are_as_printed():
    assert check(lookup("rho-gap"), RestrictedPartition([1, 1, 1, 3])).result.cost == 1
    outcome = check(lookup("four-thirds-gap"), RestrictedPartition([1, 1, 1, 3, 3, 3]))
    assert (outcome.failure, outcome.result.cost) == ("no-to-yes", 12)


@pytest.mark.parametrize("numbers", [[1, 1, 4], [1, 1, 1, 9]])
def test_only_the_repaired_shift_has_guards(numbers):
    source = EqualCardinalityPartition(numbers)
    assert check(lookup("equal-partition-to-restricted-as-printed"), source).failure == "malformed-target"
    assert check(lookup("equal-partition-to-restricted"), source).failure is None


@pytest.mark.parametrize(("rho", "cost"), [("3/2", 3), (2, 3), ("10", 11), (10**30, 10**30 + 1)])
def test_rho_is_rounded_up(rho, cost):
    reduction = lookup("equal-partition-to-restricted+rho-gap", rho)
    assert check(reduction, EqualCardinalityPartition([1, 1, 1, 3])).result.cost == cost


@pytest.mark.parametrize(
    ("name", "rho", "message"),
    [
        ("equal-partition-to-restricted+partition-to-efx", None, "yields restricted-partition"),
        ("partition-to-equal-partition+rho-gap", None, "put equal-partition-to-restricted between"),
        ("nothing", None, "is none of"),
        ("rho-gap", 1, "must be above 1"),
        ("partition-to-efx", 2, "only rho-gap"),
    ],
)
def test_bad_names(name, rho, message):
    with pytest.raises(InputError, match=message):
        lookup(name, rho)
