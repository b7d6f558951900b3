"""Running OR-Tools CP-SAT on one core, within a budget, and open to Ctrl-C."""

from concurrent.futures import ThreadPoolExecutor
from math import isfinite
from typing import Any

from ortools.sat.python import cp_model

from solvers.base import Budget, SolverFault

# CP-SAT reasons on integers, but reports bounds and tests its gap in doubles. Below this, both are exact.
EXACT_BELOW = 2**50
# Our units of work in one of CP-SAT's.
WORK_UNIT = 1.5


class Run:
    """The outcome of one call. `complete` means optimal or infeasible."""

    def __init__(self, model: cp_model.CpModel, budget: Budget, **parameters: Any) -> None:
        self.solver = solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.catch_sigint_signal = False
        for name, value in parameters.items():
            setattr(solver.parameters, name, value)
        if isfinite(budget.seconds):
            solver.parameters.max_time_in_seconds = max(budget.seconds, 0.0)
        if isfinite(budget.work):
            solver.parameters.max_deterministic_time = max(budget.work, 0.0) / WORK_UNIT
        # Python sees Ctrl-C only while the main thread is outside native code.
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(solver.solve, model)
            try:
                status = future.result()
            finally:
                while not future.done():
                    solver.stop_search()
        if status == cp_model.MODEL_INVALID:
            raise SolverFault(f"CP-SAT rejected the model: {model.validate()}")
        budget.spend(solver.deterministic_time * WORK_UNIT + 0.002)
        self.found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        self.complete = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)

    def value(self, expression: Any) -> int:
        return int(self.solver.value(expression))

    @property
    def lower_bound(self) -> int:
        """A bound on an objective that cannot be negative."""
        bound = self.solver.best_objective_bound
        return max(int(bound), 0) if self.found and isfinite(bound) else 0
