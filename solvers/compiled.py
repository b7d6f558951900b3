"""Compiling a search with numba, once it is worth the wait, and keeping the result where that is possible."""

from __future__ import annotations

import hashlib
import os
import shutil
import struct
import tempfile
from collections.abc import Callable, Iterator, MutableSequence, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from threading import Lock
from types import FunctionType
from typing import Any

from solvers import waiting
from solvers.budget import Budget

# A list or tuple in plain Python, and an array of 64-bit integers when compiled.
Array = Any
# Where only entries are read and written, both are this.
Numbers = MutableSequence[int]
HERE = Path(__file__).resolve().parent
# Loading numba takes about a second, so it waits until plain Python has had this much work.
PATIENCE = 0.15
_registered: set[FunctionType] = set()


@cache
def _numpy() -> Any:
    import numpy

    return numpy


@cache
def no_memo() -> Array:
    return zeros(0)


def packed(numbers: Sequence[int]) -> Array:
    """A read-only array. This is quicker than `numpy.array`."""
    return _numpy().frombuffer(struct.pack(f"{len(numbers)}q", *numbers), "q")


def zeros(size: int, compiled: bool = True) -> Array:
    return _numpy().zeros(size, "q") if compiled else [0] * size


def scratch(size: int, compiled: bool) -> Array:
    """Memory that is not cleared, and so costs nothing until it is used."""
    return _numpy().empty(size, "q") if compiled else [0] * size


@cache
def _fingerprint() -> str:
    """numba sees only the file of the function itself, but compiles in its helpers and constants from anywhere."""
    digest = hashlib.sha256()
    for path in sorted(path for package in ("solvers", "problems") for path in (HERE.parent / package).rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _homes() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield HERE / "__pycache__"
    with suppress(RuntimeError):
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")


def _folder() -> Path | None:
    """A writable folder for this version of the code."""
    for home in _homes():
        folder = home / f"efxcheck-{_fingerprint()}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            for old in home.glob("efxcheck-*") if home.parent == HERE else ():
                if old != folder:
                    shutil.rmtree(old, ignore_errors=True)
            return folder
    return None


def _register_helpers(function: FunctionType) -> None:
    from numba.extending import register_jitable

    for helper in map(function.__globals__.get, function.__code__.co_names):
        if isinstance(helper, FunctionType) and helper not in _registered:
            _registered.add(helper)
            _register_helpers(helper)
            # Without reference counts, passing an array costs nothing and the call is inlined.
            # The price is that a helper can allocate nothing. The option is private, so pyproject.toml bounds
            # numba's version. numba rejects an option that it does not know, so its loss would be loud.
            register_jitable(_nrt=False, forceinline=True)(helper)


def _dispatcher(function: FunctionType, folder: Path | None) -> Any:
    import numba

    before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
    try:
        return numba.njit(cache=folder is not None)(function)
    finally:
        numba.config.CACHE_DIR = before


class Kernel:
    """A function on 64-bit integers and arrays of them. Its helpers are plain functions of this package."""

    # Once numba is loaded for one kernel, the others come cheaply.
    _waited = 0.0
    _loading = Lock()

    def __init__(self, function: Callable[..., Any]) -> None:
        assert isinstance(function, FunctionType)
        self.plain = function
        self._dispatcher: Any = None

    @staticmethod
    def always() -> None:
        Kernel._waited = 2 * PATIENCE

    def worth_compiling(self, seconds: float) -> bool:
        """Asked before a slice of work that would take about this long in plain Python."""
        if self._dispatcher is None:
            Kernel._waited += seconds
        return Kernel._waited > PATIENCE or self._dispatcher is not None

    def _compiled(self, arguments: tuple[Any, ...]) -> Any:
        import numba

        _register_helpers(self.plain)
        folder = _folder()
        for place in (folder, folder):
            try:
                dispatcher = _dispatcher(self.plain, place)
                dispatcher.compile(tuple(map(numba.typeof, arguments)))
                return dispatcher
            except Exception:
                # A damaged file can raise anything. If the cache was not the cause, the error comes back below.
                for path in folder.rglob(f"*.{self.plain.__name__}-*") if folder else ():
                    with suppress(OSError):
                        path.unlink()
        return _dispatcher(self.plain, None)

    def _load(self, arguments: tuple[Any, ...]) -> None:
        with self._loading:
            self._dispatcher = self._dispatcher or self._compiled(arguments)

    def __call__(self, budget: Budget, *arguments: Any) -> Any:
        """Raises `TimeoutError` if the deadline comes while the code is still being loaded."""
        if self._dispatcher is None:
            waiting.until(budget.deadline, lambda: self._load(arguments))
        return self._dispatcher(*arguments)
