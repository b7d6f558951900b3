"""A copy of a gadget that can reach nothing but the allowed subset of Python.

The copy runs the gadget's own bytecode. The invariant is that every instruction in it has been checked, and every outer
name is bound to a constant, an allowed function, or another checked copy. Lists and dicts from outside are read-only in
it, so nothing is kept from one call to the next.
"""

from __future__ import annotations

import dis
from collections.abc import Collection, Iterable
from copy import copy
from functools import partial
from types import BuiltinMethodType, CellType, FunctionType, MethodType, ModuleType
from typing import NamedTuple, TypeVar, cast

from efxcheck import origins
from efxcheck.proofs.symbolic.lengths import RepeatedList, UnknownRange
from efxcheck.proofs.symbolic.subset import reach
from efxcheck.proofs.symbolic.subset.bytecode import (
    ATTRIBUTES,
    OutsideSubset,
    Place,
    instructions,
    is_attribute,
    require_allowed,
)
from efxcheck.proofs.symbolic.subset.stand_ins import FUNCTIONS, READ_ONLY, StandIn, is_constant, refuse_state
from efxcheck.proofs.symbolic.subset.witness_maps import require_harmless_witness_maps
from reductions import Guard, Reduction, layout
from reductions.base import Declared

Original = TypeVar("Original")
TYPE_TESTS = ("isinstance", "issubclass", "type", "hasattr", "getattr", "callable")


class _Copied(NamedTuple):
    """A copy, with its original, which is kept alive so that no other object gets its id."""

    original: object
    copy: object


def _contents(container: Collection[object]) -> list[object]:
    return [*container, *container.values()] if isinstance(container, dict) else list(container)


def _why_refused(name: str) -> str:
    if name in TYPE_TESTS:
        return f"it tests a type with `{name}`"
    return f"`{name}` is not known to run alike on unknowns"


def _is_allowed_method(method: MethodType | BuiltinMethodType) -> bool:
    return type(method) in (MethodType, BuiltinMethodType) and method.__name__ in ATTRIBUTES


def _has_our_constructor(build: Declared) -> bool:
    """Is the layout turned into an instance by our own code, which the proofs take as the meaning of a layout?"""
    return getattr(build.construct, "func", build.construct) in (layout.construct, layout.renumber)


