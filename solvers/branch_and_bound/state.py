"""The search's one array, and the tables in it that depend on the instance alone."""

from typing import NamedTuple

from problems import EF1, EFX_POSITIVE, FAIRNESS_RULES
from solvers.compiled import Array

POSITIVE_ONLY, UP_TO_ONE = FAIRNESS_RULES.index(EFX_POSITIVE), FAIRNESS_RULES.index(EF1)
# The given numbers: these settings, the values, then the factors or the rows of costs.
ITEM_COUNT, AGENT_COUNT, RULE, PRICED, CEILING, GIVEN = range(6)
# The state: these entries, the best allocation's owners, five rows over the agents, the path, and the cover.
BEST, DEPTH, WORK, READY, OWNERS = range(5)
# A row of the path, for each depth. From RANKED on: the agents by this item's cost, then its cost to each.
ITEM, VALUE, REST, CHEAPEST, REPEAT, CHOICE, OWNER, FLOOR, COST, RANKED = range(10)
BUCKETS, MOST_COVERED = 32, 20_000
# More items than this come sorted, since sorting them here could not be interrupted.
SORTED_ABOVE = 64


class Fixed(NamedTuple):
    """Where things lie in the state, and what never changes. Without factors, the last six are 0."""

    m: int
    n: int
    rule: int
    total: int
    loads: int
    needs: int
    firsts: int
    twins: int
    factors: int
    path: int
    width: int
    cover: int
    shift: int
    thrifty: int
    low: int
    second: int
    high: int
    savings: int
    graded: bool


def covered(m: int, n: int, priced: int) -> bool:
    return not priced and m * n <= MOST_COVERED


def size(m: int, n: int, priced: int) -> int:
    return OWNERS + m + 5 * n + (m + 1) * (RANKED + 2 * n + (n * BUCKETS if covered(m, n, priced) else 0))


def fixed(given: Array) -> Fixed:
    m, n, rule, priced = given[ITEM_COUNT], given[AGENT_COUNT], given[RULE], given[PRICED]
    total = shift = thrifty = high = savings = 0
    for i in range(m):
        total += given[GIVEN + i]
    while covered(m, n, priced) and (total // n) >> shift >= BUCKETS - 1:
        shift += 1 + 64 * ((total // n) >> shift >> 62 >> 10 > 0)
    rates = GIVEN + m
    for j in range(n * priced):
        high, savings = max(high, given[rates + j]), savings - given[rates + j]
        thrifty = j if given[rates + j] < given[rates + thrifty] else thrifty
    low, second = given[rates + thrifty] * priced, high
    for j in range(n * priced):
        second = second if j == thrifty else min(second, given[rates + j])
    # Comparing agents with each other pays only with three or more distinct factors.
    graded = second < high and rule != UP_TO_ONE
    at, width = OWNERS + m, RANKED + 2 * n
    cover = at + 5 * n + (m + 1) * width if covered(m, n, priced) else 0
    places = (at, at + n, at + 2 * n, at + 3 * n, at + 4 * n, at + 5 * n, width, cover, shift)
    return Fixed(m, n, rule, total, *places, thrifty, low, second, high, savings + high * n, graded)


def _sort(given: Array, s: Array, c: Fixed) -> None:
    """By value and then costs, so that identical items end up side by side."""
    keys = 1 if given[PRICED] else c.n + 1
    for item in range(c.m):
        k = item
        while k > 0 and c.m <= SORTED_ABOVE:
            other, key = s[c.path + (k - 1) * c.width + ITEM], 0
            while key < keys - 1 and given[GIVEN + key * c.m + other] == given[GIVEN + key * c.m + item]:
                key += 1
            if given[GIVEN + key * c.m + other] >= given[GIVEN + key * c.m + item]:
                break
            s[c.path + k * c.width + ITEM] = other
            k -= 1
        s[c.path + k * c.width + ITEM] = item


def _rank(s: Array, ranked: int, n: int) -> None:
    """Shell sort of the agents, by the costs that follow them and then by number."""
    gap, costs = n, ranked + n
    while gap > 1:
        gap = max(gap * 5 // 11, 1)
        for j in range(gap, n):
            agent, k = s[ranked + j], j
            while k >= gap and (s[costs + s[ranked + k - gap]], s[ranked + k - gap]) > (s[costs + agent], agent):
                s[ranked + k] = s[ranked + k - gap]
                k -= gap
            s[ranked + k] = agent


def _fill_row(given: Array, s: Array, c: Fixed, i: int) -> None:
    row = c.path + i * c.width
    after, costs, item = row + c.width, row + RANKED + c.n, s[row + ITEM]
    value = s[row + VALUE] = given[GIVEN + item]
    same = i + 1 < c.m and value == s[after + VALUE]
    for j in range(c.n):
        s[row + RANKED + j] = j
        s[costs + j] = given[GIVEN + c.m + j] * value if given[PRICED] else given[GIVEN + (j + 1) * c.m + item]
        same = same and s[costs + j] == s[costs + c.width + j]
    _rank(s, row + RANKED, c.n)
    least = s[costs + s[row + RANKED]]
    s[row + REST], s[row + CHEAPEST], s[after + REPEAT] = s[after + REST] + value, s[after + CHEAPEST] + least, same
    # cover[i, j, b]: the least that agent j pays above the cheapest prices to gain b buckets of
    # value from item i on. Values are rounded up, so it never overestimates.
    gain = min(-(-value >> c.shift), BUCKETS)
    for j in range(c.n if c.cover else 0):
        here, regret = c.cover + (i * c.n + j) * BUCKETS, s[costs + j] - least
        below = here + c.n * BUCKETS
        for b in range(1, BUCKETS if i + 1 == c.m else 0):
            s[below + b] = s[BEST]
        for b in range(BUCKETS):
            s[here + b] = min(s[below + b], regret + s[below + max(b - gain, 0)])


def _find_twin(s: Array, c: Fixed, j: int) -> int:
    """Note the nearest earlier agent with the same costs. Returns the work done."""
    s[c.twins + j], work, costs = -1, 0, c.path + RANKED + c.n
    for k in range(j - 1, -1, -1):
        i = 0
        while i < c.m and s[costs + i * c.width + j] == s[costs + i * c.width + k]:
            i += 1
        work += i + 1
        if i == c.m:
            s[c.twins + j] = k
            break
    return work


def prepare(given: Array, s: Array, c: Fixed, steps: int) -> int:
    """Go on filling the tables, for about `steps` steps. Returns the work done."""
    work = 0
    if s[READY] == 0:
        s[BEST] = given[CEILING]
        _sort(given, s, c)
    while s[READY] < c.m + c.n and work < steps:
        if s[READY] < c.m:
            _fill_row(given, s, c, c.m - 1 - s[READY])
            work += c.n * (8 if c.cover else 2)
        else:
            j = s[READY] - c.m
            s[c.factors + j] = given[GIVEN + c.m + j] * given[PRICED]
            work += _find_twin(s, c, j) // 4 + 1
        s[READY] += 1
    return work
