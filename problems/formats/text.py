"""From a file's bytes to clean text. Every reader starts here, at `read_text`."""

import codecs
import re
import sys
from pathlib import Path

from problems import InputError, limits
from problems.formats.flags import NO_FLAGS, Flags
from problems.formats.notes import ReadingNote, note

__all__ = ["ReadingNote", "decode", "file_name", "read_bytes", "read_text"]

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# An .xlsx workbook is a zip archive. An .xls workbook, or one with a password, is an OLE file.
ZIP_SIGNATURE = b"PK\x03\x04"
OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
# UTF-16 without a byte-order mark shows within this many bytes.
OPENING_BYTES = 400
BYTE_ORDER_MARK = "\ufeff"
DOS_END_OF_FILE = "\x1a"
CONTROL_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")


def file_name(path: Path | str) -> str:
    """Return what a message calls this file."""
    return "standard input" if path == "-" else str(path)


def read_bytes(path: Path | str) -> bytes:
    """Return the content of a file, or of standard input for "-". No more than the limit is ever read."""
    try:
        if path == "-":
            return sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        with open(path, "rb") as file:
            limits.require(Path(path).stat().st_size, limits.FILE_BYTES, "bytes in a file")
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def read_text(path: Path | str, flags: Flags = NO_FLAGS) -> str:
    """Return the text of a file, or of standard input for "-"."""
    return decode(read_bytes(path), flags)


def decode(data: bytes, flags: Flags = NO_FLAGS) -> str:
    """Return a file's content as text with plain newlines, and no byte-order mark or control characters.

    A workbook gives one of its sheets, with tabs between the cells.
    """
    limits.require(len(data), limits.FILE_BYTES, "bytes in a file")
    if data.startswith(OLE_SIGNATURE):
        raise InputError("line 1: this is an old or a locked workbook; save the sheet as plain .xlsx or CSV")
    if data.startswith(ZIP_SIGNATURE):
        # Imported here, since most files are no workbooks and a small one is to be answered at once.
        from problems.formats import workbook

        return _cleaned(workbook.sheet_text(data, flags))
    for flag, given in (("sheet", flags.sheet), ("hidden", flags.hidden), ("formulas", flags.formulas)):
        if given is not None:
            raise InputError(f"--{flag}: applies to workbooks, and this is none")
    encoding = flags.encoding or _detected_encoding(data)
    text = _cleaned(_decoded(data, encoding))
    if encoding == "cp1252" and not flags.encoding:
        note("not UTF-8, so read as Windows-1252; if names look wrong, pass --encoding")
    return text


def _is_utf_16(high_bytes: bytes, low_bytes: bytes) -> bool:
    """Digits and punctuation in UTF-16 have a high byte of zero, and a low byte that is not."""
    return high_bytes.count(0) > len(high_bytes) // 2 and low_bytes.count(0) <= len(low_bytes) // 8


def _detected_encoding(data: bytes) -> str:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:OPENING_BYTES:2], data[1:OPENING_BYTES:2]
    if _is_utf_16(high_bytes=odd, low_bytes=even):
        return "utf-16-le"
    if _is_utf_16(high_bytes=even, low_bytes=odd):
        return "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Valid multi-byte characters beside invalid bytes mean a damaged file, not a code page.
        return "cp1252" if data.decode("utf-8", "ignore").isascii() else "utf-8"
    return "utf-8"


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f"--encoding: {encoding!r} is not a text encoding") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"line {line}: the bytes are not {encoding} text; name the encoding with --encoding") from None


def _cleaned(text: str) -> str:
    text = text.replace(BYTE_ORDER_MARK, "").replace("\r\n", "\n").replace("\r", "\n").rstrip(DOS_END_OF_FILE)
    if control := CONTROL_CHARACTER.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"line {line}: a control character; this is not a text file")
    return text
