"""MinCost-EFx as a CP-SAT model over counts of identical items."""

from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from problems import EF1, EFX_POSITIVE, MinCostEFx
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.sat import EXACT_BELOW, Run

MOST_CELLS, MOST_COUNTS = 500_000, 30_000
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


def highest_level(total: int, agents: int) -> int:
    """The level is at most the poorest bundle, and so at most the mean."""
    return total // agents


def heaviest_load(total: int, agents: int, top: int) -> int:
    """A bundle is at most one item above the level."""
    return min(total, highest_level(total, agents) + top)


def richer_pairs(instance: MinCostEFx) -> list[tuple[int, int]]:
    """Pairs in which the first agent may be taken to be as rich as the second.

    Identical agents can swap bundles, and with factors the cheaper one may as well take the richer.
    """
    if instance.factors is not None:
        return list(pairwise(sorted(range(instance.agent_count), key=instance.factors.__getitem__)))
    alike: dict[tuple[int, ...], list[int]] = {}
    for agent, prices in enumerate(instance.costs):
        alike.setdefault(prices, []).append(agent)
    return [pair for agents in alike.values() for pair in pairwise(agents)]


def _add_rule(model: cp_model.CpModel, rule: str, row: list[tuple[Any, int, int]], load: Any, level: Any) -> None:
    """`row` has the count that a bundle holds of each kind, with that kind's value and supply."""
    holds = []
    for count, value, most in row:
        held = count if most == 1 else model.new_bool_var("")
        if most > 1:
            model.add(count >= held)
            model.add(count <= most * held)
        if rule != EF1 and (value > 0 or rule != EFX_POSITIVE):
            model.add(load - value <= level).only_enforce_if(held)
        holds.append(value * held)
    if rule == EF1:
        removed = model.new_int_var(0, row[0][1], "")
        model.add_max_equality(removed, holds)
        model.add(load - removed <= level)


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Takes every fairness rule, and totals below 2^50."""
    instance = progress.instance
    n, total = instance.agent_count, sum(instance.values)
    if n * instance.item_count > MOST_CELLS:
        raise Refusal("the model would not fit")
    dearest = sum(map(sum, instance.costs))
    if max(total, dearest) >= EXACT_BELOW or 4 * n * total >= 2**62:
        raise Refusal("values and costs must each total less than 2^50, and the values less than 2^60 / n")
    if not instance.values:
        progress.offer([[] for _ in range(n)], 0)
        return
    kinds = _kinds(instance)
    values, supply = [column[0] for column, _ in kinds], [len(items) for _, items in kinds]
    if n * len(kinds) > MOST_COUNTS:
        raise Refusal("the model would not fit")

    model, counts, loads = cp_model.CpModel(), [], []
    level = model.new_int_var(0, highest_level(total, n), "")
    for _ in range(n):
        budget.charge(1e-5 * len(kinds))
        counts.append(row := [model.new_int_var(0, most, "") for most in supply])
        loads.append(load := model.new_int_var(0, heaviest_load(total, n, values[0]), ""))
        model.add(load == _load(model, row, values, supply))
        model.add(load >= level)
        _add_rule(model, instance.fairness, list(zip(row, values, supply, strict=True)), load, level)
    for k, most in enumerate(supply):
        model.add(sum(row[k] for row in counts) == most)
    model.add(sum(loads) == total)
    for richer, poorer in (pairs := richer_pairs(instance)):
        model.add(loads[richer] >= loads[poorer])
    if instance.factors is None:
        cost = weighted([count for row in counts for count in row], [c[1 + j] for j in range(n) for c, _ in kinds])
    else:
        if pairs:
            model.add(level == loads[pairs[-1][1]])
        cost = weighted(loads, instance.factors if total else [0] * n)
    if progress.cost is not None:
        model.add_linear_constraint(cost, progress.lower_bound, progress.cost - 1)
    model.minimize(cost)

    # On a model this small, presolve only removes the joint counts that the search needs.
    run = Run(model, budget, max(total, dearest), linearization_level=2, cp_model_presolve=len(kinds) > 12)
    if run.found:
        bundles: list[list[int]] = [[] for _ in range(n)]
        for k, (_, items) in enumerate(kinds):
            for bundle, row in zip(bundles, counts, strict=True):
                bundle += [items.pop() for _ in range(run.solution[row[k].index])]
        progress.offer([sorted(bundle) for bundle in bundles], run.objective_value())
    if run.complete:
        progress.close()
    else:
        progress.raise_bound(run.lower_bound)
