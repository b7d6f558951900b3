"""The walk through the tree. What it may cut is in `bounds`."""

from solvers.branch_and_bound.bounds import (
    cheapest_finish,
    first_choice,
    items_needed,
    level_under_need,
    level_under_thrifty,
    level_with_room,
    note_swap_needs,
    price_of_gap,
    thrifty_need,
    twin_was_tried,
)
from solvers.branch_and_bound.state import (
    BEST,
    CHOICE,
    COST,
    DEPTH,
    FLOOR,
    ITEM,
    OWNER,
    OWNERS,
    POSITIVE_ONLY,
    RANKED,
    READY,
    REPEAT,
    REST,
    UP_TO_ONE,
    VALUE,
    WORK,
    Fixed,
    fixed,
    prepare,
)
from solvers.compiled import Numbers
from solvers.memo import seen


def _place(s: Numbers, c: Fixed, row: int, agent: int) -> int:
    """Give the item to the agent. Returns the floor that the rule then puts under the level."""
    floor, load, value = s[row + FLOOR], s[c.loads + agent], s[row + VALUE]
    s[c.loads + agent], s[row + OWNER] = load + value, agent + 1
    if c.rule == UP_TO_ONE:
        return max(floor, load + value - s[c.firsts + agent])
    return floor if c.rule == POSITIVE_ONLY and value == 0 else max(floor, load)


def _lifted(s: Numbers, c: Fixed, i: int, floor: int, best: int) -> int:
    """The floor for any better allocation. Notes what each agent needs beyond it."""
    row, must = c.path + i * c.width, thrifty_need(c, best)
    floor = max(level_with_room(s, c, row, floor, best), level_under_thrifty(s, c, i, must))
    s[c.needs + c.thrifty] = 0
    if c.graded:
        note_swap_needs(s, c)
    s[c.needs + c.thrifty] = max(s[c.needs + c.thrifty], must)
    for j in range(c.n if c.graded else 0):
        if s[c.needs + j] > s[c.loads + j]:
            floor = max(floor, level_under_need(s, row, s[c.needs + j]))
    return floor


def _can_finish(s: Numbers, c: Fixed, i: int, floor: int, spare: int) -> bool:
    """Everybody must still reach the floor. Is there value enough, for less than `spare`, in items enough?"""
    lack = count = 0
    for j in range(c.n):
        gap = max(floor, s[c.needs + j]) - s[c.loads + j]
        if gap > 0:
            lack += gap
            spare -= price_of_gap(s, c, i, j, gap)
    if lack > s[c.path + i * c.width + REST] or spare <= 0:
        return False
    for j in range(c.n):
        gap = max(floor, s[c.needs + j]) - s[c.loads + j]
        count += items_needed(s, c, i, gap) if gap > 0 else 0
    return count <= c.m - i


def explore(given: Numbers, s: Numbers, memo: Numbers, steps: int) -> bool:
    """Search for about `steps` steps. True once the whole tree is done."""
    c = fixed(given)
    work = prepare(given, s, c, steps)
    i, best, ready = s[DEPTH], s[BEST], s[READY] == c.m + c.n
    while ready and i >= 0 and work < steps:
        work += c.n
        row = c.path + i * c.width
        after, choice = row + c.width, s[row + CHOICE]
        if s[row + OWNER] > 0:
            s[c.loads + s[row + OWNER] - 1] -= s[row + VALUE]
            s[row + OWNER] = 0
        agent = s[row + RANKED + min(choice, c.n - 1)]
        cost = s[row + COST] + s[row + RANKED + c.n + agent]
        spare = best - cost - cheapest_finish(s, after)
        if choice == c.n or spare <= 0:
            i -= 1
            continue
        s[row + CHOICE] = choice + 1
        if s[c.loads + agent] == 0:
            s[c.firsts + agent] = s[row + VALUE]
        if twin_was_tried(s, c, agent):
            continue
        floor = _lifted(s, c, i + 1, _place(s, c, row, agent), best)
        if not _can_finish(s, c, i + 1, floor, spare):
            continue
        if i + 1 == c.m:
            best = s[BEST] = cost
            for k in range(c.m):
                s[OWNERS + s[c.path + k * c.width + ITEM]] = s[c.path + k * c.width + OWNER] - 1
        elif s[after + REPEAT] or not seen(memo, s, c.loads, c.n, i + 1, floor, cost):
            i += 1
            s[after + FLOOR], s[after + COST], s[after + CHOICE] = floor, cost, first_choice(s, after, choice)
    s[DEPTH] = i
    s[WORK] += work
    return bool(i < 0)
