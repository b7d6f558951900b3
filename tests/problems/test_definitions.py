from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

from efxcheck import (
    EqualCardinalityPartition,
    InputError,
    MinCostEFx,
    Partition,
    RestrictedPartition,
    TightBinPacking,
    recheck,
    solve,
)
from problems.formats.records import to_record
from solvers.enumeration import fair_allocations, groupings
from tests.strategies import allocations


def test_a_worthless_item_counts_for_efx_alone():
    both_to_one = [[0, 1], []]
    instance = MinCostEFx.with_factors([1, 0], [0, 1])
    assert not instance.is_fair(both_to_one)
    assert instance.under("efx-positive").is_fair(both_to_one)
    assert instance.under("ef1").is_fair(both_to_one)


def test_ef1_removes_the_top_item_and_positive_efx_the_least():
    instance = MinCostEFx.with_factors([5, 1, 2], [0, 1])
    assert instance.under("ef1").is_fair([[0, 1], [2]])
    assert not instance.under("efx-positive").is_fair([[0, 1], [2]])


@given(allocations(agents=3, items=4).filter(lambda instance: instance.values))
def test_the_checker_matches_the_pairwise_definition(instance):
    record = to_record(instance)
    for bundles in groupings(instance.item_count, instance.agent_count):
        assert instance.is_fair(bundles) == recheck.is_witness(record, bundles)


@pytest.mark.parametrize("groups", [[[0]], [[0], []], [[0, 1], [1]], [[0], [2]], [[0], [-1]], [[0], [1], []]])
def test_a_witness_must_deal_out_every_item_once(groups):
    assert not MinCostEFx.with_factors([1, 1], [0, 1]).is_fair(groups)
    assert not Partition([1, 1]).is_solution(groups)
    assert not TightBinPacking([1, 1], 2, 1).is_solution(groups)


def test_cardinality_and_capacity_are_checked():
    assert Partition([1, 1, 1, 3]).is_solution([[0, 1, 2], [3]])
    assert not EqualCardinalityPartition([1, 1, 1, 3]).is_solution([[0, 1, 2], [3]])
    assert not TightBinPacking([2, 1, 3], 2, 3).is_solution([[0], [1, 2]])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Partition([1, 0]), r"numbers\[1\]: 0 is below 1"),
        (lambda: Partition([1, -2]), r"numbers\[1\]: -2 is negative"),
        (lambda: Partition([True]), r"numbers\[0\]: expected a number"),
        (lambda: Partition(np.array([True])), r"numbers\[0\]: expected a number"),
        (lambda: Partition([1.5]), "not a whole number"),
        (lambda: Partition([float("nan")]), "not a number"),
        (lambda: Partition([2.0**60]), "too large to be exact"),
        (lambda: Partition(np.array([2**24 + 1], np.float32)), "too large to be exact"),
        (lambda: Partition([]), "empty"),
        (lambda: Partition("123"), "expected a list"),
        (lambda: RestrictedPartition([1, 1, 1, 3], "3/2"), r"numbers\[3\]: 3 breaks the weight bound"),
        (lambda: RestrictedPartition([1, 1], 0), "epsilon: must be positive"),
        (lambda: RestrictedPartition([1, 1], "1/0"), "divides by zero"),
        (lambda: TightBinPacking([2, 2], 1, 3), "remainder 1"),
        (lambda: MinCostEFx([1], []), "no agents"),
        (lambda: MinCostEFx([1, 2], [[1, 2], [1]]), r"costs\[1\]: has 1 entries for 2 items"),
        (lambda: MinCostEFx([1], [[1]], factors=[1]), "either costs or factors"),
        (lambda: MinCostEFx({"a": 1}, {"x": {"b": 1}}), "'b' is not one of the names"),
        (lambda: MinCostEFx({"a": 1, "b": 1}, {"x": {"a": 1}}), "no entry for 'b'"),
        (lambda: MinCostEFx({"x": {"a": 1}, "y": {"a": 2}}, factors=[1, 1]), "share one valuation"),
    ],
)
def test_bad_arguments_name_the_field_and_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_arrays_become_exact_integers():
    instance = MinCostEFx(np.array([2**62, 2**62, 1]), np.array([[1.0, 2, 3], [2**40, 0, 0]]))
    assert instance.worth([0, 1]) == 2**63
    assert {type(price) for row in instance.costs for price in row} == {int}
    assert RestrictedPartition([1, 2], 0.6).epsilon == Fraction(3, 5)


def test_names_come_back_whatever_the_order_of_the_keys():
    costs = {"Ann": {"map": 9, "tent": 0}, "Bo": {"tent": 9, "map": 1}}
    for values in ({"tent": 3, "map": 2}, {"Ann": {"tent": 3, "map": 2}, "Bo": {"map": 2, "tent": 3}}):
        result = solve(MinCostEFx(values, costs))
        assert (result.cost, result.named_bundles) == (1, {"Ann": ["tent"], "Bo": ["map"]})
    assert solve(MinCostEFx.with_factors([3, 2], {"Ann": 5, "Bo": 0})).named_bundles == {"Ann": [1], "Bo": [0]}


@given(allocations(agents=3, items=4))
def test_enumeration_lists_what_the_checker_accepts(instance):
    deals = groupings(instance.item_count, instance.agent_count)
    assert list(fair_allocations(instance)) == list(filter(instance.is_fair, deals))
