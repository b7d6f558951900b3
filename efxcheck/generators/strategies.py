"""Drawing from a Hypothesis strategy, with results that depend on the seed alone.

Hypothesis is imported only when it is used, since most commands never need it.
"""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from random import Random
from typing import TYPE_CHECKING, TypeVar

from problems.locks import fork_safe_lock

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Value = TypeVar("Value")


def smallest_wanted(
    strategy: SearchStrategy[Value], wanted: Callable[[Value], bool], examples: int, seed: int
) -> Value | None:
    """Draw up to `examples` values until one is `wanted`, and return the smallest wanted value that it shrinks to.

    Returns None if no value drawn is wanted.

    >>> from hypothesis.strategies import integers
    >>> smallest_wanted(integers(), lambda number: number > 41, examples=100, seed=0)
    42
    """
    from hypothesis import HealthCheck, Phase, errors, find, settings

    options = settings(
        database=None,
        deadline=None,
        derandomize=False,
        max_examples=examples,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
    )
    with _isolation:
        try:
            # Hypothesis describes the function when it finds nothing, and the lambda keeps `wanted` out of that.
            return find(strategy, lambda value: wanted(value), settings=options, random=Random(seed))
        except (errors.NoSuchExample, errors.Unsatisfiable):
            return None


def _isolate(undo: ExitStack) -> None:
    """Stop two habits of Hypothesis, until `undo` is closed.

    It writes to the current folder, so it gets a temporary one. It also borrows constants from whichever modules
    happen to be loaded, so it is shown none. There is no public switch for that, so pyproject.toml bounds its version.
    """
    from unittest import mock

    import hypothesis
    from hypothesis import configuration
    from hypothesis.internal.conjecture import providers

    try:
        no_constants = vars(providers)["Constants"]
        undo.enter_context(mock.patch.object(providers, "_get_local_constants", no_constants))
        home = configuration.storage_directory(intent_to_write=False).path
    except (AttributeError, KeyError):
        raise RuntimeError(
            f"Hypothesis {hypothesis.__version__} cannot be made to draw by the seed alone; "
            "install the version in constraints.txt"
        ) from None
    configuration.set_hypothesis_home_dir(undo.enter_context(tempfile.TemporaryDirectory()))
    undo.callback(configuration.set_hypothesis_home_dir, home)


class _Isolation:
    """A context in which Hypothesis is isolated. Several threads may be inside it at once.

    What `_isolate` changes belongs to the whole process. So the first thread in changes it, and the last one out
    puts it back.
    """

    def __init__(self) -> None:
        self._lock = fork_safe_lock()
        self._threads_inside = 0
        self._undo = ExitStack()

    def __enter__(self) -> None:
        with self._lock:
            if self._threads_inside == 0:
                with ExitStack() as undo:
                    _isolate(undo)
                    self._undo = undo.pop_all()
            self._threads_inside += 1

    def __exit__(self, *error: object) -> None:
        with self._lock:
            self._threads_inside -= 1
            if self._threads_inside == 0:
                self._undo.close()


_isolation = _Isolation()
