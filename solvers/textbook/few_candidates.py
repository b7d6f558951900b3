"""Enumeration of an instance that has few candidates. Any other is declined at once, so that no work is lost on it."""

from typing import cast

from problems import Problem, TextbookProblem
from solvers import every_candidate
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

# Trying this many takes about as long as one call of CP-SAT.
MOST_CANDIDATES = 1024


def search(progress: Progress[TextbookProblem], budget: Budget) -> None:
    """Try every candidate, or raise `Refusal` if there are too many."""
    if not progress.instance.candidates_within(MOST_CANDIDATES):
        raise Refusal(f"it takes at most {MOST_CANDIDATES:,} candidates")
    every_candidate.search(cast(Progress[Problem], progress), budget)
