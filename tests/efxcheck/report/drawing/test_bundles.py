import pytest

from efxcheck import FairDivision, MinCostEFx
from efxcheck.report.drawing import own_stacks, stacks


@pytest.mark.parametrize(("fairness", "red_items"), [("efx", 1), ("ef1", 0)])
def test_an_item_is_red_only_if_it_breaks_the_rule(fairness, red_items):
    instance = MinCostEFx.with_factors([3, 1, 2], [1, 1], fairness=fairness)
    [axes] = stacks(instance, [[0, 1], [2]], "").axes
    _blue, red = axes.collections
    assert len(red.get_paths()) == red_items


def test_goods_go_up_and_chores_go_down():
    [axes] = own_stacks(FairDivision([[3, -1]]), [[0, 1]], "").axes
    assert [bar.get_height() for bar in axes.patches] == [3 / 4, -1 / 4]
