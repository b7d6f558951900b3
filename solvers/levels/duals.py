"""The best prices for the relaxation, by column generation, where subgradient steps stall.

The linear program is solved in floats. It only proposes prices; each bound comes from the relaxation.
"""

import numpy as np

from solvers.budget import Budget
from solvers.compiled import Array
from solvers.levels.relaxation import CELL, SCALE, Relaxation


def polish(problem: Relaxation, low: int, high: int, prices: Array, goal: int, budget: Budget) -> tuple[int, Array]:
    """A bound at least as good as that of `prices`, and the prices that give it."""
    from ortools.linear_solver import pywraplp

    program = pywraplp.Solver.CreateSolver("GLOP")
    program.SetSolverSpecificParametersAsString("use_preprocessing: false max_number_of_iterations: 5000")
    objective = program.Objective()
    kinds = [program.Constraint(need, need) for need in problem.supply.tolist()]
    groups = [program.Constraint(need, need) for need in problem.members.tolist()]
    # Priced slack keeps the program feasible and the duals near the first prices.
    leeway = problem.costs.max() / SCALE + 1.0
    for row, centre in zip(kinds, np.bincount(problem.kind_of, prices) / problem.supply / SCALE, strict=True):
        for sign in (1, -1):
            slack = program.NumVar(0, program.infinity(), "")
            row.SetCoefficient(slack, sign)
            objective.SetCoefficient(slack, sign * centre + leeway)

    known: set[tuple[int, bytes]] = set()
    best, taken, tables = problem.evaluate(low, high, prices)
    boldness = 0.2
    while best <= (goal - 1) * SCALE and not budget.spent:
        budget.spend(tables.size * CELL + 1e-4 + 1e-8 * len(kinds) * len(known))
        fresh = [(group, items) for group, items in enumerate(taken) if (group, items.tobytes()) not in known]
        if not fresh and boldness == 1:
            break
        boldness = 0.2 if fresh else min(2 * boldness, 1)
        for group, items in fresh:
            known.add((group, items.tobytes()))
            use = program.NumVar(0, program.infinity(), "")
            groups[group].SetCoefficient(use, 1)
            objective.SetCoefficient(use, int(items @ problem.costs[group]) / SCALE)
            counts = np.bincount(problem.kind_of, items)
            for kind in counts.nonzero()[0]:
                kinds[kind].SetCoefficient(use, counts[kind])
        if fresh and program.Solve() != program.OPTIMAL:
            break
        if objective.Value() <= -(-best // SCALE) + 1e-6 and objective.Value() * SCALE - best < SCALE / 4:
            break
        duals = np.array([row.dual_value() for row in kinds])[problem.kind_of] * SCALE
        trial = (prices + boldness * (duals - prices)).round().clip(-problem.price_limit, problem.price_limit)
        bound, taken, tables = problem.evaluate(low, high, trial.astype(np.int64))
        if bound > best:
            best, prices = bound, trial.astype(np.int64)
    return -(-best // SCALE), prices
