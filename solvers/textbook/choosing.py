"""A model for CP-SAT that chooses some of a number of things: numbers, true variables, vertices or triples."""

from collections.abc import Callable
from typing import Generic

from ortools.sat.python import cp_model

from solvers import sat
from solvers.budget import Budget
from solvers.progress import P, Progress

# The work of writing one variable, or one term of a constraint, and of sending it to CP-SAT.
WORK_PER_TERM = 1e-5


class Choice(Generic[P]):
    """A `model` in which `chosen[i]` says whether thing i is chosen. The caller adds the constraints."""

    def __init__(self, count: int, progress: Progress[P], budget: Budget) -> None:
        self.progress = progress
        self.budget = budget
        self.model = cp_model.CpModel()
        self.chosen = []
        for _ in range(count):
            self.charge(terms=1)
            self.chosen.append(self.model.new_bool_var(""))

    def charge(self, terms: int) -> None:
        """Count the work of a constraint. Raises `TimeoutError` once the budget is spent."""
        self.budget.charge(terms * WORK_PER_TERM)

    def decide(self, as_witness: Callable[[list[int]], object] = list, **parameters: float) -> None:
        """Offer a solution if CP-SAT finds one, and close the search if it shows that there is none.

        `as_witness` makes the witness from the positions of the chosen things. The `parameters` are CP-SAT's.
        """
        run = sat.Run(self.model, self.budget, 0, **parameters)
        if run.found:
            self.progress.offer(as_witness([i for i, variable in enumerate(self.chosen) if run.value(variable)]))
        elif run.complete:
            self.progress.close()
