"""The search for a packing: a quick `dive` that may miss one, and a complete `branch` after Ryan and Foster.

The linear program's solution only steers both. A node is dropped only if `relax` proves, in integers, that it has no
packing.
"""

from collections import defaultdict
from itertools import combinations, combinations_with_replacement
from math import inf
from typing import NamedTuple

from solvers.budget import Budget
from solvers.counting import Contents
from solvers.prices.node import Node, Pair, Pattern
from solvers.prices.program import Usage, relax

# An amount counts as a whole number if it is this close to one.
TOLERANCE = 1e-6


class Retry(NamedTuple):
    """A dive that fails is taken up again from where `bins_left` were still to fill, for at most `nodes` nodes."""

    bins_left: int
    nodes: int


RETRIES = (Retry(bins_left=10, nodes=40), Retry(bins_left=20, nodes=60))


def _whole_bins(usage: Usage) -> list[Pattern]:
    """Each pattern as many whole times as the linear program uses it."""
    return [pattern for pattern, amount in usage.items() for _ in range(int(amount + TOLERANCE))]


def _pair_to_branch_on(node: Node, usage: Usage) -> Pair | None:
    """Two kinds of item that could have the same bin, or None if there are no such two.

    The best pair is large, and the linear program puts it together a fractional number of times.
    """
    together: defaultdict[Pair, float] = defaultdict(float)
    for pattern, amount in usage.items():
        for pair in sorted(set(combinations(pattern, 2))):
            together[pair] += amount

    def merit(pair: Pair) -> tuple[bool, float]:
        fraction = together[pair] % 1
        is_fractional = TOLERANCE < fraction < 1 - TOLERANCE
        # The branch that joins the pair is tried first, so this favours a fraction of two thirds over a half.
        promise = fraction * (1 - fraction) ** 0.5
        return is_fractional, promise * node.load(pair)

    if together:
        return max(together, key=merit)
    for pair in combinations_with_replacement(sorted(node.supply), 2):
        if node.allows(pair):
            return pair
    return None


def branch(root: Node, budget: Budget, most_nodes: float = inf) -> Contents | None:
    """A packing, by depth-first search. None means that there is none, unless it stopped after `most_nodes`.

    Invariant: if the root has a packing, then so has some node on the stack.
    """
    stack = [root]
    visited = 0
    while stack and visited < most_nodes:
        node = stack.pop()
        visited += 1
        usage = relax(node, budget)
        if usage is None:
            continue
        rounded = node.fixing(_whole_bins(usage))
        if rounded.is_packed:
            return rounded.filled
        pair = _pair_to_branch_on(node, usage)
        if pair is not None:
            stack += [node.separating(pair), node.joining(pair)]
            continue
        # No two items can have the same bin, so only one packing is left to try.
        one_each = node.fixing([(kind,) for kind in node.supply.elements()])
        if one_each.is_packed:
            return one_each.filled
    return None


def dive(root: Node, budget: Budget) -> Contents | None:
    """A packing found by fixing, again and again, the bins that the linear program uses most. None proves nothing."""
    path = [root]
    while usage := relax(path[-1], budget):
        patterns = _whole_bins(usage)
        if not patterns:
            patterns = [max(usage, key=usage.__getitem__)]
        path.append(path[-1].fixing(patterns))
    if path[-1].is_packed:
        return path[-1].filled

    for retry in RETRIES:
        starts = [node for node in path[1:] if node.bins >= retry.bins_left]
        if starts:
            found = branch(starts[-1], budget, retry.nodes)
            if found is not None:
                return found
    return None
