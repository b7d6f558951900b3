"""Everything that a gadget's functions can get at, whether or not a proof could follow them."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from types import BuiltinMethodType, FunctionType, MethodType, ModuleType

from efxcheck import origins
from efxcheck.proofs.symbolic.subset.bytecode import instructions, is_attribute
from problems.subclasses import additions, redefined
from reductions import Guard, Reduction
from reductions.base import MAPS, Declared
from reductions.layout import Layout, Renumbering

MOST_VALUES = 10_000
# The fields of a `Reduction` that a proof is about: all of its code but the witness maps.
CONSTRUCTION = ("guards", *(name for name in MAPS if name not in ("lift", "extract")))


def global_values(function: FunctionType) -> dict[str, object]:
    """Return the built-ins and globals that a function sees, by name."""
    # mypy knows this attribute on a first run, but leaves it out of its cache.
    return dict(function.__builtins__ | function.__globals__)  # type: ignore[attr-defined, unused-ignore]


def closure_values(function: FunctionType) -> dict[str, object]:
    """Return the variables that a function closes over, by name. One that has no value yet is left out."""
    found = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):
            found[name] = cell.cell_contents
    return found


def outer_values(function: FunctionType) -> dict[str, object]:
    """Return the values of the names that a function does not bind itself. A closed-over name hides a global."""
    hidden = function.__code__.co_freevars
    visible = {name: value for name, value in global_values(function).items() if name not in hidden}
    return visible | closure_values(function)


def construction(reduction: Reduction) -> list[object]:
    """Return the guards, constructions and bounds of all of a reduction's stages."""
    return [getattr(stage, name) for stage in reduction.stages for name in CONSTRUCTION]


def _mentioned_by(function: FunctionType) -> Iterator[object]:
    """Yield a function's defaults, constants and outer values, and what it takes from modules and classes."""
    yield function.__defaults__
    yield function.__kwdefaults__
    values = outer_values(function)
    loaded: object = None
    for step, _, outer in instructions(function.__code__):
        if is_attribute(step) and isinstance(loaded, ModuleType | type):
            loaded = vars(loaded).get(step.argval)
        elif outer:
            loaded = values.get(step.argval)
        elif step.opname.endswith(("_CONST", "_SMALL_INT")):
            loaded = step.argval
        else:
            loaded = None
        yield loaded


def _parts(value: object) -> Iterable[object]:
    """Return the values that are one step away from this one. A library's functions are not looked into."""
    if isinstance(value, FunctionType):
        return () if origins.is_library(value.__code__.co_filename) else _mentioned_by(value)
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
    if isinstance(value, Guard):
        return [value.fires]
    if isinstance(value, Declared):
        return [value.layout]
    if callable(value):
        return [getattr(value, "__wrapped__", None)]
    return ()


def reachable(root: object) -> list[object]:
    """Return the values that can be reached from `root`, nearest first, up to `MOST_VALUES` of them."""
    found = [root]
    seen = {id(root)}
    # The list is its own queue: it grows while the loop reads it.
    for value in found:
        for part in _parts(value):
            if id(part) not in seen and len(found) < MOST_VALUES:
                seen.add(id(part))
                found.append(part)
    return found


def is_readers_function(value: object) -> bool:
    """Is this a function from a reader's own file, neither ours nor a library's?"""
    return type(value) is FunctionType and origins.is_foreign(value.__code__.co_filename)


def foreign_functions(root: object) -> list[FunctionType]:
    """Return a reader's own functions, among all that can be reached from `root`."""
    return [value for value in reachable(root) if isinstance(value, FunctionType) and is_readers_function(value)]


def constants(reduction: Reduction) -> list[int]:
    """Return the integers that a gadget's code mentions. If it treats some instances specially, they mark which."""
    code = construction(reduction)
    if redefined(reduction.source):
        code += additions(reduction.source).values()
    return sorted({abs(value) for value in reachable(code) if type(value) is int})
