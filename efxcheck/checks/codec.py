"""The edge between typed results and JSON."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass
from fractions import Fraction
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from cattrs import Converter
from cattrs.strategies import configure_union_passthrough

from efxcheck.checks.results import Details, Entry
from problems import Exact, Groups, InputError, Problem, Record, Recorded
from problems.formats.records import from_record
from reductions.base import PROMISES, Bounds

T = TypeVar("T")
# These fields have no key of their own: their keys stand among their owner's.
SPLICED = ("bounds", "details")
_converter = Converter(detailed_validation=False)
configure_union_passthrough(int | str | bool | None, _converter)


def revived(record: Record) -> Problem:
    try:
        return from_record(record)
    except InputError:
        return Recorded(record)


def exact(number: Exact) -> int | str:
    return int(number) if number.denominator == 1 else str(number)


def _read_exact(value: Any, _: Any) -> Exact | None:
    return value if value is None or type(value) is int else Fraction(value)


def _read_bounds(record: Record, _: Any) -> Bounds | None:
    sense = next((sense for sense, names in PROMISES.items() if names[0] in record), None)
    return Bounds(sense, *(Fraction(record[name]) for name in PROMISES[sense])) if sense else None


def _read_details(record: Record, _: Any) -> Any:
    kind = next((kind for kind in get_args(Details) if fields(kind)[0].name in record), None)
    return kind and _converter.structure(record, kind)


def _is_record_type(kind: Any) -> bool:
    kind = get_origin(kind) or kind
    return isinstance(kind, type) and is_dataclass(kind) and not issubclass(kind, Problem)


def _hints(kind: Any) -> dict[str, Any]:
    kind = get_origin(kind) or kind
    return get_type_hints(kind) | ({"details": Details | None} if kind is Entry else {})


def _writer(kind: Any) -> Callable[[Any], Record]:
    hints = _hints(kind)

    def write(value: Any) -> Record:
        record: Record = {}
        for field in fields(value):
            held = getattr(value, field.name)
            if field.default is MISSING or type(held) is not type(field.default) or held != field.default:
                if field.name in SPLICED:
                    record |= _converter.unstructure(held) or {}
                else:
                    record[field.name] = _converter.unstructure(held, hints[field.name])
        return record

    return write


def _reader(kind: Any) -> Callable[[Record, Any], Any]:
    hints = _hints(kind)

    def read(record: Record, _: Any) -> Any:
        given = record | dict.fromkeys(SPLICED, record)
        found = {name: _converter.structure(given[name], hint) for name, hint in hints.items() if name in given}
        return (get_origin(kind) or kind)(**found)

    return read


_converter.register_unstructure_hook_factory(_is_record_type, _writer)
_converter.register_structure_hook_factory(_is_record_type, _reader)
_HOOKS: list[tuple[tuple[Any, ...], Callable[[Any], Any], Callable[[Any, Any], Any]]] = [
    ((Problem,), lambda instance: instance.to_record(), lambda record, _: revived(record)),
    ((Fraction,), str, lambda text, _: Fraction(text)),
    ((Exact, Exact | None), lambda number: None if number is None else exact(number), _read_exact),
    ((Bounds, Bounds | None), lambda bounds: {k: str(v) for k, v in bounds.named().items()}, _read_bounds),
    ((Details | None,), _converter.unstructure, _read_details),
    ((Groups, Record, Any), lambda value: value, lambda value, _: value),
]
for _kinds, _write, _read in _HOOKS:
    _converter.register_unstructure_hook_func(_kinds.__contains__, _write)
    _converter.register_structure_hook_func(_kinds.__contains__, _read)


def encode(value: object) -> Record:
    """As it would be after a trip through a file, so that a resumed run cannot differ."""
    record: Record = json.loads(json.dumps(_converter.unstructure(value)))
    return record


def decode(record: Record, kind: type[T]) -> T:
    return _converter.structure(record, kind)
