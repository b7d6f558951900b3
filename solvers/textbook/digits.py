"""Subset Sum where the numbers add up without a carry in some small base.

Each digit of the goal is then an equation of its own in small numbers, and CP-SAT solves those long after a table of
sums has become too large. Reductions to Subset Sum usually make such numbers. The base is found from the numbers alone.
"""

from collections.abc import Sequence

from problems import SubsetSum
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.textbook import column_sums

LARGEST_BASE = 1024
WORK_PER_DIGIT = 1e-7


def _never_carries(numbers: Sequence[int], base: int, budget: Budget) -> bool:
    """Do the digits of each column add up to less than the base? The highest column has no other to disturb."""
    while max(numbers, default=0) >= base:
        budget.charge(len(numbers) * WORK_PER_DIGIT)
        if sum(number % base for number in numbers) >= base:
            return False
        numbers = [number // base for number in numbers]
    return True


def search(progress: Progress[SubsetSum], budget: Budget) -> None:
    """Solve the columns in the least base that has several and no carry. Raises `Refusal` if there is no such base."""
    instance = progress.instance
    for base in range(2, min(LARGEST_BASE, instance.largest) + 1):
        if _never_carries(instance.numbers, base, budget):
            column_sums.search(progress, budget, base)
            return
    raise Refusal(f"its numbers carry in every base up to {LARGEST_BASE:,}")
