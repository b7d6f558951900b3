"""The names of agents and of items."""

from collections import Counter
from collections.abc import Mapping
from typing import TypeGuard

from problems.arguments.labels import Labels
from problems.errors import InputError, Unsupported, brief

Name = str | int
# The names of all the agents, or of all the items, in order. None means that they go by number.
Names = tuple[Name, ...] | None


def _are_names(labels: tuple[object, ...]) -> TypeGuard[tuple[Name, ...]]:
    return all(isinstance(label, str | int) for label in labels)


def checked_names(given: Labels, found: Labels, count: int, field: str) -> Names:
    """Return `count` distinct names: those that the user has `given`, or else the labels `found` on the data."""
    labels = found if given is None else given
    if labels is None:
        return None
    if len(labels) != count:
        raise InputError(f"{field}: expected {count} names, got {len(labels)}")
    if not _are_names(labels):
        raise Unsupported(f"{field}: names must be text")
    for name, times in Counter(labels).items():
        if times > 1:
            raise InputError(f"{field}: {brief(name)} appears {times} times")
    return labels


def matched_keys(entries: Mapping[object, object], labels: Labels, field: str) -> tuple[object, ...]:
    """Return a dict's keys. Where the `labels` are known, the keys must be just those, and come in their order."""
    if labels is None:
        return tuple(entries)
    known = set(labels)
    for key in entries:
        if key not in known:
            raise InputError(f"{field}: {brief(key)} is not one of the names")
    for label in labels:
        if label not in entries:
            raise InputError(f"{field}: no entry for {brief(label)}")
    return labels
