"""Exact solvers for every problem, and three approximations. None of them knows which gadget made its input.

Start with `solve`, in `portfolio.py`. The frame around it has a file for each idea:

- `catalogue.py` names each solver and the problem that it takes, and `plans.py` says which is tried when.
- `turns.py` is the loop in which they take turns. Each improves a `Progress` until its `Budget` is spent.
- `base.py` has the results, and `errors.py` the ways to fail.

The other modules are an algorithm each, or serve one. `enumeration.py` is the simplest, and all the others are tested
against it. `printed/` has the paper's algorithms as it prints them, faults included, and `solve` never runs those.
"""

from solvers.base import Allocation, Decision, Division, Optimum
from solvers.catalogue import SOLVERS
from solvers.errors import Breakdown, Refusal, SolverFault
from solvers.portfolio import solve

__all__ = ["SOLVERS", "Allocation", "Breakdown", "Decision", "Division", "Optimum", "Refusal", "SolverFault", "solve"]
