"""Solving a reader's problem by its own method `decide`, which returns a witness or None. Start with `decision`.

The method is trusted as little as possible. A witness must pass `is_solution`. A "no" cannot be checked in that way, so
it is compared with enumeration, and where that cannot finish it is marked as taken `on_trust`.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextvars import ContextVar, copy_context
from functools import cache
from inspect import signature
from math import inf

from problems import Problem, Unsupported
from problems.plain import shortened, shown
from solvers import every_candidate, waiting
from solvers.base import Decision
from solvers.budget import Budget
from solvers.progress import Progress

NAME = "decide"
# Its steps cannot be counted, so every call counts as this much work.
WORK_PER_CALL = 1e-4
# For the same reason a limit on work is taken as one on seconds. This many are added, for importing a library.
GRACE = 3.0
# Every answer is compared with enumeration if there are at most this many candidates.
ALWAYS_COMPARED = 1000

# Inside `decide`, this is the instance in hand. If the method calls `solve` on it, that must not call the method again.
_deciding: ContextVar[Problem | None] = ContextVar("deciding", default=None)
_warned: set[type] = set()


def is_offered(instance: Problem) -> bool:
    """Has this instance a method `decide` to be asked? It serves only the question whether a solution exists."""
    kind: type = type(instance)
    return _has_decide(kind) and instance.objective_sense is None and _deciding.get() is not instance


@cache
def _has_decide(kind: type) -> bool:
    """A program may use the name for something else, such as a field or a method with arguments."""
    try:
        signature(getattr(kind, NAME)).bind("self")
    except (AttributeError, TypeError, ValueError):
        return False
    return True


def _has_candidates(instance: Problem) -> bool:
    """Can the instance be enumerated at all? A problem with `decide` need not list its candidates."""
    return type(instance).candidates is not Problem.candidates


def is_enumerable(instance: Problem, most: int) -> bool:
    """Does the instance list its candidates, and are there at most `most` of them?"""
    return _has_candidates(instance) and instance.candidates_within(most)


def decision(instance: Problem, budget: Budget) -> Decision | None:
    """Return what the instance's own method says. If that is a bare answer and no witness, warn and return None.

    Raises `Unsupported` if the method is shown to be wrong.
    """
    try:
        budget.charge(WORK_PER_CALL)
        witness = call_within(budget, instance)
    except (TimeoutError, waiting.Stalled):
        if 0 < budget.work < inf:
            budget.spend(budget.work)
        return Decision("unknown", solver=NAME, work=budget.used, instance=instance)

    if witness is None:
        result = Decision("no", solver=NAME, instance=instance, on_trust=True)
    elif _is_bare_answer(witness):
        _warn_once(instance)
        return None
    elif instance.is_solution(witness):
        result = Decision("yes", parts=witness, solver=NAME, instance=instance)
    else:
        raise wrong(instance, f"it returned {shortened(shown(witness))}, which `is_solution` rejects")
    if is_enumerable(instance, ALWAYS_COMPARED):
        compare_with_enumeration(result, budget)
    result.work = budget.used
    return result


def call_within(budget: Budget, instance: Problem) -> object:
    """Call the method. Under a limit it runs in a thread, since it may be in native code when the limit comes."""
    context = copy_context()

    def call() -> object:
        return context.run(_call, instance)

    if not budget.limited:
        return call()
    return waiting.until(budget.deadline, call, patience=budget.work + GRACE, holds_locks=False, interruptible=True)


def _call(instance: Problem) -> object:
    _deciding.set(instance)
    witness = getattr(instance, NAME)()
    # Checking an iterator would use it up.
    return tuple(witness) if isinstance(witness, Iterator) else witness


def _is_bare_answer(returned: object) -> bool:
    if isinstance(returned, str):
        return returned in ("yes", "no", "unknown")
    return isinstance(returned, bool | Decision)


def _warn_once(instance: Problem) -> None:
    """Python's own memory of warnings is not enough, since libraries reset it."""
    if type(instance) not in _warned:
        _warned.add(type(instance))
        message = f"{method_name(instance)} must return a witness or None. Where it gives a bare answer, it is not used"
        warnings.warn(message, RuntimeWarning, stacklevel=1)


def compare_with_enumeration(result: Decision, budget: Budget) -> None:
    """Hold an answer of `decide` against enumeration, as far as the budget goes. Raises `Unsupported` if they differ.

    If enumeration finishes and agrees, the answer is no longer on trust.
    """
    instance = result.instance
    assert instance is not None
    if not _has_candidates(instance):
        return
    progress = Progress(instance, scale=0)
    every_candidate.search(progress, budget)
    if not progress.closed:
        return
    if result.answer == "no" and not progress.infeasible:
        raise wrong(instance, f"it returned None, but {shortened(shown(progress.witness))} is a solution")
    if result.answer == "yes" and progress.infeasible:
        raise wrong(
            instance,
            f"it returned {shortened(shown(result.parts))}, but none of the `candidates` is a solution. "
            "If that witness is right, add it to them; if not, make `is_solution` reject it",
        )
    result.on_trust = False


def wrong(instance: Problem, how: str) -> Unsupported:
    """Return the error for a `decide` that is wrong. It is a fault of the input, and no verdict on a gadget."""
    return Unsupported(f"{method_name(instance)} is wrong on {shortened(instance.in_words())}: {how}")


def method_name(instance: Problem) -> str:
    """Return the name of the instance's method, as a message gives it."""
    return f"{type(instance).__name__}.{NAME}"
