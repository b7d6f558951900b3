import pytest

from efxcheck import FairDivision, MinCostEFx, Partition, ThreePartition


@pytest.mark.parametrize(
    ("instance", "smaller"),
    [
        pytest.param(MinCostEFx([5, 2], factors=[0, 3]), MinCostEFx([5, 2], factors=[3]), id="an agent fewer"),
        pytest.param(MinCostEFx([5, 2], [[1, 4]]), MinCostEFx([2], [[4]]), id="an item fewer"),
        pytest.param(MinCostEFx([50, 20], [[1, 4]]), MinCostEFx([2, 1], [[1, 4]]), id="ranks for values"),
        pytest.param(FairDivision([[4, 1], [-1, 2]]), FairDivision([[2, 1], [-1, 2]]), id="a lower value"),
        pytest.param(Partition([9, 4, 5]), Partition([5, 5]), id="two numbers as their difference"),
        pytest.param(ThreePartition([6, 6, 8, 6, 7, 7]), ThreePartition([6, 7, 7]), id="a triple fewer"),
    ],
)
def test_one_step_down(instance, smaller):
    assert smaller in instance.smaller_versions()
    assert smaller.size_key() < instance.size_key()
