"""Depth-first branch and bound over the items, largest first.

An allocation is fair exactly when some level is at most every bundle's value and at least every
bundle's value less the item that the rule removes. In descending order each new item is its
bundle's least, so every placement just lifts a `floor` under that level.

The search is compiled by numba. Numbers beyond 64 bits run through the same code uncompiled, on
arrays of Python integers. All of its state is in one array, so it can stop after a slice of work
and resume, which lets time limits and Ctrl-C through.
"""

import numpy as np
from numba import njit
from numba.extending import register_jitable

from problems import EF1, EFX_POSITIVE, FAIRNESS_RULES
from problems.witness import grouped
from solvers.base import Budget, Progress, Refusal
from solvers.memo import NO_MEMO, Array, grown, seen

POSITIVE_ONLY, UP_TO_ONE = FAIRNESS_RULES.index(EFX_POSITIVE), FAIRNESS_RULES.index(EF1)

# The given numbers: these settings, the values, then the factors or the rows of costs.
ITEM_COUNT, AGENT_COUNT, RULE, PRICED, CEILING, GIVEN = range(6)
# The state: these entries, the best allocation's owners, then the tables that `_views` cuts out.
BEST, DEPTH, SHIFT, WORK, OWNERS = range(5)
# Columns of `path`, which has a row for each depth. From RANKED on: the agents by this item's cost.
ITEM, REST, CHEAPEST, REPEAT, CHOICE, OWNER, FLOOR, COST, RANKED = range(9)
# Columns of `agents`.
LOAD, NEED, FIRST, TWIN, FACTOR, AGENT_COLUMNS = range(6)
BUCKETS = 32

STEP, SLOW_STEP = 1.2e-8, 2e-6


@register_jitable
def _ends(m: int, n: int, priced: int) -> tuple[int, int, int, int]:
    items = OWNERS + m + m * (n + 1)
    path = items + (m + 1) * (RANKED + n)
    agents = path + n * AGENT_COLUMNS
    return items, path, agents, agents + (0 if priced else (m + 1) * n * BUCKETS)


@register_jitable
def _views(state: Array, m: int, n: int, priced: int) -> tuple[Array, Array, Array, Array]:
    """`items` has a row for each depth: the value, then each agent's cost."""
    items, path, agents, cover = _ends(m, n, priced)
    return (
        state[OWNERS + m : items].reshape((m, n + 1)),
        state[items:path].reshape((m + 1, RANKED + n)),
        state[path:agents].reshape((n, AGENT_COLUMNS)),
        state[agents:cover].reshape((0 if priced else m + 1, n, BUCKETS)),
    )


