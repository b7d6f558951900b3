"""The colours and the empty frame that the figures share."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

INK = "#1f2328"
GREY = "#57606a"
BLUE = "#2b6cb0"
PALE_BLUE = "#cfe2f6"
RED = "#c53030"
PALE_RED = "#f8c9c4"
SAND = "#ffe8a3"
# Where the axes end, as fractions of the figure. The title goes above them.
RIGHT = 0.97
TOP = 0.88

Point = tuple[float, float]


def canvas(width: float, height: float, left: float = 0.1, bottom: float = 0.15) -> tuple[Figure, Axes]:
    """Return an empty figure and its axes. The size is in inches, and the margins are fractions of it.

    The figure has its own white ground, so it is legible on light and dark pages.
    """
    from matplotlib.figure import Figure

    figure = Figure((width, height), facecolor="white")
    axes = figure.add_axes((left, bottom, RIGHT - left, TOP - bottom))
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def add_title(axes: Axes, title: str) -> None:
    """Put a title above the axes, at the left."""
    # Giving `y` saves time. Without it, matplotlib measures every label to decide how high the title goes.
    axes.set_title(title, loc="left", y=1, size=10, color=INK)


def rectangle(left: float, right: float, low: float, high: float) -> list[Point]:
    """Return the corners of a rectangle, in order round it."""
    return [(left, low), (right, low), (right, high), (left, high)]
