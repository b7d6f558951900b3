"""Two agents under EFx: a table over one bundle's value for the large items, met by every deal of the small ones.

With two agents the rule is local. In descending order, a bundle worth `load` may take an item exactly
if the other can still end at `load` or more, and the total decides that.
"""

from itertools import chain

from problems import EFX, MinCostEFx
from problems.witness import grouped
from solvers.budget import Budget
from solvers.compiled import Array, Kernel, packed, scratch
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_ENTRIES, MOST_SLOW_ENTRIES, TAILS_PER_ENTRY = 1 << 21, 1 << 15, 8
STEP, SLOW_STEP = 1e-8, 1e-6
NEVER = -1


def heaviest(total: int, value: int) -> int:
    """The greatest load that may take an item of this value."""
    return (total - value) >> 1


def _first_above(s: Array, start: int, end: int, load: int) -> int:
    """A row of the table is a run of pairs, a load of agent 0 and its least cost, in ascending order of load."""
    count = (end - start) >> 1
    while count > 1:
        half = count >> 1
        start += 2 * half * (s[start + 2 * half - 2] <= load)
        count -= half
    return start + 2 * (count > 0 and s[start] <= load)


def _next_row(s: Array, start: int, end: int, item: Array, most: int, placed: int) -> int:
    """Merge the loads that can take the item with those that can leave it. Returns the new row's end."""
    value, mine, theirs = item
    a, last, b, out = start, _first_above(s, start, end, most), _first_above(s, start, end, placed - most - 1), end
    while a < last and b < end:
        taken, left, paid, other = s[a] + value, s[b], s[a + 1] + mine, s[b + 1] + theirs
        s[out] = min(taken, left)
        s[out + 1] = paid if (taken < left) | ((taken == left) & (paid < other)) else other
        a, b, out = a + 2 * (taken <= left), b + 2 * (left <= taken), out + 2
    for k in range(a, last, 2):
        s[out], s[out + 1], out = s[k] + value, s[k + 1] + mine, out + 2
    for k in range(b, end, 2):
        s[out], s[out + 1], out = s[k], s[k + 1] + theirs, out + 2
    return out


def _least(s: Array, tree: int, low: int, high: int, least: int) -> int:
    """The least leaf from `low` up to `high` of a tree of minima, or `least` if that is less."""
    while low < high:
        least = min(least, min(s[tree + low], s[tree + high - 1]))
        low, high = (low + 1) >> 1, high >> 1
    return least


def _meet(given: Array, s: Array, m: int, head: int, total: int, ceiling: int) -> tuple[int, int, int]:
    """The least cost, the deal of the small items as bits, and the place in the last row that it meets."""
    start, tree = s[m + head], s[m + head + 1]
    count, placed = (tree - start) >> 1, total
    tails = tree + 2 * count
    for k in range(count):
        s[tree + count + k] = s[start + 2 * k + 1]
    for k in range(count - 1, 0, -1):
        s[tree + k] = min(s[tree + 2 * k], s[tree + 2 * k + 1])
    # Each deal is a triple: the least and greatest load from which it is fair, and its cost.
    s[tails], s[tails + 1], s[tails + 2] = 0, total, 0
    for i in range(m - 1, head - 1, -1):
        value, mine, theirs = given[3 * i], given[3 * i + 1], given[3 * i + 2]
        placed, most, width = placed - value, heaviest(total, value), 3 << (m - 1 - i)
        for k in range(tails, tails + width, 3):
            s[k + width], s[k + width + 1], s[k + width + 2] = (
                s[k] - value,
                min(s[k + 1] - value, most),
                s[k + 2] + mine,
            )
            s[k], s[k + 2] = max(s[k], placed - most), s[k + 2] + theirs
    best, deal, at = ceiling, 0, 0
    for k in range(1 << (m - head)):
        low, high, cost = s[tails + 3 * k], s[tails + 3 * k + 1], s[tails + 3 * k + 2]
        if low <= high and cost + s[tree + 1] < best:
            a, b = _first_above(s, start, tree, low - 1), _first_above(s, start, tree, high)
            least = _least(s, tree, count + ((a - start) >> 1), count + ((b - start) >> 1), best - cost)
            if cost + least < best:
                best, deal, at = cost + least, k, a
    while s[at + 1] + s[tails + 3 * deal + 2] != best:
        at += 2
    return best, deal, at


def optimum(given: Array, s: Array, total: int, ceiling: int) -> int:
    """`given` has a value and two costs for each item. `s` gets the owners, then where each row starts."""
    m, head, placed = len(given) // 3, 0, 0
    s[m], s[m + 1], s[2 * m + 2], s[2 * m + 3] = 2 * m + 2, 2 * m + 4, 0, 0
    while head < m:
        start, end = s[m + head], s[m + head + 1]
        if m - head < 30 and end - start >= 2 * TAILS_PER_ENTRY << (m - head):
            break
        # The next row may be twice as long, and the tree and the deals come after it.
        if end + 5 * (end - start) + 8 > len(s):
            return NEVER
        item = given[3 * head], given[3 * head + 1], given[3 * head + 2]
        s[m + head + 2] = _next_row(s, start, end, item, heaviest(total, item[0]), placed)
        head, placed = head + 1, placed + item[0]
    best, deal, at = _meet(given, s, m, head, total, ceiling)
    for i in range(head, m):
        s[i] = 1 - (deal >> (m - 1 - i) & 1)
    for i in range(head - 1, -1, -1):
        value, load = given[3 * i], s[at]
        k = _first_above(s, s[m + i], s[m + i + 1], load - value - 1)
        took = k < s[m + i + 1] and s[k] + value == load and s[k] <= heaviest(total, value)
        took = took and s[k + 1] + given[3 * i + 1] == s[at + 1]
        s[i], at = (0, k) if took else (1, _first_above(s, s[m + i], s[m + i + 1], load - 1))
    return best


_kernel = Kernel(optimum)


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """O(2^(m/2) m) steps, or O(m) times the number of sums if that is less. It takes a tenth of a second at most."""
    instance = progress.instance
    values, m = instance.values, len(instance.values)
    if instance.agent_count != 2 or instance.fairness != EFX:
        raise Refusal(f"it takes two agents and the rule {EFX}")
    first, second = instance.costs
    total, ceiling = sum(values), sum(first) + sum(second) + 1
    fits = total + ceiling < 2**60
    most = MOST_ENTRIES if fits else MOST_SLOW_ENTRIES * 2000 // (2000 + (total + ceiling).bit_length())
    entries = min((4 << min(m, m // 2 + 3, 30)) + 32 * m, (m + 8) * (total + 1), most)
    if m > entries // 8 + 2:
        raise Refusal("its table would not fit")
    if budget.spent:
        return
    columns = list(zip(values, first, second, strict=True))
    order = sorted(range(m), key=values.__getitem__, reverse=True)
    given = tuple(chain.from_iterable(map(columns.__getitem__, order)))
    compiled = fits and _kernel.worth_compiling(entries * SLOW_STEP)
    s = scratch(4 * entries + 2 * m + 16, compiled)
    cost = _kernel(budget, packed(given), s, total, ceiling) if compiled else optimum(given, s, total, ceiling)
    budget.spend(entries * (STEP if fits else SLOW_STEP))
    if cost == NEVER:
        raise Refusal("its table would not fit")
    owners = [0] * m
    for item, owner in zip(order, s[:m].tolist() if compiled else s, strict=False):
        owners[item] = owner
    progress.offer(grouped(owners, 2), cost)
    progress.close()
