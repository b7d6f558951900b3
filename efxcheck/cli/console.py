"""Printing. Results go to standard output, and notes and errors to standard error."""

import json
import sys

from problems import Record


def _printable(line: str) -> str:
    """Spell out line breaks and other control characters, so that a name in a file cannot drive the terminal."""
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in line)


def say(line: str) -> None:
    """Print a line of a result."""
    print(_printable(line), flush=True)


def warn(line: str) -> None:
    """Print a note or an error."""
    print(_printable(line), file=sys.stderr, flush=True)


def emit(record: Record) -> None:
    """Print a result as one line of JSON."""
    print(json.dumps(record), flush=True)
