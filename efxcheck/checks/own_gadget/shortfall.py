"""Why a reader's gadget stayed undecided, and what to try next. Each function puts one cause into words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from math import ceil

from efxcheck.checks.check import Outcome
from efxcheck.checks.own_gadget.allowance import SLOW, Allowance
from efxcheck.checks.own_gadget.slips import is_enumerated
from efxcheck.checks.own_gadget.watchdog import Call
from efxcheck.checks.tally import Log, Miss
from problems import AllocationProblem, FairDivision, Problem, Source
from problems.plain import shortened
from problems.subclasses import additions
from reductions import Reduction

# The effort that is suggested is this many times the present one.
MORE_EFFORT = 5


def chief_cause(logs: Sequence[Log], lacking: Sequence[str]) -> Miss:
    """Return the reason why the answers in `lacking` have too few cases. The search's log comes first in `logs`."""
    search = logs[0]
    for answer in lacking:
        if answer in search.scarce:
            return search.scarce[answer]
    if search.cut_short:
        return search.cut_short
    for log in logs:
        for answer in (*lacking, "unknown"):
            if answer in log.misses:
                return log.misses[answer]
    return Miss("it ran out of work", "allow more with --effort")


def scarce(reduction: Reduction, answer: str, *, drawn: int, reached: int, found: int, allowance: Allowance) -> Miss:
    """A search met `drawn` instances, of which `reached` got to the construction, and `found` had this answer."""
    kind = reduction.source
    more_draws = f"draw more with {_more_effort(allowance)}"
    searched = f"a search of {drawn:,} distinct instances"
    if reached < drawn:
        searched += f", of which {reached:,} reached the construction,"
    cause = f"there are too few {answer}-instances: {searched} found {found:,}"
    if not issubclass(kind, Source) and "instances" in additions(kind):
        return Miss(cause, f"make {kind.__name__}.instances give more small {answer}-instances, or {more_draws}")
    base = "Problem" if issubclass(kind, Source) else kind.__name__
    own_source = f"derive the source from {base}, with `instances` that suit the gadget"
    if reduction.applies:
        return Miss(cause, f"see that `applies` admits {answer}-instances; if they are rare, {own_source}")
    return Miss(cause, f"{own_source}, or {more_draws}")


def out_of_work(outcome: Outcome, allowance: Allowance) -> Miss:
    """A solver reached its limit on the source or on the target."""
    source = _in_words(outcome.source)
    if outcome.reduced is None:
        hard, where = outcome.source, f"the source {source} itself"
    else:
        hard, where = outcome.reduced.target, f"the target of the {outcome.source_answer}-instance {source}"
        if isinstance(hard, AllocationProblem):
            where += f", which has {hard.agent_count:,} agents and {hard.item_count:,} items"
    cause = f"it ran out of work on {where}"
    more_work = f"allow more work with {_more_effort(allowance)}"
    name = type(hard).__name__
    if any(result.answer == "unknown" for result in outcome.own_answers()):
        cause = f"`{name}.decide` gave no answer in time on {where}"
        return Miss(cause, f"see that it ends there, make it faster, or {more_work}", by_clock=True)
    if isinstance(hard, FairDivision) and callable(hard.fairness):
        return Miss(
            cause, f"use a built-in rule if one fits, since a function is solved by enumeration, or {more_work}"
        )
    if is_enumerated(hard):
        return Miss(cause, f"give {name} a method `decide`, since it is now solved by enumeration, or {more_work}")
    return Miss(cause, more_work)


def slow(seconds: Counter[str], source: Problem, allowance: Allowance) -> Miss:
    """The reader's functions took these seconds on one instance, which is too long."""
    [(name, _)] = seconds.most_common(1)
    # Twice what was measured leaves room for the next run.
    effort = max(ceil(2 * seconds.total() / SLOW), ceil(2 * allowance.effort))
    return Miss(
        f"`{name}` is slow: it takes about {round(seconds[name], 2):g} s on {_in_words(source)}",
        f"make it faster, or allow it the time with --effort {effort}",
        by_clock=True,
    )


def out_of_time(seconds: Counter[str], allowance: Allowance) -> Miss:
    """The reader's functions took these seconds in all, and a task has no more."""
    [(name, _)] = seconds.most_common(1)
    return Miss(
        f"`{name}` is slow: it used up the time that a family of instances has",
        f"make it faster, or allow more time with {_more_effort(allowance)}",
        by_clock=True,
    )


def stuck(call: Call, source: Problem | None, allowance: Allowance) -> Miss:
    """One call did not return. The `source` is None if no instance had been drawn yet."""
    given = "" if source is None else f" on {_in_words(source)}"
    return Miss(
        f"`{call.name}` did not return within {allowance.stuck:g} s{given}, and was stopped at {call.line}",
        f"look for a loop or a wait there that never ends; if it is only slow, use {_more_effort(allowance)}",
        by_clock=True,
    )


def too_large(source: Problem) -> Miss:
    """The target did not fit into memory, or is beyond any solver."""
    return Miss(
        f"`build` makes too large a target from {_in_words(source)}",
        "see whether it should; if so, start from a source whose instances have smaller numbers",
    )


def _more_effort(allowance: Allowance) -> str:
    return f"--effort {MORE_EFFORT * allowance.effort:g}"


def _in_words(source: Problem) -> str:
    words = shortened(source.in_words())
    return words if isinstance(source, Source) else f"“{words}”"
