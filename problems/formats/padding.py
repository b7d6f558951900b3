"""Making a packing tight: the paper's bin packing has sizes that fill every bin exactly."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from problems import InputError, TightBinPacking, limits
from problems.errors import brief


def tight(sizes: Sequence[int], capacity: int, bins: int | None) -> TightBinPacking:
    """Return the packing of these sizes, with as many unit items added as it takes to fill `bins` bins.

    Unit items fit into any gap, so they do not change whether the sizes fit. Without `bins` nothing is added, and
    the sizes must total a whole number of bins.

    >>> tight([4, 3], capacity=5, bins=2).sizes
    (4, 3, 1, 1, 1)
    """
    total = sum(sizes)
    if bins is None:
        bins, remainder = divmod(total, capacity)
        if remainder > 0 or bins == 0:
            raise InputError(
                f"the sizes fill {brief(bins)} bins with remainder {brief(remainder)}, so the packing is not "
                f"tight; --bins N pads it with unit items (N is at least {brief(bins + 1)})"
            )
    spare_room = bins * capacity - total
    if spare_room < 0:
        raise InputError(f"--bins: {bins} bins hold {brief(bins * capacity)}, but the sizes total {brief(total)}")
    limits.require(bins, limits.AGENTS, "bins")
    limits.require(len(sizes) + spare_room, limits.ITEMS, "items after padding")
    unit_items = [1] * spare_room
    return TightBinPacking([*sizes, *unit_items], bins, capacity)


def tight_in_least_capacity(sizes: Sequence[int], bins: int) -> TightBinPacking:
    """Return the padded packing for the least positive capacity at which `bins` bins hold the total size."""
    capacity = max(ceil(Fraction(sum(sizes), bins)), 1)
    return tight(sizes, capacity, bins)
