"""At one level, list every bundle that could be part of a cheap allocation, and let CP-SAT combine them."""

from collections import Counter

from problems import Groups
from solvers.budget import Budget
from solvers.compiled import Array
from solvers.levels.relaxation import SCALE, Relaxation

Pattern = tuple[int, ...]


def _bundles(
    problem: Relaxation, level: int, net: Array, table: Array, slack: int, most: int, budget: Budget
) -> list[Pattern] | None:
    """A group's bundles whose net cost is within `slack` of its best, or None if there are too many."""
    values, kinds = problem.values.tolist(), problem.kind_of.tolist()
    allowed, full = table[0, 0] + slack, table.shape[1] - 1
    found: list[Pattern] = []
    stack: list[tuple[int, int, int, Pattern]] = [(0, 0, 0, ())]
    while not budget.spent:
        if not stack:
            return found
        budget.spend(1e-6 + 1e-7 * len(values))
        start, load, paid, items = stack.pop()
        if load >= level and paid <= allowed:
            found.append(items)
            if len(found) > most:
                break
        for i in range(start, len(values) if load <= level else 0):
            if paid + table[i, load >> problem.shift] > allowed:
                break
            bucket = min((load + values[i]) >> problem.shift, full)
            if (i == start or kinds[i] != kinds[i - 1]) and paid + net[i] + table[i + 1, bucket] <= allowed:
                stack.append((i + 1, load + values[i], paid + net[i], (*items, i)))
    return None


def search(
    problem: Relaxation, level: int, prices: Array, cutoff: int, most: int, budget: Budget
) -> tuple[Groups | None, int, bool]:
    """The cheapest allocation found below `cutoff`, its cost, and whether the search was complete."""
    from ortools.sat.python import cp_model

    from solvers.sat import Run

    bound, _, tables = problem.evaluate(level, level, prices)
    patterns: list[tuple[int, Pattern]] = []
    for group, table in enumerate(tables):
        net = problem.costs[group] - prices
        found = _bundles(problem, level, net, table, (cutoff - 1) * SCALE - bound, most, budget)
        if found is None or len(patterns) + len(found) > most:
            return None, cutoff, False
        patterns += [(group, items) for items in found]

    model = cp_model.CpModel()
    uses = [model.new_int_var(0, int(problem.members[group]), "") for group, _ in patterns]
    by_kind: list[list[cp_model.LinearExprT]] = [[] for _ in problem.supply]
    by_group: list[list[cp_model.LinearExprT]] = [[] for _ in problem.members]
    for use, (group, items) in zip(uses, patterns, strict=True):
        by_group[group].append(use)
        for kind, count in Counter(problem.kind_of[list(items)].tolist()).items():
            by_kind[kind].append(count * use)
    if not all(by_kind + by_group):
        return None, cutoff, True
    for terms, needed in zip(by_kind + by_group, [*problem.supply, *problem.members], strict=True):
        model.add(sum(terms) == int(needed))
    cost = cp_model.LinearExpr.weighted_sum(
        uses, [int(problem.costs[group, list(items)].sum()) // SCALE for group, items in patterns]
    )
    model.add(cost < cutoff)
    model.minimize(cost)
    run = Run(model, budget, cutoff, linearization_level=2, cp_model_probing_level=0, symmetry_level=0)
    if not run.found:
        return None, cutoff, run.complete

    stock: list[list[int]] = [[] for _ in problem.supply]
    for item, kind in zip(problem.order, problem.kind_of, strict=True):
        stock[kind].append(item)
    chosen: list[list[list[int]]] = [[] for _ in problem.members]
    for use, (group, items) in zip(uses, patterns, strict=True):
        for _ in range(run.value(use)):
            chosen[group].append(sorted(stock[problem.kind_of[i]].pop() for i in items))
    return [chosen[group].pop() for group in problem.group_of], run.objective_value(), run.complete
