"""Workbooks written as raw XML, for what openpyxl cannot write: stored results, Strict OOXML and vast sheets.

The tests use them too.
"""

import io
import re
from collections.abc import Sequence
from zipfile import ZIP_DEFLATED, ZipFile

TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships"


def cell(content: object) -> str:
    """Return a cell with a number or a text, or for None a blank one with a style. Raw XML is passed through."""
    if content is None:
        return '<c s="0"/>'
    if isinstance(content, str):
        return content if content.startswith("<") else f'<c t="inlineStr"><is><t>{content}</t></is></c>'
    return f"<c><v>{content}</v></c>"


def formula(text: str, result: int, attributes: str = "") -> str:
    """Return a cell with a formula and its stored result."""
    return f"<c><f {attributes}>{text}</f><v>{result}</v></c>"


def rows(*lines: Sequence[object]) -> str:
    """Return a row for each list of cells."""
    return "".join(f"<row>{''.join(map(cell, line))}</row>" for line in lines)


def prefixed(xml: str) -> str:
    """Put a namespace before each tag, as Microsoft's Open XML SDK does."""
    return re.sub(r"<(/?)", r"<\1x:", xml)


def workbook(
    body: str,
    before: str = "",
    after: str = "",
    texts: Sequence[str] = (),
    settings: str = "",
    links: str = TRANSITIONAL,
) -> bytes:
    """Return a workbook with one sheet, whose rows are `body`.

    `before` and `after` are XML that stands around the rows, and `settings` stands in the workbook's own part. `texts`
    are the texts that cells can share, and `links` is the namespace of the links between the parts.
    """

    def relationships(**targets: str) -> str:
        entries = (f'<Relationship Id="{kind}" Type="{links}/{kind}" Target="{to}"/>' for kind, to in targets.items())
        return f"<Relationships>{''.join(entries)}</Relationships>"

    sheets = '<sheets><sheet name="Data" r:id="worksheet"/></sheets>'
    parts = {
        "_rels/.rels": relationships(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": relationships(worksheet="/xl/sheet.xml", sharedStrings="texts.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="{links}">{sheets}{settings}</workbook>',
        "xl/texts.xml": f"<sst>{''.join(f'<si><t>{text}</t></si>' for text in texts)}</sst>",
        "xl/sheet.xml": f"<worksheet>{before}<sheetData>{body}</sheetData>{after}</worksheet>",
    }
    data = io.BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return data.getvalue()
