"""The partition problems, by looking for a subset of the numbers that has half of the total.

Two complete methods do that: a bitset of all sums where the numbers are small, and meeting in the middle where they
are large. A long list first gets a shortcut that can only find a yes. Each returns the positions of the numbers that it
chose, or None, and raises `TimeoutError` once the budget is spent.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import gcd
from random import Random

from problems import Split
from solvers.budget import Budget
from solvers.progress import Progress

# The most bits in all bitsets together, and the most sums in each of the two tables.
BITSET_BITS = 2**30
HALF_SUMS = 2**21
# A sum counts once more against that limit for each this many bits that it has.
BITS_PER_SUM = 500
# A bitset handles about this many bits in the time that a table takes for one sum.
BITS_AS_FAST_AS_A_SUM = 4000
# How many numbers of a long list the shortcut searches among.
CORE = 50

WORK_PER_BIT = 1e-10
WORK_PER_SUM = 2e-7
WORK_PER_LOOK_UP = 1e-7


def _by_bitset(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    """The textbook dynamic program, in O(m · goal) bit operations.

    Invariant: bit t of `reachable[i]` says whether some of the first i numbers total t.
    """
    up_to_goal = (1 << (goal + 1)) - 1
    sums = 1
    reachable = [sums]
    for number in numbers:
        if budget.spent:
            raise TimeoutError
        budget.spend(goal * WORK_PER_BIT)
        if number <= goal:
            sums = (sums | sums << number) & up_to_goal
        if sums >> goal:
            return _traced_back(numbers, reachable, goal)
        reachable.append(sums)
    return None


def _traced_back(numbers: list[int], reachable: list[int], total: int) -> list[int]:
    """Numbers with this total. Going backward, one is taken only if those before it cannot reach what is missing."""
    chosen = []
    for i in reversed(range(len(reachable))):
        if not (reachable[i] >> total) & 1:
            chosen.append(i)
            total -= numbers[i]
    return chosen


class _Sums:
    """The sums, up to `goal`, of the numbers from position `start` on. `end` is `stop`, or where memory ran out.

    Invariant: `last_used[t]` is the last position of a subset with the sum t, and the rest of it is in the table too.
    """

    def __init__(self, numbers: list[int], start: int, stop: int, goal: int, budget: Budget) -> None:
        self.numbers = numbers
        self.last_used = last_used = {0: -1}
        self.end = start
        space_per_sum = 1 + goal.bit_length() // BITS_PER_SUM
        for i in range(start, stop):
            if budget.spent:
                raise TimeoutError
            if 2 * len(last_used) * space_per_sum > HALF_SUMS:
                break
            budget.spend(len(last_used) * WORK_PER_SUM)
            for before in list(last_used):
                after = before + numbers[i]
                if after <= goal and after not in last_used:
                    last_used[after] = i
            self.end = i + 1

    def subset(self, total: int) -> list[int]:
        """The positions of numbers with this sum."""
        chosen = []
        while total > 0:
            i = self.last_used[total]
            chosen.append(i)
            total -= self.numbers[i]
        return chosen


def _by_halves(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    """Meet in the middle, in O(2^(m/2)) steps: list the sums of each half, and look for two that add up to the goal.

    Numbers for which neither table had room are tried subset by subset, so the memory stays bounded.
    """
    left = _Sums(numbers, 0, len(numbers) // 2, goal, budget)
    right = _Sums(numbers, left.end, len(numbers), goal, budget)
    right_sums = right.last_used
    spare = range(right.end, len(numbers))
    for mask in range(2 ** len(spare)):
        chosen = [i for bit, i in enumerate(spare) if (mask >> bit) & 1]
        missing = goal - sum(numbers[i] for i in chosen)
        for left_sum in left.last_used:
            if missing - left_sum in right_sums:
                return chosen + left.subset(left_sum) + right.subset(missing - left_sum)
        budget.spend(len(left.last_used) * WORK_PER_LOOK_UP)
        if spare and budget.spent:
            raise TimeoutError
    return None


def _lots(numbers: list[int]) -> list[list[int]]:
    """The positions of equal numbers in lots of 1, 2, 4, … and a remainder. Whole lots can make up any count of them.

    >>> _lots([7, 7, 7, 7, 5])
    [[0], [1, 2], [3], [4]]
    """
    positions_of = defaultdict(list)
    for i, number in enumerate(numbers):
        positions_of[number].append(i)
    lots = []
    for positions in positions_of.values():
        size = 1
        while positions:
            lots.append(positions[:size])
            positions = positions[size:]
            size *= 2
    return lots


def subset_with_sum(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    """A complete search over lots of equal numbers, by whichever method is quicker. The goal must be positive."""
    lots = _lots(numbers)
    totals = [numbers[lot[0]] * len(lot) for lot in lots]
    bits = goal * len(lots)
    sums_of_a_half = 2 ** (len(lots) // 2)
    if bits <= BITSET_BITS and bits <= BITS_AS_FAST_AS_A_SUM * sums_of_a_half:
        chosen = _by_bitset(totals, goal, budget)
    else:
        chosen = _by_halves(totals, goal, budget)
    if chosen is None:
        return None
    return [i for lot in chosen for i in lots[lot]]


def _by_core(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    """The shortcut: set a few random numbers aside, balance the others greedily, and even out the rest with the few."""
    largest_first = sorted(range(len(numbers)), key=numbers.__getitem__, reverse=True)
    core = Random(0).sample(largest_first, CORE)
    set_aside = set(core)
    part = []
    # By how much this part is ahead of the other. Each number goes to the one that is behind.
    lead = 0
    for i in largest_first:
        if i in set_aside:
            continue
        if lead <= 0:
            part.append(i)
            lead += numbers[i]
        else:
            lead -= numbers[i]
    missing = goal - sum(numbers[i] for i in part)
    if missing <= 0 or missing * CORE > BITSET_BITS:
        return None
    chosen = _by_bitset([numbers[i] for i in core], missing, budget)
    if chosen is None:
        return None
    return part + [core[position] for position in chosen]


def _forcing_equal_sizes(numbers: Sequence[int]) -> list[int]:
    """Numbers whose partitions are those of the given ones into parts of equal size. The length must be even.

    Parts of equal size stay tied if all numbers are shifted or scaled alike, so first make them small. Then add more
    than half of their total to each: a part with two more numbers than the other is then always ahead.
    """
    least = min(numbers)
    excesses = [number - least for number in numbers]
    divisor = max(gcd(*excesses), 1)
    small = [excess // divisor for excess in excesses]
    # The shift is even, so that it keeps the parity of the total.
    shift = 2 * (sum(small) // 4 + 1)
    return [number + shift for number in small]


def _half(instance: Split, budget: Budget) -> list[int] | None:
    """The positions of one part of a solution, or None if there is none."""
    if instance.total % 2 == 1:
        return None
    given: Sequence[int] = instance.numbers
    if instance.equal_cardinality:
        if len(given) % 2 == 1:
            return None
        given = _forcing_equal_sizes(given)
    divisor = gcd(*given)
    numbers = [number // divisor for number in given]
    goal, remainder = divmod(sum(numbers), 2)
    if remainder == 1:
        return None
    if len(numbers) >= 2 * CORE:
        part = _by_core(numbers, goal, budget)
        if part is not None:
            return part
    return subset_with_sum(numbers, goal, budget)


def search(progress: Progress[Split], budget: Budget) -> None:
    """Decide a partition in O(m · total) bit operations or O(2^(m/2)) steps, whichever is less.

    >>> from problems import Partition
    >>> from solvers import solve
    >>> solve(Partition([2**31, 2**31 + 1, 1, 2]), "subset-sum").answer
    'yes'
    """
    try:
        part = _half(progress.instance, budget)
    except TimeoutError:
        return
    if part is None:
        progress.close()
        return
    others = set(range(len(progress.instance.numbers))).difference(part)
    progress.offer(sorted([sorted(part), sorted(others)]))
