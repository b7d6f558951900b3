"""What all witnesses have in common: they deal item numbers into groups."""

from collections.abc import Sequence
from itertools import chain

Groups = Sequence[Sequence[int]]


def deals_out(groups: Groups, group_count: int, item_count: int) -> bool:
    """Are there `group_count` groups, with every item in exactly one?"""
    return len(groups) == group_count and sorted(chain(*groups)) == list(range(item_count))


def grouped(owners: Sequence[int], group_count: int) -> list[list[int]]:
    """The groups in which item i belongs to `owners[i]`.

    >>> grouped([1, 0, 1], 3)
    [[1], [0, 2], []]
    """
    groups: list[list[int]] = [[] for _ in range(group_count)]
    for item, owner in enumerate(owners):
        groups[owner].append(item)
    return groups
