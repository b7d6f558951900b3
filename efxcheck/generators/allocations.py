"""Random MinCost-EFx instances."""

from dataclasses import dataclass
from random import Random

from problems import MinCostEFx

Span = tuple[int, int]


@dataclass(frozen=True)
class Shape:
    """Inclusive ranges to draw from. Each instance draws its own ceilings, so ties are common."""

    agents: Span
    items: Span
    values: Span = (0, 6)
    costs: Span = (0, 5)
    factors: bool = False

    def draw(self, rng: Random) -> MinCostEFx:
        n, m = rng.randint(*self.agents), rng.randint(*self.items)

        def numbers(span: Span, count: int) -> list[int]:
            top = rng.randint((span[0] + span[1] + 1) // 2, span[1])
            return [rng.randint(span[0], top) for _ in range(count)]

        values = numbers(self.values, m)
        if self.factors:
            return MinCostEFx.with_factors(values, numbers(self.costs, n))
        return MinCostEFx(values, [numbers(self.costs, m) for _ in range(n)])

    def __str__(self) -> str:
        def span(ends: Span) -> str:
            return str(ends[0]) if ends[0] == ends[1] else f"{ends[0]} to {ends[1]:,}"

        return (
            f"{span(self.agents)} agents, {span(self.items)} items, values {span(self.values)}, "
            f"{'factors' if self.factors else 'costs'} {span(self.costs)}"
        )
