"""Exact solvers. None of them knows which gadget made its input."""

from solvers.base import Allocation, Breakdown, Decision, Division, Optimum, Refusal, SolverFault
from solvers.portfolio import SOLVERS, solve

__all__ = ["SOLVERS", "Allocation", "Breakdown", "Decision", "Division", "Optimum", "Refusal", "SolverFault", "solve"]
