"""Which column of a table holds a list of numbers. Start at `take_list_column`."""

import re

from problems import InputError
from problems.errors import brief
from problems.formats.cells import is_data, is_number
from problems.formats.flags import Flags
from problems.formats.notes import places
from problems.formats.shape import doubts, words
from problems.formats.shape.columns import LABEL_FLAGS, NUMBERS_THE_ROWS, extent_of
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import Shape

# Such as "5 kg".
WITH_UNIT = re.compile(r"[0-9][0-9.,]* ?[^\W\d]{1,5}")
# A message lists at most this many of the header's names, or of the columns that hold numbers.
MOST_NAMES_SHOWN = 20
MOST_CANDIDATES_SHOWN = 8


def take_list_column(shape: Shape, flags: Flags) -> None:
    """Make one column the data: the one that `--column` names, or else the only one that could be.

    The first of the other columns counts as the labels, and the rest are skipped.
    """
    extent = extent_of(shape)
    chosen = _only_column(shape, extent, flags) if flags.column is None else _named_column(shape, extent, flags.column)
    width = len((shape.header or shape.body[0]).cells)
    for row in shape.body:
        if len(row.cells) > width:
            raise InputError(f"{row.place}: has {len(row.cells)} cells for {width} columns")
    shape.columns = [chosen]
    others = [column for column in extent if column != chosen]
    if others:
        shape.labels = others.pop(0)
    if others:
        shape.skip(places("column", [column + 1 for column in others]))


def candidates(shape: Shape, flags: Flags) -> list[int]:
    """Return the columns that could be the list: they have a number, and are not known to hold ids or comments."""
    extent = extent_of(shape)
    found = []
    for column in extent:
        if column == extent.start and flags.labels is not None:
            is_ruled_out = flags.labels
        else:
            is_ruled_out = _is_headed_as_labels(shape, column) or bool(words.COMMENTS.fullmatch(shape.name_of(column)))
        if not is_ruled_out and any(is_number(row.cell(column)) for row in shape.body):
            found.append(column)
    return found


def _is_headed_as_labels(shape: Shape, column: int) -> bool:
    return shape.header is not None and words.BESIDE_A_LIST.fullmatch(shape.name_of(column)) is not None


def _named_column(shape: Shape, extent: range, wanted: str) -> int:
    if shape.header is None:
        if not (wanted.isascii() and wanted.isdigit() and int(wanted) - 1 in extent):
            raise InputError(f"--column: without a header, it takes a number from {extent.start + 1} to {extent.stop}")
        return int(wanted) - 1
    found = [column for column in extent if shape.name_of(column).casefold() == wanted.strip().casefold()]
    if len(found) != 1:
        names = ", ".join(brief(shape.name_of(column)) for column in extent[:MOST_NAMES_SHOWN])
        raise InputError(f"--column: {brief(wanted)} is not just one of {names}; for a position, add --header no")
    return found[0]


def _only_column(shape: Shape, extent: range, flags: Flags) -> int:
    found = candidates(shape, flags)
    if len(found) != 1:
        raise _why_no_one_column(shape, found)
    [column] = found
    if flags.labels is None and column == extent.start and len(extent) > 1:
        doubt = _doubt_that_first_column_is_the_list(shape, extent)
        doubts.act_on(doubt, f"column {column + 1}", f"{NUMBERS_THE_ROWS} {LABEL_FLAGS}")
    return column


def _why_no_one_column(shape: Shape, found: list[int]) -> InputError:
    shown = found[:MOST_CANDIDATES_SHOWN]
    if shape.header:
        place = shape.header.place
        names = [brief(shape.name_of(column)) for column in shown]
        way_out = "pick one by its header with --column"
    else:
        place = shape.body[0].place
        names = [f"column {column + 1}" for column in shown]
        way_out = "pick one with --header no and --column NUMBER"
    if not found:
        return InputError(f"{place}: no column plainly holds the numbers; {way_out}")
    return InputError(f"{place}: {', '.join(names)} all hold numbers; {way_out}")


def _doubt_that_first_column_is_the_list(shape: Shape, extent: range) -> Doubt:
    """The first column is the only one of numbers. They may be ids, with the list beside them in a form like "5 kg"."""
    cells = shape.cells_in(extent.start)
    if words.LIKE_A_LIST.fullmatch(shape.name_of(extent.start)) or not doubts.could_be_ids(cells):
        return Doubt.NONE
    for column in extent[1:]:
        if _is_headed_as_labels(shape, column):
            continue
        if all(is_data(cell) or WITH_UNIT.fullmatch(cell) for cell in shape.cells_in(column)):
            return Doubt.SERIOUS
    return Doubt.SLIGHT if doubts.counts_up(cells) else Doubt.NONE
