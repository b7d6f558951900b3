"""Theorem 2 and Corollary 1."""

from collections.abc import Iterator
from random import Random

from efxcheck.checks.claim import Claim, Derived
from efxcheck.checks.property_check import Measure, Property
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.common import SMALL, TEMPTING, also_large, lines_of, wrong_optimum
from problems import MinCostEFx
from solvers import enumeration, solve
from solvers.enumeration import groupings


def literally(instance: MinCostEFx) -> int:
    """The proof's procedure, with every pair of agents and every item compared."""
    costs = []
    for bundles in groupings(instance.item_count, instance.agent_count):
        worths = [instance.worth(bundle) for bundle in bundles]
        if all(
            own >= worth - instance.values[item]
            for own in worths
            for worth, bundle in zip(worths, bundles, strict=True)
            for item in bundle
        ):
            costs.append(instance.objective_value(bundles))
    return min(costs)


def agrees(instance: MinCostEFx) -> Violation | None:
    found = {"the proof's procedure": literally(instance), "branch and bound": solve(instance, "branch-and-bound").cost}
    checks = (wrong_optimum(instance, cost, who) for cost, who in {cost: who for who, cost in found.items()}.items())
    return next(filter(None, checks), None)


def steps(instance: MinCostEFx) -> Measure:
    n, m = instance.agent_count, instance.item_count
    return Measure((n, m), lines_of(enumeration.search, instance), 100 * m * n ** (2 * m))


def growing(rng: Random) -> Iterator[MinCostEFx]:
    """With one item the bound is at its tightest, so there the agents grow most."""
    sizes = [(n, 1) for n in (2, 8, 32, 128)] + [(n, m) for n in (2, 3, 4) for m in (2, 4)] + [(2, 8), (16, 2)]
    return (Shape(agents=(n, n), items=(m, m)).draw(rng) for n, m in sizes)


CLAIMS = [
    Claim(
        id="theorem-2-printed",
        paper="Theorem 2",
        form="printed",
        expected="tested",
        statement="Checking every allocation against the definition finds the optimum.",
        method=Property(test=agrees, cases=also_large(200, SMALL, TEMPTING, TEMPTING)),
    ),
    Claim(
        id="theorem-2-time",
        paper="Theorem 2",
        form="printed",
        expected="tested",
        statement="Enumeration takes O(m·n^(2m)) steps.",
        method=Property(
            test=steps,
            cases=growing,
            range="1 item with up to 128 agents, and up to 8 items with fewer",
            columns=("n", "m", "lines run", "100·m·n^(2m)"),
            once=True,
            shrunk=False,
        ),
    ),
    Claim(
        id="corollary-1-printed",
        paper="Corollary 1",
        form="printed",
        expected="tested",
        statement="With a constant number of items the problem takes polynomial time.",
        method=Derived(),
        rests_on=("theorem-2-printed", "theorem-2-time"),
    ),
]
