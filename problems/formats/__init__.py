"""Reading instance files. The format is detected; a file that could be read two ways is refused."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from problems import PROBLEMS, FairDivision, InputError, Instance, MinCostEFx, Source, TightBinPacking
from problems.digits import any_length
from problems.errors import brief
from problems.formats import cells, column, lines, sheet, valuations
from problems.formats.json_text import parse_json
from problems.formats.padding import tight
from problems.formats.records import from_record, problem_name
from problems.formats.text import note, read_text
from problems.integers import NUMERAL, whole, wholes

FORMATS = ("json", "numbers", "bpplib", "orlib", "spliddit", "csv")
PACKING = TightBinPacking.problem
# A shorter list starts with its own length by chance too often to be taken for BPPLIB unasked.
SURELY_BPPLIB = 10


class Entry(NamedTuple):
    """An instance, and where in its file it stands."""

    place: str
    instance: Instance


@dataclass(frozen=True)
class _Wanted:
    problem: str | None
    bins: int | None
    column: str | None = None
    items: str | None = None

    def from_list(self, numbers: Sequence[Any]) -> Instance:
        if self.problem is None:
            raise InputError(
                "a plain list could be partition or equal-cardinality-partition, among others; say which with --problem"
            )
        if not issubclass(PROBLEMS[self.problem], Source):
            raise InputError(f"a plain list has no agents, so it is not {self.problem}")
        if self.problem != PACKING:
            return PROBLEMS[self.problem](numbers)  # type: ignore[call-arg]
        if self.bins is None:
            raise InputError("a plain list of sizes needs --bins")
        sizes = wholes(numbers, "sizes")
        return tight(sizes, max(-(-sum(sizes) // self.bins), 1), self.bins)


def _json(text: str, wanted: _Wanted) -> Iterator[Entry]:
    for line, value in parse_json(text):
        many = isinstance(value, list) and value and isinstance(value[0], dict)
        for index, record in enumerate(value if many else [value]):
            place = f"line {line}, entry {index}" if many else f"line {line}"
            try:
                plain = isinstance(record, list) and not many
                yield Entry(
                    place,
                    wanted.from_list(record) if plain else from_record(record, wanted.problem, wanted.bins),
                )
            except InputError as error:
                raise error.at(place) from None


def _line_format(rows: list[lines.Line], wanted: _Wanted) -> str:
    if lines.looks_like_orlib(rows):
        return "orlib"
    heads = len(rows) > 2 and len(rows[0].words) == len(rows[1].words) == 1
    first, single = f"line {rows[0].number}", all(len(row.words) == 1 for row in rows)
    if lines.announces_its_length(rows):
        if wanted.problem == PACKING or (wanted.problem is None and not single):
            return "bpplib"
        if wanted.problem is None and len(rows) - 2 >= SURELY_BPPLIB:
            note("read as BPPLIB, since its first line counts the sizes; --format numbers reads it as a plain list")
            return "bpplib"
        if wanted.problem and single and not lines.fits_capacity(rows):
            return "numbers"
        raise InputError(
            f"{first}: this could be a BPPLIB count or the first of a plain list; "
            "say which with --format bpplib, or --format numbers and --problem"
        )
    if heads and wanted.problem in (None, PACKING):
        if not single or (wanted.problem == PACKING and wanted.bins is None):
            return "bpplib"
        raise InputError(
            f"{first}: as BPPLIB the count is {brief(rows[0].words[0])}, but {len(rows) - 2} sizes follow; "
            + ("if it is a plain list, pass " + ("--format numbers" if wanted.problem else "--problem"))
        )
    if len(rows) > 1 and not single:
        if wanted.problem is None and len({len(row.words) for row in rows}) == 1:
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
    return (opening[0] in "{[" or "\n{" in opening) and not sheet.VALUES_ROW.search(opening)


def _is_spliddit(text: str) -> bool:
    if not re.search(r"^[^\w\n]*+[0-9.]++[^\w.\n]++[0-9.]++[^\w\n]*+$", text[:2000], re.MULTILINE):
        return False
    with warnings.catch_warnings(action="ignore"):
        rows = lines.split_lines(text)
    return valuations.looks_like_spliddit(rows) and all(map(NUMERAL.fullmatch, rows[1].words))


def _table(text: str, form: str | None, wanted: _Wanted) -> Instance | None:
    """The instance in a table, or None if the text is no table."""
    if wanted.problem and issubclass(PROBLEMS[wanted.problem], Source):
        if wanted.column is not None or (column.is_table(text) and not sheet.VALUES_ROW.search(text)):
            return wanted.from_list(column.read_column(text, wanted.column, int(wanted.problem != PACKING)))
        return sheet.read_sheet(text) if form or sheet.VALUES_ROW.search(text) else None
    if wanted.column is not None:
        raise InputError("--column: picks the numbers of a plain list, so name its --problem too")
    if form is None and wanted.problem != MinCostEFx.problem and _is_spliddit(text):
        rows = lines.split_lines(text)
        if len(rows[1].words) == 2 and (wanted.problem or set(rows[-1].words) != {"1"}):
            raise InputError(
                f"line {rows[0].number}: this could be Spliddit's sizes or a row of values; "
                "say which with --format spliddit or --format csv"
            )
        return valuations.read_spliddit(rows)
    if wanted.problem == FairDivision.problem:
        return valuations.read_valuations(text, wanted.items)
    if form or wanted.problem or sheet.VALUES_ROW.search(text) or sheet.VALUES_CELL.search(text):
        return sheet.read_sheet(text)
    if column.has_one_column(text):
        return wanted.from_list([])
    if column.is_table(text):
        raise sheet.unlabelled(cells.rows_of(text, cells.delimiter_of(text)))
    return None


def _parse(text: str, form: str | None, wanted: _Wanted) -> list[Entry]:
    if not text or text.isspace():
        raise InputError("line 1: the file is empty")
    if form == "json" or (form is None and _is_json(text)):
        return list(_json(text, wanted))
    if form in (None, "csv") and (table := _table(text, form, wanted)):
        return [Entry("", table)]
    rows = lines.split_lines(text)
    chosen = form or _line_format(rows, wanted)
    if chosen == "spliddit":
        return [Entry("", valuations.read_spliddit(rows))]
    if chosen == "orlib":
        return [Entry(name.text.strip(), packing) for name, packing in lines.orlib(rows, wanted.bins)]
    if chosen == "bpplib":
        return [Entry("", lines.bpplib(rows, wanted.bins))]
    numbers = lines.plain_list(rows, least=int(wanted.problem != PACKING), commas_separate=form is not None)
    return [Entry("", wanted.from_list(numbers))]


@any_length()
def parse_entries(
    text: str,
    format: str | None = None,
    problem: str | None = None,
    bins: int | None = None,
    column: str | None = None,
    items: str | None = None,
) -> list[Entry]:
    if (items := items and items.strip().lower()) not in (None, "across", "down"):
        raise InputError(f"--items: {brief(items)} is neither across nor down")
    form = format and format.strip().lower()
    if form not in (None, *FORMATS):
        raise InputError(f"--format: {brief(format)} is none of {', '.join(FORMATS)}")
    problem, bins = (
        None if problem is None else problem_name(problem),
        None if bins is None else whole(bins, "--bins", 1),
    )
    if items and problem != FairDivision.problem:
        raise InputError("--items: applies to a table read with --problem fair-division")
    wanted = _Wanted(problem, bins, None if column is None else str(column), items)
    entries = _parse(text, form, wanted)
    for _, instance in entries:
        if wanted.problem not in (None, instance.problem):
            raise InputError(f"problem: expected {wanted.problem}, but the file holds {instance.problem}")
        if bins is not None and instance.problem != PACKING:
            raise InputError(f"--bins: applies to packings, but the file holds {instance.problem}")
    return entries


def read_entries(
    path: Path | str,
    format: str | None = None,
    problem: str | None = None,
    bins: int | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    column: str | None = None,
    items: str | None = None,
) -> list[Entry]:
    try:
        return parse_entries(read_text(path, encoding, sheet), format, problem, bins, column, items)
    except InputError as error:
        raise error.at("standard input" if path == "-" else str(path)) from None


def read_instances(
    path: Path | str,
    format: str | None = None,
    problem: str | None = None,
    bins: int | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    column: str | None = None,
    items: str | None = None,
) -> list[Instance]:
    """Every instance in a file. The arguments are the command line's flags; see docs/formats.md."""
    return [entry.instance for entry in read_entries(path, format, problem, bins, encoding, sheet, column, items)]
