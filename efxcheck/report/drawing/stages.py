"""One set of items at several stages of an algorithm, as stacks side by side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from efxcheck.report.drawing.bundles import HALF_WIDTH
from efxcheck.report.drawing.canvas import GREY, INK, add_title
from problems import Groups

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def stages(values: Sequence[int], bundles_by_title: Mapping[str, Groups], colours: Sequence[str], tau: int) -> Figure:
    """Draw a panel for each stage, with item i in `colours[i]` and a dashed line at τ. The largest items lie lowest."""
    from matplotlib.figure import Figure

    figure = Figure((2.3 * len(bundles_by_title), 4.0), facecolor="white")
    margins = {"left": 0.05, "right": 0.99, "bottom": 0.08, "top": 0.91, "wspace": 0.18}
    panels = figure.subplots(ncols=len(bundles_by_title), sharey=True, gridspec_kw=margins)
    for axes, (title, bundles) in zip(panels, bundles_by_title.items(), strict=True):
        worths = []
        for j, bundle in enumerate(bundles):
            height = 0
            for item in sorted(bundle, key=values.__getitem__, reverse=True):
                value = values[item]
                axes.bar(j, value, width=2 * HALF_WIDTH, bottom=height, color=colours[item], edgecolor=INK, lw=0.6)
                axes.text(j, height + value / 2, str(value), ha="center", va="center_baseline", color=INK, size=7)
                height += value
            worths.append(str(height))
        axes.axhline(tau, color=GREY, linestyle="--", linewidth=1.2, zorder=0)
        axes.set_xticks(range(len(bundles)), worths)
        axes.set_yticks([tau, 2 * tau], ["τ", "2τ"])
        axes.tick_params(length=0)
        axes.spines[["top", "right", "left"]].set_visible(False)
        add_title(axes, title)
    return figure
