"""What the copy of a gadget gets in place of library functions, and of lists and dicts from outside."""

from __future__ import annotations

import builtins
import dataclasses
import functools
import itertools
import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any, NoReturn

from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.lengths import UnknownRange
from efxcheck.proofs.symbolic.subset.bytecode import ATTRIBUTES, MUTATORS
from efxcheck.proofs.symbolic.values import SymbolicValue, is_truth, may_be_a_length
from problems import PROBLEMS, InputError
from reductions import layout

IN_PLACE_METHODS = ("__setitem__", "__delitem__", "__iadd__", "__imul__", "__ior__")


def refuse_state(*_: object, **__: object) -> NoReturn:
    """Give up, because the code changes something that outlives the call."""
    raise NotSymbolic("it keeps state between calls")


def _read_only(kind: type) -> type:
    """Make a subclass of `list` or `dict` that refuses every change."""
    refusals = {name: refuse_state for name in (*MUTATORS, *IN_PLACE_METHODS) if hasattr(kind, name)}
    return type(kind.__name__, (kind,), refusals)


READ_ONLY: dict[type, type] = {list: _read_only(list), dict: _read_only(dict)}


class StandIn:
    """Takes the place of a function, or of a module if there is nothing to `call`. It has no attributes at first."""

    def __init__(self, call: Callable[..., object] | None = None) -> None:
        self._call = call

    def __call__(self, *arguments: object, **keywords: object) -> object:
        if self._call is None:
            raise TypeError("a module is not callable")
        return self._call(*arguments, **keywords)

    def __repr__(self) -> NoReturn:
        raise NotSymbolic("it uses a function or a module as text")


def _call_own_method(name: str, container: object, *arguments: object, **keywords: object) -> object:
    return getattr(container, name)(*arguments, **keywords)


def _container_class(kind: type) -> StandIn:
    """`list` or `dict`, where `list.append(row, x)` means `row.append(x)` and so cannot change a read-only row."""
    stand_in = StandIn(kind)
    for name in ATTRIBUTES.intersection(dir(kind)):
        method = partial(_call_own_method, name) if name in MUTATORS else getattr(kind, name)
        setattr(stand_in, name, method)
    return stand_in


# The next four get whatever a gadget passes, and hand all that they do not understand to the real function.


def _max_or_min(real: Callable[..., object], *arguments: Any, **keywords: object) -> object:
    """`max` or `min`, as one term where comparing would split into cases."""
    if keywords or not arguments:
        return real(*arguments, **keywords)
    values = list(arguments if len(arguments) > 1 else arguments[0])
    unknowns = [value for value in values if isinstance(value, SymbolicValue)]
    if not unknowns or any(map(is_truth, values)):
        return real(values)
    context = unknowns[0].context
    if real is max:
        return context.greatest(values)
    return -context.greatest([-value for value in values])


def _fraction(*arguments: Any) -> object:
    if len(arguments) > 2 or not any(isinstance(argument, SymbolicValue) for argument in arguments):
        return Fraction(*arguments)
    if not all(isinstance(argument, SymbolicValue | int | Fraction) for argument in arguments):
        raise TypeError("both arguments should be Rational instances")
    denominator = arguments[1] if len(arguments) == 2 else 1
    return Fraction(1) * arguments[0] / denominator


def _int(*arguments: Any) -> object:
    if len(arguments) == 1 and isinstance(arguments[0], SymbolicValue):
        return math.trunc(arguments[0])
    return int(*arguments)


def _range(*arguments: Any) -> range | UnknownRange:
    if len(arguments) == 2:
        start, stop = arguments
        if type(start) is int and may_be_a_length(stop):
            return UnknownRange(start, length=stop - start)
    return range(*arguments)


# These only pass numbers on, or reach them through operators that an unknown answers or refuses.
HARMLESS = {
    builtins: "abs all any bool divmod enumerate filter frozenset iter len map next pow reversed "
    "set slice sorted sum tuple zip",
    math: "ceil comb factorial floor gcd isqrt lcm prod trunc",
    itertools: "accumulate chain combinations islice pairwise permutations product repeat starmap zip_longest",
    dataclasses: "replace",
    functools: "partial reduce",
    operator: "add floordiv itemgetter mod mul neg sub",
    layout: "Item Layout Renumbering",
}
HARMLESS_NAMES = {name for names in HARMLESS.values() for name in names.split()}
_HARMLESS_FUNCTIONS = [getattr(module, name) for module, names in HARMLESS.items() for name in names.split()]

# What a copy gets for each allowed function or class, by the id of the original.
FUNCTIONS: dict[int, object] = {
    **{id(function): function for function in (*_HARMLESS_FUNCTIONS, *PROBLEMS.values(), InputError)},
    id(max): StandIn(partial(_max_or_min, max)),
    id(min): StandIn(partial(_max_or_min, min)),
    id(list): _container_class(list),
    id(dict): _container_class(dict),
    id(Fraction): StandIn(_fraction),
    id(int): StandIn(_int),
    id(range): StandIn(_range),
}
CONSTANT_TYPES = (type(None), bool, int, float, str, Fraction, range, StandIn, *PROBLEMS.values())


def is_constant(value: object) -> bool:
    """Is this a value that no allowed code can change, so that a copy may share it with the original?"""
    if type(value) is frozenset:
        return all(map(is_constant, value))
    if isinstance(value, type):
        return issubclass(value, Exception) and value.__module__ == "builtins"
    return type(value) in CONSTANT_TYPES or isinstance(value, SymbolicValue)
