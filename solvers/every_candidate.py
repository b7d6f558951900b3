"""Enumeration for any problem: try each of its `candidates` against its own `is_solution`.

This is the reference for the source problems, and the solver for a reader's own problem that has no `decide`.
"""

from problems import GroupingProblem, Problem
from solvers.budget import Budget
from solvers.progress import Progress

WORK_PER_ITEM = 3e-7
# What one call of a reader's own `is_solution` is taken to cost.
WORK_PER_OTHER_CANDIDATE = 3e-6


def work_per_candidate(instance: Problem) -> float:
    """The work that is counted for trying one candidate."""
    if isinstance(instance, GroupingProblem):
        _, item_count = instance.grouping_shape
        return WORK_PER_ITEM * max(item_count, 1)
    return WORK_PER_OTHER_CANDIDATE


def search(progress: Progress[Problem], budget: Budget) -> None:
    """Stop at the first solution. If there is none, every candidate is tried."""
    instance = progress.instance
    work = work_per_candidate(instance)
    for witness in instance.candidates():
        if instance.is_solution(witness):
            progress.offer(witness)
            return
        budget.spend(work)
        if budget.spent:
            return
    progress.close()
