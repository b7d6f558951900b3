"""A copy of a gadget that can reach nothing but the allowed subset of Python.

The copy runs the gadget's own bytecode, with every outer name bound to a checked value. Lists and
dicts from outside are read-only in it, so nothing is kept from one call to the next.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from copy import copy
from functools import partial
from types import BuiltinMethodType, CellType, FunctionType, MethodType, ModuleType
from typing import Any

from efxcheck import origins
from efxcheck.proofs import reach
from efxcheck.proofs.stand_ins import FUNCTIONS, READ_ONLY, StandIn, is_constant, keeps_state
from efxcheck.proofs.subset import ATTRIBUTES, Outside, Place, instructions, is_attribute, require_allowed
from efxcheck.proofs.symbols import Run
from efxcheck.proofs.witness_maps import require_undisturbed
from reductions import Guard, Reduction, layout
from reductions.base import Declared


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
        if id(value) in FUNCTIONS or is_constant(value):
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
                keeps_state()

    def _read_only(self, kind: type, entries: Iterable[Any]) -> Any:
        container = READ_ONLY[kind](entries)
        self._kept.append((container, _contents(container)))
        return container

    def _copy(self, value: Any, name: str) -> Any:
        kind, part = type(value), partial(self.of, name=name)
        if kind is FunctionType:
            return self._function(value)
        if kind is ModuleType:
            return StandIn()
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


def replica(reduction: Reduction, copies: Replica) -> Reduction:
    made: Reduction = copies.of(reduction)
    require_undisturbed(reduction)
    return made
