"""Fill and settle. The K largest items are *large*, and the others *small*. reports/our-results.md has the proof."""

from collections.abc import Iterable, Iterator, Sequence

from problems import MinCostEFx
from problems.witness import grouped
from solvers.four_thirds.placements import placements
from solvers.greedy import largest_first, richer_to_cheaper


class Bundles:
    """n bundles that belong to no agent yet. Item i is in the bundle `place[i]`, and bundle j is worth `worths[j]`."""

    def __init__(self, values: Sequence[int], n: int, place: dict[int, int]) -> None:
        self.values = values
        self.place: dict[int, int] = {}
        self.worths = [0] * n
        for item, bundle in place.items():
            self.put(item, bundle)

    def poorest(self) -> int:
        """A bundle of least value."""
        return self.worths.index(min(self.worths))

    def put(self, item: int, bundle: int) -> None:
        """Put an item into a bundle, and take it out of the one that had it."""
        if item in self.place:
            self.worths[self.place[item]] -= self.values[item]
        self.place[item] = bundle
        self.worths[bundle] += self.values[item]

    def groups(self) -> list[list[int]]:
        """The items of each bundle, once all are placed."""
        return grouped([self.place[item] for item in range(len(self.values))], len(self.worths))


def fill(bundles: Bundles, small: Iterable[int]) -> None:
    """Give each small item to the poorest bundle. Any order will do."""
    for item in small:
        bundles.put(item, bundles.poorest())


def settle(bundles: Bundles) -> None:
    """Go once through the items, largest first. Move one to the poorest bundle if its own is richer even without it."""
    for item in largest_first(bundles.values):
        poorest = bundles.poorest()
        without_it = bundles.worths[bundles.place[item]] - bundles.values[item]
        if without_it > bundles.worths[poorest]:
            bundles.put(item, poorest)


def candidates(instance: MinCostEFx, K: int) -> Iterator[list[list[int]]]:
    """An EFx allocation for each placement of the large items. The cheapest of them is the algorithm's result."""
    n = instance.agent_count
    order = largest_first(instance.values)
    large, small = order[:K], order[K:]
    for placement in placements(len(large), n):
        bundles = Bundles(instance.values, n, dict(zip(large, placement, strict=True)))
        fill(bundles, small)
        settle(bundles)
        yield richer_to_cheaper(instance, bundles.groups())
