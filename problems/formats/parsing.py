"""Handing a text to the reader of its format. Start at `entries_in`.

Unless a flag names the format, JSON is tried first, then the tables, and last the formats of numbers on lines.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from problems import PROBLEMS, FairDivision, InputError, Instance, MinCostEFx, TightBinPacking
from problems.formats import detection, lines, packings, shape, spliddit, tables
from problems.formats.flags import Flags
from problems.formats.json_text import parse_json
from problems.formats.padding import tight_in_least_capacity
from problems.formats.records import from_record
from problems.formats.shape import words
from problems.formats.shape.plain import list_body
from problems.integers import wholes

WHICH_PROBLEM = "a plain list could be partition or equal-cardinality-partition, among others; say which with --problem"


class Entry(NamedTuple):
    """An instance, and where in its file it stands. The place is empty in a format that holds only one."""

    place: str
    instance: Instance


def entries_in(text: str, flags: Flags) -> list[Entry]:
    """Return the instances in a text. They must be of the problem that the flags name, if they name one."""
    entries = _parse(text, flags)
    for entry in entries:
        found = entry.instance.problem
        if flags.problem not in (None, found):
            raise InputError(f"problem: expected {flags.problem}, but the file holds {found}")
        if flags.bins is not None and found != TightBinPacking.problem:
            raise InputError(f"--bins: applies to packings, but the file holds {found}")
    return entries


def _parse(text: str, flags: Flags) -> list[Entry]:
    if not text or text.isspace():
        raise InputError("line 1: the file is empty")
    if flags.format == "json" or (flags.format is None and detection.is_json(text)):
        _require_no_shape_flags(flags, "json")
        return list(_from_json(text, flags))
    _require_other_formats(flags)
    if flags.format in (None, "csv"):
        instance = _list_from_table(text, flags) if flags.wants_list else _from_table(text, flags)
        if instance is not None:
            return [Entry("", instance)]
    return _from_lines(text, flags)


def _require_other_formats(flags: Flags) -> None:
    """Refuse anything but a JSON object, if that is the only format of the problem that the flags name."""
    if flags.problem is not None and flags.wants_json:
        keys = ", ".join(PROBLEMS[flags.problem].record_keys)
        raise InputError(f"{flags.problem} is read only from a JSON object, with the keys {keys}")


def _require_no_shape_flags(flags: Flags, format: str) -> None:
    if flags.about_shape:
        raise InputError(f"{flags.about_shape[0]}: applies to tables and plain lists, not to {format}")


def _from_list(numbers: Sequence[object], flags: Flags) -> Instance:
    """Make bare numbers an instance of the problem that the flags name."""
    if flags.problem is None:
        raise InputError(WHICH_PROBLEM)
    _require_other_formats(flags)
    if not flags.wants_list:
        raise InputError(f"a plain list has no agents, so it is not {flags.problem}")
    if not flags.wants_packing:
        return PROBLEMS[flags.problem].from_fields({"numbers": numbers})
    if flags.bins is None:
        raise InputError("a plain list of sizes needs --bins")
    return tight_in_least_capacity(wholes(numbers, "sizes"), flags.bins)


def _from_json(text: str, flags: Flags) -> Iterator[Entry]:
    """Each JSON value is a record, a list of records, or a plain list of numbers."""
    for line, value in parse_json(text):
        place = f"line {line}"
        try:
            if not isinstance(value, list):
                yield Entry(place, from_record(value, flags.problem, flags.bins))
            elif value and isinstance(value[0], dict):
                for index, record in enumerate(value):
                    place = f"line {line}, entry {index}"
                    yield Entry(place, from_record(record, flags.problem, flags.bins))
            else:
                yield Entry(place, _from_list(value, flags))
        except InputError as error:
            raise error.at(place) from None


def _list_from_table(text: str, flags: Flags) -> Instance | None:
    """Read the list that the flags ask for from one column. Return None if the text is no table."""
    has_values_row = words.VALUES_ROW.search(text) is not None
    if flags.implies_columns or (shape.is_table(text) and not has_values_row):
        return _from_list(tables.read_column(text, flags), flags)
    if has_values_row:
        # This is not what was asked for. It is read so that the refusal can name the problem that the file holds.
        return tables.read_costs(text, flags)
    return None


def _from_table(text: str, flags: Flags) -> Instance | None:
    """Read a table of agents and items. Return None if the text is no table."""
    may_be_spliddit = flags.format is None and not flags.about_shape and flags.problem != MinCostEFx.problem
    if may_be_spliddit and detection.is_spliddit(text):
        return _from_likely_spliddit(lines.split_lines(text), flags)
    if flags.problem == FairDivision.problem:
        return tables.read_valuations(text, flags)
    if flags.format or flags.problem or words.VALUES_ROW.search(text) or words.VALUES_CELL.search(text):
        return tables.read_costs(text, flags)
    if shape.has_one_column(text):
        raise InputError(WHICH_PROBLEM)
    if shape.is_table(text):
        raise shape.why_unread(text)
    return None


def _from_likely_spliddit(rows: list[lines.Line], flags: Flags) -> FairDivision:
    """With two items, Spliddit's first line is as long as the others, so the whole could be a table too."""
    has_two_items = len(rows[1].words) == 2
    has_one_copy_each = set(rows[-1].words) == {"1"}
    if has_two_items and (flags.problem or not has_one_copy_each):
        raise InputError(
            f"line {rows[0].number}: this could be Spliddit's sizes or a row of values; "
            "say which with --format spliddit or --format csv"
        )
    return spliddit.read_spliddit(rows)


def _from_lines(text: str, flags: Flags) -> list[Entry]:
    """Read one of the formats that are numbers on lines."""
    rows = lines.split_lines(text)
    if flags.format:
        format = flags.format
    elif flags.about_shape:
        format = "numbers"
    else:
        format = detection.line_format(rows, flags)

    # A CSV file comes this far only if it has no columns to choose from.
    if format in ("numbers", "csv"):
        body = list_body(text, rows, flags)
        numbers = lines.plain_list(body, flags.least_number, commas_separate=flags.format == "numbers")
        return [Entry("", _from_list(numbers, flags))]
    _require_no_shape_flags(flags, format)
    if format == "spliddit":
        return [Entry("", spliddit.read_spliddit(rows))]
    if format == "orlib":
        return [Entry(name, packing) for name, packing in packings.read_orlib(rows, flags.bins)]
    return [Entry("", packings.read_bpplib(rows, flags.bins))]
