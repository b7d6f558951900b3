"""The no-instances that come closest to a reduction's bound for a yes. They limit the gap that was observed."""

from collections.abc import Iterable

from efxcheck.checks.check import Outcome
from efxcheck.checks.results import Closest, Worst
from problems import Source
from solvers import Optimum

# The numbers of such an instance are kept only if there are at most this many.
LONGEST_SHOWN = 40


def as_worst(outcome: Outcome) -> Worst | None:
    """The gap that a check shows. None unless it is of a no-instance that reached the gadget, with an exact optimum."""
    result = outcome.result
    if outcome.source_answer != "no" or outcome.guarded or outcome.bounds is None:
        return None
    if not isinstance(result, Optimum) or result.status != "optimal" or result.value is None:
        return None
    numbers = None
    if isinstance(outcome.source, Source) and outcome.source.count <= LONGEST_SHOWN:
        numbers = sorted(outcome.source.numbers)
    return Worst(numbers=numbers, optimum=result.value, bounds=outcome.bounds, sharper=None)


def closest_of(worsts: Iterable[Worst]) -> Closest | None:
    """The closest of these no-instances, or None if there are none. Of equally close ones, the first is kept."""
    candidates = list(worsts)
    if not candidates:
        return None
    return Closest(
        by_margin=min(candidates, key=lambda worst: worst.margin),
        by_ratio=min(candidates, key=lambda worst: worst.relative_margin),
    )


def merged(several: Iterable[Closest | None]) -> Closest | None:
    """The closest no-instances of several sets together."""
    return closest_of(worst for each in several if each for worst in (each.by_margin, each.by_ratio))
