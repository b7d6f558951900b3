"""Everything that a gadget's functions can get at, whether or not a proof could follow them."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from types import BuiltinMethodType, FunctionType, MethodType, ModuleType
from typing import Any

from efxcheck import origins
from efxcheck.proofs.subset import instructions, is_attribute
from problems.subclasses import additions, redefined
from reductions import Guard, Reduction
from reductions.base import MAPS, Declared
from reductions.layout import Layout, Renumbering

MOST_VALUES = 10_000
CONSTRUCTION = ("guards", *(name for name in MAPS if name not in ("lift", "extract")))


def global_values(function: Any) -> dict[str, Any]:
    return dict(function.__builtins__ | function.__globals__)


def outer_values(function: FunctionType) -> dict[str, Any]:
    """The names that a function does not bind itself, with their values."""
    found: dict[str, Any] = global_values(function)
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        found.pop(name, None)
        with suppress(ValueError):
            found[name] = cell.cell_contents
    return found


def construction(reduction: Reduction) -> list[Any]:
    """The functions that a proof is about."""
    return [getattr(stage, name) for stage in reduction.stages for name in CONSTRUCTION]


def _named(function: FunctionType) -> Iterator[Any]:
    yield from (function.__defaults__, function.__kwdefaults__)
    values, last = outer_values(function), None
    for step, _, outer in instructions(function.__code__):
        if is_attribute(step) and isinstance(last, ModuleType | type):
            last = vars(last).get(step.argval)
        else:
            constant = step.opname.endswith(("_CONST", "_SMALL_INT"))
            last = values.get(step.argval) if outer else step.argval if constant else None
        yield last


def _parts(value: Any) -> Iterable[Any]:
    if isinstance(value, FunctionType):
        return () if origins.is_library(value.__code__.co_filename) else _named(value)
    if isinstance(value, list | tuple | set | frozenset):
        return value
    if isinstance(value, dict):
        return value.items()
    if isinstance(value, Fraction):
        return value.as_integer_ratio()
    if isinstance(value, partial):
        return value.func, value.args, value.keywords
    if isinstance(value, MethodType):
        return value.__func__, value.__self__
    if isinstance(value, BuiltinMethodType):
        return [value.__self__]
    if isinstance(value, Reduction):
        return construction(value)
    if isinstance(value, Layout | Renumbering):
        return [getattr(value, field) for field in value.__slots__]
    if isinstance(value, Guard | Declared):
        return [value.fires if isinstance(value, Guard) else value.layout]
    return [getattr(value, "__wrapped__", None)] if callable(value) else ()


def reachable(root: Any) -> list[Any]:
    found, seen = [root], {id(root)}
    for value in found:
        for part in _parts(value):
            if id(part) not in seen and len(found) < MOST_VALUES:
                seen.add(id(part))
                found.append(part)
    return found


def foreign_functions(root: Any) -> list[FunctionType]:
    """A reader's own functions, among all that can be reached."""
    return [f for f in reachable(root) if type(f) is FunctionType and origins.is_foreign(f.__code__.co_filename)]


def constants(reduction: Reduction) -> list[int]:
    """The integers that the gadget's code mentions. If it treats some instances specially, they mark which."""
    code = construction(reduction)
    if redefined(reduction.source):
        code += additions(reduction.source).values()
    return sorted({abs(value) for value in reachable(code) if type(value) is int})
