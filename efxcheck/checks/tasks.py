"""The keys of tasks. A task is one piece of a run, and its key tells it apart from the other tasks of its claim."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple, dataclass


@dataclass(frozen=True)
class TaskKey:
    """The base of all keys. As it stands, it is the key of a method that has only one task.

    Iterating over a key gives its fields in order. They seed the task's random numbers and name its stored file,
    so adding or moving a field changes the results.

    >>> list(TaskKey()), list(Numbered(3)), list(Named("box"))
    ([], [3], ['box'])
    """

    def __iter__(self) -> Iterator[str | int]:
        return iter(astuple(self))


@dataclass(frozen=True)
class Numbered(TaskKey):
    """The key of one among several tasks of the same kind."""

    index: int


@dataclass(frozen=True)
class Named(TaskKey):
    """The key of a task that is the only one of its kind."""

    name: str
