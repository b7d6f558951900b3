"""Every solver, and the problem that it takes.

A solver is a module with a function `search(progress, budget)`. It offers each solution that it finds to `progress`,
calls `progress.close()` after a complete search, and returns or raises `TimeoutError` once `budget` is spent. If an
instance is too large for it or of the wrong form, it raises `Refusal` with the reason.

The solvers are declared here, apart from their code, so that choosing one imports none of the others.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from math import inf
from types import ModuleType

from problems import (
    ExactCover,
    FairDivision,
    MinCostEFx,
    Problem,
    Split,
    SubsetSum,
    TextbookProblem,
    ThreeMatching,
    ThreeSat,
    TightBinPacking,
    VertexCover,
)
from solvers import waiting
from solvers.budget import Budget
from solvers.errors import Refusal

_loaded: dict[str, ModuleType] = {}


@dataclass(frozen=True)
class Solver:
    """One algorithm for one problem. Several may have the same `name`, if each `takes` another problem."""

    name: str
    takes: type[Problem]
    module: str
    # Does it settle every instance that it accepts, given enough work?
    complete: bool = True
    # Does it import a large library? A time limit must not wait for that.
    slow_to_load: bool = False
    # Does it take an ε? Its module then has a function `wanted(agents, epsilon)`, which gives the ratio to reach.
    takes_epsilon: bool = False

    def load(self, budget: Budget) -> ModuleType:
        """The solver's module. Raises `TimeoutError` if the deadline comes while it is being imported."""
        if self.module not in _loaded:
            load: Callable[[], ModuleType] = partial(import_module, f"solvers.{self.module}")
            if self.slow_to_load and budget.deadline < inf:
                _loaded[self.module] = waiting.until(budget.deadline, load)
            else:
                _loaded[self.module] = load()
        return _loaded[self.module]


CATALOGUE = (
    Solver("enumeration", MinCostEFx, "enumeration"),
    Solver("enumeration", FairDivision, "division.enumeration"),
    Solver("enumeration", Problem, "every_candidate"),
    Solver("branch-and-bound", MinCostEFx, "branch_and_bound"),
    Solver("branch-and-bound", FairDivision, "division.branch_and_bound"),
    Solver("nash-dp", FairDivision, "division.nash", slow_to_load=True),
    Solver("two-agents", MinCostEFx, "two_agents"),
    Solver("levels", MinCostEFx, "levels", slow_to_load=True),
    Solver("even-shares", MinCostEFx, "even_shares", complete=False),
    Solver("cp-sat", MinCostEFx, "cp_sat", slow_to_load=True),
    Solver("cp-sat", FairDivision, "division.cp_sat", slow_to_load=True),
    Solver("matching", MinCostEFx, "matching", slow_to_load=True),
    Solver("value-dp", MinCostEFx, "value_dp"),
    Solver("type-dp", MinCostEFx, "type_dp"),
    Solver("kernel", MinCostEFx, "kernel"),
    Solver("greedy", MinCostEFx, "greedy", complete=False),
    Solver("approximate", MinCostEFx, "approximate", complete=False, takes_epsilon=True),
    Solver("four-thirds", MinCostEFx, "four_thirds", complete=False, takes_epsilon=True),
    Solver("subset-sum", Split, "subset_sum"),
    Solver("bin-completion", TightBinPacking, "bin_completion"),
    Solver("re-split", TightBinPacking, "re_split", complete=False),
    Solver("prices", TightBinPacking, "prices", slow_to_load=True),
    Solver("arc-flow", TightBinPacking, "arc_flow", slow_to_load=True),
    Solver("few-candidates", TextbookProblem, "textbook.few_candidates"),
    Solver("subset-sum", SubsetSum, "textbook.sums"),
    Solver("digits", SubsetSum, "textbook.digits", slow_to_load=True),
    Solver("cp-sat", SubsetSum, "textbook.column_sums", slow_to_load=True),
    Solver("cp-sat", ThreeSat, "textbook.clauses", slow_to_load=True),
    Solver("cp-sat", VertexCover, "textbook.vertex_cover", slow_to_load=True),
    Solver("cp-sat", ExactCover, "textbook.triples", slow_to_load=True),
    Solver("cp-sat", ThreeMatching, "textbook.triples", slow_to_load=True),
)
# Without a limit it might never end, so a caller cannot ask for it. The automatic plan uses it as its last resort.
LOCAL_SEARCH = Solver("local-search", MinCostEFx, "local_search", complete=False)

# The names that a caller can ask for, each with the problems that it takes.
SOLVERS: dict[str, tuple[type[Problem], ...]] = {
    solver.name: tuple(namesake.takes for namesake in CATALOGUE if namesake.name == solver.name) for solver in CATALOGUE
}

WITH_EPSILON = tuple(solver.name for solver in CATALOGUE if solver.takes_epsilon)


def find(name: str, problem: type[Problem]) -> Solver:
    """The first solver of this name that takes instances of this class. Raises `Refusal` if there is none.

    >>> find("cp-sat", FairDivision).module
    'division.cp_sat'
    """
    for solver in CATALOGUE:
        if solver.name == name and issubclass(problem, solver.takes):
            return solver
    raise Refusal(f"it does not solve {problem.problem}")
