"""Depth-first search over the items, weightiest first, for every built-in rule and objective.

At each step every agent has a `need`: value that it must still receive for the allocation to end
fair, and better than the best so far. A branch is cut when the items left cannot meet the needs.
The same code runs on lists of Python integers, for numbers of any size, or compiled on arrays.
"""

from typing import Any

from problems import FairDivision
from problems.witness import grouped
from solvers.budget import Budget
from solvers.compiled import Kernel
from solvers.division.scores import Scores
from solvers.errors import Refusal
from solvers.progress import Progress

Array = Any
# Whom an agent compares itself with, and which items may be set aside.
NOBODY, ENVY, EQUITY, SHARE = range(4)
NO_ITEM, SOME_ITEM, ANY_ITEM, ANY_POSITIVE = range(4)
RULES = {
    "none": (NOBODY, NO_ITEM),
    "ef": (ENVY, NO_ITEM),
    "ef1": (ENVY, SOME_ITEM),
    "efx": (ENVY, ANY_ITEM),
    "efx-positive": (ENVY, ANY_POSITIVE),
    "prop": (SHARE, NO_ITEM),
    "prop1": (SHARE, SOME_ITEM),
    "eq1": (EQUITY, SOME_ITEM),
    "eqx": (EQUITY, ANY_POSITIVE),
}
SUM, LEAST, PRODUCT = range(3)
# `state` starts with these. Then come a row for each pair of agents, one for each depth, and the regrets.
ITEMS, AGENTS, RIVAL, SPARED, GOAL, CEILING, BEST, FOUND, DEPTH, SHIFT, HEAD = range(11)
# A depth's row. From PER_AGENT on, these repeat for each agent.
REPEAT, CHOICE, OWNER, BEST_OWNER, SCORE, MOST_GAIN, MOST_VALUE, OLD_CHORE, OPTIONS, PER_AGENT = range(10)
VALUE, GAIN, RANKED, GOODS, CHORES, TOP, OLD_CURE, COLUMNS = range(8)
# A pair's row: what i sees in j's bundle, and the item there that it may set aside. With i = j, also these of i.
WORTH, CURE, CHORE, HELD, TWIN, FAIR_SHARE, PAIR = range(7)
BUCKETS, LONG_SEARCH = 64, 10_000
STEP, SLOW_STEP = 6e-9, 5e-7


def _row(n: int, depth: int) -> int:
    return HEAD + n * n * PAIR + depth * (PER_AGENT + n * COLUMNS)


def _at(n: int, depth: int, agent: int) -> int:
    return _row(n, depth) + PER_AGENT + agent * COLUMNS


def _pair(n: int, i: int, j: int) -> int:
    return HEAD + (i * n + j) * PAIR


def _kept(spared: int, before: int, value: int) -> int:
    """The item to set aside, once another joins: the best if one may choose, else the worst. -1 is none yet."""
    if spared == NO_ITEM or value < 0 or (value == 0 and spared == ANY_POSITIVE):
        return before
    return max(before, value) if spared == SOME_ITEM or before < 0 else min(before, value)


def _relief(spared: int, good: int, chore: int) -> int:
    """What setting an item aside is sure to be worth. An item still to come would only cancel its own harm."""
    return max(good, chore, 0) if spared == SOME_ITEM or good < 0 or chore < 0 else min(good, chore)


def _need(state: Array, n: int, depth: int, i: int) -> int:
    """The least that agent i must still receive for fairness, if every chore left goes to its rival."""
    rival, spared, own, need = state[RIVAL], state[SPARED], _pair(n, i, i), 0
    if rival == SHARE:
        good = state[_at(n, depth, i) + TOP] if spared == SOME_ITEM else 0
        for j in range(n):
            if j != i:
                good = max(good, state[_pair(n, i, j) + CURE])
        return max(need, state[own + FAIR_SHARE] - state[own + WORTH] - _relief(spared, good, state[own + CHORE]))
    for j in range(n if rival != NOBODY else 0):
        if j != i:
            judge = j if rival == EQUITY else i
            theirs = _pair(n, judge, j)
            behind = state[theirs + WORTH] - state[_at(n, depth, judge) + CHORES] - state[own + WORTH]
            need = max(need, behind - _relief(spared, state[theirs + CURE], state[own + CHORE]))
    return need


