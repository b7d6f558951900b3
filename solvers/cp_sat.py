"""MinCost-EFx as a CP-SAT model over counts of identical items."""

from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from problems import EF1, EFX_POSITIVE, MinCostEFx
from solvers.base import Budget, Progress, Refusal
from solvers.sat import EXACT_BELOW, Run

weighted = cp_model.LinearExpr.weighted_sum


def _kinds(instance: MinCostEFx) -> list[tuple[tuple[int, ...], list[int]]]:
    """Items that agree in value and in every cost, most valuable first."""
    groups: dict[tuple[int, ...], list[int]] = {}
    for item, column in enumerate(zip(instance.values, *instance.costs, strict=True)):
        groups.setdefault(column, []).append(item)
    return sorted(groups.items(), reverse=True)


def _clusters(values: list[int]) -> list[range]:
    """Runs of descending values that lie within a sixteenth of each other."""
    starts = [0]
    for k, value in enumerate(values):
        if 16 * value < 15 * values[starts[-1]]:
            starts.append(k)
    return [range(*ends) for ends in pairwise([*starts, len(values)])]


def _load(model: cp_model.CpModel, counts: list[Any], values: list[int], supply: list[int]) -> Any:
    """A bundle's value. Near-equal items get a joint count, which the search can branch on."""
    terms, weights = [], []
    for cluster in _clusters(values):
        base = 0
        if len(cluster) > 2 and 4 * sum(supply[k] for k in cluster) > sum(supply):
            base = values[cluster[-1]]
            size = model.new_int_var(0, sum(supply[k] for k in cluster), "")
            model.add(size == sum(counts[k] for k in cluster))
            terms.append(size)
            weights.append(base)
        terms += [counts[k] for k in cluster]
        weights += [values[k] - base for k in cluster]
    return weighted(terms, weights)


def search(progress: Progress, budget: Budget) -> None:
    """Takes every fairness rule, and totals below 2^50."""
    instance = progress.instance
    n, total = instance.agent_count, sum(instance.values)
    if n * instance.item_count > 500_000:
        raise Refusal("the model would not fit")
    if max(total, sum(map(sum, instance.costs))) >= EXACT_BELOW:
        raise Refusal("values and costs must each total less than 2^50")
    if not instance.values:
        progress.offer([[] for _ in range(n)], 0)
        return
    kinds = _kinds(instance)
    values = [column[0] for column, _ in kinds]
    supply = [len(items) for _, items in kinds]

    model = cp_model.CpModel()
    level = model.new_int_var(0, total // n, "")
    counts = [[model.new_int_var(0, most, "") for most in supply] for _ in range(n)]
    for k, most in enumerate(supply):
        model.add(sum(row[k] for row in counts) == most)
    loads = []
    for row in counts:
        if budget.spent:
            return
        # This domain is implied by the constraints below: the level's ceiling plus one item.
        load = model.new_int_var(0, min(total, total // n + values[0]), "")
        model.add(load == _load(model, row, values, supply))
        model.add(load >= level)
        loads.append(load)
        holds = []
        for count, value, most in zip(row, values, supply, strict=True):
            held = count if most == 1 else model.new_bool_var("")
            if most > 1:
                model.add(count >= held)
                model.add(count <= most * held)
            if instance.fairness != EF1 and (value > 0 or instance.fairness != EFX_POSITIVE):
                model.add(load - value <= level).only_enforce_if(held)
            holds.append(held)
        if instance.fairness == EF1:
            removed = model.new_int_var(0, values[0], "")
            model.add_max_equality(removed, [v * held for v, held in zip(values, holds, strict=True)])
            model.add(load - removed <= level)
    model.add(sum(loads) == total)

    # Bundles can be swapped between identical agents, and with factors the cheaper takes the richer.
    if instance.factors is None:
        last: dict[tuple[int, ...], int] = {}
        for agent, prices in enumerate(instance.costs):
            if prices in last:
                model.add(loads[last[prices]] >= loads[agent])
            last[prices] = agent
        cost = weighted([count for row in counts for count in row], [c[1 + j] for j in range(n) for c, _ in kinds])
    else:
        ranked = sorted(range(n), key=instance.factors.__getitem__)
        for cheaper, dearer in pairwise(ranked):
            model.add(loads[cheaper] >= loads[dearer])
        model.add(level == loads[ranked[-1]])
        cost = weighted(loads, instance.factors if total else [0] * n)
    if progress.cost is not None:
        model.add_linear_constraint(cost, progress.lower_bound, progress.cost - 1)
    model.minimize(cost)

    # On a model this small, presolve only removes the joint counts that the search needs.
    run = Run(model, budget, linearization_level=2, cp_model_presolve=len(kinds) > 12)
    if run.found:
        bundles: list[list[int]] = [[] for _ in range(n)]
        for k, (_, items) in enumerate(kinds):
            for bundle, row in zip(bundles, counts, strict=True):
                bundle += [items.pop() for _ in range(run.value(row[k]))]
        progress.offer([sorted(bundle) for bundle in bundles], run.value(cost))
    if run.complete:
        progress.close()
    else:
        progress.raise_bound(run.lower_bound)
