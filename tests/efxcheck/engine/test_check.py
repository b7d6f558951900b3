from dataclasses import replace
from itertools import count

import pytest

from efxcheck import MinCostEFx, Partition, check, lookup
from efxcheck.engine import check as checking
from efxcheck.engine.algebra import Step
from efxcheck.engine.claim import Claim, Derived
from efxcheck.engine.property_check import Measure, Property
from efxcheck.engine.reduction_check import ReductionCheck
from efxcheck.engine.results import exit_status, settle
from efxcheck.engine.shrink import smallest_source
from efxcheck.verification import verify
from solvers import SolverFault

GADGET = lookup("partition-to-efx")
YES, NO = Partition([1, 2, 3]), Partition([1, 2, 5])


def verdict(method, expected="tested"):
    return verify([Claim("x", "Theorem 0", "variant", expected, "", method)])[0]["claims"][0]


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


def test_enumeration_finds_a_fault_that_a_tie_hides():
    seen = check(GADGET, YES).result.bundles
    lucky = replace(GADGET, extract=lambda s, bundles: GADGET.extract(s, bundles) if bundles == seen else [[], []])
    assert check(lucky, YES).failure is None
    assert check(lucky, YES, enumerate_up_to=100).failure == "bad-extract"


def test_disagreeing_solvers_are_our_fault_and_no_finding(monkeypatch):
    honest = checking.solve

    def lying(instance, name, *limits):
        result = honest(instance, name, *limits)
        return replace(result, cost=result.cost + 1) if name == "cp-sat" else result

    monkeypatch.setattr(checking, "solve", lying)
    with pytest.raises(SolverFault, match="disagree"):
        check(GADGET, YES, enumerate_up_to=100)


@pytest.mark.parametrize("applies", [lambda s: s.total % 2 == 1, lambda s: s.numbers == (1, 1), lambda s: False])
def test_a_reduction_that_saw_one_answer_only_is_not_tested(applies):
    assert verdict(ReductionCheck(replace(GADGET, applies=applies), light=True))["verdict"] == "undecided"


def test_the_expected_verdict_does_not_sway_the_computed_one():
    entry = verdict(ReductionCheck(GADGET, light=True), expected="refuted")
    assert (entry["verdict"], exit_status([entry])) == ("tested", 1)
    assert exit_status([{"verdict": "undecided", "expected": "proved"}]) == 3


def test_a_measure_above_its_bound_refutes():
    method = Property(lambda case: Measure((), case["x"], 3), lambda rng: ({"x": x} for x in count()), "", ("x", "3"))
    assert verdict(method)["counterexample"]["case"] == {"x": 4}


def test_a_fallen_premise_leaves_a_corollary_undecided():
    corollary = Claim("c", "", "printed", "tested", "", Derived(), rests_on=("a", "b"))
    for premise, expected in (("proved", "tested"), ("assumed", "assumed"), ("refuted", "undecided")):
        entries = {"a": {"verdict": "tested"}, "b": {"verdict": premise}, "c": {}}
        settle(corollary, entries)
        assert entries["c"]["verdict"] == expected


def test_sympy_confirms_no_false_step():
    from sympy import Symbol

    x = Symbol("x", positive=True)
    assert Step("", x, "<", 2 * x).holds()
    assert not any(Step("", *step).holds() for step in ((x, "=", 2 * x), (x, "<", x), (x, "≤", 1), (2 * x, "≤", x)))


def test_shrinking_reaches_the_edge_of_a_failure():
    start = Partition([2**60 + 5, 77, 2**55, 9])
    assert smallest_source(start, lambda s: s.largest >= 2**53).numbers == (2**53,)
    assert smallest_source(Partition(range(1, 40)), lambda s: s.count > 20).numbers == (1,) * 21
