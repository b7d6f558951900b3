"""Holding what the solver found for the target against what the reduction promised.

A promise has two bounds. For a least cost, a yes-instance must cost at most `bounds.yes`, and a no-instance at
least `bounds.no`. For a greatest value the inequalities turn round, and multiplying by `bounds.sense` (1 or -1)
turns them back.

A solver that was stopped leaves two numbers: the `value` of its best solution, and a proven `bound` that no
solution beats. The optimum lies between them, and only what follows from that counts here.

A `value` of None means that no solution was found. A `bound` of None means more: the target is proved to have no
solution at all. That counts as an optimum worse than any number.
"""

from __future__ import annotations

from efxcheck.checks.failures import NO_TO_YES, YES_TO_NO, Failed
from problems import LEAST, Exact
from reductions import Bounds
from solvers import Optimum


def beats_no_bound(bounds: Bounds, value: Exact) -> bool:
    """Is this value better than a no-instance's optimum may be?"""
    return bounds.sense * value < bounds.sense * bounds.no


def settles(bounds: Bounds, value: Exact | None, bound: Exact | None) -> bool:
    """Is the target known to be on one side of the gap? Then a search may stop.

    This does not ask which side the target should be on, so it tells the solver nothing about the source.
    """
    if value is not None and bounds.within(value):
        return True
    return bound is not None and not bounds.within(bound) and not beats_no_bound(bounds, bound)


def answer_of(result: Optimum, bounds: Bounds) -> str:
    """Is the target's optimum within the yes-case bound? Returns "yes", "no" or "unknown"."""
    if result.value is not None and bounds.within(result.value):
        return "yes"
    if result.bound is None or not bounds.within(result.bound):
        return "no"
    return "unknown"


def compare_answers(source_answer: str, target_answer: str) -> bool:
    """For a target without an objective: are both answers known? Raises `Failed` if they are, and differ."""
    if "unknown" in (source_answer, target_answer):
        return False
    if source_answer != target_answer:
        failure = YES_TO_NO if source_answer == "yes" else NO_TO_YES
        raise Failed(failure, f"the source is a {source_answer}, the target a {target_answer}")
    return True


def compare_optimum(source_answer: str, result: Optimum, bounds: Bounds) -> bool:
    """For a target with an objective: is the promise known to be kept? Raises `Failed` if it is known to be broken."""
    if source_answer == "yes":
        return _compare_yes(result, bounds)
    if source_answer == "no":
        return _compare_no(result, bounds)
    return False


def _compare_yes(result: Optimum, bounds: Bounds) -> bool:
    answer = answer_of(result, bounds)
    if answer != "no":
        return answer == "yes"
    if result.bound is None:
        fair = "fair and efficient" if getattr(result.instance, "efficiency", None) else "fair"
        raise Failed(YES_TO_NO, f"a yes-instance has no {fair} allocation at all")
    if bounds.sense == LEAST:
        raise Failed(YES_TO_NO, f"a yes-instance costs at least {result.bound}, above the promised {bounds.yes}")
    raise Failed(YES_TO_NO, f"a yes-instance reaches at most {result.bound}, below the promised {bounds.yes}")


def _compare_no(result: Optimum, bounds: Bounds) -> bool:
    if result.value is not None:
        verb, better = ("costs", "below") if bounds.sense == LEAST else ("reaches", "above")
        if beats_no_bound(bounds, result.value):
            raise Failed(NO_TO_YES, f"a no-instance {verb} {result.value}, {better} the promised {bounds.no}")
        # The two bounds may overlap, and then a no-instance must still be told from a yes-instance.
        if bounds.within(result.value):
            raise Failed(NO_TO_YES, f"a no-instance {verb} {result.value}, within the yes-case bound {bounds.yes}")
    # The promise is kept if there is no solution, or if the proven bound alone puts the target on the side of "no".
    return result.bound is None or settles(bounds, None, result.bound)
