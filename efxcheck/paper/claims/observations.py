"""Observations 1 to 3, over all EFx allocations of small instances."""

from fractions import Fraction

from efxcheck.checks.claim import Claim
from efxcheck.checks.property_check import RAN, Measure, Property, drawn
from efxcheck.generators.allocations import Shape
from problems import MinCostEFx
from solvers.enumeration import fair_allocations

SHAPE = Shape(agents=(2, 4), items=(1, 5), values=(0, 9))
ROOMY = Shape(agents=(4, 5), items=(2, 4), values=(0, 3))
SCOPE = "all EFx allocations of random instances with "


def _worths(instance: MinCostEFx) -> list[list[int]]:
    return [[instance.worth(bundle) for bundle in bundles] for bundles in fair_allocations(instance)]


def spread(instance: MinCostEFx) -> Measure:
    widest = max(max(worths) - min(worths) for worths in _worths(instance))
    return Measure((instance.agent_count,), widest, max(instance.values))


def floor(instance: MinCostEFx) -> Measure:
    """With fewer than n - 1 items, the missing ones count as 0."""
    n = instance.agent_count
    promised = Fraction(sum(sorted(instance.values, reverse=True)[n - 1 :]), n)
    return Measure((n,), promised, min(map(min, _worths(instance))))


def company(instance: MinCostEFx) -> Measure:
    sizes = [len(b) for bundles in fair_allocations(instance) for b in bundles if instance.worth(b) > 0]
    return Measure((instance.item_count,), max(sizes, default=0), 1)


CLAIMS = [
    Claim(
        "observation-1-printed",
        "Observation 1",
        "printed",
        "tested",
        "In an EFx allocation, two bundles differ by at most the most valuable item.",
        Property(spread, drawn(120, SHAPE), f"{SCOPE}{RAN}", ("agents", "widest difference", "top item")),
    ),
    Claim(
        "observation-2-printed",
        "Observation 2",
        "printed",
        "tested",
        "Every bundle is worth at least an n-th of what is left without the n − 1 top items.",
        Property(floor, drawn(120, SHAPE), f"{SCOPE}{RAN}", ("agents", "promised floor", "poorest bundle")),
    ),
    Claim(
        "observation-3-printed",
        "Observation 3",
        "printed",
        "tested",
        "With at least as many agents as items, an item of positive value is alone in its bundle.",
        Property(
            company,
            drawn(100, ROOMY),
            f"{SCOPE}{RAN}",
            ("items", "largest such bundle", "bound"),
            applies=lambda instance: instance.agent_count >= instance.item_count,
        ),
    ),
]
