"""The sizes that a reduction declares for its targets, as sympy expressions.

In a formula, m is the length of the source's list, and n is its number of bins.
"""

from collections.abc import Callable, Sequence
from functools import cache

import sympy

from problems import Source, Unsupported
from problems.errors import brief
from reductions.base import Reduction, Step

m, n = sympy.symbols("m n")


def formulas(stages: Sequence[Reduction]) -> dict[str, sympy.Expr]:
    """Return the sizes of the last target in terms of the first source, or nothing if they do not follow.

    >>> from reductions import lookup
    >>> formulas(lookup("partition-to-equal-partition+equal-partition-to-efx").stages)
    {'items': 2*m + 1, 'agents': 2}
    """
    size: dict[str, sympy.Expr] = {"items": m}
    for stage in stages:
        # The items of one stage's target are the m of the next stage.
        if "items" not in size:
            return {}
        size = {name: sympy.sympify(text).subs(m, size["items"]) for name, text in stage.size.items()}
    return size


@cache
def _compiled(formula: str) -> Callable[[int, int], int]:
    """Return a formula as a function of m and n, or raise `Unsupported`."""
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
    """Say how a step's target departs from its declared size. None means that it does not."""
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
