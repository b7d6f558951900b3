"""The gadgets under other fairness rules. These are ours, and not the paper's.

The prover runs the altered layouts, so they keep to the subset of Python that it can follow.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from problems import EF1, Source
from reductions.base import Reduction
from reductions.layout import Layout, laid_out


def under(reduction: Reduction, fairness: str) -> Reduction:
    """Return a gadget with the same items, costs and promise, whose target is judged by another rule."""
    return _altered(reduction, fairness, lambda source, plan: replace(plan, fairness=fairness))


def with_top_forced_items(reduction: Reduction, value: Callable[[Any], int], count: int) -> Reduction:
    """Return a gadget under EF1, changed as the paper's discussion hints.

    Its costs force the first `count` extras on their owners. Those extras now have the value `value(source)`, which
    is meant to be the largest, so that they are the items that EF1 removes.
    """

    def change(source: Source, plan: Layout) -> Layout:
        extras = [extra._replace(value=value(source)) if i < count else extra for i, extra in enumerate(plan.extras)]
        return replace(plan, extras=extras, fairness=EF1)

    return _altered(reduction, "ef1-hinted", change)


def _altered(reduction: Reduction, suffix: str, change: Callable[[Source, Layout], Layout]) -> Reduction:
    """Return a gadget whose layout is `change(source, plan)`, where `plan` is what the original layout returns."""
    original = reduction.layout
    assert original is not None
    fields = laid_out(lambda source: change(source, original(source)))
    # The paper's way back from an allocation assumes EFx.
    fields["extract"] = None
    return replace(reduction, name=f"{reduction.name}-{suffix}", **fields)