@register_jitable
def _sort(given: Array, path: Array, m: int, keys: int) -> None:
    """Shell sort by value and then costs, so that identical items end up side by side."""
    for i in range(m):
        path[i, ITEM] = i
    gap = m
    while gap > 1:
        gap = max(gap * 5 // 11, 1)
        for i in range(gap, m):
            item, k = path[i, ITEM], i
            while k >= gap:
                other, key = path[k - gap, ITEM], 0
                while key < keys - 1 and given[GIVEN + key * m + other] == given[GIVEN + key * m + item]:
                    key += 1
                if given[GIVEN + key * m + other] >= given[GIVEN + key * m + item]:
                    break
                path[k, ITEM] = other
                k -= gap
            path[k, ITEM] = item


@register_jitable
def _prepare(given: Array, state: Array) -> None:
    """Fill the tables that depend on the instance alone."""
    m, n, priced = given[ITEM_COUNT], given[AGENT_COUNT], given[PRICED]
    items, path, agents, cover = _views(state, m, n, priced)
    state[BEST] = given[CEILING]
    _sort(given, path, m, 1 if priced else n + 1)
    for i in range(m - 1, -1, -1):
        value = items[i, 0] = given[GIVEN + path[i, ITEM]]
        for j in range(n):
            price = given[GIVEN + m + j] * value if priced else given[GIVEN + (j + 1) * m + path[i, ITEM]]
            items[i, 1 + j], k = price, j
            while k > 0 and items[i, 1 + path[i, RANKED + k - 1]] > price:
                path[i, RANKED + k] = path[i, RANKED + k - 1]
                k -= 1
            path[i, RANKED + k] = j
        path[i, REST] = path[i + 1, REST] + value
        path[i, CHEAPEST] = path[i + 1, CHEAPEST] + items[i, 1 + path[i, RANKED]]
        if i + 1 < m:
            path[i + 1, REPEAT] = 1
            for j in range(n + 1):
                if items[i, j] != items[i + 1, j]:
                    path[i + 1, REPEAT] = 0
    for j in range(n):
        agents[j, TWIN], agents[j, FACTOR] = -1, given[GIVEN + m + j] if priced else 0
        for k in range(j):
            i = 0
            while i < m and items[i, 1 + j] == items[i, 1 + k]:
                i += 1
            if i == m:
                agents[j, TWIN] = k
    if priced:
        return
    # cover[i, j, b]: the least that agent j pays above the cheapest prices to gain b buckets of
    # value from item i on. Values are rounded up, so it never overestimates.
    while (path[0, REST] // n) >> state[SHIFT] >= BUCKETS - 1:
        state[SHIFT] += 1
    for j in range(n):
        for b in range(1, BUCKETS):
            cover[m, j, b] = state[BEST]
        for i in range(m - 1, -1, -1):
            gain = -(-items[i, 0] >> state[SHIFT])
            regret = items[i, 1 + j] - items[i, 1 + path[i, RANKED]]
            for b in range(BUCKETS):
                cover[i, j, b] = min(cover[i + 1, j, b], regret + cover[i + 1, j, max(b - gain, 0)])


@register_jitable
def _items_needed(path: Array, i: int, m: int, gain: int) -> int:
    """How many of the items from i on it takes to gain this much."""
    k, beyond = i, m
    while beyond - k > 8:
        middle = (k + beyond) // 2
        if path[i, REST] - path[middle, REST] < gain:
            k = middle
        else:
            beyond = middle
    while k < m and path[i, REST] - path[k, REST] < gain:
        k += 1
    return k - i


def _explore(given: Array, state: Array, memo: Array, steps: int) -> bool:
    """Search for about `steps` steps. True once the whole tree is done."""
    m, n, rule, priced = given[ITEM_COUNT], given[AGENT_COUNT], given[RULE], given[PRICED]
    if state[WORK] == 0:
        _prepare(given, state)
    items, path, agents, cover = _views(state, m, n, priced)
    total, best, shift = path[0, REST], state[BEST], state[SHIFT]
    thrifty, high = 0, agents[0, FACTOR]
    for j in range(n):
        high = max(high, agents[j, FACTOR])
        if agents[j, FACTOR] < agents[thrifty, FACTOR]:
            thrifty = j
    low, second, savings = agents[thrifty, FACTOR], high, high * n
    for j in range(n):
        savings -= agents[j, FACTOR]
        if j != thrifty:
            second = min(second, agents[j, FACTOR])
    # Comparing agents pairwise takes n² steps, and pays only with three or more distinct factors.
    graded = second < high and n <= 10 and rule != UP_TO_ONE

    i, work, loads = state[DEPTH], 0, agents[:, LOAD]
    while i >= 0 and work < steps:
        work += n
        value = items[i, 0]
        if path[i, OWNER] > 0:
            agents[path[i, OWNER] - 1, LOAD] -= value
            path[i, OWNER] = 0
        if path[i, CHOICE] == n:
            i -= 1
            continue
        agent = path[i, RANKED + path[i, CHOICE]]
        path[i, CHOICE] += 1
        cost = path[i, COST] + items[i, 1 + agent]
        bound = cost + path[i + 1, CHEAPEST]
        if bound >= best:
            path[i, CHOICE] = n
            continue
        load = agents[agent, LOAD]
        if load == 0:
            agents[agent, FIRST] = value
        twin = agents[agent, TWIN]
        while twin >= 0 and (
            agents[twin, LOAD] != load
            or (rule == UP_TO_ONE and load > 0 and agents[twin, FIRST] != agents[agent, FIRST])
        ):
            twin = agents[twin, TWIN]
        if twin >= 0:
            continue

        floor = path[i, FLOOR]
        if rule == UP_TO_ONE:
            floor = max(floor, load + value - agents[agent, FIRST])
        elif rule != POSITIVE_ONLY or value > 0:
            floor = max(floor, load)
        agents[agent, LOAD] = load + value
        path[i, OWNER] = agent + 1
        top = items[i + 1, 0] if i + 1 < m else 0

        # A bundle that still grows ends at most one removable item above the level. The level must
        # leave room for all the value and, with factors, for enough of it on the cheap agents.
        room = saved = 0
        for j in range(n):
            reach = agents[j, FIRST] if rule == UP_TO_ONE and agents[j, LOAD] > 0 else top
            most = max(agents[j, LOAD], floor + reach)
            room += most
            saved += (high - agents[j, FACTOR]) * most
        rise = (total - room + n - 1) // n if room < total else 0
        if savings > 0 and high * total - saved >= best:
            rise = max(rise, (high * total - saved - best) // savings + 1)
        floor += rise
        must = 0
        if second > low and second * total >= best:
            must = (second * total - best) // (second - low) + 1
            more = _items_needed(path, i + 1, m, must - agents[thrifty, LOAD])
            if more > 0 and rule != UP_TO_ONE and items[m - 1, 0] > 0:
                floor = max(floor, agents[thrifty, LOAD] + path[m - more, REST] - items[m - 1, 0])

        # No optimum leaves an agent poorer than a dearer one, since the two could swap bundles.
        for j in range(n):
            need = must if j == thrifty else 0
            for k in range(n if graded else 0):
                if agents[k, FACTOR] > agents[j, FACTOR]:
                    need = max(need, agents[k, LOAD])
            agents[j, NEED] = need
            if graded and need > agents[j, LOAD]:
                floor = max(floor, need - top)

        # Everybody must still reach the floor: are there enough items, and can we afford it?
        lack = count = 0
        for j in range(n):
            gap = max(floor, agents[j, NEED]) - agents[j, LOAD]
            if gap > 0:
                lack += gap
                if priced:
                    bound += (agents[j, FACTOR] - low) * gap
                else:
                    bound += cover[i + 1, j, min(-(-gap >> shift), BUCKETS - 1)]
        if lack > path[i + 1, REST] or bound >= best:
            continue
        for j in range(n):
            gap = max(floor, agents[j, NEED]) - agents[j, LOAD]
            count += _items_needed(path, i + 1, m, gap)
        if count > m - i - 1:
            continue

        if i + 1 == m:
            best = state[BEST] = cost
            for k in range(m):
                state[OWNERS + path[k, ITEM]] = path[k, OWNER] - 1
        elif path[i + 1, REPEAT] or len(memo) == 0 or not seen(memo, loads, i + 1, floor, cost):
            i += 1
            path[i, FLOOR], path[i, COST] = floor, cost
            # Identical items take their owners in rank order.
            path[i, CHOICE] = path[i - 1, CHOICE] - 1 if path[i, REPEAT] else 0
    state[DEPTH] = i
    state[WORK] += work
    return bool(i < 0)


_compiled = njit(cache=True)(_explore)


def search(progress: Progress, budget: Budget) -> None:
    """Exponential in the worst case. Takes every fairness rule and numbers of any size."""
    instance = progress.instance
    values, factors = instance.values, instance.factors
    m, n, total = len(values), instance.agent_count, sum(values)
    if m == 0:
        progress.offer([[] for _ in range(n)], 0)
        return
    if m * n * n > 10**9 or m * n > 500_000:
        raise Refusal("its tables would not fit")
    prices = factors or [price for row in instance.costs for price in row]
    dearest = max(prices) * (total + 1 if factors else m) + 1
    ceiling = dearest if progress.cost is None else progress.cost
    fits = 8 * n * max(total, dearest) < 2**63
    kind, explore, step = (np.int64, _compiled, STEP) if fits else (object, _explore, SLOW_STEP)
    rule, priced = FAIRNESS_RULES.index(instance.fairness), 1 if factors else 0
    given = np.array((m, n, rule, priced, ceiling, *values, *prices), kind)
    state = np.zeros(_ends(m, n, priced)[-1], kind)

    memo, steps = NO_MEMO, 1 << (14 if fits else 11)
    while not (done := explore(given, state, memo, steps)):
        budget.spend(steps * step)
        if budget.spent:
            break
        steps = min(2 * steps, int(min(budget.work, 0.02) / step) + 1)
        # Loads do not determine EF1's future, which also depends on each bundle's first item.
        if rule != UP_TO_ONE:
            memo = grown(memo, n, int(state[WORK]), kind)
    found = state[: OWNERS + m].tolist()
    if found[BEST] < ceiling:
        progress.offer(grouped(found[OWNERS:], n), found[BEST])
    if done:
        progress.close()
