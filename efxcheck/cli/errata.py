"""The command `errata`."""

import os
import sys
from pathlib import Path

from efxcheck.cli.console import warn
from efxcheck.cli.statuses import OK
from efxcheck.paper import errata
from efxcheck.paper.findings import FINDINGS, REMARKS
from problems import InputError
from problems.formats.text import file_name, read_bytes


def run(path: str, out: Path | None) -> int:
    """Print our changes to the paper as a diff, or write a corrected copy to `out`, where - is standard output."""
    try:
        source = _decoded(read_bytes(path))
        result = errata.corrected(source) if out else errata.diff(source, _name_in_a_diff(path))
    except InputError as error:
        raise error.at(file_name(path)) from None

    # The result goes out as bytes, so that it keeps the source's encoding and line ends on every system.
    if out and str(out) != "-":
        _write_new(out, result.encode())
        warn(f"{out}: written")
    else:
        # A diff names the file, and a name that is not UTF-8 must come out as the bytes that it was.
        sys.stdout.buffer.write(result.encode(errors="surrogateescape"))
        sys.stdout.buffer.flush()
    with_edits = [remark for remark in REMARKS if remark.edits]
    warn(f"{len(errata.all_edits())} edits, for {len(FINDINGS)} findings and {len(with_edits)} smaller points")
    for remark in REMARKS:
        if not remark.edits:
            warn(f"not changed: {remark.action}")
    return OK


def _name_in_a_diff(path: str) -> str:
    """The path from the current folder, or the bare name of a file outside it. `patch` and git refuse such paths."""
    if path == "-":
        return "paper.tex"
    absolute = Path(os.path.abspath(path))
    if absolute.is_relative_to(Path.cwd()):
        return absolute.relative_to(Path.cwd()).as_posix()
    return absolute.name


def _decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = "this is not UTF-8 text, as the paper's .tex file is; if it is an archive, unpack it first"
        raise InputError(f"line {line}: {cause}") from None


def _write_new(out: Path, content: bytes) -> None:
    """Write a file, unless that would destroy something: the source itself, or a copy that was edited further."""
    if out.is_file() and out.read_bytes() not in (b"", content):
        raise InputError(f"--out: {out} exists and has other text, which would be lost; name a new file")
    out.write_bytes(content)
