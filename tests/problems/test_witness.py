import pytest

from efxcheck import MinCostEFx, Partition, TightBinPacking


@pytest.mark.parametrize("groups", [[[0]], [[0], []], [[0, 1], [1]], [[0], [2]], [[0], [-1]], [[0], [1], []]])
def test_a_witness_must_hold_every_item_once(groups):
    assert not MinCostEFx.with_factors([1, 1], [0, 1]).is_fair(groups)
    assert not Partition([1, 1]).is_solution(groups)
    assert not TightBinPacking([1, 1], 2, 1).is_solution(groups)
