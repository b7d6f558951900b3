"""Locks that survive a fork.

A forked child has only the thread that forked. A lock that another thread held at that moment would stay
locked in the child for good, so a fork first takes every lock made here, and then gives them back on both sides.
"""

# A holder of our locks may log. Importing this first has a fork take ours before it takes logging's own.
import logging  # noqa: F401
import os
from contextlib import AbstractContextManager
from threading import RLock, local

_made: list[RLock] = []
# `taken` holds the locks that this thread took for the fork that it is making.
_forking = local()


def fork_safe_lock() -> AbstractContextManager[object]:
    """Return a new lock, for a module to keep. Code that holds it may take only locks that were made before it."""
    lock = RLock()
    _made.append(lock)
    return lock


def _take_all() -> None:
    # The newest comes first, as it does for any other holder of several, so no two threads wait for each other.
    _forking.taken = _made[::-1]
    for lock in _forking.taken:
        lock.acquire()


def _give_back() -> None:
    for lock in vars(_forking).pop("taken", ()):
        lock.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_take_all, after_in_parent=_give_back, after_in_child=_give_back)
