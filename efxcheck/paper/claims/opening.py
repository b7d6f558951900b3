"""The words of our proof of the ratio 4/3 + ε, as code. This module has no claim of its own.

The proof starts from any EFx allocation X, and builds one placement of the large items from it. The algorithm tries
all placements, so it never needs any of this. reports/our-results.md has the proof, and `four_thirds_steps.py`
tests it.
"""

from efxcheck.generators.planted import Planted
from problems import MinCostEFx
from solvers.four_thirds import algorithm
from solvers.four_thirds.algorithm import Bundles
from solvers.greedy import largest_first


class Opening:
    """An EFx allocation X, and the placement that opens some of its bundles. A bundle is named by its number j.

    The proof needs s < τ, except in its last step, where both are 0.
    """

    def __init__(self, case: Planted) -> None:
        self.instance = MinCostEFx.from_fields(case["instance"])
        self.values = self.instance.values
        self.n = self.instance.agent_count
        self.X = case["bundles"]
        self.worths = [self.instance.worth(bundle) for bundle in self.X]
        self.tau = min(self.worths)

        self.small = set(largest_first(self.values)[case["K"] :])
        self.s = max((self.values[item] for item in self.small), default=0)
        self.sandy = [j for j in range(self.n) if self.small.intersection(self.X[j])]
        self.p = len(self.sandy)
        self.tight = [j for j in range(self.n) if self.is_tight(j)]

        self.t = self.how_many_to_open()
        self.opened = sorted(self.tight, key=self.need, reverse=True)[: self.t]

    def least_item(self, j: int) -> int:
        """The least valuable item of a bundle."""
        return min(self.X[j], key=self.values.__getitem__)

    def need(self, j: int) -> int:
        """A bundle's value without its least item. EFx asks that every bundle reach this."""
        return self.worths[j] - self.instance.removed(self.X[j])

    def demand(self, j: int) -> int:
        """What the large items of a sandy bundle lack to reach τ."""
        large_items = [item for item in self.X[j] if item not in self.small]
        return max(self.tau - self.instance.worth(large_items), 0)

    def is_tight(self, j: int) -> bool:
        """Has the bundle no small item, a need above τ − s, and a least item worth (p − 1)s or more?"""
        if j in self.sandy:
            return False
        return self.need(j) > self.tau - self.s and self.instance.removed(self.X[j]) >= (self.p - 1) * self.s

    def how_many_to_open(self) -> int:
        """The number t."""
        return min(self.p // 2, len(self.tight))

    def receivers(self) -> list[int]:
        """The t sandy bundles of greatest demand."""
        return sorted(self.sandy, key=self.demand, reverse=True)[: self.t]

    def placed(self) -> Bundles:
        """The large items as X has them, except that each opened bundle gives its least item to a receiver."""
        place = {item: j for j, bundle in enumerate(self.X) for item in bundle if item not in self.small}
        for giver, receiver in zip(self.opened, self.receivers(), strict=True):
            place[self.least_item(giver)] = receiver
        return Bundles(self.values, self.n, place)

    def placement(self) -> list[list[int]]:
        """The large items of each bundle, once they are `placed`."""
        place = self.placed().place
        return [sorted(item for item in place if place[item] == j) for j in range(self.n)]

    def filled(self) -> Bundles:
        """The placement after the fill. The small items go in the order of their numbers, which is a random one."""
        bundles = self.placed()
        algorithm.fill(bundles, sorted(self.small))
        return bundles

    def settled(self) -> Bundles:
        """The placement after the fill and the settling."""
        bundles = self.filled()
        algorithm.settle(bundles)
        return bundles


# Three wrong placements. Each breaks a step of the proof.


class NoneOpened(Opening):
    """X's own placement."""

    def how_many_to_open(self) -> int:
        return 0


class TooManyOpened(Opening):
    """Up to p bundles are opened, and not ⌊p/2⌋."""

    def how_many_to_open(self) -> int:
        return min(self.p, len(self.tight))


class GiftsToLeastDemands(Opening):
    """The sandy bundles of least demand get the items."""

    def receivers(self) -> list[int]:
        return sorted(self.sandy, key=self.demand)[: self.t]
