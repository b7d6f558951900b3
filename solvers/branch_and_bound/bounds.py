"""Why a branch can be cut. `row` is the path's row of the next item to place, and `best` the cost to beat."""

from solvers.branch_and_bound.state import BUCKETS, CHEAPEST, RANKED, REPEAT, REST, UP_TO_ONE, VALUE, Fixed
from solvers.compiled import Numbers


def cheapest_finish(s: Numbers, row: int) -> int:
    """Each item left costs at least its lowest price."""
    return s[row + CHEAPEST]


def twin_was_tried(s: Numbers, c: Fixed, agent: int) -> bool:
    """An earlier agent with the same costs and the same load has the same futures, and was given the item first."""
    load, twin = s[c.loads + agent], s[c.twins + agent]
    while twin >= 0 and (
        s[c.loads + twin] != load or (c.rule == UP_TO_ONE and load > 0 and s[c.firsts + twin] != s[c.firsts + agent])
    ):
        twin = s[c.twins + twin]
    return bool(twin >= 0)


def first_choice(s: Numbers, row: int, last_choice: int) -> int:
    """Identical items can swap owners, so they take them in rank order."""
    return last_choice if s[row + REPEAT] else 0


def level_with_room(s: Numbers, c: Fixed, row: int, floor: int, best: int) -> int:
    """A bundle that still grows ends at most one removable item above the level.

    So the level must leave room for all the value and, with factors, for enough of it on the cheap agents.
    """
    room = saved = 0
    for j in range(c.n):
        load = s[c.loads + j]
        most = max(load, floor + (s[c.firsts + j] if c.rule == UP_TO_ONE and load > 0 else s[row + VALUE]))
        room += most
        saved += (c.high - s[c.factors + j]) * most
    rise = (c.total - room + c.n - 1) // c.n if room < c.total else 0
    if c.savings > 0 and c.high * c.total - saved >= best:
        rise = max(rise, (c.high * c.total - saved - best) // c.savings + 1)
    return floor + rise


def thrifty_need(c: Fixed, best: int) -> int:
    """All others pay at least the second lowest factor, so the cheapest agent must take this much."""
    if c.second > c.low and c.second * c.total >= best:
        return (c.second * c.total - best) // (c.second - c.low) + 1
    return 0


def items_needed(s: Numbers, c: Fixed, i: int, gain: int) -> int:
    """Even the largest items from i on take this many to gain so much."""
    k, beyond, enough = i, c.m, s[c.path + i * c.width + REST] - gain
    while beyond - k > 8:
        middle = (k + beyond) // 2
        if s[c.path + middle * c.width + REST] > enough:
            k = middle
        else:
            beyond = middle
    while k < c.m and s[c.path + k * c.width + REST] > enough:
        k += 1
    return k - i


def level_under_thrifty(s: Numbers, c: Fixed, i: int, need: int) -> int:
    """The cheapest agent needs some number of further items. Even the smallest, less one, lift the level."""
    load, least = s[c.loads + c.thrifty], s[c.path + (c.m - 1) * c.width + VALUE]
    if need <= load or c.rule == UP_TO_ONE or least == 0:
        return 0
    more = items_needed(s, c, i, need - load)
    return load + s[c.path + (c.m - more) * c.width + REST] - least if more else 0


def note_swap_needs(s: Numbers, c: Fixed) -> None:
    """No optimum leaves an agent poorer than a dearer one, since the two could swap bundles."""
    need = richest = factor = 0
    for k in range(c.n - 1, -1, -1):
        # The largest item ranks the agents by factor.
        agent = s[c.path + RANKED + k]
        need = richest if s[c.factors + agent] < factor else need
        s[c.needs + agent], richest, factor = need, max(richest, s[c.loads + agent]), s[c.factors + agent]


def level_under_need(s: Numbers, row: int, need: int) -> int:
    """A bundle that must still grow to this value can shed at most the next item."""
    return need - s[row + VALUE]


def price_of_gap(s: Numbers, c: Fixed, i: int, agent: int, gap: int) -> int:
    """What an agent pays above the lowest prices to gain this much."""
    if c.cover:
        return s[c.cover + (i * c.n + agent) * BUCKETS + min(-(-gap >> c.shift), BUCKETS - 1)]
    return (s[c.factors + agent] - c.low) * gap
