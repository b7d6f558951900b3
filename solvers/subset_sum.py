"""The partition problems, by subset sums: a bitset for small numbers, meet in the middle for large."""

from math import gcd
from random import Random

from problems import Split
from solvers.budget import Budget
from solvers.progress import Progress

BITSET_BITS = 2**30
HALF_SUMS = 2**21
CORE = 50


def _by_bitset(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    mask, reachable = (2 << goal) - 1, [1]
    for number in numbers:
        if budget.spent:
            raise TimeoutError
        budget.spend(goal * 1e-10)
        reachable.append(reachable[-1] if number > goal else (reachable[-1] | reachable[-1] << number) & mask)
        if reachable[-1] >> goal:
            break
    else:
        return None
    chosen = []
    for i in reversed(range(len(reachable) - 1)):
        if not reachable[i] >> goal & 1:
            chosen.append(i)
            goal -= numbers[i]
    return chosen


def _sums(numbers: list[int], indices: range, goal: int, budget: Budget) -> tuple[dict[int, int], int]:
    """Subset sums with the last index used, over as long a prefix of `indices` as fits."""
    last = {0: -1}
    for done, i in enumerate(indices):
        if budget.spent:
            raise TimeoutError
        if 2 * len(last) * (1 + goal.bit_length() // 500) > HALF_SUMS:
            return last, done
        budget.spend(len(last) * 2e-7)
        number = numbers[i]
        last.update({s + number: i for s in last if s + number <= goal and s + number not in last})
    return last, len(indices)


def _by_halves(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    left, used = _sums(numbers, range(len(numbers) // 2), goal, budget)
    right, more = _sums(numbers, range(used, len(numbers)), goal, budget)
    # Whatever neither table had room for is tried subset by subset, in bounded memory.
    spare = range(used + more, len(numbers))
    for mask in range(1 << len(spare)):
        chosen = [i for bit, i in enumerate(spare) if mask >> bit & 1]
        rest = goal - sum(numbers[i] for i in chosen)
        found = next((s for s in left if rest - s in right), None)
        if found is not None:
            for table, remaining in ((left, found), (right, rest - found)):
                while remaining:
                    chosen.append(table[remaining])
                    remaining -= numbers[chosen[-1]]
            return chosen
        budget.spend(len(left) * 1e-7)
        if spare and budget.spent:
            raise TimeoutError
    return None


def _lots(numbers: list[int]) -> list[list[int]]:
    """Equal numbers in lots of 1, 2, 4, …, which can still make up any count of them."""
    alike: dict[int, list[int]] = {}
    for i, number in enumerate(numbers):
        alike.setdefault(number, []).append(i)
    return [same[2**k - 1 : 2 ** (k + 1) - 1] for same in alike.values() for k in range(len(same).bit_length())]


def _exactly(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    lots = _lots(numbers)
    dense = goal * len(lots) <= min(BITSET_BITS, 4000 << len(lots) // 2)
    chosen = (_by_bitset if dense else _by_halves)([numbers[lot[0]] * len(lot) for lot in lots], goal, budget)
    return None if chosen is None else [i for k in chosen for i in lots[k]]


def _by_core(numbers: list[int], goal: int, budget: Budget) -> list[int] | None:
    """A shortcut to a yes for long lists: balance most numbers greedily, and search among a few."""
    if len(numbers) < 2 * CORE:
        return None
    order = sorted(range(len(numbers)), key=numbers.__getitem__, reverse=True)
    core = Random(0).sample(order, CORE)
    part, lead, reserved = [], 0, set(core)
    for i in order:
        if i not in reserved:
            if lead <= 0:
                part.append(i)
            lead += numbers[i] if lead <= 0 else -numbers[i]
    rest = goal - sum(numbers[i] for i in part)
    chosen = _by_bitset([numbers[i] for i in core], rest, budget) if 0 < rest * CORE <= BITSET_BITS else None
    return None if chosen is None else part + [core[k] for k in chosen]


def search(progress: Progress[Split], budget: Budget) -> None:
    """O(m · total) bit operations or O(2^(m/2)) steps, whichever is less.

    >>> from problems import Partition
    >>> from solvers import solve
    >>> solve(Partition([2**31, 2**31 + 1, 1, 2]), "subset-sum").answer
    'yes'
    """
    instance = progress.instance
    numbers, m = list(instance.numbers), instance.count
    if instance.total % 2 or (instance.equal_cardinality and m % 2):
        progress.close()
        return
    if instance.equal_cardinality:
        # With equal sizes a common shift is free. Take it out, then count items in a higher digit.
        least = min(numbers)
        unit = gcd(*(number - least for number in numbers)) or 1
        excess = [(number - least) // unit for number in numbers]
        digit = 2 * (sum(excess) // 4 + 1)
        numbers = [number + digit for number in excess]
    unit = gcd(*numbers)
    numbers = [number // unit for number in numbers]
    goal, odd = divmod(sum(numbers), 2)
    if odd:
        progress.close()
        return
    try:
        part = _by_core(numbers, goal, budget) or _exactly(numbers, goal, budget)
    except TimeoutError:
        return
    if part is None:
        progress.close()
        return
    progress.offer(sorted([sorted(part), sorted(set(range(m)).difference(part))]))
