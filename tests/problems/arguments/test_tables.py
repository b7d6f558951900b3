"""Values and costs as dicts and pandas objects, with and without labels."""

from itertools import permutations

import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from efxcheck import FairDivision, InputError, MinCostEFx, Partition, solve

VALUES = {"oven": 9, "desk": 4, "lamp": 2}
COSTS = {"East": {"oven": 1, "desk": 8, "lamp": 8}, "West": {"oven": 7, "desk": 0, "lamp": 3}}
ROWS = [[1, 8, 8], [7, 0, 3]]
FRAME = pd.DataFrame(COSTS).T
BEST = {"East": {"oven"}, "West": {"desk", "lamp"}}


def held(result):
    return {agent: set(items) for agent, items in result.named_bundles.items()}


def test_names_come_back_whatever_the_order_of_the_keys():
    costs = {"Ann": {"map": 9, "tent": 0}, "Bo": {"tent": 9, "map": 1}}
    for values in ({"tent": 3, "map": 2}, {"Ann": {"tent": 3, "map": 2}, "Bo": {"map": 2, "tent": 3}}):
        result = solve(MinCostEFx(values, costs))
        assert (result.cost, result.named_bundles) == (1, {"Ann": ["tent"], "Bo": ["map"]})
    assert solve(MinCostEFx.with_factors([3, 2], {"Ann": 5, "Bo": 0})).named_bundles == {"Ann": [1], "Bo": [0]}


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


def test_names_that_are_the_labels_give_their_order():
    instance = MinCostEFx(VALUES, COSTS, item_names=["lamp", "oven", "desk"], agent_names=["West", "East"])
    assert (instance.values, held(solve(instance))) == ((2, 9, 4), BEST)
    assert MinCostEFx(VALUES, factors=pd.Series({"West": 3, "East": 1})).agent_names == ("West", "East")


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


LINES = st.lists(st.sampled_from([0, 1, 2, 3, 2**70, -1, True, 2.0]), max_size=2)


def made_or_refused(**arguments):
    try:
        return repr(MinCostEFx(**arguments))
    except InputError as error:
        return f"refused: {error}"


@given(values=LINES, costs=st.lists(LINES, max_size=2), factors=LINES)
@example(values=[3, 1], costs=[[0, 1], [2, 2]], factors=[0, 1])
@example(values=[3, 1], costs=[[0, 1], [2]], factors=[])
@example(values=[3, 1], costs=[], factors=[-1])
@example(values=[3, 1], costs=[[0, True]], factors=[2.0])
def test_the_shortcut_for_plain_lists_reads_them_as_the_general_reader_does(values, costs, factors):
    """An iterator never takes the shortcut."""
    assert made_or_refused(values=values, costs=costs) == made_or_refused(values=iter(values), costs=costs)
    assert made_or_refused(values=values, factors=factors) == made_or_refused(values=iter(values), factors=factors)


def test_rows_of_unequal_length_are_both_named():
    with pytest.raises(InputError, match=r"values\[2\]: its length is 1, but that of values\[0\] is 2"):
        FairDivision([[1, 2], [3, 4], [5]])
