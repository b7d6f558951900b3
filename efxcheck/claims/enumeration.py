"""Theorem 2 and Corollary 1."""

from collections.abc import Iterator
from random import Random

from efxcheck.claims.common import SMALL, wrong_optimum
from efxcheck.engine.claim import Claim, Derived, Violation
from efxcheck.engine.property_check import Measure, Property, drawn
from efxcheck.generators.allocations import Shape
from problems import MinCostEFx
from solvers import solve
from solvers.enumeration import groupings


def literally(instance: MinCostEFx) -> tuple[int, int]:
    """The proof's procedure, with every pair of agents and every item compared: optimum and comparisons."""
    costs, steps = [], 0
    for bundles in groupings(instance.item_count, instance.agent_count):
        worths = [instance.worth(bundle) for bundle in bundles]
        holds = [
            own >= worth - instance.values[item]
            for own in worths
            for worth, bundle in zip(worths, bundles, strict=True)
            for item in bundle
        ]
        steps += len(holds)
        if all(holds):
            costs.append(instance.cost(bundles))
    return min(costs), steps


def agrees(instance: MinCostEFx) -> Violation | None:
    return wrong_optimum(instance, literally(instance)[0], "the proof's procedure") or wrong_optimum(
        instance, solve(instance, "branch-and-bound").cost, "branch and bound"
    )


def steps(instance: MinCostEFx) -> Measure:
    n, m = instance.agent_count, instance.item_count
    return Measure((n, m), literally(instance)[1], m * n ** (2 * m))


def growing(rng: Random) -> Iterator[MinCostEFx]:
    return (Shape((n, n), (m, m)).draw(rng) for n in (2, 3, 4) for m in (1, 2, 4, 6))


CLAIMS = [
    Claim(
        "theorem-2-printed",
        "Theorem 2",
        "printed",
        "tested",
        "Checking every allocation against the definition finds the optimum.",
        Property(agrees, drawn(100, SMALL), str(SMALL)),
    ),
    Claim(
        "theorem-2-time",
        "Theorem 2",
        "printed",
        "tested",
        "Enumeration takes O(m·n^(2m)) comparisons.",
        Property(steps, growing, "2 to 4 agents, 1 to 6 items", ("n", "m", "comparisons", "m·n^(2m)"), once=True),
    ),
    Claim(
        "corollary-1-printed",
        "Corollary 1",
        "printed",
        "tested",
        "With a constant number of items the problem takes polynomial time.",
        Derived(),
        rests_on=("theorem-2-printed", "theorem-2-time"),
    ),
]
