"""The best prices for the relaxation, by column generation, for where subgradient steps stall.

A linear program mixes known bundles so that each agent has one and each item is used once, at the least cost. Its dual
values suggest prices, and the relaxation at those prices suggests new bundles. The program is solved in floats, but it
only proposes: each bound comes from the relaxation.

Read `relaxation.py` first, for the prices and their bound. A *group* of agents and a *kind* of item are as in
`scaled.py`: those that are alike.
"""

import numpy as np
from numpy.typing import NDArray

from solvers.budget import Budget
from solvers.levels.relaxation import CELL, Relaxation
from solvers.levels.scaled import SCALE, Integers, ScaledInstance, unscaled

# Besides the relaxation's cells, a round is charged this much work, and this much for each entry of the program.
ROUND = 1e-4
ENTRY = 1e-8
# Dual values swing widely, so the prices go only this part of the way to them, unless that yields no new bundle.
FIRST_STRIDE = 0.2
TOLERANCE = 1e-6


class _Program:
    """The linear program, with a variable for each known bundle of each group."""

    def __init__(self, instance: ScaledInstance, prices: Integers) -> None:
        from ortools.linear_solver import pywraplp

        self.instance = instance
        self.known: set[tuple[int, bytes]] = set()
        self.solver = pywraplp.Solver.CreateSolver("GLOP")
        self.solver.SetSolverSpecificParametersAsString("use_preprocessing: false max_number_of_iterations: 5000")
        self.objective = self.solver.Objective()
        self.kind_rows = [self.solver.Constraint(size, size) for size in instance.kind_sizes.tolist()]
        self.group_rows = [self.solver.Constraint(size, size) for size in instance.group_sizes.tolist()]

        # An item may be used too often or too seldom, at a penalty. That keeps the program feasible, and each dual
        # value within the leeway of the first price.
        leeway = instance.costs.max() / SCALE + 1.0
        mean_prices = np.bincount(instance.kind_of, prices) / instance.kind_sizes / SCALE
        for row, price in zip(self.kind_rows, mean_prices, strict=True):
            for sign in (1, -1):
                slack = self.solver.NumVar(0, self.solver.infinity(), "")
                row.SetCoefficient(slack, sign)
                self.objective.SetCoefficient(slack, sign * price + leeway)

    def add(self, taken: Integers) -> bool:
        """Add each group's bundle, as `Evaluation.taken` has it. Was any of them new?"""
        before = len(self.known)
        for group, items in enumerate(taken):
            if (group, items.tobytes()) in self.known:
                continue
            self.known.add((group, items.tobytes()))
            uses = self.solver.NumVar(0, self.solver.infinity(), "")
            self.group_rows[group].SetCoefficient(uses, 1)
            self.objective.SetCoefficient(uses, int(items @ self.instance.costs[group]) / SCALE)
            counts = np.bincount(self.instance.kind_of, items)
            for kind in np.flatnonzero(counts):
                self.kind_rows[kind].SetCoefficient(uses, counts[kind])
        return len(self.known) > before

    def solve(self) -> bool:
        """Was an optimum found?"""
        return bool(self.solver.Solve() == self.solver.OPTIMAL)

    def is_reached_by(self, bound: int) -> bool:
        """Has this scaled bound come so near the program's value that no prices within the leeway are worth trying?

        Rounded up, it must reach that value. Before rounding, it must be within a quarter of a unit of cost.
        """
        value: float = self.objective.Value()
        return value <= unscaled(bound) + TOLERANCE and value * SCALE - bound < SCALE / 4

    def prices(self) -> NDArray[np.float64]:
        """The dual value of each item, times `SCALE`."""
        duals = np.array([row.dual_value() for row in self.kind_rows], np.float64)
        return duals[self.instance.kind_of] * SCALE


def polish(
    relaxation: Relaxation, low: int, high: int, prices: Integers, *, goal: int, budget: Budget
) -> tuple[int, Integers]:
    """Improve on `prices`, for the allocations whose poorest bundle is worth between `low` and `high`.

    Returns a lower bound on their cost, and the prices that give it. It stops early if the bound reaches `goal`.
    """
    limit = relaxation.instance.price_limit
    program = _Program(relaxation.instance, prices)
    latest = relaxation.evaluate(low, high, prices)
    best = latest.bound
    stride = FIRST_STRIDE
    while unscaled(best) < goal and not budget.spent:
        budget.spend(latest.tables.size * CELL + ROUND + ENTRY * len(program.kind_rows) * len(program.known))
        if program.add(latest.taken):
            stride = FIRST_STRIDE
            if not program.solve():
                break
        elif stride < 1:
            stride = min(2 * stride, 1)
        else:
            # Even the dual values themselves yield no new bundle, so no prices within the leeway are better.
            break
        if program.is_reached_by(best):
            break
        trial = (prices + stride * (program.prices() - prices)).round().clip(-limit, limit).astype(np.int64)
        latest = relaxation.evaluate(low, high, trial)
        if latest.bound > best:
            best, prices = latest.bound, trial
    return unscaled(best), prices
