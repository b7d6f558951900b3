"""Telling the format of a text when no flag names it. Tables are recognised in `shape`."""

import re

from problems import InputError
from problems.errors import brief
from problems.formats import lines, packings, spliddit
from problems.formats.flags import Flags
from problems.formats.lines import Line
from problems.formats.notes import collecting, note
from problems.formats.shape import words
from problems.integers import NUMERAL

# JSON and Spliddit's format show within this many characters.
OPENING_CHARACTERS = 2000
LINE_OF_TWO_NUMBERS = re.compile(r"^[^\w\n]*+[0-9.]++[^\w.\n]++[0-9.]++[^\w\n]*+$", re.MULTILINE)
# A list of fewer sizes starts with its own length by chance too often to be taken for BPPLIB unasked.
SURELY_BPPLIB = 10


def is_json(text: str) -> bool:
    """Does the text start with a bracket, or has it an object on an early line?

    In the second case there is stray text above the JSON, and the JSON reader gives the best message about that.
    """
    opening = text.lstrip()[:OPENING_CHARACTERS]
    return (opening[0] in "{[" or "\n{" in opening) and not words.VALUES_ROW.search(opening)


def is_spliddit(text: str) -> bool:
    """Does the first line give the numbers of agents and items in the rows below it, as Spliddit's does?"""
    # This spares most files the splitting below.
    if not LINE_OF_TWO_NUMBERS.search(text[:OPENING_CHARACTERS]):
        return False
    # This is only a trial, so its notes are dropped.
    with collecting():
        rows = lines.split_lines(text)
    return spliddit.looks_like_spliddit(rows) and all(NUMERAL.fullmatch(word) for word in rows[1].words)


def line_format(rows: list[Line], flags: Flags) -> str:
    """Return "orlib", "bpplib" or "numbers" for lines of numbers, or raise if two of these are plausible."""
    if packings.looks_like_orlib(rows):
        return "orlib"
    if packings.announces_its_length(rows):
        return _format_with_a_right_count(rows, flags)
    if packings.starts_like_bpplib(rows) and (flags.problem is None or flags.wants_packing):
        return _format_with_a_wrong_count(rows, flags)
    if len(rows) > 1 and not lines.is_one_column(rows):
        _require_no_bare_table(rows, flags)
        note(f"its {len(rows)} lines were read as one list")
    return "numbers"


def _format_with_a_right_count(rows: list[Line], flags: Flags) -> str:
    """The first number counts the lines after the second. That is BPPLIB, or a plain list that starts so by chance."""
    if flags.wants_packing:
        return "bpplib"
    if flags.problem is None:
        if not lines.is_one_column(rows):
            return "bpplib"
        if packings.size_count(rows) >= SURELY_BPPLIB:
            note("read as BPPLIB, since its first line counts the sizes; --format numbers reads it as a plain list")
            return "bpplib"
    elif lines.is_one_column(rows) and not packings.fits_capacity(rows):
        return "numbers"
    raise InputError(
        f"line {rows[0].number}: this could be a BPPLIB count or the first of a plain list; "
        "say which with --format bpplib, or --format numbers and --problem"
    )


def _format_with_a_wrong_count(rows: list[Line], flags: Flags) -> str:
    """The text starts like BPPLIB, but the count is off. That is a damaged BPPLIB file, or a plain list."""
    could_be_a_list = lines.is_one_column(rows)
    if flags.wants_packing and flags.bins is None:
        # A plain list of sizes would need --bins.
        could_be_a_list = False
    if not could_be_a_list:
        # The BPPLIB reader will say what is wrong.
        return "bpplib"
    way_out = "--format numbers" if flags.problem else "--problem"
    raise InputError(
        f"line {rows[0].number}: as BPPLIB the count is {brief(rows[0].words[0])}, "
        f"but {packings.size_count(rows)} sizes follow; if it is a plain list, pass {way_out}"
    )


def _require_no_bare_table(rows: list[Line], flags: Flags) -> None:
    """Lines of equal length could be a table, unless the problem is known to take a list."""
    if flags.problem is None and len({len(row.words) for row in rows}) == 1:
        raise InputError(
            f"line {rows[0].number}: this could be one list, or a table without labels. For a list, name its "
            "--problem; if the first row holds the values and the others costs, pass --format csv; if each row is an "
            "agent's valuation, pass --problem fair-division"
        )
