"""The linear program: cover the items with shares of patterns, and leave as little over as possible."""

from collections import Counter
from math import isfinite

from ortools.linear_solver import pywraplp

from solvers.budget import Budget
from solvers.prices.fillings import Fillings
from solvers.prices.node import Node, Pattern

Mix = dict[Pattern, float]
SCALE, TINY, NEW_PATTERNS, POOL = 2**30, 1e-7, 60, 3


def rule_out(node: Node, prices: dict[int, int], best_bin: int) -> bool:
    """The items are worth more than all the bins could hold. `best_bin` is not negative, since one may stay empty."""
    return sum(prices[kind] * count for kind, count in node.supply.items()) > node.bins * best_bin


def relax(node: Node, budget: Budget) -> Mix | None:
    """None if prices prove that the node has no packing. Otherwise shares of patterns, which are only advice."""
    if node.slack < 0 or not node.supply:
        return None if node.slack < 0 else {}
    program, fillings = pywraplp.Solver.CreateSolver("GLOP"), Fillings(node)
    program.SetSolverSpecificParametersAsString("use_preprocessing: false use_scaling: false")
    objective, bins = program.Objective(), program.Constraint(-program.infinity(), node.bins)
    rows = {kind: program.Constraint(count, count) for kind, count in node.supply.items()}
    for kind, row in rows.items():
        left_over = program.NumVar(0, program.infinity(), "")
        row.SetCoefficient(left_over, 1)
        objective.SetCoefficient(left_over, node.sizes[kind] / node.capacity)
    uses: dict[Pattern, pywraplp.Variable] = {}
    fresh = [p for p in dict.fromkeys(node.pool) if node.allows(p) and node.capacity - node.load(p) <= fillings.slack]
    while True:
        for pattern in fresh:
            use = uses[pattern] = program.NumVar(0, program.infinity(), "")
            bins.SetCoefficient(use, 1)
            for kind, count in Counter(pattern).items():
                rows[kind].SetCoefficient(use, count)
        if isfinite(budget.seconds):
            program.SetTimeLimit(max(int(1000 * budget.seconds), 1))
        solved = program.Solve() == program.OPTIMAL
        budget.charge(2e-4 + 1e-5 * len(fresh) + (2e-6 + 2e-8 * program.iterations()) * (len(uses) + 5 * len(rows)))
        if not solved:
            return {}
        if objective.Value() < TINY:
            break
        prices = {kind: round(max(min(row.dual_value(), 2), -1000) * SCALE) for kind, row in rows.items()}
        best_bin, found = fillings.best(prices, max(round((TINY / 10 - bins.dual_value()) * SCALE), 0), budget)
        if rule_out(node, prices, best_bin):
            return None
        found.sort(key=lambda pattern: -sum(map(prices.__getitem__, pattern)))
        if not (fresh := [pattern for pattern in found if pattern not in uses][:NEW_PATTERNS]):
            break
    mix = {pattern: share for pattern, use in uses.items() if (share := use.solution_value()) > TINY}
    node.pool = [*mix, *list(uses)[-POOL * len(rows) :]]
    return mix
