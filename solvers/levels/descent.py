"""Depth-first search within one interval of levels, steered and pruned by the relaxation's tables."""

import numpy as np
from numba import njit

from problems import Groups
from problems.witness import grouped
from solvers.base import Budget
from solvers.levels.relaxation import NEVER, SCALE, Relaxation
from solvers.memo import NO_MEMO, Array, grown, seen

# Columns of `path`. From CHILD on: the bound after giving this item to each agent.
REST, PRICES, OWNER, FLOOR, COST, BEST_OWNER, CHILD = range(7)
DEPTH, BEST, FRESH = range(3)
STEP = 1e-8


@njit(cache=True)
def _descend(
    tables: Array,
    intake: Array,
    values: Array,
    costs: Array,
    group_of: Array,
    rates: Array,
    path: Array,
    loads: Array,
    memo: Array,
    state: Array,
    high: int,
    shift: int,
    steps: int,
) -> bool:
    m, n, full = len(values), len(loads), tables.shape[2] - 1
    i, fresh = state[DEPTH], state[FRESH]
    capped = np.zeros(n, np.int64)
    while i >= 0 and steps > 0:
        steps -= n
        if fresh:
            fresh, base, stuck = 0, path[i, COST] + path[i + 1, PRICES], -1
            for j in range(n):
                staying = tables[group_of[j], i + 1, min(loads[j] >> shift, full)]
                if staying < NEVER // 2:
                    base += staying
                else:
                    stuck = j if stuck == -1 else n
            for j in range(n):
                group = group_of[j]
                path[i, CHILD + j] = NEVER
                if loads[j] <= high and (stuck == -1 or stuck == j):
                    bound = base + costs[group, i]
                    bound += tables[group, i + 1, min((loads[j] + values[i]) >> shift, full)]
                    if stuck == -1:
                        bound -= tables[group, i + 1, loads[j] >> shift]
                    path[i, CHILD + j] = bound
        elif path[i, OWNER] >= 0:
            loads[path[i, OWNER]] -= values[i]
        path[i, OWNER] = -1
        agent = 0
        for j in range(1, n):
            # Among equals, the poorest: bundles that fill evenly keep the most ways to finish.
            if (path[i, CHILD + j], loads[j]) < (path[i, CHILD + agent], loads[agent]):
                agent = j
        if path[i, CHILD + agent] > state[BEST] - SCALE:
            i -= 1
            continue
        for j in range(n):
            if group_of[j] == group_of[agent] and loads[j] == loads[agent]:
                path[i, CHILD + j] = NEVER
        floor, cost = max(path[i, FLOOR], loads[agent]), path[i, COST] + costs[group_of[agent], i]
        loads[agent] += values[i]
        path[i, OWNER] = agent
        lack = room = 0
        for j in range(n):
            bucket = min(loads[j] >> shift, full)
            lack = min(lack + max(floor - loads[j], intake[0, i + 1, bucket]), NEVER)
            room = max(room - intake[1, i + 1, bucket], -NEVER)
            capped[j] = min(loads[j], high + 1)
        if not lack <= path[i + 1, REST] <= room:
            continue
        # With factors: the least intakes first, then the rest to the cheapest agents with room for it.
        spare, bound = path[i + 1, REST] - lack, cost
        for k in range(len(rates)):
            load = loads[rates[k, 1]]
            bucket = min(load >> shift, full)
            least = max(floor - load, intake[0, i + 1, bucket])
            more = min(spare, -intake[1, i + 1, bucket] - least)
            spare -= more
            bound += rates[k, 0] * (least + more)
        if bound > state[BEST] - SCALE:
            continue
        if i + 1 == m:
            state[BEST] = cost
            for k in range(m):
                path[k, BEST_OWNER] = path[k, OWNER]
        elif len(memo) == 0 or not seen(memo, capped, i + 1, floor, cost):
            i, fresh = i + 1, 1
            path[i, FLOOR], path[i, COST] = floor, cost
    state[DEPTH], state[FRESH] = i, fresh
    return bool(i < 0)


def search(
    problem: Relaxation, low: int, high: int, prices: Array, cutoff: int, budget: Budget
) -> tuple[Groups | None, int, bool]:
    """The cheapest allocation found below `cutoff`, its cost, and whether the search was complete."""
    m, n = len(problem.values), len(problem.group_of)
    path = np.zeros((m + 1, CHILD + n), np.int64)
    path[:m, REST] = problem.values[::-1].cumsum()[::-1]
    path[:m, PRICES] = prices[::-1].cumsum()[::-1]
    path[0, FLOOR] = low
    loads, state = np.zeros(n, np.int64), np.array([0, cutoff * SCALE, 1], np.int64)
    tables = problem.evaluate(low, high, prices)[2]
    fixed = (
        tables,
        problem.intake(low, high),
        problem.values,
        problem.costs,
        problem.group_of,
        problem.rates,
        path,
        loads,
    )
    memo, steps, taken, done = NO_MEMO, 1 << 13, 0, False
    while not done and not budget.spent:
        done = _descend(*fixed, memo, state, high, problem.shift, steps)
        budget.spend(steps * STEP)
        taken += steps
        memo, steps = grown(memo, n, taken), min(2 * steps, 1 << 21)
    cost = int(state[BEST]) // SCALE
    if cost == cutoff:
        return None, cutoff, done
    owners = sorted(zip(problem.order, path[:m, BEST_OWNER].tolist(), strict=True))
    return grouped([owner for _, owner in owners], n), cost, done
