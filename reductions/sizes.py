"""Size formulas, as sympy expressions in m (the source's count) and n (its bins)."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import sympy

from problems import Source, Unsupported
from problems.errors import brief
from reductions.base import Reduction, Step

m, n = sympy.symbols("m n")


def formulas(stages: Sequence[Reduction]) -> dict[str, Any]:
    """The size after all the stages.

    >>> from reductions import lookup
    >>> formulas(lookup("partition-to-equal-partition+equal-partition-to-efx").stages)
    {'items': 2*m + 1, 'agents': 2}
    """
    size: dict[str, Any] = {"items": m}
    for stage in stages:
        if "items" not in size:
            return {}
        size = {name: sympy.sympify(text).subs(m, size["items"]) for name, text in stage.size.items()}
    return size


@cache
def _compiled(formula: str) -> Callable[[int, int], int]:
    try:
        expression = sympy.sympify(formula)
        known = expression.free_symbols <= {m, n}
    except (sympy.SympifyError, AttributeError, TypeError):
        known = False
    if not known:
        raise Unsupported(f"size: {brief(formula)} is not a formula in m and n")
    function: Callable[[int, int], int] = sympy.lambdify((m, n), expression, "math")
    return function


def mismatch(step: Step) -> str | None:
    """How a step's target departs from its declared size, if it does."""
    actual = step.target.named_sizes()
    if step.reduction.size and not isinstance(step.source, Source):
        raise Unsupported("size: its formulas are for a source that is a list of numbers")
    for name, formula in step.reduction.size.items():
        if name not in actual:
            raise Unsupported(f"size: {brief(name)} is none of {', '.join(actual)}")
        declared = _compiled(formula)(step.source.count, step.source.part_count)
        if actual[name] != declared:
            return f"the target has {actual[name]} {name}, not {formula} = {declared}"
    return None
