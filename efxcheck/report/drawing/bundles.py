"""An allocation as stacks of items. Agent j's stack stands at x = j, and an item's height shows its value.

Values may be too large for a float, so each is first divided, exactly, by the height of the whole drawing.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from efxcheck.report.drawing.canvas import BLUE, GREY, INK, PALE_BLUE, PALE_RED, RED, add_title, canvas, rectangle
from efxcheck.report.instances import agent_names
from efxcheck.report.markdown import label
from problems import EF1, EFX, Exact, FairDivision, Groups, MinCostEFx

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

HALF_WIDTH = 0.38
# With more agents than this, the stacks are too narrow for words.
MOST_LABELLED = 14
# With more agents than this, each one's view of all the other bundles is not worked out.
MOST_COMPARED = 200
# The least heights, as fractions of the drawing, at which an item is worth drawing and has room for words.
LEAST_VISIBLE = 1e-4
LEAST_LABELLED = 0.07


def stacks(instance: MinCostEFx, bundles: Groups, title: str) -> Figure:
    """Draw an allocation of MinCost-EFx, with a dashed line at the value of the poorest bundle.

    In each stack, the item that the fairness rule removes is on top. So the allocation is fair exactly when no item
    starts above the line. An item that does is red.
    """
    from matplotlib.collections import PolyCollection

    n = len(bundles)
    bundle_values = [instance.worth(bundle) for bundle in bundles]
    poorest = min(bundle_values)
    scale = max(*bundle_values, 1)
    figure, axes = _canvas_for(n, lowest=0, highest=1.13)
    fair_boxes, unfair_boxes = [], []
    for j, bundle in enumerate(bundles):
        # EF1 removes the most valuable item, and both kinds of EFx the least.
        bottom_up = sorted(bundle, key=lambda item: instance.values[item], reverse=instance.fairness != EF1)
        valuable = [item for item in bottom_up if instance.values[item] != 0]
        height = 0
        for item in valuable:
            value = instance.values[item]
            low, high = height / scale, (height + value) / scale
            box = rectangle(j - HALF_WIDTH, j + HALF_WIDTH, low, high)
            if height > poorest:
                unfair_boxes.append(box)
            else:
                fair_boxes.append(box)
            if high - low > LEAST_LABELLED and n <= MOST_LABELLED:
                _write_in_box(axes, j, (low + high) / 2, _item_words(instance, item, value))
            height += value

        # Worthless items have no height, so together they are a thick line on top. Only plain EFx removes one.
        worthless = len(bundle) - len(valuable)
        if worthless:
            colour = RED if instance.fairness == EFX and height > poorest else INK
            y = height / scale
            axes.plot([j - HALF_WIDTH, j + HALF_WIDTH], [y, y], color=colour, linewidth=3.5, solid_capstyle="butt")
            words = f"+ {worthless} worth 0" if n <= MOST_LABELLED else ""
            axes.text(j, y + 0.025, words, ha="center", va="bottom", color=colour, size=8)

    axes.add_collection(PolyCollection(fair_boxes, facecolors=PALE_BLUE, edgecolors=BLUE), autolim=False)
    axes.add_collection(PolyCollection(unfair_boxes, facecolors=PALE_RED, edgecolors=RED, linewidths=2), autolim=False)
    axes.axhline(poorest / scale, color=GREY, linestyle="--", linewidth=1.2)
    axes.text(n - 0.5, poorest / scale + 0.02, f"poorest bundle,\nworth {label(poorest)}", color=GREY, size=9)
    _name_agents(axes, agent_names(instance), bundle_values)
    add_title(axes, title)
    return figure


def own_stacks(instance: FairDivision, bundles: Groups, title: str) -> Figure:
    """Draw a fair division, with each bundle as its owner values it: goods upwards, and chores downwards.

    A dashed line on each stack marks what that agent would get from the best of the other bundles.
    """
    n = instance.agent_count
    best_others = _best_other_bundles(instance, bundles)
    extremes = list(best_others)
    for values, bundle in zip(instance.values, bundles, strict=True):
        extremes.append(sum(values[item] for item in bundle if values[item] > 0))
        extremes.append(sum(values[item] for item in bundle if values[item] < 0))
    scale = (max(extremes) - min(extremes)) or 1
    lowest, highest = float(min(extremes) / scale), float(max(extremes) / scale)

    figure, axes = _canvas_for(n, lowest - 0.04, highest + 0.08)
    for j, bundle in enumerate(bundles):
        _own_stack(axes, instance, j, bundle, scale)
    for j, best_other in enumerate(best_others):
        y = float(best_other / scale)
        axes.plot([j - 0.46, j + 0.46], [y, y], color=GREY, linestyle="--", linewidth=1.2)
    axes.axhline(0, color=INK, linewidth=0.8)
    key = "dashed: the best\nother bundle, in\nthat agent's eyes"
    axes.text(n - 0.45, highest, key, color=GREY, size=8, va="top")
    _name_agents(axes, agent_names(instance), instance.utilities(bundles))
    axes.spines["bottom"].set_visible(False)
    add_title(axes, title)
    return figure


def _best_other_bundles(instance: FairDivision, bundles: Groups) -> list[Exact]:
    """For each agent, its value for the best bundle but its own. With one agent or very many, the list is empty."""
    if not 1 < instance.agent_count <= MOST_COMPARED:
        return []
    best = []
    for i, values in enumerate(instance.values):
        others = [bundle for j, bundle in enumerate(bundles) if j != i]
        best.append(max(sum(values[item] for item in bundle) for bundle in others))
    return best


def _own_stack(axes: Axes, instance: FairDivision, j: int, bundle: Sequence[int], scale: Exact) -> None:
    """Draw agent j's stack, with the items that matter most nearest to 0."""
    values = instance.values[j]
    goods_end = chores_end = 0.0
    for item in sorted(bundle, key=lambda item: abs(Fraction(values[item])), reverse=True):
        size = float(values[item] / scale)
        if values[item] >= 0:
            start, fill, edge = goods_end, PALE_BLUE, BLUE
            goods_end += size
        else:
            start, fill, edge = chores_end, PALE_RED, RED
            chores_end += size
        if abs(size) > LEAST_VISIBLE:
            axes.bar(j, size, width=2 * HALF_WIDTH, bottom=start, color=fill, edgecolor=edge)
        if abs(size) > LEAST_LABELLED and instance.agent_count <= MOST_LABELLED:
            _write_in_box(axes, j, start + size / 2, _item_words(instance, item, values[item]))


