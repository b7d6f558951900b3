"""Drawings. Each has its own white ground, so it is legible on light and dark pages."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import log10
from operator import attrgetter

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from efxcheck.checks.results import (
    GapRow,
)
from efxcheck.report.markdown import label
from problems import EF1, EFX, LEAST, Groups, MinCostEFx

INK, BLUE, PALE, RED, GREY = "#1f2328", "#2b6cb0", "#cfe2f6", "#c53030", "#57606a"
PALE_RED = "#f8c9c4"


def canvas(width: float, height: float, left: float = 0.1, bottom: float = 0.15) -> tuple[Figure, Axes]:
    figure = Figure((width, height), facecolor="white")
    axes = figure.add_axes((left, bottom, 0.97 - left, 0.88 - bottom))
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def stacks(instance: MinCostEFx, bundles: Groups, title: str) -> Figure:
    """Bundles as stacks, with the item that the rule removes on top, and the poorest one's value as a line.

    An allocation is fair when no top item starts above the line. One that does is red.
    """
    worths = [instance.worth(bundle) for bundle in bundles]
    level, top, n = min(worths), max(*worths, 1), len(bundles)
    figure, axes = canvas(min(2.6 + 1.05 * n, 16), 3.0, left=0.03, bottom=0.17)
    boxes: dict[bool, list[list[tuple[float, float]]]] = {False: [], True: []}
    for x, bundle in enumerate(bundles):
        ordered = sorted(bundle, key=instance.values.__getitem__, reverse=instance.fairness != EF1)
        height, zeros = 0, [item for item in ordered if instance.values[item] == 0]
        for item in (item for item in ordered if instance.values[item]):
            value = instance.values[item]
            low, high = height / top, (height + value) / top
            boxes[height > level].append([(x - 0.38, low), (x + 0.38, low), (x + 0.38, high), (x - 0.38, high)])
            if high - low > 0.07 and n <= 14:
                name = f"{label(instance.item_names[item], 9)}: " if instance.item_names else ""
                axes.text(x, (low + high) / 2, name + label(value), ha="center", va="center", color=INK, size=9)
            height += value
        if zeros:
            colour = RED if instance.fairness == EFX and height > level else INK
            axes.plot([x - 0.38, x + 0.38], [height / top] * 2, color=colour, linewidth=3.5, solid_capstyle="butt")
            text = f"+ {len(zeros)} worth 0" if n <= 14 else ""
            axes.text(x, height / top + 0.025, text, ha="center", va="bottom", color=colour, size=8)
    axes.add_collection(PolyCollection(boxes[False], facecolors=PALE, edgecolors=BLUE))
    axes.add_collection(PolyCollection(boxes[True], facecolors=PALE_RED, edgecolors=RED, linewidths=2))
    axes.axhline(level / top, color=GREY, linestyle="--", linewidth=1.2)
    axes.text(n - 0.5, level / top + 0.02, f"level {label(level)}", color=GREY, size=9)
    names = instance.agent_names or [f"agent {j}" for j in range(n)]
    shown = range(n if n <= 14 else 0)
    axes.set_xticks(shown, [f"{label(names[j], 12)}\n{label(worths[j])}" for j in shown])
    axes.set(xlim=(-0.55, n + 0.6 + n / 20), ylim=(0, 1.13), yticks=[])
    axes.spines["left"].set_visible(False)
    axes.set_title(title, loc="left", size=10, color=INK)
    return figure


def ratios(
    rows: Sequence[GapRow], x_label: str, title: str, limit: Fraction | None = None, own: bool = False
) -> Figure:
    """The least observed ratio of each row, over the bounds that it must respect."""
    shown = [(row.label, row.worst) for row in rows if row.worst and row.worst.bounds.yes > 0]
    figure, axes = canvas(6.4, 3.4, left=0.12)
    xs = [float(Fraction(name)) for name, _ in shown]
    series = (
        ("optimum", "observed, exact", BLUE, "o", "-"),
        ("sharper", "our sharper bound", GREY, "^", ":"),
        ("bounds.no", "the promised bound" if own else "the paper's bound", RED, "s", "--"),
    )
    exact = {
        key: [Fraction(attrgetter(key)(worst)) / worst.bounds.yes for _, worst in shown]
        for key, *_ in series
        if shown and attrgetter(key)(shown[0][1]) is not None
    }
    # A ratio may be beyond any float, so a vast one is drawn by its number of digits.
    vast = any(abs(ratio) > 10**15 for values in exact.values() for ratio in values)
    for key, name, colour, marker, style in series:
        if key in exact:
            ys = [log10(max(int(ratio), 1)) if vast else float(ratio) for ratio in exact[key]]
            axes.plot(xs, ys, color=colour, marker=marker, markersize=4, linestyle=style, label=name)
    if limit:
        axes.axhline(float(limit), color=INK, linewidth=0.8, label=f"the limit {limit}")
    if xs and max(xs) > 50 * min(xs):
        axes.set_xscale("log")
        if limit is None:
            axes.set_yscale("log")
            axes.yaxis.set_major_formatter("{x:g}")
        axes.minorticks_off()
    labels = {x: name for x, (name, _) in zip(xs, shown, strict=True)}
    ticks = [x for x, name in labels.items() if len(labels) < 8 or name.rstrip("0") in ("1", "4")]
    axes.set_xticks(ticks, [labels[x] for x in ticks])
    word = "value" if shown and shown[0][1].bounds.sense != LEAST else "cost"
    axes.set(xlabel=x_label, ylabel="log₁₀ of " * vast + f"no-case {word} ÷ yes-case {word}")
    axes.set_title(title, loc="left", size=10, color=INK)
    if shown:
        axes.legend(frameon=False, loc="best" if own else "lower right")
    return figure


def by_agents(series: Mapping[str, Mapping[int, Fraction]], limit: Mapping[int, Fraction]) -> Figure:
    """A hardness bound, then each algorithm's worst ratio and guarantee. The shade lies between it and `limit`."""
    figure, axes = canvas(7.6, 3.6)
    axes.set_position((0.09, 0.15, 0.6, 0.73))
    xs, (hard, *_) = list(limit), series.values()
    axes.fill_between(xs, [float(hard[x]) for x in xs], [float(limit[x]) for x in xs], color="#e5e5e5", label="open")
    styles = (("s-", INK, 5), ("o:", RED, 8), ("o-", RED, 4), ("^:", BLUE, 5), ("^-", BLUE, 4))
    for k, ((name, ys), (style, colour, size)) in enumerate(zip(series.items(), styles, strict=True)):
        face = "none" if k % 2 else colour
        axes.plot(xs, [float(ys[x]) for x in xs], style, color=colour, markersize=size, mfc=face, label=name)
    axes.set(xticks=xs, xlabel="n, the number of agents", ylabel="cost ÷ optimum")
    axes.set_title("Factor costs: what is hard, and what is reached", loc="left", size=10, color=INK)
    axes.legend(frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def reduction_graph(edges: Sequence[tuple[str, str, str]]) -> Figure:
    """Sources down the left, each with its arrows to the next and to MinCost-EFx."""
    figure, axes = canvas(6.8, 3.6, left=0.02, bottom=0.02)
    axes.set(xlim=(0, 10), ylim=(-0.5, 3.5))
    axes.axis("off")
    sources = list(dict.fromkeys(name for edge in edges for name in edge[:2] if name != MinCostEFx.problem))
    height = {name: 3.0 - row for row, name in enumerate(sources)}
    box = {"boxstyle": "round,pad=0.45", "facecolor": PALE, "edgecolor": BLUE}
    arrow = {"arrowstyle": "-|>", "color": GREY}
    for name, y in height.items():
        axes.text(2, y, name, ha="center", va="center", bbox=box, color=INK)
    axes.fill([8.2, 9.9, 9.9, 8.2], [-0.3, -0.3, 3.3, 3.3], facecolor=PALE, edgecolor=BLUE)
    axes.text(9.05, 1.5, MinCostEFx.problem, ha="center", va="center", color=INK)
    for source, target, name in edges:
        y = height[source]
        if target == MinCostEFx.problem:
            axes.annotate("", (8.2, y), (2.3 + 0.062 * len(source), y), arrowprops=arrow)
            axes.text(6.1, y + 0.08, name, ha="center", color=INK, size=9)
        else:
            axes.annotate("", (2, height[target] + 0.2), (2, y - 0.2), arrowprops=arrow)
            axes.text(2.15, (y + height[target]) / 2, name, va="center", color=INK, size=9)
    axes.set_title("The reductions", loc="left", size=10, color=INK)
    return figure
