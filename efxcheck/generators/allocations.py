"""Random MinCost-EFx instances."""

from dataclasses import dataclass
from random import Random

from problems import MinCostEFx
from problems.witness import grouped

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


def _nearly_fair(rng: Random, values: list[int], agents: int) -> list[int]:
    """Among some random deals, the owners of the one that misses EFx most narrowly."""

    def excess(owners: list[int]) -> tuple[bool, int]:
        bundles = [[values[item] for item in bundle] for bundle in grouped(owners, agents)]
        over = max(sum(bundle) - min(bundle, default=0) for bundle in bundles) - min(map(sum, bundles))
        return over <= 0, over

    return min((rng.choices(range(agents), k=len(values)) for _ in range(30)), key=excess)
