"""Waiting for native code that looks neither at the clock nor at Ctrl-C. It runs in a thread, which can be left."""

import atexit
import os
import sys
from collections.abc import Callable
from concurrent.futures import Future, wait
from math import inf
from threading import Lock, Thread, current_thread
from time import monotonic
from typing import TypeVar

T = TypeVar("T")
# Windows lets Ctrl-C through only between waits.
POLL = 0.2
_late: list[Thread] = []
_statuses: list[int] = []
# The threads that may hold a lock of some library, and the gate that each passes to start.
_in_libraries: set[Thread] = set()
_gate = Lock()


class Stalled(Exception):
    """Native code took far longer than the work that it was allowed can take."""


def leave_at_once(status: int) -> bool:
    """Have the program end with this status, and not wait for what was left behind. Is there any such thing?"""
    _statuses.append(status)
    return any(thread.is_alive() for thread in _late)


@atexit.register
def _finish() -> None:
    # A library that is unloaded while it runs can crash, so either it finishes or nothing is unloaded.
    for thread in _late:
        thread.join(0.05 if _statuses else 30)
        if thread.is_alive() and _statuses:
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(_statuses[-1])


def _before_fork() -> None:
    """A child inherits the locks of Python's importer, numba and Z3, but not the threads that would release them."""
    _gate.acquire()
    for thread in _in_libraries.copy() - {current_thread()}:
        thread.join()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=_gate.release, after_in_child=_gate.release)


def until(
    deadline: float,
    call: Callable[[], T],
    stop: Callable[[], object] = lambda: None,
    patience: float = inf,
    holds_locks: bool = True,
) -> T:
    """The result of `call`, run in a thread. If we cannot wait for it, it is asked to `stop` and left behind.

    That happens at Ctrl-C; at the `deadline` on the clock, with `TimeoutError`; and after `patience` seconds of
    waiting, with `Stalled`. Patience is counted in waits, so a process that is paused loses none of it.
    A fork waits for the call to end, unless it `holds_locks` of no library.
    """
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as error:
            future.set_exception(error)
        finally:
            _in_libraries.discard(thread)

    thread = Thread(target=run, daemon=True)
    with _gate:
        if holds_locks:
            _in_libraries.add(thread)
        thread.start()
    try:
        while not wait([future], max(min(deadline - monotonic(), POLL), 0)).done:
            patience -= POLL
            if monotonic() >= deadline:
                raise TimeoutError
            if patience <= 0:
                raise Stalled
    except BaseException:
        stop()
        _late.append(thread)
        raise
    # The thread still refers to the library's objects, and must let go before the caller uses them again.
    thread.join()
    return future.result()
