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

from efxcheck.proofs.subset import ATTRIBUTES, MUTATORS
from efxcheck.proofs.symbols import Condition, NotSymbolic, Run, Sym, may_be_a_length
from problems import PROBLEMS, InputError
from reductions import layout

IN_PLACE = ("__setitem__", "__delitem__", "__iadd__", "__imul__", "__ior__")


def keeps_state(*_: Any, **__: Any) -> NoReturn:
    raise NotSymbolic("it keeps state between calls")


READ_ONLY: dict[type, type] = {
    kind: type(kind.__name__, (kind,), {name: keeps_state for name in (*MUTATORS, *IN_PLACE) if hasattr(kind, name)})
    for kind in (list, dict)
}


class StandIn:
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


def _container_class(kind: type) -> StandIn:
    """`list` or `dict`, where `list.append(row, x)` means `row.append(x)` and so cannot change a read-only row."""
    stand_in = StandIn(kind)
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
    **{id(pick): StandIn(partial(_extreme, pick)) for pick in (max, min)},
    **{id(kind): _container_class(kind) for kind in READ_ONLY},
    id(Fraction): StandIn(_fraction),
    id(int): StandIn(_int),
    id(range): StandIn(_range),
}


def is_constant(value: Any) -> bool:
    if type(value) is frozenset:
        return all(map(is_constant, value))
    if isinstance(value, type):
        return issubclass(value, Exception) and value.__module__ == "builtins"
    plain = (type(None), bool, int, float, str, Fraction, range, StandIn, *PROBLEMS.values())
    return type(value) in plain or isinstance(value, Sym)
