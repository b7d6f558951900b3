"""Reading instance files. The format is detected; a file that could be read two ways is refused."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from problems import PROBLEMS, FairDivision, InputError, Instance, MinCostEFx, Source, TightBinPacking
from problems.digits import any_length
from problems.errors import brief
from problems.formats import lines, shape, spliddit, tables
from problems.formats.flags import FORMATS, Flags, checked_flags
from problems.formats.json_text import parse_json
from problems.formats.notes import collecting, note
from problems.formats.padding import tight
from problems.formats.records import from_record
from problems.formats.shape import words
from problems.formats.shape.plain import list_body
from problems.formats.text import read_text
from problems.integers import NUMERAL, wholes

__all__ = ["FORMATS", "Entry", "parse_entries", "read_entries", "read_instances"]

PACKING = TightBinPacking.problem
# A shorter list starts with its own length by chance too often to be taken for BPPLIB unasked.
SURELY_BPPLIB = 10


class Entry(NamedTuple):
    """An instance, and where in its file it stands."""

    place: str
    instance: Instance


def _from_list(numbers: Sequence[Any], flags: Flags) -> Instance:
    if flags.problem is None:
        raise InputError(
            "a plain list could be partition or equal-cardinality-partition, among others; say which with --problem"
        )
    if not issubclass(PROBLEMS[flags.problem], Source):
        raise InputError(f"a plain list has no agents, so it is not {flags.problem}")
    if flags.problem != PACKING:
        return PROBLEMS[flags.problem](numbers)  # type: ignore[call-arg]
    if flags.bins is None:
        raise InputError("a plain list of sizes needs --bins")
    sizes = wholes(numbers, "sizes")
    return tight(sizes, max(-(-sum(sizes) // flags.bins), 1), flags.bins)


def _json(text: str, flags: Flags) -> Iterator[Entry]:
    for line, value in parse_json(text):
        many = isinstance(value, list) and value and isinstance(value[0], dict)
        for index, record in enumerate(value if many else [value]):
            place = f"line {line}, entry {index}" if many else f"line {line}"
            try:
                plain = isinstance(record, list) and not many
                yield Entry(
                    place,
                    _from_list(record, flags) if plain else from_record(record, flags.problem, flags.bins),
                )
            except InputError as error:
                raise error.at(place) from None


def _line_format(rows: list[lines.Line], flags: Flags) -> str:
    if lines.looks_like_orlib(rows):
        return "orlib"
    heads = len(rows) > 2 and len(rows[0].words) == len(rows[1].words) == 1
    first, single = f"line {rows[0].number}", all(len(row.words) == 1 for row in rows)
    if lines.announces_its_length(rows):
        if flags.problem == PACKING or (flags.problem is None and not single):
            return "bpplib"
        if flags.problem is None and len(rows) - 2 >= SURELY_BPPLIB:
            note("read as BPPLIB, since its first line counts the sizes; --format numbers reads it as a plain list")
            return "bpplib"
        if flags.problem and single and not lines.fits_capacity(rows):
            return "numbers"
        raise InputError(
            f"{first}: this could be a BPPLIB count or the first of a plain list; "
            "say which with --format bpplib, or --format numbers and --problem"
        )
    if heads and flags.problem in (None, PACKING):
        if not single or (flags.problem == PACKING and flags.bins is None):
            return "bpplib"
        raise InputError(
            f"{first}: as BPPLIB the count is {brief(rows[0].words[0])}, but {len(rows) - 2} sizes follow; "
            + ("if it is a plain list, pass " + ("--format numbers" if flags.problem else "--problem"))
        )
    if len(rows) > 1 and not single:
        if flags.problem is None and len({len(row.words) for row in rows}) == 1:
            raise InputError(
                f"{first}: this could be one list, or a table without labels. For a list, name its --problem; if the "
                "first row holds the values and the others costs, pass --format csv; if each row is an agent's "
                "valuation, pass --problem fair-division"
            )
        note(f"its {len(rows)} lines were read as one list")
    return "numbers"


def _is_json(text: str) -> bool:
    """By a bracket at the start, or an object on an early line, so that stray text above it is named as such."""
    opening = text.lstrip()[:2000]
    return (opening[0] in "{[" or "\n{" in opening) and not words.VALUES_ROW.search(opening)


def _is_spliddit(text: str) -> bool:
    if not re.search(r"^[^\w\n]*+[0-9.]++[^\w.\n]++[0-9.]++[^\w\n]*+$", text[:2000], re.MULTILINE):
        return False
    with collecting():
        rows = lines.split_lines(text)
    return spliddit.looks_like_spliddit(rows) and all(map(NUMERAL.fullmatch, rows[1].words))


def _least_number(flags: Flags) -> int:
    return 0 if flags.problem == PACKING else 1


def _table(text: str, flags: Flags) -> Instance | None:
    """The instance in a table, or None if the text is no table."""
    has_values_row = bool(words.VALUES_ROW.search(text))
    if flags.wants_list:
        if flags.implies_columns or (shape.is_table(text) and not has_values_row):
            return _from_list(tables.read_column(text, flags, _least_number(flags)), flags)
        return tables.read_costs(text, flags) if has_values_row else None
    if flags.format is None and not flags.about_shape and flags.problem != MinCostEFx.problem and _is_spliddit(text):
        rows = lines.split_lines(text)
        if len(rows[1].words) == 2 and (flags.problem or set(rows[-1].words) != {"1"}):
            raise InputError(
                f"line {rows[0].number}: this could be Spliddit's sizes or a row of values; "
                "say which with --format spliddit or --format csv"
            )
        return spliddit.read_spliddit(rows)
    if flags.problem == FairDivision.problem:
        return tables.read_valuations(text, flags)
    if flags.format or flags.problem or has_values_row or words.VALUES_CELL.search(text):
        return tables.read_costs(text, flags)
    if shape.has_one_column(text):
        return _from_list([], flags)
    if shape.is_table(text):
        raise shape.why_unread(text)
    return None


def _require_no_shape(flags: Flags, form: str) -> None:
    if flags.about_shape:
        raise InputError(f"{flags.about_shape[0]}: applies to tables and plain lists, not to {form}")


def _parse(text: str, flags: Flags) -> list[Entry]:
    if not text or text.isspace():
        raise InputError("line 1: the file is empty")
    if flags.format == "json" or (flags.format is None and _is_json(text)):
        _require_no_shape(flags, "json")
        return list(_json(text, flags))
    if flags.format in (None, "csv") and (table := _table(text, flags)):
        return [Entry("", table)]
    rows = lines.split_lines(text)
    form = flags.format or ("numbers" if flags.about_shape else _line_format(rows, flags))
    if form in ("numbers", "csv"):
        body = list_body(text, rows, flags)
        numbers = lines.plain_list(body, _least_number(flags), commas_separate=flags.format == "numbers")
        return [Entry("", _from_list(numbers, flags))]
    _require_no_shape(flags, form)
    if form == "spliddit":
        return [Entry("", spliddit.read_spliddit(rows))]
    if form == "orlib":
        return [Entry(name.text.strip(), packing) for name, packing in lines.orlib(rows, flags.bins)]
    return [Entry("", lines.bpplib(rows, flags.bins))]


def _entries(text: str, flags: Flags) -> list[Entry]:
    entries = _parse(text, flags)
    for _, instance in entries:
        if flags.problem not in (None, instance.problem):
            raise InputError(f"problem: expected {flags.problem}, but the file holds {instance.problem}")
        if flags.bins is not None and instance.problem != PACKING:
            raise InputError(f"--bins: applies to packings, but the file holds {instance.problem}")
    return entries


@any_length()
def parse_entries(text: str, *flags: Any, **named_flags: Any) -> list[Entry]:
    """The instances in a text. The flags are the arguments of `checked_flags`."""
    return _entries(text, checked_flags(*flags, **named_flags))


@any_length()
def read_entries(path: Path | str, encoding: str | None = None, sheet: str | None = None, **flags: Any) -> list[Entry]:
    """The instances in a file. The flags are the arguments of `checked_flags`."""
    try:
        checked = checked_flags(**flags)
        return _entries(read_text(path, encoding, sheet, checked), checked)
    except InputError as error:
        raise error.at("standard input" if path == "-" else str(path)) from None


def read_instances(
    path: Path | str,
    format: str | None = None,
    problem: str | None = None,
    bins: int | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    column: str | int | None = None,
    items: str | None = None,
    *,
    header: bool | None = None,
    labels: bool | None = None,
    totals: str | None = None,
    hidden: str | None = None,
    formulas: str | None = None,
) -> list[Instance]:
    """Every instance in a file. The arguments are the command line's flags; see docs/formats.md.

    What could change the answer, such as a skipped column, is a warning. What was understood of a table goes
    to the logger "efxcheck".
    """
    entries = read_entries(
        path,
        encoding,
        sheet,
        format=format,
        problem=problem,
        bins=bins,
        column=column,
        items=items,
        header=header,
        labels=labels,
        totals=totals,
        hidden=hidden,
        formulas=formulas,
    )
    return [entry.instance for entry in entries]
