"""The paper's algorithms as printed keep their faults, and no caller can get one by mistake."""

import pytest

from efxcheck import InputError, MinCostEFx, solve
from solvers.printed import type_dp, value_dp


def test_the_printed_value_table_goes_below_the_optimum():
    instance = MinCostEFx([1, 1, 2, 2, 2, 3], [[0, 0, 1, 1, 1, 1], [1, 1, 0, 1, 0, 1], [1, 1, 1, 0, 1, 0]])
    cost, _ = value_dp.result(instance)
    assert cost == 0
    assert solve(instance, "value-dp").cost == 1


def test_the_printed_type_table_gets_the_papers_own_example_for_free():
    relief = MinCostEFx.with_factors([15] * 8 + [10] * 3, [0, 1, 1, 2])
    assert type_dp.result(relief) == 0
    assert solve(relief, "type-dp").cost == 135


def test_they_are_not_on_offer():
    with pytest.raises(InputError, match="is none of"):
        solve(MinCostEFx([1], [[1]]), "printed.value-dp")
