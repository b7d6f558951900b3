"""The tables over value vectors: Lemmas 6 and 7, and Theorem 5."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from random import Random

import numpy as np

from efxcheck.checks.claim import Claim
from efxcheck.checks.property_check import RAN, Measure, Property, drawn
from efxcheck.checks.results import TableEntry, Violation
from efxcheck.checks.steps import cells_touched, lines_run
from efxcheck.generators.allocations import Box, Shape
from efxcheck.paper.claims.common import (
    SMALL,
    TEMPTING,
    THREE_BY_SIX,
    lines_of,
    wrong_entry,
    wrong_optimum,
    wrong_solver,
)
from problems import Groups, MinCostEFx
from solvers import solve, value_dp
from solvers.base import Budget
from solvers.enumeration import fair_allocations, groupings
from solvers.printed import covering
from solvers.printed import value_dp as printed
from solvers.value_dp import Loads, added, descending

COVERED = Shape(agents=(1, 3), items=(1, 5), values=(0, 4))
TWO_AGENTS = Shape(agents=(2, 2), items=(1, 8), values=(0, 9))
TIME_BOUND = "n(m + 1)(v(M) + 1)^n"


def covers(instance: MinCostEFx) -> Violation | None:
    values, n = sorted(instance.values), instance.agent_count
    for i, row in enumerate(covering.table(values, n)):
        truth = np.zeros_like(row)
        for bundles in groupings(i, n):
            truth[tuple(slice(sum(values[item] for item in bundle) + 1) for bundle in bundles)] = True
        if (row != truth).any():
            return Violation(f"row {i} of D′ is wrong")
    return None


def _cheapest(instance: MinCostEFx, partial_allocations: Iterable[Groups]) -> dict[Loads, int]:
    best: dict[Loads, int] = {}
    for bundles in partial_allocations:
        loads, cost = tuple(map(instance.worth, bundles)), instance.objective_value(bundles)
        best[loads] = min(best.get(loads, cost), cost)
    return best


def printed_entries(instance: MinCostEFx) -> Violation | None:
    fair, order = list(fair_allocations(instance)), descending(instance)
    for i, row in enumerate(printed.table(instance)):
        first = set(order[:i])
        truth = _cheapest(instance, ([[x for x in bundle if x in first] for bundle in b] for b in fair))
        for loads in sorted({*row, *truth}):
            held = row[loads][0] if loads in row else None
            if held != truth.get(loads):
                entry = TableEntry(items=sorted(first), loads=list(loads))
                trace = _trace(instance, row[loads][1] if loads in row else ())
                left = [instance.values[item] for item in order[i:]]
                trace += [f"No way to add the remaining values {left} to {loads} is EFx."] * (loads not in truth)
                return wrong_entry(instance, entry, f"D[{i}, {loads}]", held, truth.get(loads), trace=trace)
    return None


def repaired_entries(instance: MinCostEFx) -> Violation | None:
    order, n = descending(instance), instance.agent_count
    levels = range(sum(instance.values) // n + 1)
    tables = [value_dp.table(instance, level, Budget()) for level in levels]
    for i in range(len(order) + 1):
        deals = [[[order[k] for k in group] for group in groups] for groups in groupings(i, n)]
        needs = [max(instance.worth(b) - instance.removed(b) for b in d) for d in deals]
        for level, rows in zip(levels, tables, strict=True):
            truth = _cheapest(instance, (deal for deal, need in zip(deals, needs, strict=True) if need <= level))
            if truth != {loads: cost for loads, (cost, _) in rows[i].items()}:
                return Violation(f"row {i} is wrong at level {level}")
    return None


def _trace(instance: MinCostEFx, owners: Sequence[int]) -> list[str]:
    """The printed table's transitions when the items, largest first, go to these owners."""
    lines, loads, order = [], (0,) * instance.agent_count, descending(instance)
    for i, (item, agent) in enumerate(zip(order, owners, strict=False), 1):
        shortfall = tuple(max(loads[agent] - load, 0) for load in loads)
        left = [instance.values[later] for later in order[i:]]
        loads = added(loads, agent, instance.values[item])
        reason = f"the remaining values {left} could cover z = {shortfall}" if any(shortfall) else "z is zero"
        lines.append(f"Item {item} (value {instance.values[item]}) goes to agent {agent}, giving {loads}: {reason}.")
    return lines


