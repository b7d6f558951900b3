"""The exit statuses, which docs/commands.md lists for users."""

from collections.abc import Iterable

OK = 0
# Something was refuted. Nothing else gives this status, so a script can trust it.
FAILED = 1
BAD_INPUT = 2
UNDECIDED = 3
OUR_FAULT = 4
# These are what a shell reports after Ctrl-C, and for a program whose output is no longer read.
INTERRUPTED = 130
CLOSED_PIPE = 141


def worst(statuses: Iterable[int]) -> int:
    """Return the status of a command from those of its instances. A failure outranks an undecided instance."""
    seen = set(statuses)
    return FAILED if FAILED in seen else max(seen, default=OK)