class Copier:
    """Makes the checked copies for one proof. An object is copied once, however often it is met."""

    def __init__(self) -> None:
        self._copied: dict[int, _Copied] = {}
        self._being_copied: set[int] = set()
        # Each read-only list and dict, with what it held when it was made.
        self._snapshots: list[tuple[Collection[object], list[object]]] = []
        # Where the copied code has `+=` or `*=`.
        self.in_place_operators: list[Place] = []

    def gadget(self, reduction: Reduction) -> Reduction:
        """Return the checked copy of a whole gadget. Raises `OutsideSubset` if there can be none."""
        checked = self.copy(reduction)
        require_harmless_witness_maps(reduction)
        return checked

    def copy(self, value: Original, name: str = "") -> Original:
        """Return what checked code gets in place of a value. Raises `OutsideSubset`, naming `name`, if it gets none."""
        # A stand-in or a copy is used exactly as its original is, even where its class is another.
        if id(value) in FUNCTIONS:
            return cast(Original, FUNCTIONS[id(value)])
        if is_constant(value):
            return value
        return cast(Original, self._copy_once(value, name))

    def admit(self, value: object) -> None:
        """Let copies refer to an object of the prover's own, which no allowed code can change."""
        self._copied[id(value)] = _Copied(value, value)

    def require_unchanged(self) -> None:
        """Check the read-only lists and dicts once more: by whatever route one was changed, it shows here."""
        for container, before in self._snapshots:
            if list(map(id, _contents(container))) != list(map(id, before)):
                refuse_state()

    def _copy_once(self, value: object, name: str) -> object:
        if id(value) not in self._copied:
            if id(value) in self._being_copied:
                raise OutsideSubset(f"`{name}` contains itself")
            self._being_copied.add(id(value))
            try:
                self._copied[id(value)] = _Copied(value, self._new_copy(value, name))
            finally:
                self._being_copied.remove(id(value))
        return self._copied[id(value)].copy

    def _new_copy(self, value: object, name: str) -> object:
        """Copy by exact type. A subclass could bring code of its own, so it is refused like any unknown type."""

        def copies(parts: Iterable[object]) -> list[object]:
            return [self.copy(part, name) for part in parts]

        if type(value) is FunctionType:
            return self._function(value)
        if type(value) is ModuleType:
            # It gets just those attributes that checked code is seen to read.
            return StandIn()
        if type(value) is tuple:
            return tuple(copies(value))
        if type(value) is layout.Item:
            return layout.Item._make(copies(value))
        if isinstance(value, list) and type(value) in (list, READ_ONLY[list]):
            return self._read_only(list, copies(value))
        if isinstance(value, dict) and type(value) in (dict, READ_ONLY[dict]):
            return self._read_only(dict, copies(value.items()))
        if type(value) is partial:
            return partial(self.copy(value.func), *self.copy(value.args, name), **self.copy(value.keywords, name))
        if isinstance(value, MethodType | BuiltinMethodType) and _is_allowed_method(value):
            return getattr(self.copy(value.__self__, name), value.__name__)
        if type(value) is Declared and _has_our_constructor(value):
            return Declared(self.copy(value.layout), value.construct)
        if type(value) is layout.Layout or type(value) is layout.Renumbering:
            return type(value)(*(self.copy(getattr(value, field), field) for field in value.__slots__))
        if type(value) is RepeatedList:
            return RepeatedList(self.copy(value.front, name), self.copy(value.entry, name), value.repeats)
        if type(value) is UnknownRange:
            return value
        if type(value) is Guard:
            return Guard(value.reason, self.copy(value.fires))
        if type(value) is Reduction:
            return self._reduction(value)
        raise OutsideSubset(_why_refused(name or getattr(value, "__name__", type(value).__name__)))

    def _read_only(self, kind: type, entries: list[object]) -> Collection[object]:
        container: Collection[object] = READ_ONLY[kind](entries)
        self._snapshots.append((container, _contents(container)))
        return container

    def _reduction(self, original: Reduction) -> Reduction:
        checked = copy(original)
        # It is recorded before its parts are copied, since they may refer back to it.
        self._copied[id(original)] = _Copied(original, checked)
        for field in ("links", *reach.CONSTRUCTION, "fixed_no"):
            # A reduction is frozen, and `dataclasses.replace` would drop the links of a chain.
            object.__setattr__(checked, field, self.copy(getattr(original, field)))
        return checked

    def _function(self, original: FunctionType) -> FunctionType:
        """Make a function with the same bytecode and no outer names at all, and then fill in the checked ones."""
        code = original.__code__
        cells = {name: CellType() for name in code.co_freevars}
        checked = FunctionType(code, {"__builtins__": {}}, closure=tuple(cells.values()))
        # It is recorded first, since it may call itself.
        self._copied[id(original)] = _Copied(original, checked)
        checked.__defaults__ = self.copy(original.__defaults__)
        checked.__kwdefaults__ = self.copy(original.__kwdefaults__)
        global_values = reach.global_values(original)
        closure_values = reach.closure_values(original)

        previous: dis.Instruction | None = None
        # The outer value that the previous instruction loaded, if it loaded one.
        loaded: object = None
        for instruction in instructions(code):
            step = instruction.step
            try:
                if is_attribute(step) and type(loaded) is ModuleType:
                    loaded = self._take_from_module(loaded, step.argval)
                else:
                    require_allowed(instruction, previous)
                    loaded = None
                # A name without a value is left out, and so raises in the copy just as it does in the original.
                if step.opname == "LOAD_GLOBAL" and step.argval in global_values:
                    loaded = global_values[step.argval]
                    checked.__globals__[step.argval] = self.copy(loaded, step.argval)
                elif step.opname == "LOAD_DEREF" and instruction.outer and step.argval in closure_values:
                    loaded = closure_values[step.argval]
                    cells[step.argval].cell_contents = self.copy(loaded, step.argval)
            except OutsideSubset as refusal:
                if refusal.place is None:
                    raise OutsideSubset(refusal.cause, instruction.place) from None
                if origins.is_library(refusal.place.file):
                    # A line inside a library tells the gadget's author less than the line that calls it.
                    raise OutsideSubset(_why_refused(step.argval), instruction.place) from None
                raise
            if step.opname == "BINARY_OP" and step.argrepr in ("+=", "*="):
                self.in_place_operators.append(instruction.place)
            previous = step
        return checked

    def _take_from_module(self, module: ModuleType, name: str) -> object:
        """Give a module's stand-in the checked copy of one attribute, and return the original attribute."""
        # `NotImplemented` is not allowed, so a missing attribute is refused.
        attribute = getattr(module, name, NotImplemented)
        setattr(self.copy(module), name, self.copy(attribute, f"{module.__name__}.{name}"))
        return attribute