def _share_needed(state: Array, n: int, depth: int, i: int) -> int:
    """With goods alone, every other bundle less one item ends at most as good as i's. Summed, that is a share."""
    if state[RIVAL] != ENVY or state[_at(n, 0, i) + CHORES] > 0:
        return 0
    left, top = state[_at(n, 0, i) + GOODS], state[_at(n, depth, i) + TOP]
    for j in range(n if state[SPARED] != NO_ITEM else 0):
        cure = state[_pair(n, i, j) + CURE]
        if j != i:
            left -= max(cure, top) if state[SPARED] == SOME_ITEM or cure < 0 else cure
    return int(-(-left // n) - state[_pair(n, i, i) + WORTH])


def _regret(state: Array, n: int, depth: int, i: int, need: int) -> int:
    """The least that a sum loses when agent i gets this much, against giving each item to its best agent."""
    if state[SHIFT] < 0:
        return 0
    bucket = min(-(-need >> state[SHIFT]), BUCKETS - 1)
    return int(state[_row(n, state[ITEMS] + 1) + (depth * n + i) * BUCKETS + bucket])


def _needs_can_be_met(state: Array, n: int, depth: int) -> bool:
    """Each item left goes to one agent, so the needs must fit together, in value, in count and in price."""
    value = count = regret = 0
    for i in range(n):
        need, at = max(_need(state, n, depth, i), _share_needed(state, n, depth, i)), _at(n, depth, i)
        if state[GOAL] == LEAST and state[FOUND]:
            need = max(need, state[BEST] + 1 - state[_pair(n, i, i) + WORTH])
        if need > 0:
            if need > state[at + GOODS]:
                return False
            value += need
            count += (need - 1) // state[at + TOP] + 1
            regret += _regret(state, n, depth, i, need)
    if regret > 0 and state[FOUND] and _most(state, n, depth) - regret <= state[BEST]:
        return False
    return bool(value <= state[_row(n, depth) + MOST_VALUE] and count <= state[ITEMS] - depth)


def _most(state: Array, n: int, depth: int) -> int:
    """A score that no completion exceeds, and the score itself once every item is placed."""
    row = _row(n, depth)
    if state[GOAL] == SUM:
        return int(state[row + SCORE] + state[row + MOST_GAIN])
    least, product, total = state[CEILING], 1, state[row + MOST_VALUE]
    for i in range(n):
        worth = state[_pair(n, i, i) + WORTH]
        least, total = min(least, worth + state[_at(n, depth, i) + GOODS]), total + worth
        if state[GOAL] == PRODUCT:
            product *= worth + state[_at(n, depth, i) + GOODS]
    if state[GOAL] == LEAST:
        return int(min(least, total // n))
    # Whole numbers of a given total have their greatest product when they are as even as can be.
    even = 1
    for i in range(n):
        even *= (total + i) // n
    return min(product, even)


def _move(state: Array, n: int, depth: int, agent: int, sign: int) -> None:
    """Give the item at this depth to an agent, or with the sign -1 take it back."""
    row, own = _row(n, depth), _pair(n, agent, agent)
    for i in range(n):
        at, pair = _at(n, depth, i), _pair(n, i, agent)
        state[pair + WORTH] += sign * state[at + VALUE]
        if sign > 0:
            state[at + OLD_CURE] = state[pair + CURE]
            state[pair + CURE] = _kept(state[SPARED], state[pair + CURE], state[at + VALUE])
        else:
            state[pair + CURE] = state[at + OLD_CURE]
    state[own + HELD] += sign
    state[row + OWNER] = agent if sign > 0 else -1
    if sign < 0:
        state[own + CHORE] = state[row + OLD_CHORE]
    else:
        state[row + OLD_CHORE] = state[own + CHORE]
        if state[_at(n, depth, agent) + VALUE] < 0:
            state[own + CHORE] = _kept(state[SPARED], state[own + CHORE], -state[_at(n, depth, agent) + VALUE])


def _explore(state: Array, nodes: int) -> int:
    """Visit up to this many nodes. Returns how many are left over; the search is done when the depth is -1."""
    m, n, depth = state[ITEMS], state[AGENTS], state[DEPTH]
    while depth >= 0 and nodes > 0:
        row, below = _row(n, depth), _row(n, depth + 1)
        if state[row + OWNER] >= 0:
            _move(state, n, depth, state[row + OWNER], -1)
        if state[row + CHOICE] == state[row + OPTIONS]:
            depth -= 1
            continue
        agent = state[_at(n, depth, state[row + CHOICE]) + RANKED]
        state[row + CHOICE] += 1
        # Agents who are alike start their bundles in order.
        twin = state[_pair(n, agent, agent) + TWIN]
        if twin >= 0 and state[_pair(n, twin, twin) + HELD] == 0:
            continue
        nodes -= 1
        _move(state, n, depth, agent, 1)
        state[below + SCORE] = state[row + SCORE] + state[_at(n, depth, agent) + GAIN]
        most = _most(state, n, depth + 1)
        if (state[FOUND] and most <= state[BEST]) or not _needs_can_be_met(state, n, depth + 1):
            continue
        if depth + 1 < m:
            depth += 1
            # Items that are alike take their owners in order.
            state[below + CHOICE] = state[row + CHOICE] - 1 if state[below + REPEAT] else 0
            continue
        state[BEST], state[FOUND] = most, state[FOUND] + 1
        for k in range(m):
            state[_row(n, k) + BEST_OWNER] = state[_row(n, k) + OWNER]
        if most >= state[CEILING]:
            depth = -1
    state[DEPTH] = depth
    return nodes


_kernel = Kernel(_explore)


def _start(
    progress: Progress[FairDivision],
    scores: Scores,
    order: list[int],
    columns: list[tuple[tuple[int, ...], tuple[int, ...]]],
) -> list[int]:
    instance, n = progress.instance, progress.instance.agent_count
    goal = {"egalitarian": LEAST, "nash": PRODUCT}.get(instance.objective or "", SUM)
    state = [
        len(order),
        n,
        *RULES[instance.fairness],
        goal,
        -progress.lower_bound,
        -(progress.cost or 0),
        progress.cost is not None,
        0,
        -1,
    ]
    last: dict[tuple[int, ...], int] = {}
    for i, row in enumerate(scores.values):
        twin, last[(*row, *scores.gains[i])] = last.get((*row, *scores.gains[i]), -1), i
        state += [0, -1, -1, 0, twin, -(-sum(row) // n)] * n
    rows = [[0] * (PER_AGENT + n * COLUMNS)]
    for depth in reversed(range(len(order))):
        (values, gains), after = columns[order[depth]], rows[-1]
        ranked = sorted(range(n), key=lambda i: (-gains[i], -values[i]))
        # With no rule, welfare loses nothing if a good goes only to those who value it.
        wanting = sum(value > 0 for value in values) if instance.fairness == "none" and not instance.costs else 0
        repeat = depth > 0 and columns[order[depth - 1]] == (values, gains)
        row = [repeat, 0, -1, 0, 0, after[MOST_GAIN] + max(gains), after[MOST_VALUE] + max(0, *values), 0, wanting or n]
        for i, value in enumerate(values):
            goods, chores, top = after[PER_AGENT + i * COLUMNS + GOODS : PER_AGENT + i * COLUMNS + OLD_CURE]
            row += [value, gains[i], ranked[i], goods + max(value, 0), chores - min(value, 0), max(top, value), 0]
        rows.append(row)
    return state + [entry for row in reversed(rows) for entry in row]


def _with_regrets(state: Array, n: int, m: int) -> list[int]:
    """Append, for each depth and agent, the regret of gaining so many buckets of value. Values are rounded up."""
    state = list(map(int, state))
    shift = state[SHIFT] = (max(state[_at(n, 0, i) + GOODS] for i in range(n)) // n // (BUCKETS * 3 // 4)).bit_length()
    tables = [[0] * BUCKETS] * n
    for depth in reversed(range(m)):
        ideal, rows = state[_row(n, depth) + MOST_GAIN] - state[_row(n, depth + 1) + MOST_GAIN], []
        for i, after in enumerate(tables[:n]):
            at = _at(n, depth, i)
            gain, regret = -(-max(state[at + VALUE], 0) >> shift), ideal - state[at + GAIN]
            # What the later items cannot supply in any case needs this one.
            reach = sum(-(-max(state[_at(n, k, i) + VALUE], 0) >> shift) for k in range(depth + 1, m))
            taking = [regret + after[max(b - gain, 0)] for b in range(BUCKETS)]
            rows.append([taking[b] if b > reach else min(after[b], taking[b]) for b in range(BUCKETS)])
        tables = rows + tables
    return [*state, *(entry for row in tables for entry in row)]


def search(progress: Progress[FairDivision], budget: Budget) -> None:
    """Exponential in the worst case. Takes numbers of any size."""
    instance = progress.instance
    n, m = instance.deal_shape
    if callable(instance.fairness) or n * max(n, m) > 200_000:
        raise Refusal("it takes only the built-in rules" if callable(instance.fairness) else "its tables would not fit")
    if m == 0:
        progress.offer([[] for _ in range(n)])
        return
    scores = Scores(instance)
    columns = list(zip(zip(*scores.values, strict=True), zip(*scores.gains, strict=True), strict=True))
    order = sorted(range(m), key=lambda item: (sum(map(abs, columns[item][0])), columns[item]), reverse=True)
    state: Array = _start(progress, scores, order, columns)
    reach = sum(max(map(abs, values + gains)) for values, gains in columns) + 1
    fits = (reach**n if instance.objective == "nash" else 4 * n * reach) < 2**62
    step, nodes = n * n * (STEP if fits else SLOW_STEP), min(256, 20_000 // (n * n) + 1)
    budget.spend(n * m * 2e-6)
    while state[DEPTH] >= 0 and not budget.spent:
        if nodes > LONG_SEARCH and state[SHIFT] < 0 and instance.objective in ("cost", "utilitarian") and n * m < 2000:
            state = _with_regrets(state, n, m)
        if fits and _kernel.worth_compiling(nodes * n * n * SLOW_STEP):
            import numpy as np

            state = np.asarray(state, np.int64)
        try:
            left = _explore(state, nodes) if isinstance(state, list) else _kernel(budget, state, nodes)
        except TimeoutError:
            break
        budget.spend((nodes - left) * step)
        nodes = min(4 * nodes, int(min(budget.work, 0.02) / step) + 1)
    if state[FOUND] > (progress.cost is not None):
        owners = dict(zip(order, (int(state[_row(n, k) + BEST_OWNER]) for k in range(m)), strict=True))
        progress.offer(grouped([owners[item] for item in range(m)], n), -int(state[BEST]))
    if state[DEPTH] < 0:
        progress.close()
