"""Drawing with matplotlib, whatever the user's settings are, and leaving them as they were."""

import io
import os
import sys
import warnings
from collections.abc import Callable
from contextlib import ExitStack, chdir, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from efxcheck.checks.results import Files
from problems.locks import fork_safe_lock

STYLE = {"svg.hashsalt": "efxcheck", "svg.fonttype": "none", "text.parse_math": False, "font.size": 10}
# Takes the package `drawing`, and returns a figure.
Draw = Callable[[Any], Any]
# matplotlib's settings belong to the whole process, so threads draw in turn.
_drawing = fork_safe_lock()


def load(own_process: bool = False) -> Any:
    """matplotlib reads a backend and a matplotlibrc as it is imported, and fails if either is unusable.

    In a program of the user's, both must still take effect afterwards. In our own process neither is read.
    """
    if "matplotlib" not in sys.modules:
        before = {name: os.environ.get(name) for name in ("MPLBACKEND", "MATPLOTLIBRC")}
        try:
            with ExitStack() as stack:
                os.environ.pop("MPLBACKEND", None)
                if own_process:
                    os.environ["MATPLOTLIBRC"] = str(Path(__file__).with_name("empty.rc"))
                    stack.enter_context(chdir(Path(__file__).parent))
                matplotlib = import_module("matplotlib")
        finally:
            for name, value in before.items():
                os.environ.pop(name, None) if value is None else os.environ.update({name: value})
        with suppress(ValueError):
            if before["MPLBACKEND"] and not own_process:
                matplotlib.rcParams["backend"] = before["MPLBACKEND"]
    return import_module("matplotlib")


def encoded(draw: Draw, kind: str = "svg") -> tuple[bytes, bool]:
    """The same bytes every time, with no dates and fixed ids; and whether the font lacked some character."""
    buffer, metadata = io.BytesIO(), {"Date": None, "Creator": None} if kind == "svg" else None
    with _drawing:
        matplotlib = load()
        defaults = {
            key: value for key, value in matplotlib.rcParamsDefault.items() if key not in ("backend", "interactive")
        }
        with matplotlib.rc_context(defaults | STYLE), warnings.catch_warnings(record=True, action="always") as notes:
            draw(import_module("efxcheck.report.drawing")).savefig(buffer, format=kind, metadata=metadata, dpi=150)
    # An SVG holds the text itself, and its viewer finds a font.
    return buffer.getvalue(), kind != "svg" and any("Glyph" in str(note.message) for note in notes)


def image(draw: Draw, about: str, path: str, files: Files, up: str = "") -> str:
    """The markdown for a drawing, which goes into `files`. If it fails, the page only says so."""
    try:
        files[path] = encoded(draw)[0].decode()
    except Exception as error:
        warnings.warn(f"{path} could not be drawn: {type(error).__name__}: {str(error)[:200]}", stacklevel=2)
        return f"*{about}: this could not be drawn.*"
    return f"![{about}]({up}{path})"
