import pickle
import sys
from copy import copy
from fractions import Fraction
from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from efxcheck import FairDivision, InputError, MinCostEFx, Partition, chain, check, lookup, read_instances, solve
from reductions import REDUCTIONS

VALUES = {"oven": 9, "desk": 4, "lamp": 2}
COSTS = {"East": {"oven": 1, "desk": 8, "lamp": 8}, "West": {"oven": 7, "desk": 0, "lamp": 3}}
ROWS = [[1, 8, 8], [7, 0, 3]]
FRAME = pd.DataFrame(COSTS).T
BEST = {"East": {"oven"}, "West": {"desk", "lamp"}}


def held(result):
    return {agent: set(items) for agent, items in result.named_bundles.items()}


@pytest.mark.parametrize("order", list(permutations(VALUES)))
def test_labels_are_matched_in_any_order(order):
    series = pd.Series(VALUES)[list(order)]
    repeated = pd.DataFrame({"West": series, "East": series}).T
    rows = {agent: pd.Series(row) for agent, row in COSTS.items()}
    for values in (series, series.astype(float), series.to_frame("value"), series.to_frame().T, repeated):
        for costs in (FRAME, FRAME[::-1], FRAME.T, FRAME.astype("Int64"), COSTS, rows):
            result = solve(MinCostEFx(values, costs))
            assert (result.cost, held(result)) == (4, BEST)
    for costs in (FRAME, FRAME.T):
        result = solve(FairDivision(repeated, costs, fairness="efx", objective="cost"))
        assert (result.value, held(result)) == (4, BEST)


def test_without_labels_positions_count():
    plain = MinCostEFx([9, 4, 2], ROWS)
    assert MinCostEFx(pd.Series([9, 4, 2]), pd.DataFrame(ROWS)) == plain
    assert held(solve(MinCostEFx([9, 4, 2], FRAME))) == BEST
    assert MinCostEFx({0: 9, 1: 4, 2: 2}, ROWS).values == (9, 4, 2)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("index", [[0, 1, 2], [1, 2, 3], [4, 7, 9], ["a", "b", "c"], ["a", "a", "b"]])
def test_beside_unlabelled_data_pandas_counts_in_its_own_order(index):
    table = pd.DataFrame({"value": [9, 4, 2], "East": ROWS[0], "West": ROWS[1]}, index).sort_values("value")
    values, costs = table["value"], table[["East", "West"]].T
    for instance in (
        MinCostEFx(values, costs.to_numpy()),
        MinCostEFx(values.to_numpy(), costs),
        MinCostEFx(values.tolist(), [table["East"], table["West"]]),
        MinCostEFx(values, costs),
    ):
        assert (instance.values, instance.costs) == ((2, 4, 9), ((8, 8, 1), (3, 0, 7)))
    division = FairDivision([values, values], costs.to_numpy(), objective="cost")
    assert (division.values[0], division.costs[0]) == ((2, 4, 9), (8, 8, 1))


@pytest.mark.parametrize(
    ("values", "costs"),
    [
        ({2: 2, 0: 9, 1: 4}, ROWS),
        ([9, 4, 2], pd.DataFrame(ROWS)[[2, 0, 1]]),
        (pd.Series([9, 4, 2]).sort_values(), pd.DataFrame(ROWS)),
    ],
    ids=["a dict", "a matrix with numbers on both axes", "a Series beside pandas' default labels"],
)
def test_labels_that_are_positions_come_with_a_warning_if_out_of_order(values, costs):
    with pytest.warns(UserWarning, match="taken as positions") as caught:
        instance = MinCostEFx(values, costs)
    assert (instance.values, instance.costs) == ((9, 4, 2), ((1, 8, 8), (7, 0, 3)))
    assert caught[0].filename == __file__


def test_keys_from_one_are_read_as_they_stand():
    with pytest.warns(UserWarning, match="read as they stand"):
        assert MinCostEFx({3: 2, 1: 9, 2: 4}, ROWS).values == (2, 9, 4)


@pytest.mark.parametrize("dtype", ["float16", "float32", "Float32", "float64"])
def test_a_narrow_float_is_the_decimal_that_it_prints_as(dtype):
    frame = pd.DataFrame([[0.1, 0.2, 0.3]] * 2, dtype=dtype)
    tenths = (Fraction(1, 10), Fraction(2, 10), Fraction(3, 10))
    for data in (frame, frame.astype({0: "float64"}).assign(x=0.1)[["x", 1, 2]], [frame.iloc[0], frame.iloc[1]]):
        assert FairDivision(data).values == (tenths, tenths)


def test_names_that_are_the_labels_give_their_order():
    instance = MinCostEFx(VALUES, COSTS, item_names=["lamp", "oven", "desk"], agent_names=["West", "East"])
    assert (instance.values, held(solve(instance))) == ((2, 9, 4), BEST)
    assert MinCostEFx(VALUES, factors=pd.Series({"West": 3, "East": 1})).agent_names == ("West", "East")


