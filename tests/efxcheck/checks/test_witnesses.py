"""A witness map that we derived from a layout is our guess, so its fault never refutes the gadget."""

from dataclasses import replace

import pytest

from efxcheck import FairDivision, Item, Layout, Partition, Reduction, Unsupported, chain, check, gadget, lookup
from efxcheck.checks.reduction_check import ReductionCheck

GADGET = lookup("partition-to-efx")
YES = Partition([1, 2, 3])


def laid_out(layout, bound):
    """A gadget that costs at most `bound` for a yes, and more for a no."""
    return gadget(layout, name="g", source=Partition, yes_at_most=bound, no_at_least=lambda s: bound(s) + 1)


def test_the_derived_extract_finds_a_part_with_an_agent_like_its_owner():
    def agents_1_and_2_alike(s):
        extras = [Item(0, (0, 9 * s.total, 9 * s.total), owner=0), Item(s.half, (0, s.half, s.half), owner=2)]
        return Layout(lambda x: Item(x, (0, x, x)), extras, part_owners=(0, 1))

    reduction = laid_out(agents_1_and_2_alike, lambda s: s.total)
    source = Partition([1, 1, 1, 1])
    assert reduction.extract(source, [[0, 1, 4], [5], [2, 3]]) == [[0, 1], [2, 3]]

    outcome = check(reduction, source, enumerate_up_to=1000)
    assert outcome.enumerated
    assert outcome.failure is None
    assert outcome.derived_map_faults == ()


def test_a_derived_lift_that_fails_is_no_refutation(verified):
    def wrong_owner(s):
        """Theorem 1, with an idle third agent who is named as a part's owner."""
        dear = 9 * s.total
        extras = [Item(0, (0, dear, dear), owner=0), Item(dear, (dear, dear, 0), owner=2)]
        return Layout(lambda x: Item(x, (0, x, dear)), extras, part_owners=(0, 2))

    reduction = laid_out(wrong_owner, lambda s: s.half)
    outcome = check(reduction, YES)
    assert outcome.failure is None
    assert outcome.decided
    [fault] = outcome.derived_map_faults
    assert "`lift`" in fault

    entry = verified(ReductionCheck(replace(reduction, applies=lambda s: s.total % 2 == 0), light=True))
    assert entry.verdict == "tested"
    assert "`lift`" in entry.details.derived_map_fault


def test_a_derived_extract_that_fails_is_no_refutation():
    """Every allocation is free here, so a cheap one need show no partition at all."""
    reduction = laid_out(lambda s: Layout(lambda x: Item(x, (0, 0)), [], part_owners=(0, 1)), lambda s: 0)
    outcome = check(reduction, Partition([2, 2, 2, 3, 3]), enumerate_up_to=100)
    assert outcome.failure is None
    [fault] = outcome.derived_map_faults
    assert "`extract`" in fault


def test_the_derived_maps_take_generators_and_ask_each_only_for_real_numbers():
    def layout(s):
        def each(x):
            assert x in (2, 4, 6)
            return Item(x, (factor * x for factor in (0, 1)))

        return Layout(each, extras=iter([Item(0, (0, s.total))]), part_owners=reversed(range(2)))

    outcome = check(laid_out(layout, lambda s: s.half), Partition([2, 4, 6]))
    assert outcome.failure is None
    assert outcome.derived_map_faults == ()


@pytest.mark.parametrize(("owners", "words"), [((1, 2), "owner 2 is none of its 2"), ((0,), "1 agents for 2 parts")])
def test_an_owner_who_does_not_exist_is_bad_input(owners, words):
    reduction = laid_out(lambda s: replace(GADGET.layout(s), part_owners=owners), lambda s: s.half)
    with pytest.raises(Unsupported, match=words):
        check(reduction, YES)


@pytest.mark.parametrize("name", ["lift", "extract"])
def test_a_readers_map_earlier_in_a_chain_is_still_theirs(name):
    identity = Reduction(
        "same", Partition, lambda s: s, target=Partition, lift=lambda s, parts: parts, extract=lambda s, parts: parts
    )
    broken = replace(identity, **{name: lambda s, parts: [[0, 1, 2], []]})
    assert check(chain(broken, GADGET), YES).failure == f"bad-{name}"


def test_a_lift_whose_pareto_optimality_is_too_hard_to_test_is_undecided(monkeypatch):
    target = FairDivision([[1, 1], [1, 1]], efficiency="pareto")
    reduction = Reduction("g", Partition, lambda s: target, target=FairDivision, lift=lambda s, parts: [[0], [1]])
    assert check(reduction, YES, work_limit=1).decided
    monkeypatch.setattr("solvers.division.pareto.WORK_PER_TRADE_STEP", 1)
    outcome = check(reduction, YES, work_limit=1)
    assert (outcome.target_answer, outcome.decided, outcome.failure) == ("yes", False, None)
