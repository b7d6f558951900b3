"""Plots of ratios: the gap that a gadget opens, and how close the approximations come to the optimum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import log10
from typing import TYPE_CHECKING

from efxcheck.checks.results import GapRow, Worst
from efxcheck.report.drawing.canvas import BLUE, GREY, INK, RED, add_title, canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# A ratio may be beyond any float. If one is above this, all are drawn by their numbers of digits.
VAST = 10**15
# The horizontal axis is logarithmic if its greatest value is more than this many times its least.
WIDEST_LINEAR = 50
MOST_TICKS = 7


@dataclass(frozen=True)
class Style:
    """How a curve looks. `pattern` is matplotlib's short form of a marker and a line, such as "o-"."""

    pattern: str
    colour: str
    marker_size: int = 4
    hollow: bool = False

    def plot(self, axes: Axes, xs: Sequence[float], ys: Sequence[float], name: str) -> None:
        """Draw a curve in this style, with its name for the legend."""
        face = "none" if self.hollow else self.colour
        axes.plot(xs, ys, self.pattern, color=self.colour, markersize=self.marker_size, mfc=face, label=name)


@dataclass(frozen=True)
class Curve:
    """One line of a gap plot."""

    name: str
    style: Style
    ratios: list[Fraction]


def ratios(
    rows: Sequence[GapRow], x_label: str, title: str, limit: Fraction | None = None, own: bool = False
) -> Figure:
    """Plot a gap table: for each row, the ratio of its worst no-instance beside the bounds on that ratio.

    `limit` is a ratio that the curves approach, which is drawn as a line. `own` is for a reader's own gadget.
    """
    worst_by_label = {row.label: row.worst for row in rows if row.worst and row.worst.bounds.yes > 0}
    worsts = list(worst_by_label.values())
    labels = {float(Fraction(name)): name for name in worst_by_label}
    xs = list(labels)
    curves = _gap_curves(worsts, bound_name="the promised bound" if own else "the paper's bound")
    vast = any(abs(ratio) > VAST for curve in curves for ratio in curve.ratios)

    figure, axes = canvas(width=6.4, height=3.4, left=0.14)
    for curve in curves:
        ys = [log10(max(int(ratio), 1)) if vast else float(ratio) for ratio in curve.ratios]
        curve.style.plot(axes, xs, ys, curve.name)
    if limit:
        axes.axhline(float(limit), color=INK, linewidth=0.8, label=f"the limit {limit}")
    if xs and max(xs) > WIDEST_LINEAR * min(xs):
        axes.set_xscale("log")
        # Without a limit, the ratio grows as x does.
        if limit is None:
            axes.set_yscale("log")
            axes.yaxis.set_major_formatter("{x:g}")
        axes.minorticks_off()
    if len(labels) > MOST_TICKS:
        # Keep 4, 10, 40, 100 and so on.
        labels = {x: name for x, name in labels.items() if name.rstrip("0") in ("1", "4")}
    axes.set_xticks(list(labels), list(labels.values()))

    y_label = "closest optimum of a no-instance\n÷ bound for a yes-instance"
    axes.set(xlabel=x_label, ylabel=f"log₁₀ of {y_label}" if vast else y_label)
    add_title(axes, title)
    if curves:
        axes.legend(frameon=False, loc="best" if own else "lower right")
    return figure


def _gap_curves(worsts: list[Worst], bound_name: str) -> list[Curve]:
    """The optima, our sharper bound if there is one, and the promised bound, each over the bound for a yes."""
    if not worsts:
        return []
    observed = [Fraction(worst.optimum) / worst.bounds.yes for worst in worsts]
    sharper = [Fraction(worst.sharper) / worst.bounds.yes for worst in worsts if worst.sharper is not None]
    promised = [Fraction(worst.bounds.no) / worst.bounds.yes for worst in worsts]
    curves = [
        Curve("observed, exact", Style("o-", BLUE), observed),
        Curve("our sharper bound", Style("^:", GREY), sharper),
        Curve(bound_name, Style("s--", RED), promised),
    ]
    return [curve for curve in curves if curve.ratios]


# The hardness bound; then, for each of two algorithms, the worst ratio seen and the guarantee.
BY_AGENTS_STYLES = (
    Style("s-", INK, marker_size=5),
    Style("o:", RED, marker_size=8, hollow=True),
    Style("o-", RED),
    Style("^:", BLUE, marker_size=5, hollow=True),
    Style("^-", BLUE),
)


def by_agents(series: Mapping[str, Mapping[int, Fraction]], limit: Mapping[int, Fraction]) -> Figure:
    """Plot approximation ratios against the number of agents.

    `series` has five named curves, in the order of `BY_AGENTS_STYLES`. `limit` is the best ratio that our algorithms
    approach. The area between it and the hardness bound is shaded, since the best possible ratio lies there.
    """
    agents = list(limit)

    def heights(ratio_by_agents: Mapping[int, Fraction]) -> list[float]:
        return [float(ratio_by_agents[n]) for n in agents]

    figure, axes = canvas(width=7.6, height=3.6)
    # The legend goes to the right of the axes.
    axes.set_position((0.09, 0.15, 0.6, 0.73))
    hardness, *_ = series.values()
    axes.fill_between(agents, heights(hardness), heights(limit), color="#e5e5e5", label="open range")
    for name, style in zip(series, BY_AGENTS_STYLES, strict=True):
        style.plot(axes, agents, heights(series[name]), name)
    axes.set(xticks=agents, xlabel="n, the number of agents", ylabel="cost ÷ optimum")
    add_title(axes, "With cost factors: the hardness bound, and what our algorithms reach")
    axes.legend(frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
    return figure
