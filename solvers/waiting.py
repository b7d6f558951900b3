"""Waiting for native code that looks neither at the clock nor at Ctrl-C."""

import atexit
import os
import sys
from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from time import monotonic
from typing import TypeVar

T = TypeVar("T")
# Windows lets Ctrl-C through only between waits.
POLL = 0.2
_late: list[Thread] = []
_statuses: list[int] = []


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


def until(deadline: float, call: Callable[[], T], stop: Callable[[], object] = lambda: None) -> T:
    """The result of `call`, run in a thread. At the deadline or Ctrl-C, it is asked to `stop` and left behind."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as error:
            future.set_exception(error)

    thread = Thread(target=run, daemon=True)
    thread.start()
    try:
        while not wait([future], max(min(deadline - monotonic(), POLL), 0)).done:
            if monotonic() >= deadline:
                raise TimeoutError
    except BaseException:
        stop()
        _late.append(thread)
        raise
    return future.result()
