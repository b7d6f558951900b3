"""What becomes of an exception that ends a command.

Status 1 is for a verdict, such as a refuted gadget. An exception is no verdict, so none of them gives that status.
"""

import os
import sys
import traceback
from concurrent.futures import BrokenExecutor

import click

from efxcheck.cli.console import warn
from efxcheck.cli.statuses import BAD_INPUT, CLOSED_PIPE, INTERRUPTED, OUR_FAULT
from problems import InputError
from solvers import Breakdown
from solvers.waiting import Stalled

LONGEST_MESSAGE = 300
STDOUT_DESCRIPTOR = 1
STDERR_DESCRIPTOR = 2


def report(error: BaseException) -> int:
    """Say what happened in one line, and return the exit status. After Ctrl-C or a closed pipe it says nothing."""
    if isinstance(error, BrokenPipeError):
        # Python flushes both streams as it exits, and would complain of the pipe once more.
        for descriptor in (STDOUT_DESCRIPTOR, STDERR_DESCRIPTOR):
            os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
        return CLOSED_PIPE
    if isinstance(error, click.Abort) and isinstance(error.__cause__, KeyboardInterrupt):
        return INTERRUPTED
    complaint = _about_the_input(error)
    if complaint is not None:
        warn(f"efxcheck: {complaint}")
        return BAD_INPUT
    if os.environ.get("EFXCHECK_TRACEBACK"):
        traceback.print_exception(error, file=sys.stderr)
    warn(f"efxcheck: internal failure, and no verdict: {_about_our_fault(error)}")
    return OUR_FAULT


def _about_the_input(error: BaseException) -> str | None:
    """Say what is wrong with the user's input, or return None if the error is not about that."""
    if isinstance(error, click.ClickException):
        return f"{error.format_message()} See --help."
    # An error that names a file is taken to be about one that the user gave, which may be missing or unreadable.
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, InputError):
        return str(error)
    return None


def _about_our_fault(error: BaseException) -> str:
    # Dask's error is known by its name, since Dask need not be installed.
    if isinstance(error, BrokenExecutor) or type(error).__name__ == "KilledWorker":
        return "a worker process died; the same command resumes the run"
    if isinstance(error, MemoryError):
        return "it ran out of memory"
    if isinstance(error, Breakdown | Stalled):
        return str(error)
    message = " ".join(str(error).split())
    if len(message) > LONGEST_MESSAGE:
        message = message[:LONGEST_MESSAGE] + "…"
    return f"{type(error).__name__}: {message}"