def printed_optimum(instance: MinCostEFx) -> Violation | None:
    cost, bundles = printed.result(instance)
    owners = [next(j for j, bundle in enumerate(bundles) if item in bundle) for item in descending(instance)]
    return wrong_optimum(instance, cost, "the table", shown=bundles, trace=_trace(instance, owners))


def suspect_optimum(instance: MinCostEFx) -> Violation | None:
    """The same, but enumerating only after a mismatch, so that a rare failure is within reach."""
    return None if printed.result(instance)[0] == solve(instance).cost else printed_optimum(instance)


def growing(rng: Random) -> Iterator[MinCostEFx]:
    """With two agents the bound is at its tightest, so there the values grow most."""
    sizes = [(2, 8, top) for top in (2, 8, 32)] + [(2, 16, 4), (3, 6, 2), (3, 6, 6), (4, 6, 3)]
    for n, m, top in sizes:
        values = [rng.randint(1, top) for _ in range(m - 1)]
        yield MinCostEFx([*values, top], [[rng.randint(0, 5) for _ in range(m)] for _ in range(n)])


def _against_bound(instance: MinCostEFx, steps: int) -> Measure:
    n, m, total = instance.agent_count, instance.item_count, sum(instance.values)
    return Measure((n, m, total), steps, 3 * n * (m + 1) * (total + 1) ** n)


def covering_steps(instance: MinCostEFx) -> Measure:
    table = partial(covering.table, instance.values, instance.agent_count)
    return _against_bound(instance, cells_touched(table) + lines_run(table))


def repaired_steps(instance: MinCostEFx) -> Measure:
    return _against_bound(instance, lines_of(value_dp.search, instance))


CLAIMS = [
    Claim(
        id="lemma-6-printed",
        paper="Lemma 6",
        form="printed",
        expected="tested",
        statement="D′[i, y] is true exactly when the i least valuable items can give each agent j at least y_j.",
        method=Property(test=covers, cases=drawn(150, COVERED), range=f"every entry, for {RAN}"),
    ),
    Claim(
        id="lemma-6-time",
        paper="Lemma 6",
        form="printed",
        expected="tested",
        statement=f"D′ takes O({TIME_BOUND}) steps.",
        method=Property(
            test=covering_steps,
            cases=growing,
            range=RAN,
            columns=("n", "m", "v(M)", "entries computed and lines run", f"3{TIME_BOUND}"),
            once=True,
            shrunk=False,
        ),
    ),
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
            "With additive costs and a level τ, D[i, y] is the least cost with no bundle, less its least item, above τ."
        ),
        method=Property(test=repaired_entries, cases=drawn(50, COVERED), range=f"every entry and level, for {RAN}"),
        repairs=("lemma-7-printed", "theorem-5-additivity-printed"),
    ),
    Claim(
        id="theorem-5-printed",
        paper="Theorem 5",
        form="printed",
        expected="refuted",
        statement="The least entry in the last row of D is the optimum.",
        method=Property(test=suspect_optimum, cases=drawn(600, TEMPTING), once=True),
    ),
    Claim(
        id="theorem-5-two-agents",
        paper="Theorem 5",
        form="variant",
        expected="tested",
        statement="With two agents, the printed table does give the optimum.",
        method=Property(test=printed_optimum, cases=drawn(300, TWO_AGENTS)),
        rests_on=("lemma-6-printed",),
    ),
    Claim(
        id="theorem-5-repaired",
        paper="Theorem 5",
        form="repaired",
        expected="tested",
        statement=(
            "With additive costs, the least entry with all bundles at τ or more, over all levels τ, is the optimum."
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
        statement=f"Trying every level stays within the printed O({TIME_BOUND}).",
        method=Property(
            test=repaired_steps,
            cases=growing,
            range=RAN,
            columns=("n", "m", "v(M)", "lines run", f"3{TIME_BOUND}"),
            once=True,
            shrunk=False,
        ),
    ),
]
