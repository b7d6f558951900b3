"""Making a packing tight."""

from collections.abc import Sequence

from problems import InputError, TightBinPacking, limits
from problems.errors import brief


def tight(sizes: Sequence[int], capacity: int, bins: int | None) -> TightBinPacking:
    """A packing whose sizes fill whole bins, or else `bins` bins topped up with unit items."""
    total = sum(sizes)
    if bins is None:
        bins, remainder = divmod(total, capacity)
        if remainder or not bins:
            raise InputError(
                f"the sizes fill {brief(bins)} bins with remainder {brief(remainder)}, so the packing is not "
                f"tight; --bins N pads it with unit items (N is at least {brief(bins + 1)})"
            )
    if total > bins * capacity:
        raise InputError(f"--bins: {bins} bins hold {brief(bins * capacity)}, but the sizes total {brief(total)}")
    limits.require(bins, limits.AGENTS, "bins")
    limits.require(len(sizes) + bins * capacity - total, limits.ITEMS, "items after padding")
    return TightBinPacking([*sizes, *[1] * (bins * capacity - total)], bins, capacity)
