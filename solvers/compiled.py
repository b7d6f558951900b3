"""Compiling a search with numba, once that is worth the wait, and keeping the machine code on disk.

A search is written once, as ordinary functions. It runs either as plain Python, which takes integers of any size and
starts at once, or compiled, which is about a hundred times faster but needs its numbers to fit in 64 bits. Both take
the same steps and give the same result. `arrays.py` has the arrays for both.

Code that may be compiled has to keep to what numba accepts:

- It works on numbers, arrays, and `NamedTuple`s of them, and it loops where plain Python would call `sum` or `all`.
- The functions that it calls, its *helpers*, are called by their bare names, and make arrays only with `arrays.py`.
- It sees neither the clock nor Ctrl-C. A long search therefore returns after a *slice* of steps, and is called again.
- It returns only numbers, or a plain tuple of them. To return an array or a `NamedTuple`, numba runs Python code and
  does not check for an error, so a Ctrl-C that is waiting would become a `SystemError` or a crash.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from threading import Lock
from types import FunctionType
from typing import Generic, TypeVar, TypeVarTuple

from solvers import arrays, waiting
from solvers.budget import Budget

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")

HERE = Path(__file__).resolve().parent
# Loading numba takes about a second, so it waits until plain Python has searched for this many seconds.
PATIENCE = 0.15
# No slice does more work than this, so that a time limit or Ctrl-C is noticed soon.
LONGEST_SLICE = 0.02

# Each helper that numba knows of, and whether it makes an array.
_makes_arrays: dict[Callable[..., object], bool] = {}


class CompiledFunction(Generic[*Arguments, Result]):
    """A function that numba compiles, with its helpers, when it is first called. `plain` is the function as written.

    The arguments of every call must have the same types as those of the first.
    """

    # All functions share one count, since once numba is loaded for one of them, the others come cheaply.
    _plain_seconds = 0.0
    _loading = Lock()

    def __init__(self, function: Callable[[*Arguments], Result]) -> None:
        self.plain = function
        self._dispatcher: Callable[[*Arguments], Result] | None = None

    @staticmethod
    def always() -> None:
        """Find every function worth compiling from now on."""
        CompiledFunction._plain_seconds = 2 * PATIENCE

    @staticmethod
    def note_plain_run(seconds: float) -> None:
        """Record time that a search has spent in plain Python, and that compiling would have saved."""
        CompiledFunction._plain_seconds += seconds

    def worth_compiling(self, seconds: float) -> bool:
        """Should work that takes about this long in plain Python run compiled? The time counts toward `PATIENCE`."""
        if self._dispatcher is not None:
            return True
        self.note_plain_run(seconds)
        return CompiledFunction._plain_seconds > PATIENCE

    def __call__(self, budget: Budget, *arguments: *Arguments) -> Result:
        """Run the compiled code. Raises `TimeoutError` if the deadline comes while it is still being loaded."""
        dispatcher = self._dispatcher
        if dispatcher is None:
            dispatcher = waiting.until(budget.deadline, lambda: self._load(arguments))
        return dispatcher(*arguments)

    def _load(self, arguments: tuple[object, ...]) -> Callable[[*Arguments], Result]:
        with self._loading:
            if self._dispatcher is None:
                self._dispatcher = _load_or_compile(self.plain, arguments)
            return self._dispatcher


def steps_allowed(budget: Budget, work_per_step: float) -> int:
    """The most steps that the next slice may take. It is at least 1."""
    return int(min(budget.work, LONGEST_SLICE) / work_per_step) + 1


def _load_or_compile(
    function: Callable[[*Arguments], Result], arguments: tuple[object, ...]
) -> Callable[[*Arguments], Result]:
    """The machine code for arguments like these. A cache that is damaged is rebuilt, or else done without."""
    _register_array_makers()
    _register_helpers(function)
    folder = _cache_folder()
    if folder is not None:
        for _attempt in range(2):
            try:
                return _compile(function, arguments, folder)
            except Exception:
                # A damaged file can raise anything. If the cache was not the cause, the error comes back below.
                for path in folder.rglob(f"*.{function.__name__}-*"):
                    with suppress(OSError):
                        path.unlink()
    return _compile(function, arguments, None)


def _compile(
    function: Callable[[*Arguments], Result], arguments: tuple[object, ...], folder: Path | None
) -> Callable[[*Arguments], Result]:
    """The machine code for arguments like these, cached in the folder if there is one."""
    import numba

    # numba takes the folder only from this global setting, which the caller's own use of numba must not see changed.
    setting = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")
    try:
        dispatcher = numba.njit(cache=folder is not None)(function)
    finally:
        numba.config.CACHE_DIR = setting
    dispatcher.compile(tuple(numba.typeof(argument) for argument in arguments))
    compiled: Callable[[*Arguments], Result] = dispatcher
    return compiled


def _register_helpers(function: object) -> bool:
    """Let compiled code call each plain function that this one names. Returns whether any of them makes an array."""
    from numba.extending import register_jitable

    assert isinstance(function, FunctionType)
    named = [function.__globals__.get(name) for name in function.__code__.co_names]
    helpers = [helper for helper in named if isinstance(helper, FunctionType)]
    for helper in helpers:
        if helper in _makes_arrays:
            continue
        # It is noted first, in case it names itself.
        _makes_arrays[helper] = False
        _makes_arrays[helper] = _register_helpers(helper)
        if _makes_arrays[helper]:
            register_jitable(helper)
        else:
            # Without reference counts, passing an array costs nothing and the call is inlined. The option is private,
            # so pyproject.toml bounds numba's version. numba rejects an unknown option, so its loss would be loud.
            register_jitable(_nrt=False, forceinline=True)(helper)
    return any(_makes_arrays[helper] for helper in helpers)


@cache
def _register_array_makers() -> None:
    """Let compiled code call the `new_` functions of `arrays.py`."""
    import numpy as np

    def row(size: int, compiled: bool = False) -> object:
        return np.zeros(size, np.int64)

    def flags(size: int, compiled: bool = False) -> object:
        return np.zeros(size, np.bool_)

    def table(rows: int, columns: int, compiled: bool = False) -> object:
        return np.zeros((rows, columns), np.int64)

    def stack(layers: int, rows: int, columns: int, compiled: bool = False) -> object:
        return np.zeros((layers, rows, columns), np.int64)

    _replace(arrays.new_row, row)
    _replace(arrays.new_flags, flags)
    _replace(arrays.new_table, table)
    _replace(arrays.new_stack, stack)


def _replace(maker: Callable[..., object], replacement: Callable[..., object]) -> None:
    from numba.extending import overload

    # numba asks, for the types of the arguments, which function to compile.
    overload(maker, strict=False)(lambda *types: replacement)
    _makes_arrays[maker] = True


def _cache_folder() -> Path | None:
    """A writable folder for the machine code of this version of the source, if there is any."""
    for home in _homes():
        folder = home / f"efxcheck-{_fingerprint()}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            # Other installations may share the other homes, so only this package's own is tidied.
            if home.parent == HERE:
                _remove_other_versions(folder)
            return folder
    return None


def _remove_other_versions(folder: Path) -> None:
    for other in folder.parent.glob("efxcheck-*"):
        if other != folder:
            shutil.rmtree(other, ignore_errors=True)


def _homes() -> Iterator[Path]:
    """The places where the cache's folder may go, best first."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield HERE / "__pycache__"
    # A user may have no home folder.
    with suppress(RuntimeError):
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")


@cache
def _fingerprint() -> str:
    """A hash of all the source that compiled code can use.

    numba notices a change only in the file of the function itself, but compiles in helpers and constants from anywhere.
    """
    digest = hashlib.sha256()
    for package in ("problems", "solvers"):
        for path in sorted((HERE.parent / package).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
