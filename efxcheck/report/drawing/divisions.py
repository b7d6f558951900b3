"""A fair division as stacks of items."""

from matplotlib.figure import Figure

from efxcheck.report.drawing.figures import BLUE, GREY, INK, PALE, PALE_RED, RED, canvas
from efxcheck.report.markdown import label
from problems import FairDivision, Groups

MOST_LABELLED = 14


def own_stacks(instance: FairDivision, bundles: Groups, title: str) -> Figure:
    """Each bundle as its owner values it, goods upwards and chores downwards.

    A dashed line marks what that agent would get from the best of the other bundles.
    """
    n = instance.agent_count
    seen = [[sum(row[item] for item in bundle) for bundle in bundles] for row in instance.values] if n <= 200 else []
    rivals = [max(row[:i] + row[i + 1 :]) for i, row in enumerate(seen) if n > 1]
    held = [
        sorted(((row[item], item) for item in bundle), key=lambda x: min(x[0], -x[0]))
        for row, bundle in zip(instance.values, bundles, strict=True)
    ]
    ends = [sum(v for v, _ in items if sign * v > 0) for items in held for sign in (1, -1)] + rivals
    unit = max(ends) - min(ends) or 1
    figure, axes = canvas(min(2.6 + 1.05 * n, 16), 3.0, left=0.03, bottom=0.17)
    for x, items in enumerate(held):
        heights = {True: 0.0, False: 0.0}
        for value, item in items:
            size, good = float(value / unit), value >= 0
            if abs(size) > 1e-4:
                axes.bar(
                    x, size, 0.76, heights[good], color=PALE if good else PALE_RED, edgecolor=BLUE if good else RED
                )
            if abs(size) > 0.07 and n <= MOST_LABELLED:
                name = f"{label(instance.item_names[item], 9)}: " if instance.item_names else ""
                axes.text(x, heights[good] + size / 2, name + label(value), ha="center", va="center", color=INK, size=9)
            heights[good] += size
    for x, rival in enumerate(rivals):
        axes.plot([x - 0.46, x + 0.46], [float(rival / unit)] * 2, color=GREY, linestyle="--", linewidth=1.2)
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.text(
        n - 0.45,
        float(max(ends) / unit),
        "dashed: the best\nother bundle, in\nthat agent's eyes",
        color=GREY,
        size=8,
        va="top",
    )
    names, utilities = instance.agent_names or [f"agent {j}" for j in range(n)], instance.utilities(bundles)
    shown = range(n if n <= MOST_LABELLED else 0)
    axes.set_xticks(shown, [f"{label(names[j], 12)}\n{label(utilities[j])}" for j in shown])
    axes.set(
        xlim=(-0.55, n + 0.6 + n / 20), ylim=(float(min(ends) / unit) - 0.04, float(max(ends) / unit) + 0.08), yticks=[]
    )
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.set_title(title, loc="left", size=10, color=INK)
    return figure
