"""A copy of a gadget that can reach nothing but the allowed subset of Python.

The copy runs the gadget's own bytecode, with every outer name bound to a checked value. Lists and
dicts from outside are read-only in it, so nothing is kept from one call to the next.
"""

from __future__ import annotations

import builtins
import dataclasses
import dis
import functools
import itertools
import math
import operator
from collections.abc import Callable, Iterable
from contextlib import suppress
from copy import copy
from fractions import Fraction
from functools import partial
from types import BuiltinMethodType, CellType, FunctionType, MethodType, ModuleType
from typing import Any, NoReturn

from efxcheck import origins
from efxcheck.proofs import reach
from efxcheck.proofs.subset import ATTRIBUTES, MUTATORS, Outside, Place, instructions, is_attribute, require_allowed
from efxcheck.proofs.symbols import Condition, NotSymbolic, Run, Sym, may_be_a_length
from problems import PROBLEMS, InputError
from reductions import Guard, Reduction, layout
from reductions.base import Declared

IN_PLACE = ("__setitem__", "__delitem__", "__iadd__", "__imul__", "__ior__")


def _keeps_state(*_: Any, **__: Any) -> NoReturn:
    raise NotSymbolic("it keeps state between calls")


READ_ONLY: dict[type, type] = {
    kind: type(kind.__name__, (kind,), {name: _keeps_state for name in (*MUTATORS, *IN_PLACE) if hasattr(kind, name)})
    for kind in (list, dict)
}


class _StandIn:
    """Takes the place of a function or a module."""

    def __init__(self, call: Callable[..., Any] | None = None) -> None:
        self._call = call

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if self._call is None:
            raise TypeError("a module is not callable")
        return self._call(*arguments, **keywords)

    def __repr__(self) -> NoReturn:
        raise NotSymbolic("it uses a function or a module as text")


def _own_method(name: str, container: Any, *arguments: Any, **keywords: Any) -> Any:
    return getattr(container, name)(*arguments, **keywords)


def _container_class(kind: type) -> _StandIn:
    """`list` or `dict`, where `list.append(row, x)` means `row.append(x)` and so cannot change a read-only row."""
    stand_in = _StandIn(kind)
    for name in ATTRIBUTES.intersection(dir(kind)):
        setattr(stand_in, name, partial(_own_method, name) if name in MUTATORS else getattr(kind, name))
    return stand_in


