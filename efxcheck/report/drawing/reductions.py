"""The paper's problems, with an arrow for each reduction between them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from efxcheck.report.drawing.canvas import BLUE, GREY, INK, PALE_BLUE, add_title, canvas
from problems import MinCostEFx

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The drawing is 10 wide, and has four rows at the heights 3 to 0. The source problems stand in one column.
SOURCES_X = 2
TOP_ROW = 3.0
HALF_LETTER_WIDTH = 0.062
# MinCost-EFx is one tall box at the right.
TARGET_LEFT = 8.2
TARGET_RIGHT = 9.9


def reduction_graph(arrows: Mapping[tuple[str, str], str]) -> Figure:
    """Draw the reductions. `arrows` gives the words on the arrow for each pair of a source and a target problem."""
    figure, axes = canvas(width=6.8, height=3.6, left=0.02, bottom=0.02)
    axes.set(xlim=(0, 10), ylim=(-0.5, 3.5))
    axes.axis("off")
    sources = dict.fromkeys(problem for ends in arrows for problem in ends if problem != MinCostEFx.problem)
    height = {problem: TOP_ROW - row for row, problem in enumerate(sources)}

    box = {"boxstyle": "round,pad=0.45", "facecolor": PALE_BLUE, "edgecolor": BLUE}
    for problem, y in height.items():
        axes.text(SOURCES_X, y, problem, ha="center", va="center", bbox=box, color=INK)
    corner_xs = [TARGET_LEFT, TARGET_RIGHT, TARGET_RIGHT, TARGET_LEFT]
    axes.fill(corner_xs, [-0.3, -0.3, 3.3, 3.3], facecolor=PALE_BLUE, edgecolor=BLUE)
    axes.text((TARGET_LEFT + TARGET_RIGHT) / 2, TOP_ROW / 2, MinCostEFx.problem, ha="center", va="center", color=INK)

    arrow = {"arrowstyle": "-|>", "color": GREY}
    for (source, target), words in arrows.items():
        y = height[source]
        if target == MinCostEFx.problem:
            # This arrow runs to the right, from the end of the source's name.
            start = SOURCES_X + 0.3 + HALF_LETTER_WIDTH * len(source)
            axes.annotate("", xy=(TARGET_LEFT, y), xytext=(start, y), arrowprops=arrow)
            axes.text(6.1, y + 0.08, words, ha="center", color=INK, size=9)
        else:
            # This arrow runs down the column, to another source problem.
            axes.annotate("", xy=(SOURCES_X, height[target] + 0.2), xytext=(SOURCES_X, y - 0.2), arrowprops=arrow)
            axes.text(SOURCES_X + 0.15, (y + height[target]) / 2, words, va="center", color=INK, size=9)
    add_title(axes, "The reductions")
    return figure
