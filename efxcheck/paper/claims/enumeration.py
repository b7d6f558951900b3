"""Theorem 2 and Corollary 1: trying every allocation finds the optimum in O(m·n^(2m)) steps, which is polynomial for a
constant number of items.

Our solver `enumeration` is the reference for all other claims, and its EFx test takes a short cut. So here it is
compared with the procedure of the proof, which applies the definition as it stands, and with branch and bound.
"""

from collections.abc import Iterator
from random import Random

from efxcheck.checks.claim import Claim, Derived
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Property
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.common import SMALL, TEMPTING, also_large, lines_of, wrong_optimum
from problems import Groups, MinCostEFx
from solvers import enumeration, solve
from solvers.enumeration import groupings

# The constant that we allow in the O(·).
CONSTANT = 100


def _is_efx(instance: MinCostEFx, bundles: Groups) -> bool:
    """The definition of EFx, with every pair of agents and every item compared."""
    worths = [instance.worth(bundle) for bundle in bundles]
    return all(
        own >= worth - instance.values[item]
        for own in worths
        for worth, bundle in zip(worths, bundles, strict=True)
        for item in bundle
    )


def literally(instance: MinCostEFx) -> int:
    """The procedure of the proof: the least cost among those of the n^m allocations that meet the definition."""
    allocations = groupings(instance.item_count, instance.agent_count)
    return min(instance.objective_value(bundles) for bundles in allocations if _is_efx(instance, bundles))


def all_three_agree(instance: MinCostEFx) -> Violation | None:
    """A violation, unless the proof's procedure, branch and bound, and our enumeration find the same cost."""
    by_proof = literally(instance)
    by_search = solve(instance, "branch-and-bound").cost
    # Where these two agree, one comparison with enumeration settles both.
    if by_proof != by_search:
        violation = wrong_optimum(instance, by_proof, "the proof's procedure")
        if violation:
            return violation
    return wrong_optimum(instance, by_search, "branch and bound")


def running_time(instance: MinCostEFx) -> Measure:
    """The lines that enumeration runs, against the theorem's bound."""
    n, m = instance.agent_count, instance.item_count
    return Measure(row=(n, m), observed=lines_of(enumeration.search, instance), bound=CONSTANT * m * n ** (2 * m))


def growing(rng: Random) -> Iterator[MinCostEFx]:
    """Instances of growing size. With one item the bound is at its tightest, so there the agents grow most."""
    sizes = [(n, 1) for n in (2, 8, 32, 128)] + [(n, m) for n in (2, 3, 4) for m in (2, 4)] + [(2, 8), (16, 2)]
    for n, m in sizes:
        yield Shape(agents=(n, n), items=(m, m)).draw(rng)


CLAIMS = [
    Claim(
        id="theorem-2-printed",
        paper="Theorem 2",
        form="printed",
        expected="tested",
        statement="Checking every allocation against the definition finds the optimum.",
        method=Property(test=all_three_agree, cases=also_large(200, SMALL, TEMPTING, TEMPTING)),
    ),
    Claim(
        id="theorem-2-time",
        paper="Theorem 2",
        form="printed",
        expected="tested",
        statement="Checking every allocation takes O(m·n^(2m)) steps.",
        method=Property(
            test=running_time,
            cases=growing,
            range="1 item with up to 128 agents, and up to 8 items with fewer agents",
            columns=("n", "m", "lines run", f"{CONSTANT}·m·n^(2m)"),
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
