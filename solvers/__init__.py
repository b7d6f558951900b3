"""Exact solvers. None of them knows which gadget made its input."""

from solvers.base import Allocation, Decision, Optimum, Refusal, SolverFault
from solvers.portfolio import SOLVERS, solve

__all__ = ["SOLVERS", "Allocation", "Decision", "Optimum", "Refusal", "SolverFault", "solve"]
