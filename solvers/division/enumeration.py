"""Every allocation against the plain definition: the reference, and the only solver for a rule that is a function."""

from solvers.base import Budget
from solvers.division.best import Best

STEP = 1e-6


def divide(best: Best, budget: Budget) -> None:
    instance = best.instance
    step = STEP * (instance.item_count + instance.agent_count**2)
    for bundles in instance.candidates():
        # The value first, since it is the cheaper test.
        better = best.score is None or instance.objective_value(bundles) * best.unit > best.score
        if better and instance.is_solution(bundles):
            best.offer(bundles)
        budget.spend(step)
        if best.closed or budget.spent:
            return
    best.closed = True
