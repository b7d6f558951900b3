"""Finding an improving trade by meeting in the middle, for few items. It takes about the square root of n^m steps.

The items are cut into two halves, and every way to allocate each half is listed. An allocation dominates the given one
just if its second half makes up what its first half leaves each agent short of, and the total utility is greater.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from math import prod
from typing import NamedTuple

from problems.efficiency.weights import Item

# For each item of a half: its possible owners, each with its value for the item.
Choices = tuple[tuple[tuple[int, int], ...], ...]
# A utility for each agent, and then their total.
Utilities = tuple[int, ...]


class _Ranking(NamedTuple):
    """One agent's distinct `utilities` in ascending order, and for each the allocations that give it `at_least` that.

    A set of allocations is a number with a bit for each. The last set is the empty one.
    """

    utilities: list[int]
    at_least: list[int]


class _Half(NamedTuple):
    """The allocations of half of the items. Of those that have the same utilities, only one is kept."""

    owners: list[tuple[int, ...]]
    utilities: list[Utilities]
    rankings: list[_Ranking]


def list_length(items: Sequence[Item]) -> int:
    """Return the number of ways to allocate the larger half."""
    return max(prod(len(item.values) for item in half) for half in (items[::2], items[1::2]))


def trade_by_halves(items: Sequence[Item], agent_count: int) -> dict[int, int] | None:
    """Return the new owners of the items that an improving trade moves, or None if there is no such trade."""
    halves = (items[::2], items[1::2])
    first, second = (_listed(tuple(tuple(item.values.items()) for item in half), agent_count) for half in halves)
    wanted = [0] * agent_count
    for item in items:
        wanted[item.owner] += item.values[item.owner]
    wanted.append(sum(wanted) + 1)

    trades = []
    for owners, utilities in zip(first.owners, first.utilities, strict=True):
        enough = -1
        for ranking, want, have in zip(second.rankings, wanted, utilities, strict=False):
            enough &= ranking.at_least[bisect_left(ranking.utilities, want - have)]
            if enough == 0:
                break
        if enough != 0:
            ends = zip((*halves[0], *halves[1]), owners + second.owners[enough.bit_length() - 1], strict=True)
            trades.append({item.number: owner for item, owner in ends if owner != item.owner})
    # A solver learns the most from a short trade.
    return min(trades, key=len, default=None)


# A solver tests many allocations of the same items in a row.
@lru_cache(maxsize=2)
def _listed(choices: Choices, agent_count: int) -> _Half:
    found = {}
    for chosen in product(*choices):
        utilities = [0] * agent_count
        for owner, value in chosen:
            utilities[owner] += value
        found[*utilities, sum(utilities)] = tuple([owner for owner, _ in chosen])
    return _Half(list(found.values()), list(found), [_ranked(column) for column in zip(*found, strict=True)])


def _ranked(column: Sequence[int]) -> _Ranking:
    exactly = dict.fromkeys(column, 0)
    for index, utility in enumerate(column):
        exactly[utility] |= 1 << index
    utilities = sorted(exactly)
    at_least = [0]
    for utility in reversed(utilities):
        at_least.append(at_least[-1] | exactly[utility])
    return _Ranking(utilities, at_least[::-1])
