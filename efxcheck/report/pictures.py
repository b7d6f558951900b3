"""Turning a figure into a file. The bytes never depend on the user's matplotlib settings, which stay as they were."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from efxcheck.checks.results import Files
from problems.locks import fork_safe_lock

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# A function that makes a figure. It is called only once matplotlib is loaded and our settings are in force.
Draw = Callable[[], "Figure"]

HERE = Path(__file__).parent
# The salt fixes the ids in an SVG file. Text stays text, and a name with dollar signs is not taken for a formula.
STYLE = {"svg.hashsalt": "efxcheck", "svg.fonttype": "none", "text.parse_math": False, "font.size": 10}
DOTS_PER_INCH = 150
# matplotlib's settings belong to the whole process, so threads draw in turn.
_drawing_lock = fork_safe_lock()


class Picture(NamedTuple):
    """The content of an image file, and whether it shows boxes in place of letters that the font lacks."""

    content: bytes
    lacks_letters: bool


@contextmanager
def _variable(name: str, value: str | None) -> Iterator[None]:
    """Set an environment variable, or unset it with None, until the block ends."""
    before = os.environ.pop(name, None)
    try:
        if value is not None:
            os.environ[name] = value
        yield
    finally:
        os.environ.pop(name, None)
        if before is not None:
            os.environ[name] = before


def load(own_process: bool = False) -> ModuleType:
    """Import matplotlib safely, and return it.

    As it is imported, matplotlib reads the variable MPLBACKEND and a file matplotlibrc, and fails if either is
    unusable. In our `own_process`, it is shown neither. In a user's program both must still take effect, so the file
    is read, and the backend is set afterwards if it is a valid one.
    """
    if "matplotlib" in sys.modules:
        return import_module("matplotlib")
    if own_process:
        # A matplotlibrc in the current folder would come before the one that the variable names.
        with _variable("MPLBACKEND", None), _variable("MATPLOTLIBRC", str(HERE / "empty.rc")), chdir(HERE):
            return import_module("matplotlib")
    with _variable("MPLBACKEND", None):
        matplotlib = import_module("matplotlib")
    if backend := os.environ.get("MPLBACKEND"):
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend
    return matplotlib


def picture(draw: Draw, kind: str = "svg") -> Picture:
    """Draw a figure and return it as a file of this kind, such as "png". An SVG has no date, so its bytes repeat."""
    file = io.BytesIO()
    metadata = {"Date": None, "Creator": None} if kind == "svg" else None
    with _drawing_lock:
        matplotlib = load()
        # These two do not affect a file, and they belong to the user's program.
        left_alone = ("backend", "interactive")
        defaults = {name: value for name, value in matplotlib.rcParamsDefault.items() if name not in left_alone}
        with matplotlib.rc_context(defaults | STYLE), warnings.catch_warnings(record=True, action="always") as notes:
            draw().savefig(file, format=kind, metadata=metadata, dpi=DOTS_PER_INCH)
    # An SVG holds the text itself, and its viewer finds a font.
    lacks_letters = kind != "svg" and any("Glyph" in str(note.message) for note in notes)
    return Picture(file.getvalue(), lacks_letters)


def image(draw: Draw, about: str, path: str, files: Files, up: str = "") -> str:
    """Add a figure to `files` under `path`, and return the Markdown that shows it, with `about` as its description.

    `up` leads from the page's folder to the report's, as "../" does. A path names one figure, so a figure that is
    on two pages is drawn once.

    A drawing that fails must not cost a long run its report, so the page then only says so, and there is a warning.
    """
    try:
        if path not in files:
            files[path] = picture(draw).content.decode()
    except Exception as error:
        warnings.warn(f"{path} could not be drawn: {type(error).__name__}: {str(error)[:200]}", stacklevel=2)
        return f"*{about}: this could not be drawn.*"
    return f"![{about}]({up}{path})"
