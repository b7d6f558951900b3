"""An .xlsx file: a zip archive of XML files, which are called its parts.

Each sheet is a part. Other parts list the sheets, and hold the texts and the styles that their cells share.

openpyxl loads some parts whole, walks every blank row, and in its streaming mode shows neither hidden rows nor merged
cells. So the XML is streamed here, a piece at a time. Namespaces are ignored, which also admits Strict OOXML.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZipFile

from problems import limits
from problems.formats.workbook.rich_text import RichText

Attributes = dict[str, str]

# A piece has room for a blank row of a spreadsheet's full width.
PIECE_BYTES = 2**20
# Where no row or cell ends in a piece, this much is kept for the next one, since a cell may just have started.
CARRIED_BYTES = 1000
# Some programs write these two parts under their usual names, and leave out the link to them.
USUAL_PARTS = {"sharedStrings": "xl/sharedStrings.xml", "styles": "xl/styles.xml"}


def xml_pattern(text: str) -> re.Pattern[bytes]:
    """Compile a pattern for raw XML. `x:` in it stands for the namespace prefix that any tag may have."""
    return re.compile(text.replace("x:", r"(?:\w+:)?").encode())


BLANK_CELL = r"<x:c(?: [^<>]*)?(?:/>|></x:c>)"
# A row's start tag as the group, and then its cells, if all of them are blank.
BLANK_ROW = xml_pattern(rf"(<x:row(?: [^<>]*)?>)(?:{BLANK_CELL})++(?=</x:row>)")


class Sheet(NamedTuple):
    """A sheet as the workbook lists it: the name on its tab, and the part that holds its cells."""

    name: str
    part: str
    visible: bool


class Link(NamedTuple):
    """A reference from one part to another, whose `kind` is such as "worksheet" or "styles"."""

    kind: str
    part: str


def is_on(attribute: str | None) -> bool:
    """Is this XML's way to say true?"""
    return attribute in ("1", "true")


def _refuse_definitions(*_: object) -> None:
    raise ValueError("no workbook defines entities, and they can expand without bound")


def _end_of_last_row_or_cell(xml: bytes) -> int:
    for end_tag in (b"row>", b"c>"):
        if end_tag in xml:
            return xml.rindex(end_tag) + len(end_tag)
    return max(len(xml) - CARRIED_BYTES, 0)


