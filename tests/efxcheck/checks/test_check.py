import operator
from dataclasses import replace
from itertools import count
from types import SimpleNamespace

import pytest

from efxcheck import Item, Layout, MinCostEFx, Partition, Reduction, Unsupported, chain, check, gadget, lookup
from efxcheck.campaign.entries import exit_status, settle
from efxcheck.campaign.verification import verify
from efxcheck.checks import cross_check, proving
from efxcheck.checks.algebra import Step
from efxcheck.checks.claim import Claim, Derived
from efxcheck.checks.property_check import Measure, Property
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.checks.shrink import smallest_source
from solvers import SolverFault

GADGET = lookup("partition-to-efx")
YES, NO = Partition([1, 2, 3]), Partition([1, 2, 5])


def verdict(method, expected="tested"):
    return verify([Claim("x", "Theorem 0", "variant", expected, "", method)])[0].claims[0]


@pytest.mark.parametrize(
    ("change", "source", "failure"),
    [
        ({}, YES, None),
        ({}, NO, None),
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


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"build": lambda s: MinCostEFx([[1, 2], [2, 1]], [[0, 0], [0, 0]])}, "one valuation"),
        ({"build": lambda s: MinCostEFx([1], [[0]], fairness="mms")}, "mms"),
        ({"build": lambda s: MinCostEFx([1], [len])}, "expected a list"),
        ({"build": lambda s: MinCostEFx([1], [[s.total > 0]])}, "expected a number"),
        ({"build": lambda s: MinCostEFx([1], [[0]], budget=3)}, "budget"),
        ({"build": lambda s: {"values": [1]}}, "returned dict"),
        ({"build": lambda s: MinCostEFx(s.weights, factors=[1])}, "weights"),
        ({"build": lambda s: __import__("no_such_library")}, "no_such_library"),
        ({"no_at_least": lambda s: float("inf")}, "inf"),
        ({"yes_at_most": lambda s: 2.0**60}, "too large to be exact"),
        ({"lift": lambda parts: parts}, "argument"),
        ({"lift": lambda s, parts: {"Ann": [0]}}, "list of lists"),
        ({"extract": lambda s, bundles: [0, 0, 1]}, "list of lists"),
        ({"size": {"items": "k + 1"}}, "formula in m and n"),
        ({"size": {"goods": "m"}}, "none of items"),
    ],
)
def test_what_we_do_not_support_is_no_failure(change, words):
    with pytest.raises(Unsupported, match=words):
        check(replace(GADGET, **change), YES)


@pytest.mark.parametrize(
    "name", ["reductions.layout.MinCostEFx", "problems.efx.deals_out", "reductions.sizes._compiled"]
)
def test_our_own_bug_is_no_failure(monkeypatch, name):
    monkeypatch.setattr(name, operator.truediv)
    with pytest.raises(TypeError):
        check(GADGET, YES)


def test_enumeration_finds_a_fault_that_a_tie_hides():
    seen = check(GADGET, YES).result.bundles
    lucky = replace(GADGET, extract=lambda s, bundles: GADGET.extract(s, bundles) if bundles == seen else [[], []])
    assert check(lucky, YES).failure is None
    assert check(lucky, YES, enumerate_up_to=100).failure == "bad-extract"


def test_disagreeing_solvers_are_our_fault_and_no_finding(monkeypatch):
    honest = cross_check.solve

    def lying(instance, name, *limits):
        result = honest(instance, name, *limits)
        return replace(result, cost=result.cost + 1) if name == "cp-sat" else result

    monkeypatch.setattr(cross_check, "solve", lying)
    with pytest.raises(SolverFault, match="disagree"):
        check(GADGET, YES, enumerate_up_to=100)


@pytest.mark.parametrize(
    "applies",
    [
        lambda s: s.total % 2 == 1,
        lambda s: False,
        lambda s: s.count == 2 and s.largest <= 20,
    ],
)
def test_too_few_distinct_instances_are_no_test(applies):
    entry = verdict(ReductionCheck(replace(GADGET, applies=applies), light=True))
    assert (entry.verdict, "a test takes 25 of each" in entry.range) == ("undecided", True)


def test_counts_and_range_are_those_of_the_distinct_cases_that_ran():
    entry = verdict(ReductionCheck(replace(GADGET, applies=lambda s: s.count == 2 and s.largest <= 4)))
    assert entry.cases == 10
    assert "lists of 2 numbers up to 4," in entry.range
    repeated = Property(lambda case: None, lambda rng: [MinCostEFx([k % 3, 7], factors=[1]) for k in range(50)])
    assert (verdict(repeated).cases, verdict(repeated).range) == (
        3,
        "1 agent with 2 items; values 0 to 7, factors 1",
    )


def test_the_expected_verdict_does_not_sway_the_computed_one():
    entry = verdict(ReductionCheck(GADGET, light=True), expected="refuted")
    assert (entry.verdict, exit_status([entry])) == ("tested", 1)
    assert exit_status([replace(entry, verdict="undecided")]) == 3


def test_a_measure_above_its_bound_refutes():
    method = Property(lambda case: Measure((), case["x"], 3), lambda rng: ({"x": x} for x in count()), "", ("x", "3"))
    assert verdict(method).counterexample.case == {"x": 4}


