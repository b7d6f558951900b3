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


# One for each of our three algorithms. The last lies on the hardness bound, so it is rings that leave that visible.
LIMIT_STYLES = (Style("o:", RED), Style("^:", GREY, marker_size=5), Style("o", BLUE, marker_size=11, hollow=True))


def by_agents(
    agents: Sequence[int], hardness: Sequence[Fraction], limits: Mapping[str, Sequence[Fraction]], open_up_to: Fraction
) -> Figure:
    """Plot the hardness bound and the ratios that our algorithms approach, which have an entry for each of `agents`.

    The hardness bound and the last of the `limits` keep their last value for any larger fixed n, which gets a place of
    its own. So does an n that is part of the input, with a bar for the range in which the best ratio is open.
    """
    any_fixed = agents[-1] + 1.2
    growing = any_fixed + 1.4
    figure, axes = canvas(width=8.2, height=3.6)
    # The legend goes to the right of the axes.
    axes.set_position((0.08, 0.18, 0.64, 0.7))

    *weaker, best = limits
    for name, style in zip(weaker, LIMIT_STYLES, strict=False):
        style.plot(axes, agents, list(map(float, limits[name])), name)
    for name, ratios, style in ((best, limits[best], LIMIT_STYLES[-1]), ("hardness bound", hardness, Style("s-", INK))):
        style.plot(axes, [*agents, any_fixed], [float(ratio) for ratio in (*ratios, ratios[-1])], name)
    axes.bar(growing, float(open_up_to - hardness[-1]), bottom=float(hardness[-1]), width=0.7, color="#e5e5e5")
    axes.text(growing, float(open_up_to + hardness[-1]) / 2, "open", ha="center", va="center", color=INK)
    axes.text((agents[1] + any_fixed) / 2, float(hardness[-1]) - 0.06, "settled", ha="center", va="top", color=INK)

    axes.set_xticks(
        [*agents, any_fixed, growing], [*map(str, agents), "any larger\nfixed n", "n is part\nof the input"]
    )
    axes.set(xlabel="n, the number of agents", ylabel="cost ÷ optimum", ylim=(0.94, float(open_up_to) + 0.04))
    axes.xaxis.set_label_coords(0.25, -0.14)
    add_title(axes, "With cost factors: the hardness bound, and what our algorithms reach")
    axes.legend(frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
    return figure
