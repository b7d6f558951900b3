"""Both allocation problems take bundles by name and by number."""

import pickle

import numpy as np
import pandas as pd
import pytest

from efxcheck import FairDivision, InputError, MinCostEFx, solve

VALUES = {"oven": 9, "desk": 4, "lamp": 2}
COSTS = {"East": {"oven": 1, "desk": 8, "lamp": 8}, "West": {"oven": 7, "desk": 0, "lamp": 3}}
ROWS = [[1, 8, 8], [7, 0, 3]]
LEAST_COST = 4

WITH_NAMES = {
    "MinCostEFx": MinCostEFx(VALUES, COSTS),
    "FairDivision": FairDivision({"East": VALUES, "West": VALUES}, COSTS, fairness="efx", objective="cost"),
}
WITHOUT_NAMES = {"no names": MinCostEFx([9, 4, 2], ROWS)}
NUMBERS_AS_NAMES = {"numbers as names": MinCostEFx({2: 9, 0: 4, 1: 2}, {1: {0: 8, 1: 8, 2: 1}, 0: {0: 0, 1: 3, 2: 7}})}


def each_of(instances):
    return pytest.mark.parametrize("instance", instances.values(), ids=instances)


@each_of(WITH_NAMES | WITHOUT_NAMES | NUMBERS_AS_NAMES)
def test_whatever_is_returned_can_be_passed_back(instance):
    result = solve(instance)
    arrays = [np.array(bundle) for bundle in result.bundles]
    for bundles in (result.bundles, result.named_bundles, arrays):
        assert (instance.is_fair(bundles), instance.cost(bundles)) == (True, LEAST_COST)


@each_of(WITH_NAMES | WITHOUT_NAMES)
def test_bundles_may_be_a_series(instance):
    bundles = pd.Series(solve(instance).named_bundles)
    assert (instance.is_fair(bundles), instance.cost(bundles)) == (True, LEAST_COST)


@each_of(WITH_NAMES)
@pytest.mark.parametrize(
    ("bundles", "complaint"),
    [
        ({"East": ["oven"], "West": ["desk"]}, "nobody has the item 'lamp'"),
        ({"East": ["oven", "desk"], "West": ["desk", "lamp"]}, "'desk' is given twice"),
        ({"East": ["oven"], "North": ["desk", "lamp"]}, "'North'"),
        ({"East": "oven", "West": ["desk", "lamp"]}, "expected a list"),
        ([["oven"], ["desk", "sofa"]], "'sofa' is none"),
    ],
)
def test_by_name_what_is_no_allocation_is_refused(instance, bundles, complaint):
    for method in (instance.is_fair, instance.cost):
        with pytest.raises(InputError, match=complaint):
            method(bundles)


@each_of(WITH_NAMES)
@pytest.mark.parametrize("bundles", [[[0], [1, -1]], [[0], [0, 1]], [[0, 1, 2]]])
def test_by_number_what_is_no_allocation_is_unfair_and_has_no_cost(instance, bundles):
    assert instance.is_fair(bundles) is False
    with pytest.raises(InputError, match="bundles"):
        instance.cost(bundles)


@each_of(WITH_NAMES)
@pytest.mark.parametrize(("bundles", "cost"), [([[0], [2]], 4), ([[], []], 0), (({1}, range(1)), 15)])
def test_by_number_a_partial_allocation_is_unfair_but_has_a_cost(instance, bundles, cost):
    assert instance.is_fair(bundles) is False
    assert instance.cost(bundles) == cost


@each_of(WITH_NAMES | WITHOUT_NAMES | NUMBERS_AS_NAMES)
def test_a_result_can_be_pickled_with_its_instance(instance):
    assert pickle.loads(pickle.dumps(solve(instance))) == solve(instance)
