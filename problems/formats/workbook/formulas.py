"""The little that we read of a spreadsheet's notation: column letters, ranges of cells, and formulas that add up."""

import re
from functools import cache
from typing import Literal, NamedTuple

Direction = Literal["row", "column"]

# Such as A2:C9 and $A$2:$C$9.
RANGE = r"\$?([A-Z]+)\$?([0-9]+):\$?([A-Z]+)\$?([0-9]+)"
# What the AutoSum button writes, perhaps rounded: a function of one range, or of a part of a formatted table.
AUTO_SUM = re.compile(
    rf"""
    \+? (?:ROUND\()?
    (?:SUM|AVERAGE|SUBTOTAL|MAX|MIN|MEDIAN|COUNT) \(
        (?:[0-9]+,)?                                     # SUBTOTAL's choice of function
        (?: (?P<range>{RANGE}) | (?P<table>\w*\[.*\]) )
    \)
    (?:,[0-9]\))?                                        # ROUND's number of decimal places
    """,
    re.IGNORECASE | re.VERBOSE,
)


class Range(NamedTuple):
    """A rectangle of cells, with its edges included. Columns and lines count from 1."""

    left: int
    top: int
    right: int
    bottom: int


@cache
def column_number(letters: str) -> int:
    """Return 1 for the column "A", and 27 for "AA"."""
    # openpyxl is slow to import, and a sheet that is past a limit is to be refused at once.
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(letters)


def parse_range(reference: str) -> Range | None:
    """Return the cells that a reference such as "A2:C9" names, or None if it is no range."""
    found = re.fullmatch(RANGE, reference)
    if found is None:
        return None
    left, top, right, bottom = found.groups()
    return Range(column_number(left), int(top), column_number(right), int(bottom))


def direction_summed(formula: str, line: int, column: int) -> Direction | None:
    """Say whether the formula in a cell sums up other cells of its own row, of its own column, or neither.

    >>> [direction_summed(formula, line=4, column=3) for formula in ("SUM(A4:B4)", "MAX(C1:C3)", "C3*2")]
    ['row', 'column', None]
    """
    found = AUTO_SUM.fullmatch(formula.replace(" ", ""))
    if found is None:
        return None
    if part_of_table := found["table"]:
        return "row" if "@" in part_of_table or "#ThisRow" in part_of_table else "column"
    summed = parse_range(found["range"].upper())
    if summed and summed.left == summed.right == column:
        return "column"
    if summed and summed.top == summed.bottom == line:
        return "row"
    return None
