"""Making independent calls: in this process, on local cores through joblib, or on a Dask cluster."""

from __future__ import annotations

import os
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import cache
from itertools import islice
from typing import Protocol, TypeVar

from problems import InputError

T = TypeVar("T")
# In seconds: how often a worker looks for its parent, and how long we wait for a scheduler.
PARENT_POLL = 0.5
CONNECT_TIMEOUT = 10
# A cluster is handed this many calls at a time for each of its threads, and some to spare.
CALLS_PER_THREAD = 4
SPARE_CALLS = 64


class Executor(Protocol):
    """Makes each call, and yields its place in the list with its result, in the order in which they finish."""

    def __call__(self, calls: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]: ...


def executor(jobs: int, scheduler: str | None = None) -> AbstractContextManager[Executor]:
    """The executor for `--jobs` and `--scheduler`, to be used in a `with` block.

    >>> with executor(jobs=1) as execute:
    ...     list(execute([lambda: "a", lambda: "b"]))
    [(0, 'a'), (1, 'b')]
    """
    if scheduler:
        return _on_cluster(scheduler)
    if jobs == 1:
        return nullcontext(in_process)
    return _on_local_cores(jobs)


def in_process(calls: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]:
    """The executor that makes the calls here, one after another."""
    for number, call in enumerate(calls):
        yield number, call()


@contextmanager
def _on_local_cores(jobs: int) -> Iterator[Executor]:
    from joblib import Parallel, delayed
    from joblib.externals.loky import get_reusable_executor

    def execute(calls: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]:
        # joblib's own abort can be noisy. So an error comes back as a value, no more calls are handed out,
        # and the error is raised once those in hand have finished.
        errors: list[Exception] = []

        def until_an_error() -> Iterator[object]:
            for number, call in enumerate(calls):
                if errors:
                    return
                yield delayed(_call_in_local_worker)(number, call, os.getpid())

        for answer in Parallel(jobs, return_as="generator_unordered", batch_size=1)(until_an_error()):
            if isinstance(answer, Exception):
                errors.append(answer)
            else:
                yield answer
        if errors:
            raise errors[0]

    yield execute
    # Idle workers would hold their memory while the reports are drawn. joblib has no public call that ends
    # them, so pyproject.toml bounds its version.
    get_reusable_executor(reuse=True).shutdown(kill_workers=True)


def _call_in_local_worker(number: int, call: Callable[[], T], parent: int) -> tuple[int, T] | Exception:
    try:
        _exit_with_parent(parent)
        return number, call()
    except Exception as error:
        # Pickling drops a traceback, but keeps a note.
        error.add_note("".join(traceback.format_tb(error.__traceback__)))
        return error


@cache
def _exit_with_parent(parent: int) -> None:
    """Start a thread that ends this worker when its parent is gone. After `kill -9` nobody else would."""
    if parent == os.getpid():
        # joblib could start no workers, and makes the calls in the parent itself.
        return
    import psutil

    def watch() -> None:
        # Windows never tells a process that its parent has changed, so ask after the parent itself.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(PARENT_POLL)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _on_cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError("--scheduler: needs the dask extra; install the project as '.[dask]'") from None
    try:
        client = Client(address, timeout=CONNECT_TIMEOUT)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: cannot connect to {address}: {error}") from None

    def execute(calls: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]:
        # Only a window of calls is submitted at a time, which keeps memory flat. Each that finishes lets in the
        # next. The scheduler reruns what a lost worker held.
        window = CALLS_PER_THREAD * sum(client.nthreads().values()) + SPARE_CALLS
        futures = (client.submit(_call_on_cluster, number, call, pure=False) for number, call in enumerate(calls))
        running = as_completed(list(islice(futures, window)))
        for future in running:
            yield future.result()
            running.update(list(islice(futures, 1)))

    with client:
        yield execute


def _call_on_cluster(number: int, call: Callable[[], T]) -> tuple[int, T]:
    return number, call()
