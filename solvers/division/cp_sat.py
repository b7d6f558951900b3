"""A fair division as a CP-SAT model, with a Boolean for each agent and item."""

from itertools import permutations
from typing import Any

from ortools.sat.python import cp_model

from problems import FairDivision
from solvers.budget import Budget
from solvers.division.scores import Scores
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.sat import EXACT_BELOW, Run

weighted = cp_model.LinearExpr.weighted_sum


def _forgive(model: cp_model.CpModel, rule: str, lead: Any, items: list[tuple[Any, int]]) -> None:
    """An agent's `lead` over its rival must reach 0 once an item is set aside. Each of `items` is worth that much."""
    if rule.endswith("1"):
        chosen = [model.new_bool_var("") for _ in items]
        for choice, (held, _) in zip(chosen, items, strict=True):
            model.add_implication(choice, held)
        model.add_at_most_one(chosen)
        model.add(lead + weighted(chosen, [gain for _, gain in items]) >= 0)
    elif "x" in rule:
        for held, gain in items:
            model.add(lead >= -gain).only_enforce_if(held)
        # Implied, since a shortfall needs one of the items; but it gives the relaxation something to work with.
        model.add(lead >= -max((gain for _, gain in items), default=0))
    else:
        model.add(lead >= 0)


def _add_rule(
    model: cp_model.CpModel, rule: str, values: list[list[int]], holds: list[list[Any]], own: list[Any]
) -> None:
    n, reach = len(values), 2 * max(sum(map(abs, row)) for row in values)
    chores = [[(held, -v) for held, v in zip(holds[i], values[i], strict=True) if v < 0] for i in range(n)]
    for i, row in enumerate(values if rule.startswith("prop") else ()):
        goods = [(~held, value) for held, value in zip(holds[i], row, strict=True) if value > 0]
        _forgive(model, rule, own[i] + -sum(row) // n, goods + chores[i])
    for i, j in permutations(range(n), 2) if rule.startswith("e") else ():
        row, lead = values[j if rule.startswith("eq") else i], model.new_int_var(-reach, reach, "")
        model.add(lead == own[i] - (own[j] if rule.startswith("eq") else weighted(holds[j], row)))
        goods = [(held, value) for held, value in zip(holds[j], row, strict=True) if value >= (rule != "efx")]
        _forgive(model, rule, lead, goods + chores[i])


def search(progress: Progress[FairDivision], budget: Budget) -> None:
    """Takes the built-in rules, every objective but Nash's, and totals below 2^50."""
    instance = progress.instance
    n, m = instance.deal_shape
    if callable(instance.fairness) or instance.objective == "nash":
        raise Refusal("it takes only the built-in rules, and linear objectives")
    if n * n * m > 100_000:
        raise Refusal("the model would not fit")
    scores = Scores(instance)
    values, ceiling = scores.values, -progress.lower_bound
    reach = sum(sum(map(abs, row)) for row in (*values, *scores.gains))
    if 4 * n * n * reach >= EXACT_BELOW:
        raise Refusal("its numbers, made whole, are too large for it: it takes totals below 2^50 / 4n²")
    model = cp_model.CpModel()
    holds = [[model.new_bool_var("") for _ in range(m)] for _ in range(n)]
    for column in zip(*holds, strict=True):
        model.add_exactly_one(column)
    own = [model.new_int_var(sum(v for v in row if v < 0), sum(v for v in row if v > 0), "") for row in values]
    last: dict[tuple[int, ...], int] = {}
    for i, row in enumerate(values):
        model.add(own[i] == weighted(holds[i], row))
        # Agents who are alike can swap bundles.
        if (key := (*row, *scores.gains[i])) in last:
            model.add(own[last[key]] >= own[i])
        last[key] = i
    _add_rule(model, instance.fairness, values, holds, own)
    score = model.new_int_var(-reach if progress.cost is None else 1 - progress.cost, ceiling, "")
    if instance.objective == "egalitarian":
        model.add_min_equality(score, own)
    else:
        model.add(score == weighted([held for row in holds for held in row], [g for row in scores.gains for g in row]))
    model.minimize(ceiling - score)
    budget.spend(n * n * m * 1e-5)

    run = Run(model, budget, reach)
    if run.found:
        bundles = [[item for item in range(m) if run.solution[row[item].index]] for row in holds]
        progress.offer(bundles, -run.value(score))
    progress.raise_bound(run.lower_bound - ceiling)
    if run.complete:
        progress.close()
