"""Whose fault it is when a gadget's code raises."""

from __future__ import annotations

import traceback
from types import TracebackType

from efxcheck import origins
from efxcheck.proofs.reach import foreign_functions
from problems import PROBLEMS, InputError, Unsupported
from reductions import Reduction
from solvers import SolverFault

CLASS_NAMES = {kind.__name__ for base in PROBLEMS.values() for kind in base.__mro__} | {"Item", "Layout"}


class Failed(Exception):
    """Carries a failure's name and detail out of the step that met it."""


def _misused(error: BaseException, files: list[str]) -> bool:
    """Did a gadget ask for something that efxcheck or this machine lacks, or pass what we do not take?"""
    if isinstance(error, AttributeError):
        lacking = error.obj if isinstance(error.obj, type) else type(error.obj)
        if lacking in PROBLEMS.values():
            return True
    # A call with the wrong arguments raises in the caller, before the function starts.
    called = isinstance(error, TypeError) and str(error).partition("(")[0].partition(".")[0] in CLASS_NAMES
    in_ours = files[-1].startswith(origins.OURS) and not isinstance(error, InputError)
    return called or in_ours or isinstance(error, Unsupported | ImportError | RecursionError | OSError)


class Blaming:
    """A map that raises on a valid instance is no map, so its exception is a failure by that name.

    That is, unless the fault is our own, or the gadget merely uses something that we do not support.
    """

    def __init__(self, failure: str, reduction: Reduction) -> None:
        self.failure, self.reduction = failure, reduction

    def _is_readers(self) -> bool:
        return bool(foreign_functions([self.reduction, *((s.lift, s.extract) for s in self.reduction.stages)]))

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if not isinstance(error, Exception | SystemExit) or isinstance(error, MemoryError | SolverFault):
            return
        files = [frame.f_code.co_filename for frame, _ in traceback.walk_tb(trace)]
        theirs = not all(file.startswith(origins.OURS) for file in files)
        if not (theirs or isinstance(error, InputError) or (isinstance(error, TypeError) and self._is_readers())):
            return
        if _misused(error, files):
            raise Unsupported(f"{self.reduction.name} cannot be checked: {origins.blame(error)}") from None
        raise Failed(self.failure, origins.blame(error)) from None
