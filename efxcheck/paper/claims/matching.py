"""Theorem 3: with at least as many agents as items, and no worthless item, the problem takes polynomial time.

By Observation 3 every item is then alone in its bundle, so an allocation is a matching of items to agents. The proof
joins each item to its m cheapest agents, and finds a matching of least cost. Our solver `matching` does just that.
We compare its result with enumeration, and count its steps. `differing.py` has the theorem for differing valuations.
"""

from collections.abc import Iterator
from functools import partial
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import RAN, Property
from efxcheck.checks.results import Evidence, Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.common import also_large, lines_of, wrong_solver
from problems import MinCostEFx

MANY_AGENTS = Shape(agents=(4, 6), items=(1, 4), values=(1, 5), costs=(0, 9))
# The theorem names no polynomial. Ours is nm for reading the costs plus m³ for the flow, times this constant.
CONSTANT = 120


def meets_the_hypothesis(instance: MinCostEFx) -> bool:
    """Is n ≥ m, and has every item a positive value?"""
    return instance.agent_count >= instance.item_count and 0 not in instance.values


def running_time(instance: MinCostEFx) -> Measure | Violation:
    """The lines that the solver runs, against our polynomial. More than m² edges from the items are a violation."""
    # This solver loads networkx, which is too slow to import for every command.
    from solvers import matching

    n, m = instance.agent_count, instance.item_count
    # The nodes below m are the items. The other edges lead from the agents to the sink.
    edges = len([tail for tail, _ in matching.network(instance).edges if tail < m])
    if edges > m**2:
        return Violation(f"the graph has {edges} edges", Evidence(promise=promise("edges", edges, "<=", m**2)))
    return Measure(row=(n, m, edges), observed=lines_of(matching.search, instance), bound=CONSTANT * (n * m + m**3))


def growing(rng: Random) -> Iterator[MinCostEFx]:
    """Instances in which first the agents grow alone, and then agents and items together."""
    for n, m in (10, 5), (100, 5), (1000, 5), (20, 10), (40, 20), (60, 30):
        yield Shape(agents=(n, n), items=(m, m), values=(1, 9), costs=(0, 999)).draw(rng)


CLAIMS = [
    Claim(
        id="theorem-3-printed",
        paper="Theorem 3",
        form="printed",
        expected="tested",
        statement=(
            "Let n ≥ m, and let all values be positive. A minimum-cost matching of each item to one of its m "
            "cheapest agents is then optimal."
        ),
        method=Property(
            test=partial(wrong_solver, "matching"),
            cases=also_large(80, MANY_AGENTS),
            range=RAN,
            applies=meets_the_hypothesis,
        ),
        rests_on=("observation-3-printed", "cited-flow"),
    ),
    Claim(
        id="theorem-3-time",
        paper="Theorem 3",
        form="printed",
        expected="tested",
        statement=(
            "The bipartite graph has at most m² edges. Building it and finding the matching take polynomially many "
            "steps."
        ),
        method=Property(
            test=running_time,
            cases=growing,
            range="5 to 30 items, 10 to 1,000 agents",
            columns=("n", "m", "edges", "lines run", f"{CONSTANT}(nm + m³)"),
            once=True,
            shrunk=False,
        ),
    ),
]
