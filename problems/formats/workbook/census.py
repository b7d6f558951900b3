"""Measuring a sheet by patterns in its raw XML, which is many times quicker than parsing it."""

from collections import Counter
from typing import NamedTuple

from problems import limits
from problems.formats.workbook.archive import Archive, Sheet, xml_pattern

# The end tag of a value, with "v" or "t" as the first group, or of a row, with "r" as the second. A value whose end
# tag comes right after another tag or a space is taken to be empty.
END_TAG = xml_pattern(r"</(?:(?<![>\s]</)x:([vt])|x:(r)ow)>")
ROW_TAG = xml_pattern(r"<x:row")
# The number of a row, if it is a million or more.
FAR_ROW = xml_pattern(r'row (?:[^<>]{0,200} )?r="([0-9]{7,20})')
# The number by which a cell refers to a shared text, and a text that stands in the cell itself.
SHARED_TEXT = xml_pattern(r't="s"[^<>]{0,200}><x:v>([0-9]{1,20})')
OWN_TEXT = xml_pattern(r"<x:t(?: [^<>]{0,200})?>([^<]*)")
# A stored number is cut to 15 digits, which with "0." before them make this many characters.
STORED_NUMBER = xml_pattern(r"<x:v>([^<]{0,17})")


class Census(NamedTuple):
    """How many of a sheet's rows and cells hold something. `last_line` is exact only where it is very far down."""

    rows: int = 0
    cells: int = 0
    last_line: int = 0


def take_census(archive: Archive, sheet: Sheet) -> Census:
    """Count a sheet's rows and cells. The count stops once it is past any limit."""
    # The sheet's outline has a letter for each end tag: "v" or "t" for a cell that holds something, and "r" for a row.
    outline = bytearray()
    row_tags = 0
    last_line = 0
    for piece in archive.pieces(sheet.part):
        outline += b"".join(value or row for value, row in END_TAG.findall(piece))
        # A sheet spells all its rows alike, and counting one spelling is far quicker than matching each.
        if row_tag := ROW_TAG.search(piece):
            row_tags += piece.count(row_tag[0])
        last_line = max(last_line, row_tags, *map(int, FAR_ROW.findall(piece)))
        if len(outline) > limits.TABLE_CELLS + limits.LINES or last_line > limits.LINES:
            break
    outline = outline.replace(b"t", b"v")
    # A row holds something just if a value ends right before it does.
    return Census(rows=outline.count(b"vr"), cells=outline.count(b"v"), last_line=last_line)


def require_few_characters(archive: Archive, sheet: Sheet) -> None:
    """Refuse a sheet with too much text. Its size does not tell, since every cell can share one long text."""
    characters = 0
    for piece in archive.pieces(sheet.part):
        characters += sum(map(len, OWN_TEXT.findall(piece)))
        characters += sum(map(len, STORED_NUMBER.findall(piece)))
        for number, uses in Counter(SHARED_TEXT.findall(piece)).items():
            # The text's number was just counted as a stored number, and the text takes its place.
            characters += uses * (len(archive.shared_text(int(number))) - len(number))
        limits.require(characters, limits.FILE_BYTES, "characters in a sheet")