def test_the_numbers_of_a_source_are_the_data():
    for data in (pd.DataFrame([[5, 9, 20]], columns=[1, 2, 3]), pd.DataFrame({7: [5, 9, 20]}), pd.Series([5, 9, 20])):
        assert Partition(data).numbers == (5, 9, 20)


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: MinCostEFx(pd.Series(VALUES), FRAME.rename(columns={"desk": "dusk"})), "'dusk'"),
        (lambda: MinCostEFx(pd.Series(VALUES), FRAME[["oven", "desk"]]), "no entry for 'lamp'"),
        (lambda: MinCostEFx(pd.Series([1, 2], ["a", "a"]), [{"a": 1}]), "'a' appears 2 times"),
        (lambda: MinCostEFx(VALUES, FRAME.where(FRAME > 0)), r"costs\['West'\]\['desk'\]"),
        (lambda: MinCostEFx([[9, 4, 2]] * 3, ROWS), "3 agents"),
        (lambda: MinCostEFx({"X": VALUES, "Y": VALUES}, COSTS), "'East'"),
        (lambda: FairDivision(FRAME, FRAME.rename({"West": "Wild"}), objective="cost"), "'Wild'"),
        (lambda: Partition(FRAME), "2 rows and 3 columns"),
    ],
)
def test_what_does_not_match_is_refused_by_name(make, complaint):
    with pytest.raises(InputError, match=complaint):
        make()


INSTANCES = [
    MinCostEFx(VALUES, COSTS),
    MinCostEFx([9, 4, 2], ROWS),
    MinCostEFx({2: 9, 0: 4, 1: 2}, {1: {0: 8, 1: 8, 2: 1}, 0: {0: 0, 1: 3, 2: 7}}),
    FairDivision({"East": VALUES, "West": VALUES}, COSTS, fairness="efx", objective="cost"),
]


@pytest.mark.parametrize("instance", INSTANCES)
def test_whatever_is_returned_can_be_passed_back(instance):
    result = solve(instance)
    arrays = [np.array(bundle) for bundle in result.bundles]
    for bundles in (result.bundles, result.named_bundles, pd.Series(result.named_bundles), arrays):
        if instance.item_names != (2, 0, 1) or not isinstance(bundles, pd.Series):
            assert (instance.is_fair(bundles), instance.cost(bundles)) == (True, 4)


@pytest.mark.parametrize("instance", [INSTANCES[0], INSTANCES[3]])
def test_what_is_no_allocation_is_refused(instance):
    for bundles, complaint in [
        ({"East": ["oven"], "West": ["desk"]}, "nobody has the item 'lamp'"),
        ({"East": ["oven", "desk"], "West": ["desk", "lamp"]}, "'desk' is given twice"),
        ({"East": ["oven"], "North": ["desk", "lamp"]}, "'North'"),
        ({"East": "oven", "West": ["desk", "lamp"]}, "expected a list"),
        ([["oven"], ["desk", "sofa"]], "'sofa' is none"),
    ]:
        for method in (instance.is_fair, instance.cost):
            with pytest.raises(InputError, match=complaint):
                method(bundles)
    for bundles in ([[0], [1, -1]], [[0], [0, 1]], [[0, 1, 2]]):
        assert instance.is_fair(bundles) is False
        with pytest.raises(InputError, match="bundles"):
            instance.cost(bundles)


@pytest.mark.parametrize("instance", [INSTANCES[0], INSTANCES[3]])
def test_by_number_a_partial_allocation_has_a_cost(instance):
    assert [instance.cost(bundles) for bundles in ([[0], [2]], [[], []], ({1}, range(1)))] == [4, 0, 15]
    assert instance.is_fair([[0], [2]]) is False


def test_a_decision_is_true_only_for_a_yes():
    assert [bool(solve(Partition(numbers))) for numbers in ([1, 1], [1, 2, 5])] == [True, False]
    with pytest.raises(TypeError, match="unknown"):
        bool(solve(Partition([4, 5, 6, 7, 8]), time_limit=0))


def test_results_and_reductions_can_be_pickled():
    chained = chain(lookup("partition-to-equal-partition"), lookup("equal-partition-to-restricted+rho-gap", "7/2"))
    for reduction in REDUCTIONS.values():
        assert pickle.loads(pickle.dumps(reduction)) is reduction is not copy(reduction)
    for source in (Partition([3, 1, 2]), Partition([1, 2]), Partition([1, 3])):
        first = check(pickle.loads(pickle.dumps(chained)), source)
        again = pickle.loads(pickle.dumps(first))
        assert (again.result, again.guarded, again.reduced.bounds()) == (
            first.result,
            first.guarded,
            (1, Fraction(7, 2)),
        )
    for instance in INSTANCES:
        assert pickle.loads(pickle.dumps(solve(instance))) == solve(instance)


def test_long_numbers_need_no_change_to_the_digit_limit(tmp_path):
    long, before = 10**5000, sys.get_int_max_str_digits()
    (path := tmp_path / "long.json").write_text(
        '{"problem": "partition", "numbers": [X, X]}'.replace("X", "1" + "0" * 5000)
    )
    [source] = read_instances(path)
    outcome = check(lookup("partition-to-efx"), source)
    division = solve(FairDivision([[Fraction(long, 3)]], objective="nash"))
    greedy = solve(MinCostEFx.with_factors([long, long + 1, 3], [1, 2]), "approximate")
    for shown in (
        source,
        outcome,
        outcome.result,
        division,
        greedy,
        lookup("rho-gap", long).reduce(lookup("rho-gap").fixed_no).target,
    ):
        assert len(repr(shown)) > 5000
    assert all(result._repr_html_() for result in (outcome, division))
    assert all(result.to_record() for result in (division, greedy))
    for bad in (-long, Fraction(long, 3)):
        with pytest.raises(InputError, match="numbers"):
            Partition([bad])
    assert sys.get_int_max_str_digits() == before > 0
