"""From a file's bytes to clean text. Every reader starts here."""

import codecs
import re
import sys
from pathlib import Path

from problems import InputError, limits
from problems.formats.flags import NO_FLAGS, Flags
from problems.formats.notes import ReadingNote, note

__all__ = ["ReadingNote", "decode", "line_at", "read_text"]

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _detected(data: bytes) -> str:
    for mark, name in MARKS:
        if data.startswith(mark):
            return name
    # Digits and punctuation in UTF-16 leave every other byte zero.
    even, odd = data[:400:2], data[1:400:2]
    for high, low, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) // 2 and low.count(0) <= len(low) // 8:
            return name
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Valid multi-byte characters beside invalid bytes mean a damaged file, not a code page.
        return "cp1252" if data.decode("utf-8", "ignore").isascii() else "utf-8"
    return "utf-8"


def decode(data: bytes, encoding: str | None = None, sheet: str | None = None, flags: Flags = NO_FLAGS) -> str:
    """Text with plain newlines, and no byte-order mark or control characters."""
    limits.require(len(data), limits.FILE_BYTES, "bytes in a file")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("line 1: this is an old or a locked workbook; save the sheet as plain .xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        # Imported here, since most files are no workbooks and a small one is to be answered at once.
        from problems.formats import workbook

        data, encoding = workbook.sheet_text(data, sheet, flags).encode(errors="replace"), "utf-8"
    else:
        for flag, given in (("sheet", sheet), ("hidden", flags.hidden), ("formulas", flags.formulas)):
            if given is not None:
                raise InputError(f"--{flag}: applies to workbooks, and this is none")
    name = encoding or _detected(data)
    try:
        text = data.decode(name)
    except LookupError:
        raise InputError(f"--encoding: {name!r} is not a text encoding") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"line {line}: the bytes are not {name} text; name the encoding with --encoding") from None
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if control := re.search("[\x00-\x08\x0b\x0c\x0e-\x1f]", text):
        raise InputError(f"line {line_at(text, control.start())}: a control character; this is not a text file")
    if name == "cp1252" and not encoding:
        note("not UTF-8, so read as Windows-1252; if names look wrong, pass --encoding")
    return text


def read_text(path: Path | str, encoding: str | None = None, sheet: str | None = None, flags: Flags = NO_FLAGS) -> str:
    """A file's text; `-` is standard input. No more than the limit is ever read."""
    try:
        if path == "-":
            return decode(sys.stdin.buffer.read(limits.FILE_BYTES + 1), encoding, sheet, flags)
        with open(path, "rb") as file:
            limits.require(Path(path).stat().st_size, limits.FILE_BYTES, "bytes in a file")
            return decode(file.read(limits.FILE_BYTES + 1), encoding, sheet, flags)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None
