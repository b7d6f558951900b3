"""The gadgets under other fairness rules. These are ours, not the paper's."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from problems import EF1
from reductions.base import Reduction
from reductions.layout import Layout, laid_out


def _altered(reduction: Reduction, suffix: str, change: Callable[[Any, Layout], Layout]) -> Reduction:
    """The paper's way back from an allocation assumes EFx, so a variant has no `extract`."""
    original = reduction.layout
    assert original is not None
    fields: dict[str, Any] = laid_out(lambda s: change(s, original(s))) | {"extract": None}
    return replace(reduction, name=f"{reduction.name}-{suffix}", **fields)


def under(reduction: Reduction, fairness: str) -> Reduction:
    """The same items, costs and promise, judged by another rule."""
    return _altered(reduction, fairness, lambda s, plan: replace(plan, fairness=fairness))


def with_top_forced_items(reduction: Reduction, value: Callable[[Any], int], count: int) -> Reduction:
    """The discussion's hint for EF1: the first `count` extras, which costs pin down, get this top value."""

    def change(s: Any, plan: Layout) -> Layout:
        extras = [x._replace(value=value(s)) if k < count else x for k, x in enumerate(plan.extras)]
        return replace(plan, extras=extras, fairness=EF1)

    return _altered(reduction, "ef1-hinted", change)