def _extreme(pick: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    """`max` or `min`, as one term where comparing would split into cases."""
    if keywords or not arguments:
        return pick(*arguments, **keywords)
    values = list(arguments if len(arguments) > 1 else arguments[0])
    unknown = next((value for value in values if isinstance(value, Sym)), None)
    if unknown is None or any(type(value) in (bool, Condition) for value in values):
        return pick(values)
    return unknown.greatest(values) if pick is max else -unknown.greatest([-value for value in values])


def _fraction(*parts: Any) -> Any:
    if len(parts) > 2 or not any(isinstance(part, Sym) for part in parts):
        return Fraction(*parts)
    if not all(isinstance(part, Sym | int | Fraction) for part in parts):
        raise TypeError("both arguments should be Rational instances")
    return Fraction(1) * parts[0] / (parts[1] if parts[1:] else 1)


def _int(*arguments: Any) -> Any:
    return math.trunc(arguments[0]) if len(arguments) == 1 and isinstance(arguments[0], Sym) else int(*arguments)


def _range(*ends: Any) -> Any:
    if len(ends) == 2 and type(ends[0]) is int and may_be_a_length(ends[1]):
        return Run(ends[0], None, ends[1] - ends[0])
    return range(*ends)


# These only pass numbers on, or reach them through operators that an unknown answers or refuses.
KNOWN = {
    builtins: "abs all any bool divmod enumerate filter frozenset iter len map next pow reversed "
    "set slice sorted sum tuple zip",
    math: "ceil comb factorial floor gcd isqrt lcm prod trunc",
    itertools: "accumulate chain combinations islice pairwise permutations product repeat starmap zip_longest",
    dataclasses: "replace",
    functools: "partial reduce",
    operator: "add floordiv itemgetter mod mul neg sub",
    layout: "Item Layout Renumbering",
}
KNOWN_NAMES = {name for names in KNOWN.values() for name in names.split()}
FUNCTIONS: dict[int, Any] = {
    **{id(f): f for home, names in KNOWN.items() for f in map(partial(getattr, home), names.split())},
    **{id(kind): kind for kind in (*PROBLEMS.values(), InputError)},
    **{id(pick): _StandIn(partial(_extreme, pick)) for pick in (max, min)},
    **{id(kind): _container_class(kind) for kind in READ_ONLY},
    id(Fraction): _StandIn(_fraction),
    id(int): _StandIn(_int),
    id(range): _StandIn(_range),
}


def _is_constant(value: Any) -> bool:
    if type(value) is frozenset:
        return all(map(_is_constant, value))
    if isinstance(value, type):
        return issubclass(value, Exception) and value.__module__ == "builtins"
    plain = (type(None), bool, int, float, str, Fraction, range, _StandIn, *PROBLEMS.values())
    return type(value) in plain or isinstance(value, Sym)


def _contents(container: Any) -> list[Any]:
    return [*container, *container.values()] if isinstance(container, dict) else list(container)


class Replica:
    """Makes the checked copies for one proof."""

    def __init__(self) -> None:
        # With the original, so that its id stays taken.
        self._made: dict[int, tuple[Any, Any]] = {}
        self._being_copied: set[int] = set()
        # Each read-only list and dict, with what it held when it was made.
        self._kept: list[tuple[Any, list[Any]]] = []
        # Where the copied code has `+=` or `*=`.
        self.in_place_operators: list[Place] = []

    def of(self, value: Any, name: str = "") -> Any:
        """The checked copy of a value. Raises `Outside` if there can be none."""
        if id(value) in FUNCTIONS or _is_constant(value):
            return FUNCTIONS.get(id(value), value)
        if id(value) not in self._made:
            if id(value) in self._being_copied:
                raise Outside(f"`{name}` contains itself")
            self._being_copied.add(id(value))
            try:
                self._made[id(value)] = value, self._copy(value, name)
            finally:
                self._being_copied.remove(id(value))
        return self._made[id(value)][1]

    def admit(self, value: Any) -> None:
        """Let copies refer to an object of the prover's own, which no allowed code can change."""
        self._made[id(value)] = value, value

    def require_unchanged(self) -> None:
        """The check behind the read-only lists and dicts: by whatever route one was changed, it shows here."""
        for container, before in self._kept:
            if list(map(id, _contents(container))) != list(map(id, before)):
                _keeps_state()

    def _read_only(self, kind: type, entries: Iterable[Any]) -> Any:
        container = READ_ONLY[kind](entries)
        self._kept.append((container, _contents(container)))
        return container

    def _copy(self, value: Any, name: str) -> Any:
        kind, part = type(value), partial(self.of, name=name)
        if kind is FunctionType:
            return self._function(value)
        if kind is ModuleType:
            return _StandIn()
        if kind is tuple or kind is layout.Item:
            return tuple.__new__(kind, map(part, value))
        if kind in (list, READ_ONLY[list]):
            return self._read_only(list, map(part, value))
        if kind in (dict, READ_ONLY[dict]):
            return self._read_only(dict, map(part, value.items()))
        if kind is partial:
            return partial(self.of(value.func), *part(value.args), **part(value.keywords))
        if kind in (MethodType, BuiltinMethodType) and value.__name__ in ATTRIBUTES:
            return getattr(part(value.__self__), value.__name__)
        if kind is Declared and getattr(value.construct, "func", value.construct) in (
            layout.construct,
            layout.renumber,
        ):
            return Declared(self.of(value.layout), value.construct)
        if kind in (layout.Layout, layout.Renumbering):
            return kind(*(self.of(getattr(value, field), field) for field in kind.__slots__))
        if kind is Run:
            return Run(part(value.first), part(value.entry), value.length)
        if kind is Guard:
            return Guard(value.reason, self.of(value.fires))
        if kind is Reduction:
            return self._reduction(value)
        raise _unknown(name or getattr(value, "__name__", kind.__name__))

    def _reduction(self, original: Reduction) -> Reduction:
        made = copy(original)
        self._made[id(original)] = original, made
        for field in ("links", *reach.CONSTRUCTION, "fixed_no"):
            object.__setattr__(made, field, self.of(getattr(original, field)))
        return made

    def _function(self, original: FunctionType) -> FunctionType:
        code = original.__code__
        cells = {name: CellType() for name in code.co_freevars}
        made = FunctionType(code, {"__builtins__": {}}, closure=tuple(cells.values()))
        self._made[id(original)] = original, made
        made.__defaults__ = self.of(original.__defaults__)
        made.__kwdefaults__ = self.of(original.__kwdefaults__)
        closed = dict(zip(code.co_freevars, original.__closure__ or (), strict=True))
        globals_ = reach.global_values(original)
        before = None
        last: Any = None
        for instruction in instructions(code):
            step, module, last = instruction.step, last, None
            try:
                if is_attribute(step) and type(module) is ModuleType:
                    last = getattr(module, step.argval, NotImplemented)
                    setattr(self.of(module), step.argval, self.of(last, f"{module.__name__}.{step.argval}"))
                else:
                    require_allowed(instruction, before)
                if step.opname == "BINARY_OP" and step.argrepr in ("+=", "*="):
                    self.in_place_operators.append(instruction.place)
                # A name without a value raises in the copy just as it does in the original.
                if step.opname == "LOAD_GLOBAL" and step.argval in globals_:
                    last = globals_[step.argval]
                    made.__globals__[step.argval] = self.of(last, step.argval)
                elif step.opname == "LOAD_DEREF" and instruction.outer:
                    with suppress(ValueError):
                        last = closed[step.argval].cell_contents
                        cells[step.argval].cell_contents = self.of(last, step.argval)
            except Outside as outside:
                if outside.place and not origins.is_library(outside.place.file):
                    raise
                cause = _unknown(step.argval).cause if outside.place else outside.cause
                raise Outside(cause, instruction.place) from None
            before = step
        return made


def _unknown(name: str) -> Outside:
    if name in ("isinstance", "issubclass", "type", "hasattr", "getattr", "callable"):
        return Outside(f"it tests a type with `{name}`")
    return Outside(f"`{name}` is not known to run alike on unknowns")


def _could_change(function: FunctionType, step: dis.Instruction) -> bool:
    """Could this instruction change a list or a dict? A library's function could, unless it is one that we know."""
    if is_attribute(step):
        return step.argval in MUTATORS or step.argval not in ATTRIBUTES | KNOWN_NAMES
    if step.opname in ("LOAD_GLOBAL", "LOAD_DEREF"):
        value = reach.outer_values(function).get(step.argval)
        is_readers = type(value) is FunctionType and origins.is_foreign(value.__code__.co_filename)
        return callable(value) and id(value) not in FUNCTIONS and not is_readers and not _is_constant(value)
    if step.opname == "BINARY_OP":
        return step.argrepr.endswith("=")
    return step.opname in ("STORE_SUBSCR", "STORE_SLICE", "DELETE_SUBSCR")


def _require_undisturbed(reduction: Reduction) -> None:
    """The witness maps are not copied, so they must not be able to change what the construction reads."""
    read = reach.reachable(reach.construction(reduction))
    containers = {id(value) for value in read if type(value) in (list, dict)}
    maps = [each for stage in reduction.stages for each in (stage.lift, stage.extract) if not layout.is_derived(each)]
    shared = any(id(value) in containers for value in reach.reachable(maps))
    for function in reach.foreign_functions(maps):
        for step, place, outer in instructions(function.__code__):
            writes = step.opname.startswith(("STORE_", "DELETE_"))
            if (writes and (outer or step.opname.endswith("_ATTR"))) or (shared and _could_change(function, step)):
                raise Outside("a witness map could change what the construction reads", place)


def replica(reduction: Reduction, copies: Replica) -> Reduction:
    made: Reduction = copies.of(reduction)
    _require_undisturbed(reduction)
    return made
