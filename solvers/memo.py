"""A hash table of partial allocations, so that a depth-first search does not explore the same future twice.

Under EFx, the ways to finish a partial allocation depend only on how many items are placed (the depth), on the value
of each bundle (the loads), and on the value that the poorest bundle must reach (the floor). So if the same depth and
loads were reached before, with no higher floor and at no higher cost, then every finish from here was possible from
there, and was no dearer.

Invariant: a slot is empty, or describes in full a partial allocation that the search has entered. One that hashes to
a taken slot replaces what is there. A collision can therefore make the table forget, but never mislead.
"""

from typing import NamedTuple

from solvers.arrays import Row, new_row

STEPS_PER_SLOT = 16
# A table is replaced only by one that is over this many times as large, since all that it holds is then lost.
GROWTH = 4
# The largest table holds at most 2 to this power loads.
MOST_LOAD_BITS = 22

# The masks keep the hash far within 64 bits, so that it is the same in plain Python and compiled.
_MULTIPLIER = 1_000_003
_INPUT_MASK = 2**32 - 1
_HASH_MASK = 2**36 - 1
_FOLD = 15


class Memo(NamedTuple):
    """The table. The number of slots is a power of two, or 0. An empty slot has the depth 0."""

    depths: Row
    floors: Row
    costs: Row
    # The n loads of the first slot, then those of the second, and so on.
    loads: Row


def no_memo(compiled: bool) -> Memo:
    """A table without slots, which remembers nothing. A search starts with this, so a short one never pays for more."""
    nothing = new_row(0, compiled)
    return Memo(nothing, nothing, nothing, nothing)


def grown(memo: Memo, agent_count: int, steps: int, compiled: bool) -> Memo:
    """The table for a search that has taken this many steps: the same one, or an empty one that is larger."""
    most_bits = max(MOST_LOAD_BITS - agent_count.bit_length(), 0)
    slots = 2 ** min((steps // STEPS_PER_SLOT).bit_length(), most_bits)
    if slots <= GROWTH * len(memo.depths):
        return memo
    return Memo(
        depths=new_row(slots, compiled),
        floors=new_row(slots, compiled),
        costs=new_row(slots, compiled),
        loads=new_row(slots * agent_count, compiled),
    )


def _hash(depth: int, loads: Row) -> int:
    mixed = depth & _INPUT_MASK
    for agent in range(len(loads)):
        mixed = (mixed * _MULTIPLIER + (loads[agent] & _INPUT_MASK)) & _HASH_MASK
        mixed ^= mixed >> _FOLD
    return mixed


def seen_before(memo: Memo, depth: int, loads: Row, floor: int, cost: int) -> bool:
    """Were these loads reached at this positive depth before, with no higher floor and cost? If not, they are noted."""
    if len(memo.depths) == 0:
        return False
    n = len(loads)
    slot = _hash(depth, loads) & (len(memo.depths) - 1)
    seen = memo.depths[slot] == depth and memo.floors[slot] <= floor and memo.costs[slot] <= cost
    for agent in range(n):
        if memo.loads[slot * n + agent] != loads[agent]:
            seen = False
    if seen:
        return True
    memo.depths[slot] = depth
    memo.floors[slot] = floor
    memo.costs[slot] = cost
    for agent in range(n):
        memo.loads[slot * n + agent] = loads[agent]
    return False
