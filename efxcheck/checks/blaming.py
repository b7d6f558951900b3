"""Whose fault it is when a gadget's code raises.

An exception can mean three things, and only the first is a verdict:

- The gadget is wrong. A map that raises on a valid instance is no map, so the check has `Failed`.
- The gadget uses something that we do not support. It is `Unsupported`, and nothing is known about it.
- Our own code has a bug. The exception goes on unchanged.
"""

from __future__ import annotations

import traceback
from inspect import signature
from types import TracebackType

from efxcheck import origins
from efxcheck.checks import floats, target_size
from efxcheck.checks.failures import BAD_EXTRACT, BAD_LIFT, MALFORMED, Failed
from efxcheck.proofs.symbolic.subset.reach import foreign_functions
from problems import PROBLEMS, InputError, Problem, Unsupported
from problems.errors import InexactFloat
from reductions import Reduction
from solvers import SolverFault

# The classes of ours that a gadget calls.
CLASS_NAMES = {kind.__name__ for base in PROBLEMS.values() for kind in base.__mro__} | {"Item", "Layout"}
# Beside its fields, a gadget is likely to want these of an instance.
USEFUL_ATTRIBUTES = ("count", "half", "largest", "graph")
# What the gadget's functions are given, by the failure that their block stands for.
PARAMETERS = {
    MALFORMED: "`build`, `applies` and the bounds each take the source instance alone",
    BAD_LIFT: "`lift` takes the source instance and a witness",
    BAD_EXTRACT: "`extract` takes the source instance and a witness",
}


def _problem_lacking_attribute(error: BaseException) -> type[Problem] | None:
    """Return the problem of ours whose missing attribute the gadget read, if that is the error."""
    if not isinstance(error, AttributeError):
        return None
    owner = error.obj if isinstance(error.obj, type) else type(error.obj)
    return owner if owner in PROBLEMS.values() else None


def _calls_our_class_wrongly(error: BaseException) -> bool:
    """Did the gadget call one of our classes with the wrong arguments?

    Python raises that in the caller, so only the message names the class, as in "Item.__new__() missing ...".
    """
    if not isinstance(error, TypeError):
        return False
    function = str(error).partition("(")[0]
    return function.partition(".")[0] in CLASS_NAMES


def _attributes(kind: type[Problem]) -> str:
    names = [name for name in USEFUL_ATTRIBUTES if hasattr(kind, name)]
    return f"A {kind.__name__} has {', '.join(dict.fromkeys([*kind.record_keys, *names]))}"


def _arguments(class_name: str) -> str | None:
    for kind in PROBLEMS.values():
        if kind.__name__ == class_name:
            return f"{class_name} takes {', '.join(signature(kind).parameters)}"
    return None


def _is_unsupported_use(error: BaseException, raised_in: str) -> bool:
    """Did the gadget ask for something that efxcheck or this machine lacks, or pass what we do not take?"""
    if isinstance(error, Unsupported | ImportError | RecursionError | OSError):
        return True
    if raised_in.startswith(origins.OURS) and not isinstance(error, InputError):
        # An `InputError` is how we reject an invalid instance. Any other error means that we did not expect the call.
        return True
    return _problem_lacking_attribute(error) is not None or _calls_our_class_wrongly(error)


class Blaming:
    """A `with` block around a gadget's code. If the gadget is at fault for an exception, that becomes `failure`."""

    def __init__(self, failure: str, reduction: Reduction) -> None:
        self.failure = failure
        self.reduction = reduction

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if not isinstance(error, Exception | SystemExit) or isinstance(error, MemoryError | SolverFault):
            return
        if target_size.is_too_long_a_list(error):
            raise MemoryError from None
        files = [frame.f_code.co_filename for frame, _ in traceback.walk_tb(trace)]
        if not self._comes_from_gadget(error, files):
            return
        if _is_unsupported_use(error, raised_in=files[-1]):
            message = f"{self.reduction.name} cannot be checked: {origins.blame(error)}"
            if remedy := self._remedy(error, files):
                message += f". {remedy}"
            raise Unsupported(message) from None
        raise Failed(self.failure, origins.blame(error)) from None

    def _remedy(self, error: BaseException, files: list[str]) -> str | None:
        """Say what to write instead, where Python's own message leaves that open."""
        if isinstance(error, InexactFloat):
            return floats.remedy(self.reduction)
        if kind := _problem_lacking_attribute(error):
            return _attributes(kind)
        if _calls_our_class_wrongly(error):
            return _arguments(str(error).partition(".")[0])
        if isinstance(error, TypeError) and all(file.startswith(origins.OURS) for file in files):
            return PARAMETERS.get(self.failure)
        return None

    def _comes_from_gadget(self, error: BaseException, files: list[str]) -> bool:
        """Did the gadget cause an error that passed through these files? If not, the bug is ours."""
        if isinstance(error, InputError) or not all(file.startswith(origins.OURS) for file in files):
            return True
        if not isinstance(error, TypeError):
            return False
        # A reader's function with the wrong parameters raises in our code, before the function starts.
        maps = [(stage.lift, stage.extract) for stage in self.reduction.stages]
        return bool(foreign_functions([self.reduction, *maps]))
