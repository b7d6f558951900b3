import pytest

from efxcheck import InputError, TightBinPacking


def test_no_bin_may_be_over_capacity():
    packing = TightBinPacking([2, 1, 3], bins=2, capacity=3)
    assert packing.is_solution([[0, 1], [2]])
    assert not packing.is_solution([[0], [1, 2]])


def test_the_sizes_must_fill_the_bins_exactly():
    with pytest.raises(InputError, match="remainder 1"):
        TightBinPacking([2, 2], bins=1, capacity=3)
