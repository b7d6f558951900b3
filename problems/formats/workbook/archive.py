"""The parts of an .xlsx file around its sheets: their names, the shared texts and the date formats.

openpyxl loads some parts whole, walks every blank row, and in its streaming mode shows neither hidden rows nor merged
cells. So the XML is streamed here, a piece at a time. Namespaces are ignored, which also admits Strict OOXML.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZipFile

from problems import InputError, limits

# A piece has room for a blank row of a spreadsheet's full width.
PIECE, LONGEST_CELL = 2**20, 1000
Attributes = dict[str, str]


def _pattern(text: str) -> re.Pattern[bytes]:
    """A pattern for raw XML. `x:` in it stands for the namespace prefix that any tag may have."""
    return re.compile(text.replace("x:", r"(?:\w+:)?").encode())


# The end tag of a value, with "v" or "t" as the group, or of a row, with "r". A value whose end tag comes right
# after another tag or a space is taken to be empty.
ENDS = _pattern(r"</(?:(?<![>\s]</)x:([vt])|x:(r)ow)>")
ROW = _pattern(r"<x:row")
FAR_ROWS = _pattern(r'row (?:[^<>]{0,200} )?r="([0-9]{7,20})')
SHARED_TEXTS = _pattern(r't="s"[^<>]{0,200}><x:v>([0-9]{1,20})')
OWN_TEXTS = _pattern(r"<x:t(?: [^<>]{0,200})?>([^<]*)")
# A stored number is cut to 15 digits, which with "0." before them make this many characters.
DIGITS = _pattern(r"<x:v>([^<]{0,17})")
BLANK_CELL = r"<x:c(?: [^<>]*)?(?:/>|></x:c>)"
# A row's start tag as the group, and then its cells, if all of them are blank.
BLANK_ROW = _pattern(rf"(<x:row(?: [^<>]*)?>)(?:{BLANK_CELL})++(?=</x:row>)")


class Sheet(NamedTuple):
    name: str
    part: str
    visible: bool


class Census(NamedTuple):
    """How many of a sheet's rows and cells hold something. `last_line` is exact only where it is very far down."""

    rows: int
    cells: int
    last_line: int


def is_on(attribute: str | None) -> bool:
    return attribute in ("1", "true")


def _refuse_definitions(*_: object) -> None:
    raise ValueError("no workbook defines entities, and they can expand without bound")


