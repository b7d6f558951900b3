"""Lemma 7 and Theorem 5: a table over value vectors finds the optimum in O(n(m + 1)(v(M) + 1)^n) steps.

D[i, y] is meant to be the least cost of giving out the i most valuable items so that the bundles have the values y,
and the other items can still complete an EFx allocation. Theorem 5 returns the least entry of the last row.

As printed, the table also accepts allocations that are not EFx. Our repair guesses the value τ of the poorest bundle
first, and fills one table for each guess. Both versions are compared with enumeration, entry by entry and in their
result. `recurrences.py` proves that the repaired EFx test is exact.
"""

from collections.abc import Iterable, Sequence
from functools import partial

from efxcheck.checks.claim import Claim
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import RAN, Property, drawn
from efxcheck.checks.results import TableEntry, Violation
from efxcheck.generators.allocations import Box, Shape
from efxcheck.paper.claims.common import SMALL, TEMPTING, lines_of, wrong_entry, wrong_optimum, wrong_solver
from efxcheck.paper.claims.secondary_table import CONSTANT, SMALL_TABLES, TIME_BOUND, against_time_bound, growing
from problems import Groups, MinCostEFx
from solvers import solve, value_dp
from solvers.budget import Budget
from solvers.enumeration import fair_allocations, groupings
from solvers.printed import value_dp as printed
from solvers.value_dp import Loads, added, descending

TWO_AGENTS = Shape(agents=(2, 2), items=(1, 8), values=(0, 9))
THREE_BY_SIX = Shape(agents=(3, 3), items=(6, 6), values=(1, 4), costs=(0, 3))


def _true_row(instance: MinCostEFx, partial_allocations: Iterable[Groups]) -> dict[Loads, int]:
    """For each value vector that some of these partial allocations have, the least cost among them."""
    row: dict[Loads, int] = {}
    for bundles in partial_allocations:
        loads = tuple(map(instance.worth, bundles))
        cost = instance.objective_value(bundles)
        row[loads] = min(row.get(loads, cost), cost)
    return row


def _restricted_to(items: set[int], bundles: Groups) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(item for item in bundle if item in items) for bundle in bundles)


def printed_entries(instance: MinCostEFx) -> Violation | None:
    """The test of Lemma 7: a violation at the first entry of the printed table that is not what it is meant to be.

    The partial allocations that can be completed are just the EFx allocations, restricted to the first i items.
    """
    fair = list(fair_allocations(instance))
    order = descending(instance)
    for i, row in enumerate(printed.table(instance)):
        given_out = set(order[:i])
        truth = _true_row(instance, {_restricted_to(given_out, bundles) for bundles in fair})
        for loads in sorted({*row, *truth}):
            held, owners = row.get(loads, (None, ()))
            if held == truth.get(loads):
                continue
            trace = _trace(instance, owners)
            if loads not in truth:
                remaining = [instance.values[item] for item in order[i:]]
                trace.append(f"No way to add the remaining values {remaining} to {loads} is EFx.")
            entry = TableEntry(items=sorted(given_out), loads=list(loads))
            return wrong_entry(instance, entry, f"D[{i}, {loads}]", held=held, truth=truth.get(loads), trace=trace)
    return None


def _least_tau(instance: MinCostEFx, bundles: Groups) -> int:
    """The most that any of the bundles is worth without its least item."""
    return max(instance.worth(bundle) - instance.removed(bundle) for bundle in bundles)