def _canvas_for(n: int, lowest: float, highest: float) -> tuple[Figure, Axes]:
    """An empty figure for n stacks, with room for a few words to their right and no vertical axis."""
    figure, axes = canvas(width=min(2.6 + 1.05 * n, 16), height=3.0, left=0.03, bottom=0.17)
    axes.set(xlim=(-0.55, n + 0.6 + n / 20), ylim=(lowest, highest), yticks=[])
    axes.spines["left"].set_visible(False)
    # Neither axis has a label. With a place for each, matplotlib need not measure the ticks to find one.
    axes.xaxis.set_label_coords(0, 0)
    axes.yaxis.set_label_coords(0, 0)
    return figure, axes


def _item_words(instance: MinCostEFx | FairDivision, item: int, value: Exact) -> str:
    if instance.item_names:
        return f"{label(instance.item_names[item], most=9)}: {label(value)}"
    return label(value)


def _write_in_box(axes: Axes, x: float, y: float, words: str) -> None:
    axes.text(x, y, words, ha="center", va="center", color=INK, size=9)


def _name_agents(axes: Axes, names: Sequence[object], bundle_values: Sequence[Exact]) -> None:
    """Write each agent's name and its bundle's value under its stack, if there is room."""
    if len(names) > MOST_LABELLED:
        axes.set_xticks([])
        return
    words = [f"{label(name, most=12)}\n{label(value)}" for name, value in zip(names, bundle_values, strict=True)]
    axes.set_xticks(range(len(names)), words)