class Archive:
    """An open workbook. A damaged one can raise anything."""

    def __init__(self, data: bytes) -> None:
        self._zip = ZipFile(io.BytesIO(data))
        size = sum(entry.file_size for entry in self._zip.infolist())
        limits.require(size, limits.UNPACKED_BYTES, "bytes in a workbook once unpacked")
        [main] = (part for kind, part in self._links("").values() if kind == "officeDocument")
        links = self._links(main)
        # Some programs write these two parts under their usual names, and leave out the link.
        usual = {"sharedStrings": "xl/sharedStrings.xml", "styles": "xl/styles.xml"}
        self._parts = {kind: name for kind, name in usual.items() if name in self._zip.namelist()}
        self._parts.update(links.values())
        self.sheets: list[Sheet] = []
        # Programs that write formulas without working them out ask for that to be done on opening.
        self.is_stale = False
        self._counts_days_from_1904 = False
        for tag, attributes in self.elements(main):
            if tag == "sheet":
                kind, part = links[next(value for key, value in attributes.items() if key.endswith(":id"))]
                if kind == "worksheet":
                    self.sheets.append(Sheet(attributes["name"], part, attributes.get("state", "visible") == "visible"))
            elif tag == "workbookPr":
                self._counts_days_from_1904 = is_on(attributes.get("date1904"))
            elif tag == "calcPr":
                never_done = attributes.get("calcMode") == "manual" and not is_on(attributes.get("calcOnSave", "1"))
                self.is_stale = is_on(attributes.get("fullCalcOnLoad")) or never_done
        self._texts: list[str] = []
        self._reading_texts = self._read_texts()

    def stream(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] = lambda tag: None,
        characters: Callable[[str], None] | None = None,
    ) -> Iterator[None]:
        """Feed a part's tags, without their prefixes, to the handlers. It pauses after each piece."""
        depth = 0

        def started(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            if depth > limits.NESTING:
                limits.require(depth, limits.NESTING, "levels of nesting")
            start(tag.partition(":")[2] or tag, attributes)

        def ended(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.partition(":")[2] or tag)

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = started, ended, characters
        parser.StartDoctypeDeclHandler = _refuse_definitions
        for piece in self._pieces(part):
            # Formatting can leave millions of blank cells, and the parser is slow to hand them over one by one.
            parser.Parse(BLANK_ROW.sub(rb"\1", piece), False)
            yield
        parser.Parse(b"", True)
        yield

    def elements(self, part: str) -> Iterator[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []
        for _ in self.stream(part, lambda tag, attributes: found.append((tag, attributes))):
            yield from found
            found.clear()

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By their ids, the kind and the name of the parts that this one refers to."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/"),
            )
            for tag, link in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _read_texts(self) -> Iterator[None]:
        text = Text()

        def end(tag: str) -> None:
            text.end(tag)
            if tag == "si":
                self._texts.append(text.take())

        for _ in self.stream(self._parts["sharedStrings"], lambda tag, _: text.start(tag), end, text.add):
            limits.require(len(self._texts), limits.TABLE_CELLS, "different texts")
            yield

    def text(self, number: int) -> str:
        """One of the texts that cells share. They are read only as far as they are needed."""
        while number >= len(self._texts):
            next(self._reading_texts)
        return self._texts[number]

    def date_styles(self) -> set[str]:
        """The styles that show a number as a date or a time. A spreadsheet turns 1/2 into one unasked."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

        codes, formats = {str(number): code for number, code in BUILTIN_FORMATS.items()}, list[str]()
        section = ""
        for tag, attributes in self.elements(self._parts["styles"]) if "styles" in self._parts else ():
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[attributes["numFmtId"]] = attributes["formatCode"]
            elif (section, tag) == ("cellXfs", "xf"):
                formats.append(attributes.get("numFmtId", "0"))
        dates = {number for number in set(formats) if is_date_format(codes.get(number, ""))}
        return {str(style) for style, number in enumerate(formats) if number in dates}

    def date(self, days: float) -> str:
        """A number in one of those styles, as text."""
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            return str(from_excel(days, MAC_EPOCH if self._counts_days_from_1904 else WINDOWS_EPOCH))
        except (OverflowError, ValueError):
            return "#VALUE!"

    def _pieces(self, part: str) -> Iterator[bytes]:
        """A part's raw bytes. A sheet's pieces end with a row if they can, and otherwise with a cell if they can."""
        rest = b""
        with self._zip.open(part) as file:
            while piece := file.read(PIECE):
                whole = rest + piece
                ends = [whole.rindex(end) + len(end) for end in (b"row>", b"c>") if end in whole]
                cut = ends[0] if ends else max(len(whole) - LONGEST_CELL, 0)
                yield whole[:cut]
                rest = whole[cut:]
        yield rest

    def census(self, sheet: Sheet) -> Census:
        """Counted in the raw bytes, which is many times quicker than parsing. It stops once past any limit."""
        ends, rows, last_line = bytearray(), 0, 0
        for piece in self._pieces(sheet.part):
            ends += b"".join(value or row for value, row in ENDS.findall(piece))
            # A sheet spells all its rows alike, and counting one spelling is far quicker than matching each.
            if row_tag := ROW.search(piece):
                rows += piece.count(row_tag[0])
            last_line = max(last_line, rows, *map(int, FAR_ROWS.findall(piece)))
            if len(ends) > limits.TABLE_CELLS + limits.LINES or last_line > limits.LINES:
                break
        ends = ends.replace(b"t", b"v")
        return Census(rows=ends.count(b"vr"), cells=ends.count(b"v"), last_line=last_line)

    def require_few_characters(self, sheet: Sheet) -> None:
        """Also from the raw bytes. One long text can be shared by every cell of a tiny file."""
        count = 0
        for piece in self._pieces(sheet.part):
            shared = Counter(SHARED_TEXTS.findall(piece))
            # DIGITS also meets the number by which a cell refers to its text, so that is taken off here.
            count += sum(times * (len(self.text(int(number))) - len(number)) for number, times in shared.items())
            count += sum(map(len, OWN_TEXTS.findall(piece))) + sum(map(len, DIGITS.findall(piece)))
            limits.require(count, limits.FILE_BYTES, "characters in a sheet")


class Text:
    """Gathers the text of one cell, which may come in runs of different fonts."""

    def __init__(self) -> None:
        self._pieces: list[str] = []
        self._length = 0
        self._inside = self._is_reading_aid = False

    def start(self, tag: str) -> None:
        if tag == "rPh":
            self._is_reading_aid = True
        self._inside = tag == "t" and not self._is_reading_aid

    def end(self, tag: str) -> None:
        if tag == "rPh":
            self._is_reading_aid = False
        self._inside = False

    def add(self, characters: str) -> None:
        if self._inside:
            self._pieces.append(characters)
            self._length += len(characters)
            if self._length > limits.CELL_CHARACTERS:
                raise InputError(f"more than {limits.CELL_CHARACTERS:,} characters in a cell, which is the limit")

    def take(self) -> str:
        """The text on one line."""
        text = " ".join("".join(self._pieces).split())
        self._pieces, self._length = [], 0
        return text
