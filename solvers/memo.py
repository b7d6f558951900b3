"""A fixed-size table of search states, so that equal partial allocations are explored once."""

from typing import Any

import numpy as np
from numba.extending import register_jitable

Array = Any
NO_MEMO = np.zeros((0, 0), np.int64)


def grown(memo: Array, agent_count: int, steps: int, kind: Any = np.int64) -> Array:
    """The table in proportion to the steps taken, so small instances never pay for it."""
    rows = 1 << min((steps // 16).bit_length(), 22 - agent_count.bit_length())
    return np.zeros((rows, agent_count + 3), kind) if rows > 4 * len(memo) else memo


@register_jitable
def seen(memo: Array, loads: Array, depth: int, floor: int, cost: int) -> bool:
    """Were these loads reached before at no higher floor and cost? If not, note them.

    A row holds the whole state, so a collision can only forget, never mislead. `depth` is positive.
    """
    n = len(loads)
    slot = depth & 0xFFFFFFFF
    for j in range(n):
        slot = (slot * 1000003 + (loads[j] & 0xFFFFFFFF)) & 0xFFFFFFFFF
        slot ^= slot >> 15
    slot &= len(memo) - 1
    same = memo[slot, n] == depth
    for j in range(n):
        if memo[slot, j] != loads[j]:
            same = False
    if same and memo[slot, n + 1] <= floor and memo[slot, n + 2] <= cost:
        return True
    for j in range(n):
        memo[slot, j] = loads[j]
    memo[slot, n], memo[slot, n + 1], memo[slot, n + 2] = depth, floor, cost
    return False
