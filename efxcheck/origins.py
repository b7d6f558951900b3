"""Whose code a file holds, and so whose fault an exception is."""

import os
import sysconfig
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from efxcheck import siblings
from problems import InputError, Unsupported

OURS = tuple(f"{siblings.ROOT / name}{os.sep}" for name in (*siblings.NAMES, "efxcheck"))
LIBRARIES = ("<frozen", "<cattrs", *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")))


def is_library(file: str) -> bool:
    return file.startswith(LIBRARIES) and not file.startswith(OURS)


def is_foreign(file: str) -> bool:
    """Is this a reader's code, neither ours nor a library's?"""
    return not file.startswith((*OURS, *LIBRARIES))


def blame(error: BaseException) -> str:
    """An exception in one line, with the last place it passed in a reader's code."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if is_foreign(f.filename) and f.line]
    worded = isinstance(error, InputError) or not isinstance(error, Exception | SystemExit)
    cause = str(error) if worded else f"{type(error).__name__}: {error}"
    if frames:
        cause = f"{Path(frames[-1].filename).name}, line {frames[-1].lineno} (`{frames[-1].line}`): {cause}"
    return " ".join(cause.split())


@contextmanager
def readers_errors() -> Iterator[None]:
    """An error in a reader's own problem or fairness rule is bad input: neither a verdict, nor a fault of ours."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        if any(is_foreign(frame.filename) for frame in traceback.extract_tb(error.__traceback__)):
            raise Unsupported(f"the gadget cannot be checked: {blame(error)}") from None
        raise
