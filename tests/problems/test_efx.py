import pickle
from dataclasses import FrozenInstanceError

import pytest
from hypothesis import given

from efxcheck import InputError, MinCostEFx, recheck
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


@given(allocations(agents=3, items=4))
def test_enumeration_lists_what_the_checker_accepts(instance):
    every_allocation = groupings(instance.item_count, instance.agent_count)
    assert list(fair_allocations(instance)) == list(filter(instance.is_fair, every_allocation))


@pytest.mark.parametrize(
    ("make", "message"),
    [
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


def test_an_instance_is_a_frozen_value():
    instance = MinCostEFx([3, 1], [[0, 0], [6, 2]])
    assert {instance, MinCostEFx((3.0, "1"), iter([(0, 0), (6, 2)])), pickle.loads(pickle.dumps(instance))} == {
        instance
    }
    with pytest.raises(FrozenInstanceError):
        instance.values = (1, 1)


@pytest.mark.parametrize(
    ("values", "costs", "factors"),
    [
        ([3, 1], [[0, 0], [6, 2]], (0, 2)),
        ([3, 1], [[0, 0], [6, 3]], None),
        ([2, 4], [[1, 2]], None),
        ([0, 0], [[0, 0]], None),
    ],
    ids=["whole multiples", "one cost is off", "a factor of a half", "nothing has value"],
)
def test_factors_are_found_only_where_they_give_the_costs(values, costs, factors):
    instance = MinCostEFx(values, costs)
    assert (instance.factored().factors, instance.factored().costs) == (factors, instance.costs)
    assert instance.factors is None