def repaired_entries(instance: MinCostEFx) -> Violation | None:
    """The test of the repaired Lemma 7, for every row and every τ that the poorest bundle could be worth.

    An entry must be the least cost at which no bundle, without its least item, is worth more than τ.
    """
    n = instance.agent_count
    order = descending(instance)
    tables = {tau: value_dp.table(instance, tau, Budget()) for tau in range(sum(instance.values) // n + 1)}
    for i in range(len(order) + 1):
        allocations = [[[order[rank] for rank in group] for group in groups] for groups in groupings(i, n)]
        with_least_tau = [(bundles, _least_tau(instance, bundles)) for bundles in allocations]
        for tau, rows in tables.items():
            truth = _true_row(instance, (bundles for bundles, least in with_least_tau if least <= tau))
            if truth != {loads: cost for loads, (cost, _) in rows[i].items()}:
                return Violation(f"row {i} is wrong for τ = {tau}")
    return None


def _trace(instance: MinCostEFx, owners: Sequence[int]) -> list[str]:
    """In words, why the printed table allows each step when the items, largest first, go to these owners."""
    order = descending(instance)
    loads = (0,) * instance.agent_count
    lines = []
    for i, (item, agent) in enumerate(zip(order, owners, strict=False), 1):
        # The paper's z: what each agent lacks to reach the bundle that takes the item, as it is before the step.
        shortfall = tuple(max(loads[agent] - load, 0) for load in loads)
        remaining = [instance.values[later] for later in order[i:]]
        loads = added(loads, agent, instance.values[item])
        reason = f"the remaining values {remaining} could cover z = {shortfall}" if any(shortfall) else "z is zero"
        lines.append(f"Item {item} (value {instance.values[item]}) goes to agent {agent}, giving {loads}: {reason}.")
    return lines


def printed_optimum(instance: MinCostEFx) -> Violation | None:
    """The test of Theorem 5: a violation, with the allocation behind it, if the printed table misses the optimum."""
    cost, bundles = printed.result(instance)
    owner_of = {item: agent for agent, bundle in enumerate(bundles) for item in bundle}
    trace = _trace(instance, [owner_of[item] for item in descending(instance)])
    return wrong_optimum(instance, cost, "the table", shown=bundles, trace=trace)


def printed_optimum_quickly(instance: MinCostEFx) -> Violation | None:
    """As `printed_optimum`, but it enumerates only where a fast solver disagrees, so a rare failure is within reach."""
    cost, _ = printed.result(instance)
    if cost == solve(instance).cost:
        return None
    return printed_optimum(instance)


def repaired_running_time(instance: MinCostEFx) -> Measure:
    """The lines that the repaired algorithm runs for all its guesses together, against the printed bound."""
    return against_time_bound(instance, lines_of(value_dp.search, instance))


CLAIMS = [
    Claim(
        id="lemma-7-printed",
        paper="Lemma 7",
        form="printed",
        expected="refuted",
        statement="D[i, y] is the least cost of the i top items, with values y, that extends to an EFx allocation.",
        method=Property(
            test=printed_entries, cases=drawn(400, THREE_BY_SIX), range=f"every entry, for {RAN}", once=True, starts=1
        ),
    ),
    Claim(
        id="lemma-7-repaired",
        paper="Lemma 7",
        form="repaired",
        expected="tested",
        statement=(
            "Let costs be additive, and let τ be a guess of the poorest bundle's value. D[i, y] is then the least "
            "cost of giving out the i most valuable items with the value vector y, so that no bundle without its "
            "least item is worth more than τ."
        ),
        method=Property(
            test=repaired_entries, cases=drawn(50, SMALL_TABLES), range=f"every entry and every τ, for {RAN}"
        ),
        repairs=("lemma-7-printed", "theorem-5-additivity-printed"),
    ),
    Claim(
        id="theorem-5-printed",
        paper="Theorem 5",
        form="printed",
        expected="refuted",
        statement="The least entry in the last row of D is the optimum.",
        method=Property(test=printed_optimum_quickly, cases=drawn(600, TEMPTING), once=True),
    ),
    Claim(
        id="theorem-5-two-agents",
        paper="Theorem 5",
        form="variant",
        expected="tested",
        statement="With two agents, the DP table as printed does give the optimum.",
        method=Property(test=printed_optimum, cases=drawn(300, TWO_AGENTS)),
        rests_on=("lemma-6-printed",),
    ),
    Claim(
        id="theorem-5-repaired",
        paper="Theorem 5",
        form="repaired",
        expected="tested",
        statement=(
            "With additive costs, fill the DP table once for each guess τ of the poorest bundle's value. Among the "
            "final entries in which every bundle is worth at least τ, the least is the optimum."
        ),
        method=Property(
            test=partial(wrong_solver, "value-dp"),
            cases=drawn(150, SMALL, TEMPTING, TEMPTING),
            box=Box(agents=3, items=(2, 3), values=2, prices=1),
        ),
        rests_on=("lemma-7-repaired", "theorem-5-level"),
        repairs=("theorem-5-printed", "theorem-5-additivity-printed"),
    ),
    Claim(
        id="theorem-5-time",
        paper="Theorem 5",
        form="repaired",
        expected="tested",
        statement=f"Filling the DP table for all guesses of τ stays within the printed O({TIME_BOUND}) steps.",
        method=Property(
            test=repaired_running_time,
            cases=growing,
            range=RAN,
            columns=("n", "m", "v(M)", "lines run", f"{CONSTANT}{TIME_BOUND}"),
            once=True,
            shrunk=False,
        ),
    ),
]