def test_a_fallen_premise_leaves_a_corollary_undecided():
    corollary = Claim("c", "", "printed", "tested", "", Derived(), rests_on=("a", "b"))
    for premise, expected in (("proved", "tested"), ("assumed", "assumed"), ("refuted", "undecided")):
        entries = {name: SimpleNamespace(verdict=v) for name, v in zip("abc", ("tested", premise, None), strict=True)}
        settle(corollary, entries)
        assert entries["c"].verdict == expected


def test_sympy_confirms_no_false_step():
    from sympy import Symbol

    x = Symbol("x", positive=True)
    assert Step("", x, "<", 2 * x).holds()
    assert not Step("", x + x, "=", 2 * x).holds()
    assert not any(Step("", *step).holds() for step in ((x, "=", 2 * x), (x, "<", x), (x, "≤", 1), (2 * x, "≤", x)))


def test_shrinking_reaches_the_edge_of_a_failure():
    start = Partition([2**60 + 5, 77, 2**55, 9])
    assert smallest_source(start, lambda s: s.largest >= 2**53).numbers == (2**53,)
    assert smallest_source(Partition(range(1, 40)), lambda s: s.count > 20).numbers == (1,) * 21


def test_an_odd_total_is_a_no_instance_unless_an_even_one_is_promised():
    same = Reduction("same", Partition, lambda s: Partition(s.numbers), target=Partition)
    outcome = check(same, Partition([1, 2]))
    assert (outcome.failure, outcome.target_answer) == (None, "no")
    assert proving.attempt(same, None, 3, 2).holds
    assert check(replace(same, even_total=True), Partition([1, 2])).failure == "malformed-target"


def laid_out(layout, bound):
    return gadget(layout, name="g", source=Partition, yes_at_most=bound, no_at_least=lambda s: bound(s) + 1)


def test_the_derived_extract_finds_a_part_with_an_agent_like_its_owner():
    def layout(s):
        extras = [Item(0, (0, 9 * s.total, 9 * s.total), owner=0), Item(s.half, (0, s.half, s.half), owner=2)]
        return Layout(lambda x: Item(x, (0, x, x)), extras, part_owners=(0, 1))

    reduction = laid_out(layout, lambda s: s.total)
    assert reduction.extract(Partition([1, 1, 1, 1]), [[0, 1, 4], [5], [2, 3]]) == [[0, 1], [2, 3]]
    outcome = check(reduction, Partition([1, 1, 1, 1]), enumerate_up_to=1000)
    assert (outcome.enumerated, outcome.failure, outcome.derived_map_faults) == (True, None, ())


def misplaced(s):
    """Theorem 1, with an idle third agent who is named as a part's owner."""
    dear = 9 * s.total
    extras = [Item(0, (0, dear, dear), owner=0), Item(dear, (dear, dear, 0), owner=2)]
    return Layout(lambda x: Item(x, (0, x, dear)), extras, part_owners=(0, 2))


def test_a_derived_map_that_fails_is_no_refutation():
    reduction = laid_out(misplaced, lambda s: s.half)
    outcome = check(reduction, YES)
    assert (outcome.failure, outcome.decided) == (None, True)
    assert ["`lift`" in fault for fault in outcome.derived_map_faults] == [True]
    entry = verdict(ReductionCheck(replace(reduction, applies=lambda s: s.total % 2 == 0), light=True))
    assert (entry.verdict, "`lift`" in entry.details.derived_map_fault) == ("tested", True)


def test_the_derived_maps_take_generators_and_ask_each_only_for_real_numbers():
    def layout(s):
        def each(x):
            assert x in (2, 4, 6)
            return Item(x, (k * x for k in (0, 1)))

        return Layout(each, (Item(0, (0, s.total)) for _ in range(1)), reversed(range(2)))

    outcome = check(laid_out(layout, lambda s: s.half), Partition([2, 4, 6]))
    assert (outcome.failure, outcome.derived_map_faults) == (None, ())


@pytest.mark.parametrize(("owners", "words"), [((1, 2), "owner 2 is none of its 2"), ((0,), "1 agents for 2 parts")])
def test_an_owner_who_does_not_exist_is_bad_input(owners, words):
    with pytest.raises(Unsupported, match=words):
        check(laid_out(lambda s: replace(GADGET.layout(s), part_owners=owners), lambda s: s.half), YES)


def test_a_derived_extract_that_fails_is_no_refutation():
    """With a bound this loose, a cheap allocation need show no partition at all."""
    reduction = laid_out(lambda s: Layout(lambda x: Item(x, (0, 0)), [], (0, 1)), lambda s: 0)
    outcome = check(reduction, Partition([2, 2, 2, 3, 3]), enumerate_up_to=100)
    assert (outcome.failure, ["`extract`" in fault for fault in outcome.derived_map_faults]) == (None, [True])


@pytest.mark.parametrize("name", ["lift", "extract"])
def test_a_readers_map_earlier_in_a_chain_is_still_theirs(name):
    maps = {"lift": lambda s, parts: parts, "extract": lambda s, parts: parts, name: lambda s, parts: [[0, 1, 2], []]}
    first = Reduction("same", Partition, lambda s: s, target=Partition, **maps)
    assert check(chain(first, GADGET), YES).failure == f"bad-{name}"
