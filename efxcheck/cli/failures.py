"""What becomes of an exception that ends a command. None of them is a verdict, so none gives status 1."""

import os
import sys
import traceback
from concurrent.futures import BrokenExecutor

import click

from efxcheck.cli.console import BAD_INPUT, OUR_FAULT, warn
from problems import InputError
from solvers import Breakdown
from solvers.waiting import Stalled

# What a shell reports for a program whose reader has gone, and after Ctrl-C.
CLOSED_PIPE, INTERRUPTED = 141, 130
LONGEST = 300


def _ours(error: BaseException) -> str:
    if isinstance(error, BrokenExecutor) or type(error).__name__ == "KilledWorker":
        return "a worker process died; the same command resumes the run"
    if isinstance(error, MemoryError):
        return "it ran out of memory"
    if isinstance(error, Breakdown | Stalled):
        return str(error)
    text = " ".join(str(error).split())
    return f"{type(error).__name__}: {text if len(text) <= LONGEST else text[:LONGEST] + '…'}"


def report(error: BaseException) -> int:
    """Say what happened in one line, and return the exit status."""
    if isinstance(error, BrokenPipeError):
        for descriptor in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
        return CLOSED_PIPE
    if isinstance(error, click.Abort) and isinstance(error.__cause__, KeyboardInterrupt):
        return INTERRUPTED
    if isinstance(error, click.ClickException):
        warn(f"efxcheck: {error.format_message()} See --help.")
    elif isinstance(error, OSError) and error.filename:
        warn(f"efxcheck: {error.filename}: {error.strerror}")
    elif isinstance(error, InputError):
        warn(f"efxcheck: {error}")
    else:
        if os.environ.get("EFXCHECK_TRACEBACK"):
            traceback.print_exception(error, file=sys.stderr)
        warn(f"efxcheck: internal failure, and no verdict: {_ours(error)}")
        return OUR_FAULT
    return BAD_INPUT
