"""Subset Sum by the two methods that solve Partition: a bitset of all sums, or meeting in the middle."""

from math import gcd

from problems import SubsetSum
from solvers.budget import Budget
from solvers.progress import Progress
from solvers.subset_sum import subset_with_sum


def _chosen(instance: SubsetSum, budget: Budget) -> list[int] | None:
    """The positions of numbers that add up to the goal, or None if there are none."""
    usable = [i for i, number in enumerate(instance.numbers) if 0 < number <= instance.goal]
    numbers = [instance.numbers[i] for i in usable]
    # To choose numbers is to leave out the others, and the lower of the two sums is the easier to look for.
    left_out = sum(numbers) - instance.goal
    goal = min(instance.goal, left_out)
    if goal < 0:
        return None
    found: list[int] | None = []
    if goal > 0:
        divisor = gcd(*numbers)
        if goal % divisor != 0:
            return None
        found = subset_with_sum([number // divisor for number in numbers], goal // divisor, budget)
    if found is None:
        return None
    positions = {usable[i] for i in found}
    return sorted(positions if goal == instance.goal else set(usable) - positions)


def search(progress: Progress[SubsetSum], budget: Budget) -> None:
    """Decide an instance with m numbers in O(m · goal) bit operations or O(2^(m/2)) steps, whichever is less."""
    chosen = _chosen(progress.instance, budget)
    if chosen is None:
        progress.close()
    else:
        progress.offer(chosen)
