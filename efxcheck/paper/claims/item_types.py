"""Theorem 11: with factor costs and β item types, the optimum can be found in O(n²·m^(3β)) steps.

The algorithm fills the table of Lemma 12 (see `type_table.py`) for every designated agent and bundle, and returns the
least final entry. Three things fail as printed: the recurrence adds the wrong cost, the last line leaves out bundles
that lack a type, and the proof designates a bundle under which the table does not find the allocation. Each fault is
tested against enumeration with the others repaired.
"""

from collections.abc import Iterator
from functools import partial
from itertools import cycle, islice, product
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import RAN, Property, drawn
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Box
from efxcheck.paper.claims.common import also_large, lines_of, wrong_optimum, wrong_solver
from efxcheck.paper.claims.type_table import (
    FACTOR_COSTS,
    counts_of,
    on_plain_instances,
    printed_entry,
    repaired_entry,
    values_of,
)
from problems import MinCostEFx
from solvers import solve, type_dp
from solvers.printed import type_dp as printed
from solvers.type_dp import Types

# The constant that we allow in the O(·).
CONSTANT = 10


def printed_optimum(instance: MinCostEFx) -> Violation | None:
    """The test of the printed recurrence. Its trace has a line for each finite final entry."""
    types = Types(instance)
    n = instance.agent_count
    trace = []
    for designated, agent in product(types.vectors(types.supply), range(n)):
        held = printed_entry(types, agent, designated)
        if held is not None:
            trace.append(
                f"With agent {agent} holding the values {values_of(types, designated)}, cost(j, x) is "
                f"{types.factors[agent] * types.worth(designated)}. Charged for all {n} agents, that gives {held}."
            )
    return wrong_optimum(instance, printed.result(instance), "the table", trace=trace)


def without_zero_counts(instance: MinCostEFx) -> Violation | None:
    """The test of the last line, whose range [m]^β has only designated bundles with an item of every type."""
    types = Types(instance)
    costs: list[int] = []
    trace = []
    for designated in types.vectors(types.supply):
        if 0 in designated:
            continue
        entries = [repaired_entry(types, agent, designated) for agent in range(instance.agent_count)]
        costs += [cost for cost in entries if cost is not None]
        if None in entries:
            outcome = "the other items cannot be dealt fairly at that level, so the entry is ∞"
        else:
            outcome = f"the entries are {entries}"
        values = values_of(types, designated)
        trace.append(f"The designated bundle needs an item of every type. With {values}, {outcome}.")
    return wrong_optimum(instance, min(costs, default=None), "the last line", trace=trace)


def designated_as_in_the_proof(instance: MinCostEFx) -> Violation | None:
    """The test of the proof's choice: in an optimal allocation, the bundle that is worth most without its least item.

    It is a violation only if the entry is ∞ for every bundle that ties for this.
    """
    types = Types(instance)
    optimum = solve(instance, "enumeration")
    bundles = optimum.bundles
    without_least = [instance.worth(bundle) - instance.removed(bundle) for bundle in bundles]
    tied = [agent for agent, worth in enumerate(without_least) if worth == max(without_least)]
    for agent in tied:
        if repaired_entry(types, agent, counts_of(instance, types, bundles[agent])) is not None:
            return None
    agent = tied[0]
    worth = instance.worth(bundles[agent])
    poorest = min(map(instance.worth, bundles))
    return Violation(
        f"the proof anchors this allocation at agent {agent}, whose bundle is worth {worth}; the table then "
        f"asks that much of every bundle, one is worth {poorest}, and the entry is ∞",
        solved(instance, optimum, shown=bundles, agent=agent, promise=promise("bundle_value", worth, "<=", poorest)),
    )


def with_the_bound_restored(instance: MinCostEFx) -> Violation | None:
    """The test of a second repair, which keeps the proof's choice and takes x's least item off the bound.

    The paper's LaTeX source has that bound, commented out.
    """
    types = printed.WithoutLeast(instance)
    choices = product(types.vectors(types.supply), range(instance.agent_count))
    entries = [repaired_entry(types, agent, designated) for designated, agent in choices]
    return wrong_optimum(instance, min((cost for cost in entries if cost is not None), default=None), "the table")


def growing(rng: Random) -> Iterator[MinCostEFx]:
    """Instances of growing size. With one type the bound is at its tightest, so there agents and items grow most."""
    for n, m, beta in (2, 4, 1), (2, 16, 1), (2, 64, 1), (16, 4, 1), (64, 4, 1), (4, 6, 2), (2, 12, 2), (3, 9, 3):
        distinct_values = rng.sample(range(3, 12), beta)
        factors = [rng.randint(0, 5) for _ in range(n)]
        yield MinCostEFx.with_factors(list(islice(cycle(distinct_values), m)), factors)


def running_time(instance: MinCostEFx) -> Measure:
    """The lines that the repaired algorithm runs, against the theorem's bound."""
    n, m = instance.agent_count, instance.item_count
    beta = len(set(instance.values))
    bound = CONSTANT * n**2 * m ** (3 * beta)
    return Measure(row=(n, m, beta), observed=lines_of(type_dp.search, instance), bound=bound)


CLAIMS = [
    Claim(
        id="theorem-11-printed",
        paper="Theorem 11",
        form="printed",
        expected="refuted",
        statement="The least final entry of the printed recurrence is the optimum.",
        method=on_plain_instances(printed_optimum, f"{RAN}; x ranges over {{0, …, m}}^β"),
    ),
    Claim(
        id="theorem-11-range-printed",
        paper="Theorem 11",
        form="printed",
        expected="refuted",
        statement="Given the right costs, it is enough to try designated bundles with counts in [m]^β, none of them 0.",
        method=on_plain_instances(without_zero_counts),
    ),
    Claim(
        id="theorem-11-anchor-printed",
        paper="Theorem 11",
        form="printed",
        expected="refuted",
        statement="The table finds an allocation under the bundle that is most valuable without its least item.",
        method=on_plain_instances(designated_as_in_the_proof),
    ),
    Claim(
        id="theorem-11-repaired",
        paper="Theorem 11",
        form="repaired",
        expected="tested",
        statement=(
            "Let the recurrence charge each agent for its own bundle, and let x range over {0, …, m}^β. The least "
            "final entry is then the optimum."
        ),
        method=Property(
            test=partial(wrong_solver, "type-dp"),
            cases=also_large(120, FACTOR_COSTS),
            box=Box(agents=3, items=(2, 5), values=3, prices=2, factors=True),
        ),
        rests_on=("lemma-12-repaired", "theorem-11-level"),
        repairs=("theorem-11-printed", "theorem-11-range-printed", "theorem-11-anchor-printed"),
    ),
    Claim(
        id="theorem-11-bound-restored",
        paper="Theorem 11",
        form="variant",
        expected="tested",
        statement=(
            "The repaired DP table also gives the optimum if its bound is the value of the designated bundle without "
            "its least item."
        ),
        method=Property(test=with_the_bound_restored, cases=drawn(100, FACTOR_COSTS)),
    ),
    Claim(
        id="theorem-11-time",
        paper="Theorem 11",
        form="repaired",
        expected="tested",
        statement="Filling the repaired DP table takes O(n²·m^(3β)) steps.",
        method=Property(
            test=running_time,
            cases=growing,
            range="1 item type with up to 64 agents or items, and up to 3 types with fewer",
            columns=("n", "m", "β", "lines run", f"{CONSTANT}n²·m^(3β)"),
            once=True,
            shrunk=False,
        ),
    ),
]
