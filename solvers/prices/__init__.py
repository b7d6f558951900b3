"""Tight bin packing by branch and price.

Put a price on each size. If the items together are worth more than the bins can be, even at the best
filling of each, they do not fit. A linear program in floats proposes the prices; they are rounded to
integers, and only then decide anything. Where prices do not settle it, two sizes are either joined or kept apart.
"""

from collections import Counter
from itertools import combinations, combinations_with_replacement

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import bins_of, overfull, solid
from solvers.errors import Refusal
from solvers.prices.dominance import forced_bins
from solvers.prices.node import Contents, Node, Pattern
from solvers.prices.program import Mix, relax
from solvers.progress import Progress

MOST_CELLS, MOST_SIZES, NEARLY = 2 * 10**7, 600, 1e-6
# A dive that fails is taken up again, for a few nodes, from where this many bins were left.
RETRIES = ((10, 40), (20, 60))


def _whole(mix: Mix) -> list[Pattern]:
    return [pattern for pattern, share in mix.items() for _ in range(int(share + NEARLY))]


def _pair(node: Node, mix: Mix) -> tuple[int, int] | None:
    """Two kinds that share a bin in part, large ones first. Failing that, any two that could share one."""
    together: dict[tuple[int, int], float] = {}
    for pattern, share in mix.items():
        for pair in sorted(set(combinations(pattern, 2))):
            together[pair] = together.get(pair, 0.0) + share

    def merit(pair: tuple[int, int]) -> tuple[bool, float]:
        part = together[pair] % 1
        return NEARLY < part < 1 - NEARLY, part * (1 - part) ** 0.5 * node.load(pair)

    possible = (pair for pair in combinations_with_replacement(sorted(node.supply), 2) if node.allows(pair))
    return max(together, key=merit) if together else next(possible, None)


def _tree(root: Node, budget: Budget, most: int = -1) -> Contents | None:
    """Complete, unless it stops after `most` nodes."""
    stack = [root]
    while stack and most:
        node, most = stack.pop(), most - 1
        if (mix := relax(node, budget)) is None:
            continue
        if (found := node.fixing(_whole(mix)).finished()) is not None:
            return found
        if pair := _pair(node, mix):
            stack += [node.parting(pair), node.joining(pair)]
        elif (found := node.fixing([(kind,) for kind in node.supply.elements()]).finished()) is not None:
            return found
    return None


def _dive(root: Node, budget: Budget) -> Contents | None:
    """Fix the bins that the program uses most, as long as it stays feasible."""
    path = [root]
    while (mix := relax(path[-1], budget)) and path[-1].supply:
        path.append(path[-1].fixing(_whole(mix) or [max(mix, key=mix.__getitem__)]))
    found = path[-1].finished()
    for bins, nodes in RETRIES:
        if found is None and (starts := [node for node in path[1:] if node.bins >= bins]):
            found = _tree(starts[-1], budget, nodes)
    return found


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Each round of prices takes O(m · capacity) steps. The tree is exponential in the worst case."""
    instance = progress.instance
    supply, capacity = solid(instance), instance.capacity
    if overfull(instance):
        progress.close()
        return
    if len(supply) > MOST_SIZES or sum(min(n, capacity // s) for s, n in supply.items()) * capacity > MOST_CELLS:
        raise Refusal("its table would not fit")
    try:
        forced = forced_bins(supply, capacity, instance.sizes.count(1), budget)
        left = supply - Counter(size for sizes in forced for size in sizes)
        root = Node.of_sizes(left, instance.bins - len(forced), capacity, forced)
        found = root.finished()
        found = _dive(root, budget) if found is None else found
        found = _tree(root, budget) if found is None else found
    except TimeoutError:
        return
    if found is None:
        progress.close()
    else:
        progress.offer(bins_of(instance, found))
