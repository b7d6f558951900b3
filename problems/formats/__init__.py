"""Reading instances from files. Start at `read_instances`; docs/formats.md describes the formats.

The format is detected from the content. A file that could be read in two ways is refused, with a message that names
both readings and the flag that settles it. A file passes through these modules in turn:

- `text` turns its bytes into clean text, with the help of `workbook` for an .xlsx file.
- `parsing` hands the text to the reader that `detection` picks.
- The readers are `json_text` with `records` (our own format), `lines` (a plain list), `packings` (BPPLIB and
  OR-Library), `spliddit` and `tables`. For a table, `shape` first decides which of the `cells` are data.

`flags` holds what the user has said about the file, and `notes` what we tell the user about it.
"""

from __future__ import annotations

from pathlib import Path
from typing import Unpack

from problems import InputError, Instance
from problems.digits import unlimited_digits
from problems.formats.flags import FORMATS, GivenFlags, checked_flags
from problems.formats.parsing import Entry, entries_in
from problems.formats.text import file_name, read_text

__all__ = ["FORMATS", "Entry", "parse_entries", "read_entries", "read_instances"]


@unlimited_digits()
def parse_entries(text: str, **given: Unpack[GivenFlags]) -> list[Entry]:
    """Return the instances in a text, each with its place.

    >>> parse_entries("[3, 1, 2]", problem="partition")
    [Entry(place='line 1', instance=Partition(numbers=(3, 1, 2)))]
    """
    return entries_in(text, checked_flags(given))


@unlimited_digits()
def read_entries(path: Path | str, **given: Unpack[GivenFlags]) -> list[Entry]:
    """Return the instances in a file, each with its place. The message of an `InputError` starts with the file."""
    try:
        flags = checked_flags(given)
        return entries_in(read_text(path, flags), flags)
    except InputError as error:
        raise error.at(file_name(path)) from None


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
    """Return every instance in a file. The path "-" stands for standard input.

    The other arguments are the command line's flags of the same names, which docs/formats.md explains. Most files
    need none. A plain list of numbers needs `problem`, as in `read_instances("sizes.txt", problem="partition")`.

    A file that is malformed, ambiguous or past a limit raises `InputError`. A choice that could change the answer,
    such as a skipped column, is issued as a warning. What was understood of a table goes to the logger "efxcheck".
    """
    entries = read_entries(
        path,
        format=format,
        problem=problem,
        bins=bins,
        encoding=encoding,
        sheet=sheet,
        column=column,
        items=items,
        header=header,
        labels=labels,
        totals=totals,
        hidden=hidden,
        formulas=formulas,
    )
    return [entry.instance for entry in entries]
