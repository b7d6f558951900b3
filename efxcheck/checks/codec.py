"""Turning the dataclasses of `results.py`, and the results of tasks, into JSON and back. cattrs does the walking.

A dataclass becomes an object with a key for each field, with three exceptions:

- A field that holds its default is left out.
- The fields `bounds` and `details` are inlined: their own keys stand among those of their owner.
- An instance is written as its record, and a fraction as text such as "4/3".

A reader's own class may have the name and the fields of a textbook problem, and yet another definition. So the record
of an instance that has our definition names it under the key `recheck.BUILT_IN`, and no other is ever read as ours.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass
from fractions import Fraction
from typing import TypeVar, get_args, get_origin, get_type_hints

from cattrs import Converter
from cattrs.strategies import configure_union_passthrough

from efxcheck import recheck
from efxcheck.checks.results import Details, Entry
from problems import PROBLEMS, Exact, Groups, InputError, Problem, Record, Recorded, TextbookProblem
from problems.formats.records import from_record, problem_name
from problems.subclasses import textbook_definition
from reductions.base import PROMISES, Bounds

T = TypeVar("T")
Json = TypeVar("Json")
INLINED = ("bounds", "details")

_converter = Converter(detailed_validation=False)


def encode(value: object) -> Record:
    """A dataclass as JSON. It goes through text, as in a file, so that a resumed run cannot differ from a whole one."""
    record: Record = json.loads(json.dumps(_converter.unstructure(value)))
    return record


def decode(record: Record, kind: type[T]) -> T:
    """The dataclass of this `kind` that `encode` made the record from."""
    return _converter.structure(record, kind)


def exact(number: Exact) -> int | str:
    """An exact number as JSON: an integer as it is, and any other as text such as "4/3"."""
    return int(number) if number.denominator == 1 else str(number)


def as_built_in(instance: Problem) -> Problem:
    """A stored instance of a reader's subclass, as one of ours if it has our definition. Any other is unchanged."""
    if isinstance(instance, Recorded) and recheck.BUILT_IN in instance.record:
        return PROBLEMS[instance.record[recheck.BUILT_IN]].from_fields(instance.record)
    return instance


def _is_plain_dataclass(hint: type) -> bool:
    """Instances are dataclasses too, but they have records of their own."""
    kind = get_origin(hint) or hint
    return isinstance(kind, type) and is_dataclass(kind) and not issubclass(kind, Problem)


def _field_types(kind: type) -> dict[str, type]:
    types = get_type_hints(kind)
    if kind is Entry:
        # An entry is generic in its details, and in a file they may be of any kind.
        types["details"] = Details | None
    return types


def _dataclass_writer(hint: type) -> Callable[[object], Record]:
    kind = get_origin(hint) or hint
    types = _field_types(kind)

    def write(value: object) -> Record:
        record: Record = {}
        for field in fields(kind):
            held = getattr(value, field.name)
            # The types are compared too, since in Python False == 0.
            if field.default is not MISSING and type(held) is type(field.default) and held == field.default:
                continue
            if field.name in INLINED:
                record |= _converter.unstructure(held) or {}
            else:
                record[field.name] = _converter.unstructure(held, types[field.name])
        return record

    return write


def _dataclass_reader(hint: type) -> Callable[[Record, object], object]:
    kind = get_origin(hint) or hint
    types = _field_types(kind)

    def read(record: Record, _: object) -> object:
        # An inlined field finds its keys in the whole record.
        given = record | dict.fromkeys(INLINED, record)
        return kind(**{name: _converter.structure(given[name], types[name]) for name in types if name in given})

    return read


def _write_instance(instance: Problem) -> Record:
    record = instance.to_record()
    if definition := textbook_definition(type(instance)):
        return record | {recheck.BUILT_IN: definition}
    return record


def _names_a_textbook_problem(record: Record) -> bool:
    try:
        return issubclass(PROBLEMS[problem_name(record.get("problem"))], TextbookProblem)
    except InputError:
        return False


def _read_instance(record: Record) -> Problem:
    if _names_a_textbook_problem(record) and record.get(recheck.BUILT_IN) != record["problem"]:
        return Recorded(record)
    try:
        return from_record(record)
    except InputError:
        # Its class is in a reader's gadget file, so the record is all that we have.
        return Recorded(record)


def _write_exact(number: Exact | None) -> int | str | None:
    return None if number is None else exact(number)


def _read_exact(value: int | str | None) -> Exact | None:
    if value is None or type(value) is int:
        return value
    return Fraction(value)


def _write_bounds(bounds: Bounds) -> Record:
    return {name: str(bound) for name, bound in bounds.named().items()}


def _read_bounds(record: Record) -> Bounds | None:
    for sense, (yes, no) in PROMISES.items():
        if yes in record:
            return Bounds(sense, Fraction(record[yes]), Fraction(record[no]))
    return None


def _read_details(record: Record) -> object:
    """Each kind of details is known by its first field."""
    for kind in get_args(Details):
        if fields(kind)[0].name in record:
            return _converter.structure(record, kind)
    return None


def _unchanged(value: T) -> T:
    return value


def _register(*hints: object, write: Callable[[T], object], read: Callable[[Json], object]) -> None:
    """Use these two functions for the fields that are annotated with one of the `hints`."""
    _converter.register_unstructure_hook_func(lambda hint: hint in hints, write)
    _converter.register_structure_hook_func(lambda hint: hint in hints, lambda value, _: read(value))


configure_union_passthrough(int | str | bool | None, _converter)
_converter.register_unstructure_hook_factory(_is_plain_dataclass, _dataclass_writer)
_converter.register_structure_hook_factory(_is_plain_dataclass, _dataclass_reader)
_register(Problem, write=_write_instance, read=_read_instance)
_register(Fraction, write=str, read=Fraction)
_register(Exact, Exact | None, write=_write_exact, read=_read_exact)
_register(Bounds, Bounds | None, write=_write_bounds, read=_read_bounds)
_register(Details | None, write=_converter.unstructure, read=_read_details)
# These are JSON already.
_register(Groups, Record, object, write=_unchanged, read=_unchanged)
