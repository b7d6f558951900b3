"""The formulas for each problem agree with its definition, on every allocation of small instances."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from efxcheck import FairDivision, MinCostEFx, Partition, Reduction
from efxcheck.checks import proving
from efxcheck.proofs.encoding.allocation import SymbolicAllocation
from efxcheck.proofs.encoding.instances import encode
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.errors import NotSymbolic
from problems import FAIRNESS_RULES
from problems.rules import RULES
from tests.efxcheck.proofs.judges import is_true
from tests.strategies import packings, splits

few = settings(max_examples=15)


def tables(entries):
    """A row of three entries for each of up to three agents."""
    return st.lists(st.lists(entries, min_size=3, max_size=3), min_size=1, max_size=3)


def encoded(context, instance, groups):
    """Encode an instance for a known allocation, so that the formulas come out as plain values."""
    _, items = instance.grouping_shape
    holds = [[i in group for i in range(items)] for group in groups]
    return encode(instance, SymbolicAllocation(context, holds, number_count=2))


def assert_agrees_with_the_definition(instance):
    for groups in instance.candidates():
        is_solution, objective = encoded(Context(), instance, groups)
        assert is_solution is instance.is_solution(groups)
        assert objective == (instance.objective_value(groups) if instance.objective_sense else 0)


@pytest.mark.parametrize("rule", FAIRNESS_RULES)
@few
@given(st.lists(st.integers(0, 4), min_size=3, max_size=3), tables(st.integers(0, 5)))
def test_min_cost_efx(rule, values, costs):
    assert_agrees_with_the_definition(MinCostEFx(values, costs, fairness=rule))
    assert_agrees_with_the_definition(MinCostEFx(values, factors=costs[0], fairness=rule))


@pytest.mark.parametrize("rule", RULES)
@few
@given(tables(st.integers(-3, 4)))
def test_fair_division(rule, values):
    assert_agrees_with_the_definition(FairDivision(values, fairness=rule, objective="utilitarian"))


def test_the_other_objectives_of_fair_division():
    values = [[3, 1, -2], [1, 0, 2]]
    assert_agrees_with_the_definition(FairDivision(values, costs=[[1, 2, 3], [7, 0, 1]], objective="cost"))
    context = Context()
    poorest = encoded(context, FairDivision(values, objective="egalitarian"), [[0, 1], [2]]).objective
    assert is_true(context, poorest == 2)


@few
@given(splits(5) | packings().filter(lambda packing: 2 <= packing.count <= 4))
def test_lists_of_numbers(source):
    assert_agrees_with_the_definition(source)


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (FairDivision([[1, 1]], objective="nash"), "not linear"),
        (FairDivision([[1, 1]], fairness=lambda values, bundles: True), "is a function"),
    ],
)
def test_what_has_no_formula_is_refused(instance, reason):
    with pytest.raises(NotSymbolic, match=reason):
        encoded(Context(), instance, [[0, 1]])


class AlwaysFair(FairDivision):
    def is_solution(self, witness):
        return True


def test_a_subclass_is_not_encoded_even_where_the_gadget_declares_our_class():
    inner = Reduction("inner", Partition, lambda s: None, target=AlwaysFair)
    outer = Reduction("outer", Partition, lambda s: inner.target([s.numbers] * 2, fairness="ef"), target=FairDivision)
    assert "AlwaysFair has code of its own" in proving.attempt(outer, None, 2, 2).obstacle
