"""Instances of MinCost-EFx and of fair division: random ones, and every small one."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement, pairwise, product
from math import inf
from random import Random

from efxcheck.profiles import Profile
from problems import FairDivision, MinCostEFx, Problem

# The families of instances that `efxcheck generate` offers for each problem.
FAMILIES: dict[type[Problem], tuple[str, ...]] = {
    MinCostEFx: ("uniform", "factors"),
    FairDivision: ("uniform", "points", "chores", "mixed"),
}
DEFAULT_TOP = 100
DEFAULT_POINTS = 1000
# How many random allocations are tried, to find one that is only just unfair.
NEARLY_FAIR_TRIES = 30
# The least and the greatest number allowed.
Span = tuple[int, int]


@dataclass(frozen=True)
class Shape:
    """The ranges from which random instances of MinCost-EFx are drawn. Each range includes both of its ends.

    With `factors`, each agent has one cost factor in the range `costs`, in place of a cost for each item.

    A `tempting` instance has one allocation that costs nothing and is only just unfair. An algorithm that wrongly
    accepts such an allocation then reports a wrong optimum, which it rarely does under random costs.

    >>> Shape(agents=(2, 2), items=(3, 5)).draw(Random(0)).agent_count
    2
    """

    agents: Span
    items: Span
    values: Span = (0, 6)
    costs: Span = (0, 5)
    factors: bool = False
    tempting: bool = False

    def draw(self, rng: Random) -> MinCostEFx:
        """Return one random instance of this shape."""
        n = rng.randint(*self.agents)
        m = rng.randint(*self.items)
        values = _numbers(rng, self.values, m)
        if self.factors:
            return MinCostEFx.with_factors(values, _numbers(rng, self.costs, n))
        costs = [_numbers(rng, self.costs, m) for _ in range(n)]
        if self.tempting:
            for item, owner in enumerate(_nearly_fair_owners(rng, values, n)):
                costs[owner][item] = 0
        return MinCostEFx(values, costs)


def _numbers(rng: Random, span: Span, length: int) -> list[int]:
    """Draw numbers in a span. The list first draws a ceiling in the span's upper half, which makes ties common."""
    low, high = span
    ceiling = rng.randint((low + high + 1) // 2, high)
    return [rng.randint(low, ceiling) for _ in range(length)]


def _nearly_fair_owners(rng: Random, values: list[int], n: int) -> list[int]:
    """Try some random allocations, and return each item's owner in the one that misses EFx most narrowly.

    If all of them are EFx, it is the one with the most room to spare.
    """

    def rank(owners: list[int]) -> tuple[float, int]:
        bundles: list[list[int]] = [[] for _ in range(n)]
        for value, owner in zip(values, owners, strict=True):
            bundles[owner].append(value)
        poorest = min(map(sum, bundles))
        envy = max((sum(bundle) - min(bundle) for bundle in bundles if bundle), default=0) - poorest
        miss = envy if envy > 0 else inf
        return miss, envy

    return min((rng.choices(range(n), k=len(values)) for _ in range(NEARLY_FAIR_TRIES)), key=rank)


@dataclass(frozen=True)
class Box:
    """Every instance of MinCost-EFx within some bounds, up to the order of its items.

    Each field is an upper bound. `items` has two: one for the profile `quick`, and one for the others.
    `prices` bounds the costs or, with `factors`, the cost factors.
    """

    agents: int
    items: tuple[int, int]
    values: int
    prices: int
    factors: bool = False

    def _most_items(self, profile: Profile) -> int:
        in_quick, in_others = self.items
        return in_quick if profile.name == "quick" else in_others

    def instances(self, profile: Profile) -> Iterator[MinCostEFx]:
        """Yield all the instances, by their number of agents and then of items."""
        for n in range(1, self.agents + 1):
            for m in range(1, self._most_items(profile) + 1):
                yield from self._of_size(n, m)

    def _of_size(self, n: int, m: int) -> Iterator[MinCostEFx]:
        possible_values = range(self.values + 1)
        # A price list has one price for each agent: the cost factors, or the costs of one item.
        price_lists = list(product(range(self.prices + 1), repeat=n))
        if self.factors:
            for values in combinations_with_replacement(possible_values, m):
                for factors in price_lists:
                    yield MinCostEFx.with_factors(values, factors)
        else:
            for items in combinations_with_replacement(product(possible_values, price_lists), m):
                values, costs_by_item = zip(*items, strict=True)
                yield MinCostEFx(values, list(zip(*costs_by_item, strict=True)))

    def in_words(self, profile: Profile) -> str:
        """Describe the instances, for a claim's range."""
        prices = "factors" if self.factors else "costs"
        return (
            f"every instance with up to {self.agents} agents and {self._most_items(profile)} items, "
            f"values to {self.values} and {prices} to {self.prices}"
        )


def points(rng: Random, items: int, total: int) -> list[int]:
    """Return one agent's values: `total` points spread over the items at random, as on Spliddit."""
    cuts = sorted(rng.randint(0, total) for _ in range(items - 1))
    return [end - start for start, end in pairwise([0, *cuts, total])]


def drawn(
    kind: type[Problem], family: str, rng: Random, agents: int, items: int, top: int | None, priced: bool
) -> Problem:
    """Return a random instance from one of the `FAMILIES` of the problem `kind`.

    `top` bounds the size of the numbers; in the family "points", it is each agent's total.
    A `priced` fair division also has costs, and its objective is their least total.
    """
    most = top or DEFAULT_TOP
    if kind is MinCostEFx:
        shape = Shape(
            agents=(agents, agents),
            items=(items, items),
            values=(0, most),
            costs=(0, most),
            factors=family == "factors",
        )
        return shape.draw(rng)

    def uniform_table(low: int, high: int) -> list[list[int]]:
        return [[rng.randint(low, high) for _ in range(items)] for _ in range(agents)]

    if family == "points":
        values = [points(rng, items, top or DEFAULT_POINTS) for _ in range(agents)]
    elif family == "uniform":
        values = uniform_table(0, most)
    elif family == "chores":
        values = uniform_table(-most, 0)
    else:
        values = uniform_table(-most, most)
    if priced:
        return FairDivision(values, uniform_table(0, most), objective="cost")
    return FairDivision(values)
