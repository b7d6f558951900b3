"""What is left of a packing after some decisions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import combinations

# The kinds of item in one bin, in ascending order.
Pattern = tuple[int, ...]
Contents = list[list[int]]


@dataclass
class Node:
    """A kind is a number. Its items are each made of the sizes `parts[kind]`, and kinds in `apart` share no bin."""

    parts: tuple[tuple[int, ...], ...]
    supply: Counter[int]
    bins: int
    capacity: int
    closed: Contents
    apart: frozenset[tuple[int, int]] = frozenset()
    # Patterns that served before. Some may no longer be allowed.
    pool: list[Pattern] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.sizes = list(map(sum, self.parts))

    @classmethod
    def of_sizes(cls, supply: Counter[int], bins: int, capacity: int, closed: Contents) -> Node:
        sizes = sorted(supply, reverse=True)
        return cls(
            tuple((s,) for s in sizes), Counter(dict(enumerate(supply[s] for s in sizes))), bins, capacity, closed
        )

    def load(self, kinds: Iterable[int]) -> int:
        return sum(map(self.sizes.__getitem__, kinds))

    @property
    def slack(self) -> int:
        return self.bins * self.capacity - self.load(self.supply.elements())

    def allows(self, pattern: Pattern) -> bool:
        stocked = all(pattern.count(kind) <= self.supply[kind] for kind in set(pattern))
        return stocked and self.load(pattern) <= self.capacity and self.apart.isdisjoint(combinations(pattern, 2))

    def finished(self) -> Contents | None:
        return self.closed if not self.supply and self.bins >= 0 else None

    def fixing(self, patterns: Iterable[Pattern]) -> Node:
        node = replace(self, closed=list(self.closed))
        for pattern in filter(node.allows, patterns):
            node.supply, node.bins = node.supply - Counter(pattern), node.bins - 1
            node.closed.append([size for kind in pattern for size in self.parts[kind]])
        return node

    def parting(self, pair: tuple[int, int]) -> Node:
        """No item of one kind shares a bin with one of the other."""
        return replace(self, apart=self.apart | {pair})

    def joining(self, pair: tuple[int, int]) -> Node:
        """Some two do, so they become one item of a new kind."""
        new, pool = len(self.parts), list(self.pool)
        for pattern in self.pool:
            if pair[0] in pattern and pattern.count(pair[1]) > (pair[0] == pair[1]):
                pool.append((*sorted((Counter(pattern) - Counter(pair)).elements()), new))
        inherited = {(other, new) for both in self.apart for own, other in (both, both[::-1]) if own in pair}
        parts, supply = (*self.parts, self.parts[pair[0]] + self.parts[pair[1]]), self.supply - Counter(pair)
        return replace(self, parts=parts, supply=supply + Counter([new]), apart=self.apart | inherited, pool=pool)
