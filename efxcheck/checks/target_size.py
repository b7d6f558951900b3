"""Keeping a construction from exhausting the memory. It may make an item for each unit of a number near 2^63."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from problems import Problem

# The most memory that building one target may take. That may include importing a library, and some of those reserve
# memory for a thread on each core.
MOST_BYTES = (384 + 80 * (os.cpu_count() or 1)) * 2**20
# The most entries of a target that is handed to a solver.
MOST_ENTRIES = 200_000
# A long number counts as one more entry for each so many bits, and a long text for each so many characters.
BITS_PER_ENTRY = 256
CHARACTERS_PER_ENTRY = 80


def entries(instance: Problem) -> int:
    """Return the size of an instance, as the number of entries in its JSON.

    >>> from problems import Partition
    >>> entries(Partition([1, 2, 3])) - entries(Partition([1])), entries(Partition([2**999])) - entries(Partition([1]))
    (2, 3)
    """
    return _entries_in(instance.to_record())


def _entries_in(value: object) -> int:
    if isinstance(value, int):
        return 1 + value.bit_length() // BITS_PER_ENTRY
    if isinstance(value, str):
        return 1 + len(value) // CHARACTERS_PER_ENTRY
    if isinstance(value, dict):
        return sum(map(_entries_in, value.values()))
    if isinstance(value, list | tuple):
        return 1 + sum(map(_entries_in, value))
    return 1


@contextmanager
def limited_memory() -> Iterator[None]:
    """Make the block raise `MemoryError` if it takes more than `MOST_BYTES`.

    Only Linux has such a limit. It holds for the whole process, so only the main thread sets it.
    """
    if sys.platform != "linux" or threading.current_thread() is not threading.main_thread():
        yield
        return
    import resource

    import psutil

    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    limit = psutil.Process().memory_info().data + MOST_BYTES
    if soft != resource.RLIM_INFINITY:
        limit = min(limit, soft)
    resource.setrlimit(resource.RLIMIT_DATA, (limit, hard))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))


def require_small(target: Problem) -> None:
    """Raise `MemoryError` for a target that is too large for a solver even to start on."""
    if entries(target) > MOST_ENTRIES:
        raise MemoryError


def is_too_long_a_list(error: BaseException) -> bool:
    """Is this how Python refuses a list that no memory could hold, such as `[1] * 2**63`?"""
    return isinstance(error, OverflowError) and ("index-sized" in str(error) or "ssize_t" in str(error))
