"""Tight bin packing by branch and price.

Put a price on each size. If the items together are worth more than the bins can be, even at the best filling of each,
they do not fit. A linear program in floats proposes the prices; they are rounded to integers, and only then decide
anything. Where prices do not settle it, the search branches: two items either have the same bin or do not.

Start with `search`, below. It uses:

- `dominance.py`, which fixes the bins that are safe to fix before any search;
- `tree.py`, the search itself, and `node.py`, what is left of the packing at one of its nodes;
- `program.py`, the linear program and the test of its prices;
- `fillings.py`, which finds the best filling of one bin at given prices.

Items of size 1 are left out, since they fill any gap. So a bin need not be full here.
"""

from collections import Counter
from itertools import chain

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import Contents, bins_of, overfull, sizes_above_one
from solvers.errors import Refusal
from solvers.prices.dominance import forced_bins
from solvers.prices.node import Node
from solvers.prices.tree import branch, dive
from solvers.progress import Progress

MOST_SIZES = 600
MOST_TABLE_ENTRIES = 2 * 10**7


def _packing(instance: TightBinPacking, supply: Counter[int], budget: Budget) -> Contents | None:
    """The sizes in each bin, or None if they do not fit. Raises `TimeoutError` once the budget is spent."""
    forced = forced_bins(supply, instance.capacity, slack=instance.sizes.count(1), budget=budget)
    left = supply - Counter(chain.from_iterable(forced))
    root = Node.of_sizes(left, instance.bins - len(forced), instance.capacity, filled=forced)
    if root.is_packed:
        return root.filled
    found = dive(root, budget)
    if found is not None:
        return found
    return branch(root, budget)


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Decide a packing. Each round of prices takes O(m · capacity) steps, and the tree is exponential at worst."""
    instance = progress.instance
    if overfull(instance):
        progress.close()
        return
    supply = sizes_above_one(instance)
    # The table of `fillings.py` has a row for each item, but for no more of one size than fit into a bin.
    rows = sum(min(count, instance.capacity // size) for size, count in supply.items())
    if len(supply) > MOST_SIZES or rows * instance.capacity > MOST_TABLE_ENTRIES:
        raise Refusal("its table would not fit")
    try:
        found = _packing(instance, supply, budget)
    except TimeoutError:
        return
    if found is None:
        progress.close()
    else:
        progress.offer(bins_of(instance, found))
