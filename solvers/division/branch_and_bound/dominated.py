"""The patterns that no Pareto optimal allocation contains, as far as the search has learnt them.

A *pattern* gives owners to some items. Values add up, so a trade of those items that improves one allocation improves
every allocation in which they have the same owners.

A set of patterns is a row of words with a bit for each pattern, so a node is tested against many of them at once.
"""

from typing import NamedTuple

from solvers.arrays import Array, Row, Table, new_row, new_stack, new_table

BITS_PER_WORD = 62
MOST_WORDS = 64
MOST_WORDS_IN_ALL = 2**18


class Dominated(NamedTuple):
    """The patterns. Items are numbered in the order of the search."""

    # Its one entry is the number of patterns.
    sizes: Row
    # For each item: the patterns that give it an owner, and those in which it is the last item.
    with_item: Table
    ending_at: Table
    # For each item and agent: the patterns that give the item to the agent.
    with_owner: Array[Table]
    # For each depth down to the current one: the patterns that give some earlier item another owner than it has.
    avoided: Table


def new_dominated(m: int, n: int) -> Dominated:
    """Room for patterns, as lists, with none in it."""
    words = max(1, min(MOST_WORDS, MOST_WORDS_IN_ALL // (m * n)))
    return Dominated(
        sizes=new_row(1),
        with_item=new_table(m, words),
        ending_at=new_table(m, words),
        with_owner=new_stack(m, n, words),
        avoided=new_table(m + 1, words),
    )


def words_in_use(dominated: Dominated) -> int:
    """The number of words that hold a pattern."""
    return (int(dominated.sizes[0]) + BITS_PER_WORD - 1) // BITS_PER_WORD


def is_dominated(dominated: Dominated, item: int, owner: int) -> bool:
    """Does giving this item to this owner complete a pattern? If not, `avoided` is now right for the next depth."""
    for word in range(words_in_use(dominated)):
        with_another_owner = dominated.with_item[item][word] & ~dominated.with_owner[item][owner][word]
        avoided = dominated.avoided[item][word] | with_another_owner
        if dominated.ending_at[item][word] & ~avoided != 0:
            return True
        dominated.avoided[item + 1][word] = avoided
    return False


def room(dominated: Dominated) -> int:
    """How many more patterns fit."""
    return len(dominated.avoided[0]) * BITS_PER_WORD - int(dominated.sizes[0])


def add(dominated: Dominated, pattern: dict[int, int]) -> None:
    """Add a pattern that agrees with all the items placed, so that no depth has `avoided` it."""
    if room(dominated) == 0:
        _forget_later_half(dominated)
    word, place = divmod(int(dominated.sizes[0]), BITS_PER_WORD)
    dominated.sizes[0] += 1
    for item, owner in pattern.items():
        dominated.with_item[item][word] |= 1 << place
        dominated.with_owner[item][owner][word] |= 1 << place
    dominated.ending_at[max(pattern)][word] |= 1 << place


def _forget_later_half(dominated: Dominated) -> None:
    """Make room. Patterns only save time, and the earlier ones include the swaps, which save the most."""
    words = words_in_use(dominated)
    dominated.sizes[0] = words // 2 * BITS_PER_WORD
    for table in (dominated.with_item, dominated.ending_at, dominated.avoided, *dominated.with_owner):
        for row in table:
            for word in range(words // 2, words):
                row[word] = 0
