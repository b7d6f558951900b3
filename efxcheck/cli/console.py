"""What the commands share: plain output, exit statuses, and reading files."""

import glob
import json
import os
import sys
from collections.abc import Iterable
from typing import Any, NamedTuple

from problems import InputError, Problem
from problems.formats import Entry, read_entries
from problems.formats.flags import Flags
from problems.formats.json_text import parse_json
from problems.formats.notes import collecting
from problems.formats.records import instance_of
from problems.formats.text import read_text

OK, FAILED, BAD_INPUT, UNDECIDED, OUR_FAULT = range(5)


def plain(text: object) -> str:
    """On one line, with control characters spelt out, so that a name cannot drive the terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def say(*lines: object) -> None:
    for line in lines:
        print(plain(line), flush=True)


def warn(text: object) -> None:
    print(plain(text), file=sys.stderr, flush=True)


def emit(record: dict[str, Any]) -> None:
    print(json.dumps(record), flush=True)


def worst(statuses: Iterable[int]) -> int:
    """A failure outranks an undecided instance."""
    seen = set(statuses)
    return FAILED if FAILED in seen else max(seen, default=OK)


def expanded(paths: list[str]) -> list[str]:
    """Windows leaves wildcards to the program. A pattern that matches nothing stays, to be reported as missing."""
    return [found for path in paths for found in ([] if os.path.exists(path) else sorted(glob.glob(path))) or [path]]


class Reading(NamedTuple):
    """The flags that say how to read a file."""

    format: str | None
    problem: str | None
    bins: int | None
    encoding: str | None
    sheet: str | None
    column: str | None
    items: str | None
    header: str | None
    labels: str | None
    totals: str | None
    hidden: str | None
    formulas: str | None


def read(path: str, reading: Reading) -> list[Entry]:
    """A file's instances, each with its place. Notes on the reading appear only if it succeeds."""
    with collecting() as notes:
        entries = read_entries(path, **reading._asdict())
    name = "standard input" if path == "-" else path
    for note in notes:
        warn(f"{name}: note: {note}")
    return [Entry(f"{name}, {place}" if len(entries) > 1 else name, instance) for place, instance in entries]


def read_own(path: str, kind: type[Problem], encoding: str | None) -> list[Entry]:
    """Instances of a reader's own problem: JSON objects with its fields."""
    name, entries = "standard input" if path == "-" else path, []
    place = name
    try:
        for line, record in parse_json(read_text(path, Flags(encoding=encoding))):
            place = f"{name}, line {line}"
            entries.append(Entry(place, instance_of(kind, record)))
            place = name
        if not entries:
            raise InputError("line 1: the file is empty")
    except InputError as error:
        raise error.at(place) from None
    return entries
