"""Every allocation against the plain definition: the reference, and the only solver for a rule that is a function."""

from collections.abc import Iterator

from problems import FairDivision, Groups
from problems.efficiency import PARETO
from solvers.budget import Budget
from solvers.division.frontier import shortlist
from solvers.division.pareto import trade_within
from solvers.errors import SolverFault
from solvers.progress import Progress

WORK_PER_STEP = 1e-6


def solutions(instance: FairDivision) -> Iterator[Groups]:
    """Every allocation that is fair, and efficient if that is asked."""
    allocations, is_exact = shortlist(instance, Budget())
    return filter(instance.is_fair if is_exact else instance.is_solution, allocations)


def search(progress: Progress[FairDivision], budget: Budget) -> None:
    """Try all n^m allocations, or all that may be efficient, or stop at one that reaches the bound."""
    instance = progress.instance
    work = WORK_PER_STEP * (instance.item_count + instance.agent_count**2)
    allocations, is_exact = shortlist(instance, budget)
    for bundles in allocations:
        # The objective comes first, since it is the cheaper test.
        is_better = progress.cost is None or progress.cost_of(bundles) < progress.cost
        if is_better and instance.is_fair(bundles):
            if instance.efficiency != PARETO or trade_within(instance, bundles, budget) is None:
                progress.offer(bundles)
            elif is_exact:
                raise SolverFault(f"the two tests of Pareto optimality disagree on {bundles} in {instance}")
        budget.spend(work)
        if progress.closed or budget.spent:
            return
    progress.close()
