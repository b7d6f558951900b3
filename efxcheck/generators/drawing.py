"""Drawing from a Hypothesis strategy, with results that depend on the seed alone."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from random import Random
from typing import Any
from unittest import mock


@contextmanager
def _isolated() -> Iterator[None]:
    """Hypothesis writes to the current folder, and borrows constants from whichever modules happen to be loaded."""
    from hypothesis import configuration
    from hypothesis.internal.conjecture import providers

    home: Any = configuration.storage_directory(intent_to_write=False)
    no_constants = getattr(providers, "Constants", None)
    with (
        tempfile.TemporaryDirectory() as scratch,
        mock.patch.object(providers, "_get_local_constants", no_constants, create=True),
    ):
        configuration.set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(getattr(home, "path", home))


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
    with _isolated():
        try:
            return find(strategy, lambda value: wanted(value), settings=options, random=Random(seed))
        except (errors.NoSuchExample, errors.Unsatisfiable):
            return None
