"""Random allocation problems."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement, pairwise, product
from random import Random

from efxcheck.profiles import Profile
from problems import FairDivision, MinCostEFx, Problem
from problems.witness import grouped

FAMILIES: dict[type[Problem], tuple[str, ...]] = {
    MinCostEFx: ("uniform", "factors"),
    FairDivision: ("uniform", "points", "chores", "mixed"),
}
Span = tuple[int, int]


@dataclass(frozen=True)
class Shape:
    """Inclusive ranges to draw from. Each instance draws its own ceilings, so ties are common.

    A `tempting` instance has one free allocation, which is only just unfair. Random costs rarely tell an
    algorithm that accepts such an allocation from a right one.
    """

    agents: Span
    items: Span
    values: Span = (0, 6)
    costs: Span = (0, 5)
    factors: bool = False
    tempting: bool = False

    def draw(self, rng: Random) -> MinCostEFx:
        n, m = rng.randint(*self.agents), rng.randint(*self.items)

        def numbers(span: Span, count: int) -> list[int]:
            top = rng.randint((span[0] + span[1] + 1) // 2, span[1])
            return [rng.randint(span[0], top) for _ in range(count)]

        values = numbers(self.values, m)
        if self.factors:
            return MinCostEFx.with_factors(values, numbers(self.costs, n))
        rows = [numbers(self.costs, m) for _ in range(n)]
        for item, owner in enumerate(_nearly_fair(rng, values, n) if self.tempting else ()):
            rows[owner][item] = 0
        return MinCostEFx(values, rows)


@dataclass(frozen=True)
class Box:
    """Every instance within some bounds, up to the order of its items. `items` is for quick, and for other profiles."""

    agents: int
    items: tuple[int, int]
    values: int
    prices: int
    factors: bool = False

    def _most(self, profile: Profile) -> int:
        return self.items[profile.name != "quick"]

    def instances(self, profile: Profile) -> Iterator[MinCostEFx]:
        for n, m in product(range(1, self.agents + 1), range(1, self._most(profile) + 1)):
            prices = list(product(range(self.prices + 1), repeat=n))
            for items in combinations_with_replacement(
                product(range(self.values + 1), [()] if self.factors else prices), m
            ):
                values, columns = zip(*items, strict=True)
                if self.factors:
                    yield from (MinCostEFx.with_factors(values, factors) for factors in prices)
                else:
                    yield MinCostEFx(values, list(zip(*columns, strict=True)))

    def in_words(self, profile: Profile) -> str:
        return (
            f"every instance with up to {self.agents} agents and {self._most(profile)} items, values to {self.values} "
            f"and {'factors' if self.factors else 'costs'} to {self.prices}"
        )


def _nearly_fair(rng: Random, values: list[int], agents: int) -> list[int]:
    """Among some random deals, the owners of the one that misses EFx most narrowly."""

    def excess(owners: list[int]) -> tuple[bool, int]:
        bundles = [[values[item] for item in bundle] for bundle in grouped(owners, agents)]
        over = max(sum(bundle) - min(bundle, default=0) for bundle in bundles) - min(map(sum, bundles))
        return over <= 0, over

    return min((rng.choices(range(agents), k=len(values)) for _ in range(30)), key=excess)


def points(rng: Random, items: int, total: int) -> list[int]:
    """An agent's points spread over the items at random, as on Spliddit."""
    return [b - a for a, b in pairwise([0, *sorted(rng.randint(0, total) for _ in range(items - 1)), total])]


def drawn(
    kind: type[Problem], family: str, rng: Random, agents: int, items: int, top: int | None, priced: bool
) -> Problem:
    """An instance of one of `FAMILIES`. A `priced` fair division has costs, and their least total as its objective."""
    most = top or 100
    if kind is MinCostEFx:
        return Shape((agents, agents), (items, items), (0, most), (0, most), family == "factors").draw(rng)

    def rows(low: int, high: int) -> list[list[int]]:
        return [[rng.randint(low, high) for _ in range(items)] for _ in range(agents)]

    if family == "points":
        values = [points(rng, items, top or 1000) for _ in range(agents)]
    else:
        values = rows(0 if family == "uniform" else -most, 0 if family == "chores" else most)
    return FairDivision(values, rows(0, most), objective="cost") if priced else FairDivision(values)
