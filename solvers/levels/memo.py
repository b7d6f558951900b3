"""A fixed-size table of search states, so that equal partial allocations are explored once."""

from solvers.compiled import Array, zeros


def grown(memo: Array, agent_count: int, steps: int, compiled: bool = True) -> Array:
    """The table in proportion to the steps taken, so small instances never pay for it. It starts with a mask."""
    rows = 1 << min((steps // 16).bit_length(), max(22 - agent_count.bit_length(), 0))
    if len(memo) and rows <= 4 * (memo[0] + 1):
        return memo
    memo = zeros(1 + rows * (agent_count + 3), compiled)
    memo[0] = rows - 1
    return memo


def seen(memo: Array, numbers: Array, loads: int, n: int, depth: int, floor: int, cost: int) -> bool:
    """Were the n loads at this place in `numbers` reached before, at no higher floor and cost? If not, note them.

    A row holds the whole state, so a collision can only forget, never mislead. `depth` is positive.
    """
    if len(memo) == 0:
        return False
    slot = depth & 0xFFFFFFFF
    for j in range(n):
        slot = (slot * 1000003 + (numbers[loads + j] & 0xFFFFFFFF)) & 0xFFFFFFFFF
        slot ^= slot >> 15
    row = 1 + (slot & memo[0]) * (n + 3)
    same = memo[row + n] == depth
    for j in range(n):
        if memo[row + j] != numbers[loads + j]:
            same = False
    if same and memo[row + n + 1] <= floor and memo[row + n + 2] <= cost:
        return True
    for j in range(n):
        memo[row + j] = numbers[loads + j]
    memo[row + n], memo[row + n + 1], memo[row + n + 2] = depth, floor, cost
    return False
