"""Mistakes in a gadget's file that would pass for a refutation, though they say nothing about the reduction meant."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from efxcheck import origins
from efxcheck.checks import floats
from efxcheck.checks.failing_sources import WORK_LIMIT
from efxcheck.checks.failures import NO_TO_YES, YES_TO_NO, Failed
from efxcheck.checks.witnesses import WitnessMaps, solves
from problems import InputError, Problem, Unsupported
from problems.errors import NothingBuilt, UnequalRows
from problems.plain import shortened, shown
from problems.subclasses import OUR_CLASSES, redefined
from reductions import Reduction
from solvers import own_decide, solve

# How many candidates are looked at for a sign of a slip.
MOST_TRIED = 100


def is_enumerated(instance: Problem) -> bool:
    """Is this a reader's problem that is solved by its own `candidates` and `is_solution`?"""
    is_readers = instance.solver_names == Problem.solver_names or bool(redefined(type(instance)))
    return is_readers and not own_decide.is_offered(instance)


def require_no_slip(reduction: Reduction, source: Problem, *, passed_elsewhere: bool) -> None:
    """Raise `Unsupported` if the gadget's failure on this source is a slip.

    Rows of unequal length, or no target at all, are one only if no instance has `passed_elsewhere`. If `build` works
    for some instances and not for others, the construction itself has a fault.
    """
    where = f"{reduction.name} cannot be checked on {shortened(source.in_words())}"
    try:
        reduction.reduce(source).promise()
    except (UnequalRows, NothingBuilt) as error:
        if not passed_elsewhere:
            raise Unsupported(f"{where}: {origins.blame(error)}") from None
        return
    except InputError:
        # That is the failure itself, but rounding may be its cause, as where a number must be whole.
        pass
    except (Exception, SystemExit):
        return
    if rounded := floats.rounded_float(reduction, source):
        raise Unsupported(f"{where}: it fails there, but {rounded}, which is rounded. {floats.remedy(reduction)}")


def suspicions(reduction: Reduction, source: Problem, failure: str | None) -> Iterator[str]:
    """Yield a sentence for each sign that a failure comes from the definition of a reader's own problem.

    The verdict goes by the definition as it is written, so these do not change it.
    """
    if failure not in (YES_TO_NO, NO_TO_YES):
        return
    reduced = reduction.reduce(source)
    if type(reduced.target) not in OUR_CLASSES and (rounded := floats.rounded_field(reduced.target)):
        yield f"The target holds the float {rounded}, which is rounded. {floats.remedy(reduction)}."
    no_instance = reduced.target if failure == YES_TO_NO else source
    if not is_enumerated(no_instance):
        return
    name = type(no_instance).__name__
    results = [no_instance.is_solution(witness) for witness in islice(no_instance.candidates(), MOST_TRIED)]
    if not results:
        yield f"`{name}.candidates` yields nothing for this instance, and that alone makes it a no."
    elif all(result is None for result in results):
        yield f"`{name}.is_solution` returns None here, and not False. See that it has a `return`."
    if failure == YES_TO_NO and reduction.lift:
        maps = WitnessMaps(reduction, source, reduced, bounds=None)
        with suppress(Failed):
            lifted = maps.lift(solve(source, work_limit=WORK_LIMIT).bundles)
            if solves(no_instance, lifted):
                yield (
                    f"`lift` gives {shortened(shown(lifted))}, which `{name}.is_solution` accepts, but which is not "
                    "among the `candidates`. If it should be, the fault is in those, and not in the gadget."
                )
