"""Drawing from a Hypothesis strategy, with results that depend on the seed alone."""

import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from random import Random
from typing import Any
from unittest import mock

from problems.locks import fork_safe_lock


def _isolate(undo: ExitStack) -> None:
    """Hypothesis writes to the current folder, and borrows constants from whichever modules happen to be loaded.

    It has no public switch for the constants, so pyproject.toml bounds its version.
    """
    import hypothesis
    from hypothesis import configuration
    from hypothesis.internal.conjecture import providers

    try:
        undo.enter_context(mock.patch.object(providers, "_get_local_constants", vars(providers)["Constants"]))
        home = configuration.storage_directory(intent_to_write=False).path
    except (AttributeError, KeyError):
        raise RuntimeError(
            f"Hypothesis {hypothesis.__version__} cannot be made to draw by the seed alone; "
            "install the version in constraints.txt"
        ) from None
    configuration.set_hypothesis_home_dir(undo.enter_context(tempfile.TemporaryDirectory()))
    undo.callback(configuration.set_hypothesis_home_dir, home)


class _Isolation:
    """Hypothesis' settings belong to the whole process, so the first thread in changes them and the last one out
    puts them back."""

    def __init__(self) -> None:
        self._lock, self._inside, self._undo = fork_safe_lock(), 0, ExitStack()

    def __enter__(self) -> None:
        with self._lock:
            if self._inside == 0:
                with ExitStack() as undo:
                    _isolate(undo)
                    self._undo = undo.pop_all()
            self._inside += 1

    def __exit__(self, *error: object) -> None:
        with self._lock:
            self._inside -= 1
            if self._inside == 0:
                self._undo.close()


_isolation = _Isolation()


def found(strategy: Any, wanted: Callable[[Any], bool], examples: int, seed: int) -> Any:
    """The smallest wanted value that shrinking reaches from the first one drawn, or None."""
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
            return find(strategy, lambda value: wanted(value), settings=options, random=Random(seed))
        except (errors.NoSuchExample, errors.Unsatisfiable):
            return None
