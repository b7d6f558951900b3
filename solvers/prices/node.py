"""What is left of a packing after some decisions.

Items that are interchangeable are of one *kind*, and kinds are numbered from 0. At first there is a kind for each size.
A decision to put two items into the same bin joins them into one item of a new kind.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import combinations

from solvers.counting import Contents

# The kinds of the items in one bin, in ascending order. A pair is in that order too.
Pattern = tuple[int, ...]
Pair = tuple[int, int]


@dataclass
class Node:
    """A `supply` of items of each kind, which must still go into `bins` bins. The other bins are `filled` already.

    >>> node = Node.of_sizes(Counter({4: 1, 3: 2}), bins=2, capacity=7, filled=[])
    >>> node.allows((0, 1)), node.separating((0, 1)).allows((0, 1)), node.joining((0, 1)).sizes
    (True, False, [4, 3, 7])
    """

    # For each kind, the sizes of the instance that one of its items is made of.
    parts: tuple[tuple[int, ...], ...]
    supply: Counter[int]
    bins: int
    capacity: int
    filled: Contents
    # The pairs of kinds that may not meet in a bin.
    apart: frozenset[Pair] = frozenset()
    # Patterns that served before, for the next linear program to start from. Some may no longer be allowed.
    pool: list[Pattern] = field(default_factory=list)
    # The size of an item of each kind.
    sizes: list[int] = field(init=False)

    def __post_init__(self) -> None:
        self.sizes = list(map(sum, self.parts))

    @classmethod
    def of_sizes(cls, supply: Counter[int], bins: int, capacity: int, filled: Contents) -> Node:
        """The node with a kind for each size in `supply`, the largest first."""
        sizes = sorted(supply, reverse=True)
        return cls(
            parts=tuple((size,) for size in sizes),
            supply=Counter({kind: supply[size] for kind, size in enumerate(sizes)}),
            bins=bins,
            capacity=capacity,
            filled=filled,
        )

    def load(self, kinds: Iterable[int]) -> int:
        """The total size of items of these kinds."""
        return sum(map(self.sizes.__getitem__, kinds))

    @property
    def slack(self) -> int:
        """The room that stays empty in all bins together, and so the most that any one bin can waste."""
        return self.bins * self.capacity - self.load(self.supply.elements())

    @property
    def is_packed(self) -> bool:
        """Are all items in the `filled` bins, and those not too many?"""
        return not self.supply and self.bins >= 0

    def allows(self, pattern: Pattern) -> bool:
        """Are the items of this pattern in stock, and may they have the same bin?"""
        in_stock = all(pattern.count(kind) <= self.supply[kind] for kind in set(pattern))
        return in_stock and self.load(pattern) <= self.capacity and self.apart.isdisjoint(combinations(pattern, 2))

    def fixing(self, patterns: Iterable[Pattern]) -> Node:
        """The node after a bin is filled with each pattern in turn. One that is no longer allowed is skipped."""
        node = replace(self, filled=list(self.filled))
        for pattern in patterns:
            if node.allows(pattern):
                node.supply = node.supply - Counter(pattern)
                node.bins -= 1
                node.filled.append([size for kind in pattern for size in self.parts[kind]])
        return node

    def separating(self, pair: Pair) -> Node:
        """The branch in which no two items of these kinds have the same bin."""
        return replace(self, apart=self.apart | {pair})

    def joining(self, pair: Pair) -> Node:
        """The branch in which some two items of these kinds have the same bin, and so become one of a new kind."""
        first, second = pair
        both = Counter(pair)
        joined = len(self.parts)

        # The new item must stay away from whatever either of its halves must.
        apart = set(self.apart)
        for one, other in self.apart:
            if one in pair:
                apart.add((other, joined))
            if other in pair:
                apart.add((one, joined))

        pool = list(self.pool)
        for pattern in self.pool:
            if pattern.count(first) >= both[first] and pattern.count(second) >= both[second]:
                others = Counter(pattern) - both
                pool.append((*sorted(others.elements()), joined))

        return replace(
            self,
            parts=(*self.parts, self.parts[first] + self.parts[second]),
            supply=self.supply - both + Counter([joined]),
            apart=frozenset(apart),
            pool=pool,
        )
