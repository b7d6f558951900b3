"""Running independent tasks: in this process, on local cores through joblib, or on a Dask cluster."""

from __future__ import annotations

import os
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import cache
from itertools import islice, takewhile
from typing import Any

from problems import InputError

Task = tuple[Any, ...]
# Yields (task number, result) in the order of completion.
Executor = Callable[[Callable[..., Any], Sequence[Task]], Iterator[tuple[int, Any]]]


@cache
def _leave_with(parent: int) -> None:
    """After `kill -9` nobody tells the workers to stop, so each watches for its parent."""

    if parent in (-1, os.getpid()):
        return
    import psutil

    def watch() -> None:
        # Windows never tells a process that its parent has changed, so ask after the parent itself.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _numbered(function: Callable[..., Any], number: int, task: Task, parent: int = -1) -> tuple[int, Any]:
    _leave_with(parent)
    return number, function(*task)


def _caught(*arguments: Any) -> tuple[int, Any] | Exception:
    try:
        return _numbered(*arguments)
    except Exception as error:
        error.add_note("".join(traceback.format_tb(error.__traceback__)))
        return error


def in_process(function: Callable[..., Any], tasks: Sequence[Task]) -> Iterator[tuple[int, Any]]:
    return ((number, function(*task)) for number, task in enumerate(tasks))


@contextmanager
def _local(jobs: int) -> Iterator[Executor]:
    from joblib import Parallel, delayed
    from joblib.externals.loky import get_reusable_executor

    def execute(function: Callable[..., Any], tasks: Sequence[Task]) -> Iterator[tuple[int, Any]]:
        # An error comes back as a value, and the tasks in hand finish: joblib's own abort can be noisy.
        errors: list[Exception] = []
        waiting = takewhile(lambda _: not errors, enumerate(tasks))
        calls = (delayed(_caught)(function, number, task, os.getpid()) for number, task in waiting)
        for found in Parallel(jobs, return_as="generator_unordered", batch_size=1)(calls):
            if isinstance(found, Exception):
                errors.append(found)
            else:
                yield found
        if errors:
            raise errors[0]

    yield execute
    # Idle workers would hold their memory while the reports are drawn. joblib has no public call that ends
    # them, so pyproject.toml bounds its version.
    get_reusable_executor(reuse=True).shutdown(kill_workers=True)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError("--scheduler: needs the dask extra; install the project as '.[dask]'") from None
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: cannot connect to {address}: {error}") from None

    def execute(function: Callable[..., Any], tasks: Sequence[Task]) -> Iterator[tuple[int, Any]]:
        # A window of tasks keeps memory flat. The scheduler reruns what a lost worker held.
        futures = (client.submit(_numbered, function, *entry, pure=False) for entry in enumerate(tasks))
        running = as_completed(list(islice(futures, 4 * sum(client.nthreads().values()) + 64)))
        for future in running:
            yield future.result()
            running.update(list(islice(futures, 1)))

    with client:
        yield execute


def executor(jobs: int, scheduler: str | None = None) -> AbstractContextManager[Executor]:
    if scheduler:
        return _cluster(scheduler)
    return nullcontext(in_process) if jobs == 1 else _local(jobs)
