"""For one poorest value, list every bundle that could be part of a cheap allocation, and let CP-SAT combine them.

An allocation costs the relaxation's bound, plus the excess of each bundle's net cost over the least that its agent can
have. No excess is negative. So in an allocation below the cutoff, none is more than the gap between bound and cutoff,
and with good prices there are few such bundles. A *pattern* is one of them, up to swapping identical items.
"""

from collections import Counter
from typing import NamedTuple

from problems import Groups
from solvers.budget import Budget
from solvers.levels.relaxation import Found, Relaxation
from solvers.levels.scaled import SCALE, Integers, ScaledInstance

# The work of extending one partial bundle, and the further work for each item.
NODE = 1e-6
ITEM = 1e-7


class Pattern(NamedTuple):
    """A bundle for some agent of a group. Of each kind of item, it has the first ones."""

    group: int
    items: tuple[int, ...]


def search(
    relaxation: Relaxation, poorest: int, prices: Integers, *, cutoff: int, most_patterns: int, budget: Budget
) -> Found:
    """The cheapest allocation below the cutoff with this poorest value. It gives up if there are too many patterns."""
    instance = relaxation.instance
    evaluation = relaxation.evaluate(poorest, poorest, prices)
    gap = (cutoff - 1) * SCALE - evaluation.bound
    patterns: list[Pattern] = []
    for group, table in enumerate(evaluation.tables):
        net_costs = instance.costs[group] - prices
        bundles = _bundles(instance, poorest, net_costs, table, gap=gap, most=most_patterns, budget=budget)
        if bundles is None or len(patterns) + len(bundles) > most_patterns:
            return Found(None, cutoff, complete=False)
        patterns += [Pattern(group, items) for items in bundles]
    return _combine(instance, patterns, cutoff, budget)


def _bundles(
    instance: ScaledInstance, poorest: int, net_costs: Integers, table: Integers, *, gap: int, most: int, budget: Budget
) -> list[tuple[int, ...]] | None:
    """A group's admissible bundles with a net cost within `gap` of its least, or None if there are too many.

    A partial bundle is extended only while the group's table says that it can still be finished within that.
    """
    values, kind_of = instance.values.tolist(), instance.kind_of.tolist()
    allowed = table[0, 0] + gap
    last_bucket = table.shape[1] - 1
    found: list[tuple[int, ...]] = []
    # Each partial bundle comes with its load and its net cost.
    stack: list[tuple[tuple[int, ...], int, int]] = [((), 0, 0)]
    while not budget.spent:
        if not stack:
            return found
        budget.spend(NODE + ITEM * len(values))
        items, load, net_cost = stack.pop()
        if load >= poorest and net_cost <= allowed:
            found.append(items)
            if len(found) > most:
                return None
        if load > poorest:
            # With one more item, the bundle would be envied.
            continue
        start = items[-1] + 1 if items else 0
        for item in range(start, len(values)):
            if net_cost + table[item, load >> instance.shift] > allowed:
                break
            if item > start and kind_of[item] == kind_of[item - 1]:
                continue
            new_load, new_net_cost = load + values[item], net_cost + net_costs[item]
            if new_net_cost + table[item + 1, min(new_load >> instance.shift, last_bucket)] <= allowed:
                stack.append(((*items, item), new_load, new_net_cost))
    return None


def _combine(instance: ScaledInstance, patterns: list[Pattern], cutoff: int, budget: Budget) -> Found:
    """Choose how often to use each pattern, so that each agent has one and each item is used once."""
    # CP-SAT is slow to import, and most searches never get here.
    from ortools.sat.python import cp_model

    from solvers.sat import Run

    model = cp_model.CpModel()
    uses = [model.new_int_var(0, int(instance.group_sizes[pattern.group]), "") for pattern in patterns]
    by_kind: list[list[cp_model.LinearExprT]] = [[] for _ in instance.kind_sizes]
    by_group: list[list[cp_model.LinearExprT]] = [[] for _ in instance.group_sizes]
    for use, pattern in zip(uses, patterns, strict=True):
        by_group[pattern.group].append(use)
        for kind, count in Counter(instance.kind_of[list(pattern.items)].tolist()).items():
            by_kind[kind].append(count * use)
    if not all(by_kind + by_group):
        # Some item or some agent is in no pattern at all.
        return Found(None, cutoff, complete=True)
    for terms, size in zip(by_kind + by_group, [*instance.kind_sizes, *instance.group_sizes], strict=True):
        model.add(sum(terms) == int(size))
    costs = [int(instance.costs[pattern.group, list(pattern.items)].sum()) // SCALE for pattern in patterns]
    cost = cp_model.LinearExpr.weighted_sum(uses, costs)
    model.add(cost < cutoff)
    model.minimize(cost)

    run = Run(model, budget, cutoff, linearization_level=2, cp_model_probing_level=0, symmetry_level=0)
    if not run.found:
        return Found(None, cutoff, run.complete)
    chosen = [pattern for use, pattern in zip(uses, patterns, strict=True) for _ in range(run.value(use))]
    return Found(_allocation(instance, chosen), run.objective_value(), run.complete)


def _allocation(instance: ScaledInstance, chosen: list[Pattern]) -> Groups:
    """The allocation with these patterns, one for each agent, by the instance's own numbers of the items."""
    unused: list[list[int]] = [[] for _ in instance.kind_sizes]
    for item, kind in zip(instance.order.tolist(), instance.kind_of, strict=True):
        unused[kind].append(item)
    bundles: list[list[list[int]]] = [[] for _ in instance.group_sizes]
    for pattern in chosen:
        bundles[pattern.group].append(sorted(unused[instance.kind_of[item]].pop() for item in pattern.items))
    return [bundles[group].pop() for group in instance.group_of]
