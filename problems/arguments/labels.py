"""The order in which to read lines that speak of the same items, or of the same agents.

A *line* is one list of numbers. A dict, or a Series with an index, is a labelled line, and labelled lines are matched
by name. The hard case is a labelled line beside one without labels.
"""

import warnings
from collections.abc import Mapping, Sequence
from typing import TypeGuard

from problems.errors import InputError
from problems.frames import Labelled, Numbered, Repeated, are_default, are_positions

# Labels are not yet known to be valid names. None means that there are none.
Labels = tuple[object, ...] | None
# The user's own line is this many frames up: `_warn`, `order_of`, a reader in `tables.py`, a constructor, the user.
USERS_FRAME = 5


def is_labelled(line: object) -> TypeGuard[Mapping[object, object]]:
    """Is this a dict, or any other mapping?"""
    # Most lines are lists, and the first test dismisses those several times faster than the second.
    return hasattr(line, "keys") and isinstance(line, Mapping)


def first_labelled(lines: Sequence[object]) -> Mapping[object, object] | None:
    """Return the first of the lines that has labels, if any has."""
    for line in lines:
        if is_labelled(line):
            return line
    return None


def order_of(lines: Sequence[object], names: Labels, field: str) -> Labels:
    """Return the labels in the order in which to read the lines, or None for the order of the first labelled line.

    The `names` that the user gave decide, if they are the labels. Beside a list or an array, a line from pandas
    counts in its own order, as it does in pandas' arithmetic, while a dict's keys 0 to m − 1 are positions.
    """
    first = first_labelled(lines)
    if first is None:
        return None
    for line in lines:
        if isinstance(line, Repeated):
            raise InputError(f"{field}: {line.complaint}, so it cannot be matched by name")
    if names is not None and _are_labels_of(first, names):
        return names if len(set(names)) == len(names) else None

    unlabelled = [line for line in lines if not is_labelled(line)]
    if not unlabelled:
        return None
    if isinstance(first, Labelled) and not all(isinstance(line, Numbered) for line in unlabelled):
        return None

    labels = list(first)
    count = len(labels)
    if are_positions(labels):
        if not are_default(labels):
            _warn(f"{field}: the labels 0 to {count - 1} are out of order, and were taken as positions")
        return tuple(range(count))
    if are_positions(labels, first=1) and labels != list(range(1, count + 1)):
        _warn(f"{field}: the labels 1 to {count} are out of order, and were read as they stand")
    return None


def _are_labels_of(line: Mapping[object, object], names: Sequence[object]) -> bool:
    return len(names) == len(line) and all(isinstance(name, str | int) and name in line for name in names)


def _warn(message: str) -> None:
    warnings.warn(f"{message}; to leave no doubt, label all of the data or none", stacklevel=USERS_FRAME)
