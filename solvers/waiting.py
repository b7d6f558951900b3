"""Waiting for native code that looks neither at the clock nor at Ctrl-C. Start with `until`.

Such a call runs in a thread, which the caller can leave behind. The rest of this module deals with what a running
thread means for a fork and for the end of the program.
"""

import atexit
import ctypes
import os
import sys
from collections.abc import Callable
from concurrent.futures import Future, wait
from math import inf
from threading import Lock, Thread, current_thread
from time import monotonic
from typing import TypeVar

T = TypeVar("T")

# The seconds of one wait. Windows lets Ctrl-C through only between waits.
POLL = 0.2
# The seconds for which the end of the program waits for a thread: as a rule, and after `leave_at_once`.
LONG_WAIT_AT_EXIT = 30
SHORT_WAIT_AT_EXIT = 0.05

_left_behind: list[Thread] = []
_exit_status: int | None = None
# The threads that may hold a lock of some library. None can start while `_no_new_threads` is held.
_in_libraries: set[Thread] = set()
_no_new_threads = Lock()


class Stalled(Exception):
    """Native code took far longer than the work that it was allowed can take."""


class Interrupted(BaseException):
    """Raised inside Python code that is to stop. Like Ctrl-C, it passes through `except Exception`."""


def _interrupt(thread: Thread) -> None:
    """Raise `Interrupted` in a thread, as soon as it next runs Python code."""
    if thread.ident is not None and thread.is_alive():
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident), ctypes.py_object(Interrupted))


def until(
    deadline: float,
    call: Callable[[], T],
    stop: Callable[[], object] = lambda: None,
    patience: float = inf,
    holds_locks: bool = True,
    interruptible: bool = False,
) -> T:
    """The result of `call`, run in a thread. If we cannot wait for it, it is asked to `stop` and left behind.

    That happens at Ctrl-C; at the `deadline` on the clock, with `TimeoutError`; and after `patience` seconds of
    waiting, with `Stalled`. A fork waits for the call to end, unless the call `holds_locks` of no library.
    An `interruptible` call is Python code that has no way of being asked, so it is interrupted instead.

    >>> until(monotonic() + 60, lambda: 6 * 7)
    42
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
    with _no_new_threads:
        if holds_locks:
            _in_libraries.add(thread)
        thread.start()
    try:
        _wait_for(future, deadline, patience)
    except BaseException:
        stop()
        if interruptible:
            _interrupt(thread)
        _left_behind.append(thread)
        raise
    # The thread still refers to the library's objects, and must let go before the caller uses them again.
    thread.join()
    return future.result()


def _wait_for(future: Future[T], deadline: float, patience: float) -> None:
    """Patience is counted in waits and not by the clock, so a process that is paused loses none of it."""
    while True:
        seconds_left = max(deadline - monotonic(), 0)
        if wait([future], timeout=min(seconds_left, POLL)).done:
            return
        if monotonic() >= deadline:
            raise TimeoutError
        patience -= POLL
        if patience <= 0:
            raise Stalled


def leave_at_once(status: int) -> bool:
    """Have the program end with this status, and not wait for threads left behind. Is any of them still running?"""
    global _exit_status
    _exit_status = status
    return any(thread.is_alive() for thread in _left_behind)


@atexit.register
def _at_exit() -> None:
    """A library that is unloaded while it runs can crash. So either its thread finishes, or nothing is unloaded."""
    for thread in _left_behind:
        if _exit_status is None:
            thread.join(LONG_WAIT_AT_EXIT)
            continue
        thread.join(SHORT_WAIT_AT_EXIT)
        if thread.is_alive():
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(_exit_status)


def _before_fork() -> None:
    """A child inherits the locks of Python's importer, numba and Z3, but not the threads that would release them."""
    _no_new_threads.acquire()
    for thread in _in_libraries.copy() - {current_thread()}:
        thread.join()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_before_fork, after_in_parent=_no_new_threads.release, after_in_child=_no_new_threads.release
    )