class Archive:
    """An open workbook. If it is damaged, any method can raise anything.

    `sheets` lists its sheets. `is_stale` says that the results stored with its formulas may be wrong: programs that
    write formulas without working them out ask for that to be done on opening.
    """

    def __init__(self, data: bytes) -> None:
        self._zip = ZipFile(io.BytesIO(data))
        size = sum(entry.file_size for entry in self._zip.infolist())
        limits.require(size, limits.UNPACKED_BYTES, "bytes in a workbook once unpacked")
        [main_part] = (link.part for link in self._links_from("").values() if link.kind == "officeDocument")
        links = self._links_from(main_part)
        self._part_of_kind = {kind: part for kind, part in USUAL_PARTS.items() if part in self._zip.namelist()}
        self._part_of_kind |= {link.kind: link.part for link in links.values()}

        self.sheets: list[Sheet] = []
        self.is_stale = False
        self._counts_days_from_1904 = False
        self._read_main_part(main_part, links)

        self._shared_texts: list[str] = []
        self._shared_text_reader = self._read_shared_texts()

    def pieces(self, part: str) -> Iterator[bytes]:
        """Yield a part's raw bytes. A sheet's pieces end with a row if they can, and otherwise with a cell."""
        rest = b""
        with self._zip.open(part) as file:
            while fresh := file.read(PIECE_BYTES):
                xml = rest + fresh
                cut = _end_of_last_row_or_cell(xml)
                yield xml[:cut]
                rest = xml[cut:]
        yield rest

    def stream(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] = lambda tag: None,
        characters: Callable[[str], None] | None = None,
    ) -> Iterator[None]:
        """Feed a part's tags, without their prefixes, and the characters between them to the handlers.

        This yields after each piece, so that the caller can check its limits or stop.
        """
        depth = 0

        def started(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            # This runs for every tag, so the call is saved where it would not raise.
            if depth > limits.NESTING:
                limits.require(depth, limits.NESTING, "levels of nesting")
            prefix, _, name = tag.partition(":")
            start(name or prefix, attributes)

        def ended(tag: str) -> None:
            nonlocal depth
            depth -= 1
            prefix, _, name = tag.partition(":")
            end(name or prefix)

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = started
        parser.EndElementHandler = ended
        parser.CharacterDataHandler = characters
        parser.StartDoctypeDeclHandler = _refuse_definitions
        for piece in self.pieces(part):
            # Formatting can leave millions of blank cells, and the parser is slow to hand them over one by one.
            parser.Parse(BLANK_ROW.sub(rb"\1", piece), False)
            yield
        parser.Parse(b"", True)
        yield

    def shared_text(self, number: int) -> str:
        """Return one of the texts that cells share. They are read only as far as they are needed."""
        while number >= len(self._shared_texts):
            next(self._shared_text_reader)
        return self._shared_texts[number]

    @cached_property
    def date_styles(self) -> set[str]:
        """The styles that show a number as a date or a time. A spreadsheet turns 1/2 into one unasked."""
        # openpyxl is slow to import, so each use of it imports it late.
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

        if "styles" not in self._part_of_kind:
            return set()
        # A cell has the position of its style, a style the id of its number format, and that a code such as "d-mmm".
        format_ids = []
        codes = {str(format_id): code for format_id, code in BUILTIN_FORMATS.items()}
        section = ""
        for tag, attributes in self._elements(self._part_of_kind["styles"]):
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif section == "numFmts" and tag == "numFmt":
                codes[attributes["numFmtId"]] = attributes["formatCode"]
            elif section == "cellXfs" and tag == "xf":
                format_ids.append(attributes.get("numFmtId", "0"))
        dates = {format_id for format_id in set(format_ids) if is_date_format(codes.get(format_id, ""))}
        return {str(style) for style, format_id in enumerate(format_ids) if format_id in dates}

    def date(self, days: float) -> str:
        """Return the text that a number shows in one of the `date_styles`."""
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        try:
            return str(from_excel(days, MAC_EPOCH if self._counts_days_from_1904 else WINDOWS_EPOCH))
        except (OverflowError, ValueError):
            return "#VALUE!"

    def _elements(self, part: str) -> Iterator[tuple[str, Attributes]]:
        """Yield each start tag of a part, with its attributes."""
        found: list[tuple[str, Attributes]] = []
        for _ in self.stream(part, lambda tag, attributes: found.append((tag, attributes))):
            yield from found
            found.clear()

    def _links_from(self, part: str) -> dict[str, Link]:
        """Return a part's links by their ids. The empty name stands for the archive itself."""
        folder, name = posixpath.split(part)
        links = {}
        for tag, attributes in self._elements(posixpath.join(folder, "_rels", f"{name}.rels")):
            if tag == "Relationship":
                target = posixpath.normpath(posixpath.join("/", folder, attributes["Target"]))
                links[attributes["Id"]] = Link(kind=posixpath.basename(attributes["Type"]), part=target.lstrip("/"))
        return links

    def _read_main_part(self, part: str, links: dict[str, Link]) -> None:
        """Read the list of sheets and the workbook's settings."""
        for tag, attributes in self._elements(part):
            if tag == "sheet":
                link_id = next(value for key, value in attributes.items() if key.endswith(":id"))
                link = links[link_id]
                if link.kind == "worksheet":
                    visible = attributes.get("state", "visible") == "visible"
                    self.sheets.append(Sheet(attributes["name"], link.part, visible))
            elif tag == "workbookPr":
                self._counts_days_from_1904 = is_on(attributes.get("date1904"))
            elif tag == "calcPr":
                never_done = attributes.get("calcMode") == "manual" and not is_on(attributes.get("calcOnSave", "1"))
                self.is_stale = is_on(attributes.get("fullCalcOnLoad")) or never_done

    def _read_shared_texts(self) -> Iterator[None]:
        """Add one piece's texts to `_shared_texts` at each step."""
        text = RichText()

        def end(tag: str) -> None:
            text.end(tag)
            if tag == "si":
                self._shared_texts.append(text.take())

        for _ in self.stream(self._part_of_kind["sharedStrings"], lambda tag, _: text.start(tag), end, text.add):
            limits.require(len(self._shared_texts), limits.TABLE_CELLS, "different texts")
            yield
