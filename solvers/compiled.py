"""Compiling a search with numba, once it is worth the wait, and keeping the result where that is possible."""

from __future__ import annotations

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

HERE = Path(__file__).resolve().parent
# Loading numba takes about a second, so it waits until plain Python has had this much work.
PATIENCE = 0.15
_registered: set[FunctionType] = set()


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
            # The price is that a helper can allocate nothing.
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

    def __init__(self, function: Callable[..., Any]) -> None:
        assert isinstance(function, FunctionType)
        self.plain = function
        self._dispatcher: Any = None
        self._waited = 0.0

    def worth_compiling(self, seconds: float) -> bool:
        """Asked before a slice of work that would take about this long in plain Python."""
        self._waited += seconds
        return self._dispatcher is not None or self._waited > PATIENCE

    def _load(self, arguments: tuple[Any, ...]) -> Any:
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

    def __call__(self, *arguments: Any) -> Any:
        if self._dispatcher is None:
            self._dispatcher = self._load(arguments)
        return self._dispatcher(*arguments)
