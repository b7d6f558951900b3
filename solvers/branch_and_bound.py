"""Depth-first branch and bound over the items, largest first.

An allocation is fair exactly when some level is at most every bundle's value and at least every
bundle's value less the item that the rule removes. In descending order each new item is its
bundle's least, so every placement just lifts a `floor` under that level.

The search is compiled by numba. Numbers beyond 64 bits run through the same code uncompiled, on
arrays of Python integers. It stops after a slice of work and resumes from its arrays, which lets
time limits and Ctrl-C through.
"""

import numpy as np
from numba import njit
from numba.extending import register_jitable

from problems import EF1, EFX_POSITIVE, FAIRNESS_RULES
from solvers.base import Budget, Progress, Refusal
from solvers.memo import NO_MEMO, Array, grown, seen

POSITIVE_ONLY, UP_TO_ONE = FAIRNESS_RULES.index(EFX_POSITIVE), FAIRNESS_RULES.index(EF1)

# Columns of `path`, which has a row for each depth. From RANKED on: the agents by this item's cost.
REST, CHEAPEST, REPEAT, CHOICE, OWNER, FLOOR, COST, BEST_OWNER, RANKED = range(9)
# Columns of `agents`.
LOAD, FIRST, TWIN, FACTOR = range(4)
# Entries of `state`.
DEPTH, BEST, FOUND, SHIFT, PRICED, WORK = range(6)
BUCKETS = 32

STEP, SLOW_STEP = 1.2e-8, 2e-6


@register_jitable
def _prepare(items: Array, path: Array, agents: Array, cover: Array, state: Array) -> None:
    """Fill the tables that depend on the instance alone. `items` rows are value, then costs."""
    m, n = len(items), len(agents)
    for i in range(m - 1, -1, -1):
        for j in range(n):
            k = j
            while k > 0 and items[i, 1 + path[i, RANKED + k - 1]] > items[i, 1 + j]:
                path[i, RANKED + k] = path[i, RANKED + k - 1]
                k -= 1
            path[i, RANKED + k] = j
        path[i, REST] = path[i + 1, REST] + items[i, 0]
        path[i, CHEAPEST] = path[i + 1, CHEAPEST] + items[i, 1 + path[i, RANKED]]
        path[i, REPEAT] = 1 if i > 0 else 0
        for j in range(n + 1):
            if items[i, j] != items[i - 1, j]:
                path[i, REPEAT] = 0
    for j in range(n):
        agents[j, TWIN] = -1
        for k in range(j):
            i = 0
            while i < m and items[i, 1 + j] == items[i, 1 + k]:
                i += 1
            if i == m:
                agents[j, TWIN] = k
    if state[PRICED]:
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


def _explore(
    items: Array, path: Array, agents: Array, cover: Array, memo: Array, state: Array, rule: int, steps: int
) -> bool:
    """Search for about `steps` steps. True once the whole tree is done."""
    m, n = len(items), len(agents)
    if state[WORK] == 0:
        _prepare(items, path, agents, cover, state)
    total, best, priced, shift = path[0, REST], state[BEST], state[PRICED], state[SHIFT]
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

        # Everybody must still reach the floor: are there enough items, and can we afford it?
        lack = count = 0
        for j in range(n):
            gap = (max(floor, must) if j == thrifty else floor) - agents[j, LOAD]
            if gap > 0:
                lack += gap
                if priced:
                    bound += (agents[j, FACTOR] - low) * gap
                else:
                    bound += cover[i + 1, j, min(-(-gap >> shift), BUCKETS - 1)]
        if lack > path[i + 1, REST] or bound >= best:
            continue
        for j in range(n):
            gap = (max(floor, must) if j == thrifty else floor) - agents[j, LOAD]
            count += _items_needed(path, i + 1, m, gap)
        if count > m - i - 1:
            continue

        if i + 1 == m:
            best = state[BEST] = cost
            state[FOUND] = 1
            for k in range(m):
                path[k, BEST_OWNER] = path[k, OWNER] - 1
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
    m, n = len(values), instance.agent_count
    if m == 0:
        progress.offer([[] for _ in range(n)], 0)
        return
    if m * n * n > 10**9 or m * n > 500_000:
        raise Refusal("its tables would not fit")
    total = sum(values)
    if factors is None:
        rows = sorted(zip(values, *instance.costs, range(m), strict=True), reverse=True)
        order = [row[-1] for row in rows]
        ceiling = sum(map(max, instance.costs)) * m + 1
    else:
        order = sorted(range(m), key=values.__getitem__, reverse=True)
        ceiling = max(factors) * (total + 1) + 1
    fits = 8 * n * max(total, ceiling) < 2**63
    kind, explore, step = (np.int64, _compiled, STEP) if fits else (object, _explore, SLOW_STEP)

    agents = np.zeros((n, 4), kind)
    if factors is None:
        items = np.array(rows, kind)
    else:
        items = np.array([values[i] for i in order], kind)[:, None] * np.array((1, *factors), kind)
        agents[:, FACTOR] = factors
    path = np.zeros((m + 1, RANKED + n), kind)
    cover = np.zeros((0 if factors else m + 1, n, BUCKETS), kind)
    state = np.array([0, ceiling if progress.cost is None else progress.cost, 0, 0, bool(factors), 0], kind)
    memo, rule, steps = NO_MEMO, FAIRNESS_RULES.index(instance.fairness), 1 << (15 if fits else 12)
    while not (done := explore(items, path, agents, cover, memo, state, rule, steps)):
        budget.spend(steps * step)
        if budget.spent:
            break
        steps = min(2 * steps, int(min(budget.work, 0.02) / step) + 1)
        if rule != UP_TO_ONE:
            memo = grown(memo, n, int(state[WORK]), kind)
    if state[FOUND]:
        bundles: list[list[int]] = [[] for _ in range(n)]
        for item, owner in sorted(zip(order, path[:m, BEST_OWNER].tolist(), strict=True)):
            bundles[owner].append(item)
        progress.offer(bundles, int(state[BEST]))
    if done:
        progress.close()
