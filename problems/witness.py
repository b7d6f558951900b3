"""Groupings, which are the witnesses of all the built-in problems.

A *grouping* puts each of the items 0 to m − 1 into one of several groups. An allocation is a grouping of items by
agent, and a partition or a packing is a grouping of numbers by part or bin. It is written as a list of lists.
"""

from collections.abc import Sequence
from itertools import chain

Groups = Sequence[Sequence[int]]


def is_grouping(groups: Groups, group_count: int, item_count: int) -> bool:
    """Are there `group_count` groups, with every item in exactly one? A group may be empty.

    >>> is_grouping([[1], [0, 2], []], 3, 3), is_grouping([[1], [0, 1], []], 3, 3)
    (True, False)
    """
    return len(groups) == group_count and sorted(chain(*groups)) == list(range(item_count))


def grouped(owners: Sequence[int], group_count: int) -> list[list[int]]:
    """Return the grouping in which item i belongs to the group `owners[i]`.

    >>> grouped([1, 0, 1], 3)
    [[1], [0, 2], []]
    """
    groups: list[list[int]] = [[] for _ in range(group_count)]
    for item, owner in enumerate(owners):
        groups[owner].append(item)
    return groups
