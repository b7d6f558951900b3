"""Listing the allocations that may be efficient, without a look at any rule or objective.

If an allocation is Pareto optimal, so is its allocation of the first few items, among all allocations of those. So the
list grows item by item, and drops what is dominated. It compares utilities directly, and does not use the search for
trades, so each of the two is a check on the other.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from problems import FairDivision, Groups
from problems.efficiency import PARETO, possible_owners
from problems.witness import grouped
from solvers.budget import Budget
from solvers.division.scores import Scores

# The list stops growing before it has more allocations than this, or more numbers. Then it takes under 100 MB.
MOST_ALLOCATIONS = 15_000
MOST_NUMBERS = 1_000_000
WORK_PER_NUMBER = 5e-7

Utilities = tuple[int, ...]


class _Start(NamedTuple):
    """The owners of the first few items, and what those are worth to them."""

    owners: tuple[int, ...]
    utilities: Utilities

    def extended(self, owner: int, value: int) -> "_Start":
        utilities = list(self.utilities)
        utilities[owner] += value
        return _Start((*self.owners, owner), tuple(utilities))


class Shortlist(NamedTuple):
    """Allocations that include all the efficient ones. If the list `is_exact`, it has no others."""

    allocations: Iterator[Groups]
    is_exact: bool


def shortlist(instance: FairDivision, budget: Budget) -> Shortlist:
    """The allocations that may be efficient, in the order of `candidates`. Raises `TimeoutError` at a limit.

    >>> list(shortlist(FairDivision([[1, 2], [2, 1]], efficiency="pareto"), Budget()).allocations)
    [[[0, 1], []], [[1], [0]], [[], [0, 1]]]
    """
    if instance.efficiency is None:
        return Shortlist(instance.candidates(), is_exact=True)
    n, m = instance.agent_count, instance.item_count
    columns = list(zip(*Scores(instance).values, strict=True))
    choices = [possible_owners(instance.efficiency, column) for column in columns]
    most = min(MOST_ALLOCATIONS, MOST_NUMBERS // (n + m))
    starts = [_Start(owners=(), utilities=(0,) * n)]
    placed = 0
    while instance.efficiency == PARETO and placed < m and len(starts) * len(choices[placed]) <= most:
        starts = [start.extended(owner, columns[placed][owner]) for start in starts for owner in choices[placed]]
        kept = undominated([start.utilities for start in starts], budget)
        budget.charge(len(starts) * (4 + placed // 50) * WORK_PER_NUMBER)
        starts = [start for start in starts if start.utilities in kept]
        placed += 1
    allocations = (grouped(start.owners + rest, n) for start in starts for rest in product(*choices[placed:]))
    return Shortlist(allocations, is_exact=instance.efficiency != PARETO or placed == m)


def undominated(vectors: Sequence[Utilities], budget: Budget) -> set[Utilities]:
    """The vectors that no other one matches or beats in every place.

    A set of vectors is a number with a bit for each, so that no two are compared one by one.

    >>> sorted(undominated([(1, 2), (2, 1), (1, 1), (2, 1)], Budget()))
    [(1, 2), (2, 1)]
    """
    distinct = list(set(vectors))
    # For each vector: those that are at least as good for all the agents so far. It is among them itself.
    rivals = [(1 << len(distinct)) - 1] * len(distinct)
    for utilities in zip(*distinct, strict=True):
        with_utility = defaultdict(list)
        for index, utility in enumerate(utilities):
            with_utility[utility].append(index)
        at_least = 0
        for utility in sorted(with_utility, reverse=True):
            for index in with_utility[utility]:
                at_least |= 1 << index
            for index in with_utility[utility]:
                rivals[index] &= at_least
        budget.charge(len(distinct) * (1 + len(distinct) / 5000) * WORK_PER_NUMBER)
    return {vector for index, vector in enumerate(distinct) if rivals[index] == 1 << index}
