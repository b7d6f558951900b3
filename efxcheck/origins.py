"""Whose code a file holds, and so whose fault an exception is.

A file is ours, a library's or foreign. Foreign code is the user's: a gadget, or a problem or a fairness rule of their
own. An exception that has passed through foreign code is described by the user's line, and not as a bug in efxcheck.
"""

import os
import sysconfig
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from efxcheck import siblings
from problems import InputError, Unsupported

# The name of a file of ours, or of a library, starts with one of these. An installed efxcheck matches both.
OURS = tuple(f"{siblings.ROOT / name}{os.sep}" for name in (*siblings.NAMES, "efxcheck"))
LIBRARIES = ("<frozen", "<cattrs", *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")))


def is_library(file: str) -> bool:
    """Is this the code of Python itself or of an installed library?"""
    return file.startswith(LIBRARIES) and not file.startswith(OURS)


def is_foreign(file: str) -> bool:
    """Is this a user's code, neither ours nor a library's?"""
    return not file.startswith((*OURS, *LIBRARIES))


def _foreign_frames(error: BaseException) -> list[traceback.FrameSummary]:
    return [frame for frame in traceback.extract_tb(error.__traceback__) if is_foreign(frame.filename)]


def blame(error: BaseException) -> str:
    """Describe an exception in one line, with the last line of the user's code that it passed, if there is one."""
    # Bad input, and a signal by which the prover stops a gadget's code, have messages that are written for the user.
    if isinstance(error, InputError) or not isinstance(error, Exception | SystemExit):
        cause = str(error)
    else:
        cause = f"{type(error).__name__}: {error}"
    if frames_with_source := [frame for frame in _foreign_frames(error) if frame.line]:
        last = frames_with_source[-1]
        cause = f"{Path(last.filename).name}, line {last.lineno} (`{last.line}`): {cause}"
    return " ".join(cause.split())


@contextmanager
def readers_errors() -> Iterator[None]:
    """Turn an exception that has passed through the user's code into `Unsupported`, in a block or a function.

    An error in a user's own problem or fairness rule is bad input. It is neither a verdict nor a fault of ours.
    """
    try:
        yield
    except (InputError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        if _foreign_frames(error):
            raise Unsupported(f"the gadget cannot be checked: {blame(error)}") from None
        raise
