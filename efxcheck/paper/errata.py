"""Applying all our changes to the paper's LaTeX source, for the command `errata`.

The changes name lines and columns, so they fit one source only. The repository has its checksum, and none of its text.
"""

import difflib
import hashlib
import re

from efxcheck.paper.findings import FINDINGS, REMARKS, edits
from efxcheck.paper.findings.edits import Edit
from problems import InputError

SOURCE = "arXiv 2601.11372"
LINE_COUNT = 1335
CHECKSUM = "a95d2b12794976afef276d2802aa446704ee7fda1ada51765acdc442dc08fd05"
# The lines of context around each change in a diff.
CONTEXT = 3


def checksum(lines: list[str]) -> str:
    """The SHA-256 of a source. It ignores a byte-order mark, the kind of line end, and trailing blanks and lines."""
    text = "\n".join(line.rstrip(" \t\r\n") for line in lines)
    return hashlib.sha256(text.removeprefix("\ufeff").rstrip("\n").encode()).hexdigest()


def reasons() -> dict[Edit, str]:
    """Every edit, with the words that lead a reader to its reason in the report's findings."""
    found: dict[Edit, str] = {}
    for number, remark in enumerate(REMARKS, 1):
        found |= dict.fromkeys(remark.edits, f"smaller point {number}")
    for finding in FINDINGS:
        found |= {edit: f"finding {finding.number}" for change in finding.changes for edit in change.edits}
    return found


def all_edits() -> list[Edit]:
    """Every edit, from the top of the paper down."""
    return edits.in_order(reasons())


def lines_of(text: str) -> list[str]:
    """The lines of a text with their ends, as LaTeX counts them. `str.splitlines` would also cut at form feeds."""
    return re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text)


def corrected(source: str) -> str:
    """The source with all our changes. Raises `InputError` unless it is the one that we checked."""
    lines = lines_of(source)
    if checksum(lines) != CHECKSUM:
        raise InputError(_why_refused(lines))
    return edits.applied(all_edits(), lines, _line_end_of(lines[0]))


def _line_end_of(line: str) -> str:
    return line.removeprefix(line.rstrip("\r\n"))


def _why_refused(lines: list[str]) -> str:
    text = "\n".join(line.rstrip() for line in lines)
    if all(edit.latex in text for edit in all_edits()):
        return "this already has our changes"
    difference = f"has {LINE_COUNT:,} lines, and this has {len(lines):,}"
    if len(lines) == LINE_COUNT:
        difference = "has as many lines, but some differ"
    return (
        f"this is not the source that we checked. That one ({SOURCE}) {difference}. Our changes name its lines and "
        "columns, so they would land in the wrong places. Download that source, correct it, and merge it with yours"
    )


def diff(source: str, name: str) -> str:
    """Our changes as a diff in git's form, for the file of this name. Each hunk's header names its findings."""
    before, after = lines_of(source), lines_of(corrected(source))
    if _line_end_of(before[0]) == "\r":
        raise InputError("line 1: it ends in a carriage return alone, which a diff cannot show; pass --out instead")
    # Without a tab after it, `patch` would cut a name at its first blank.
    end = "\t" if " " in name else ""
    lines = difflib.unified_diff(before, after, f"a/{name}{end}", f"b/{name}{end}", n=CONTEXT)
    return "".join(map(_with_reasons, lines))


def _with_reasons(line: str) -> str:
    """A line of a diff. If it opens a hunk, the reasons follow in the place where `patch` allows a comment."""
    header = re.match(r"@@ -(\d+),(\d+) ", line)
    if header is None:
        return line
    first, count = int(header[1]), int(header[2])
    reason_for = reasons()
    named = dict.fromkeys(reason_for[edit] for edit in all_edits() if first <= edit.start.line < first + count)
    return f"{line.rstrip()} {', '.join(named)}\n"
