"""Every allocation against the plain definition: the reference, and the only solver for a rule that is a function."""

from problems import FairDivision
from solvers.budget import Budget
from solvers.progress import Progress

WORK_PER_STEP = 1e-6


def search(progress: Progress[FairDivision], budget: Budget) -> None:
    """Try all n^m allocations, or stop at one that reaches the bound."""
    instance = progress.instance
    work = WORK_PER_STEP * (instance.item_count + instance.agent_count**2)
    for bundles in instance.candidates():
        # The objective comes first, since it is the cheaper test.
        is_better = progress.cost is None or progress.cost_of(bundles) < progress.cost
        if is_better and instance.is_solution(bundles):
            progress.offer(bundles)
        budget.spend(work)
        if progress.closed or budget.spent:
            return
    progress.close()
