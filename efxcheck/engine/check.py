"""One instance through a reduction and back."""

from __future__ import annotations

import traceback
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from types import TracebackType
from typing import Any

from efxcheck import origins
from problems import PROBLEMS, Groups, InputError, MinCostEFx, Source, Split, Unsupported
from problems.digits import any_length, spelt_out
from problems.errors import brief
from reductions import Reduced, Reduction
from solvers import Allocation, Decision, Refusal, SolverFault, enumeration, solve

MALFORMED, YES_TO_NO, NO_TO_YES = "malformed-target", "yes-to-no", "no-to-yes"
BAD_LIFT, BAD_EXTRACT, SIZE = "bad-lift", "bad-extract", "size"
CLASS_NAMES = {kind.__name__ for base in PROBLEMS.values() for kind in base.__mro__} | {"Item", "Layout"}


@dataclass(slots=True)
class Outcome:
    """Each step of a check. `decided` is False where a limit left the promise open."""

    source: Source
    decision: Decision
    reduced: Reduced | None = None
    result: Allocation | Decision | None = None
    yes_at_most: int | Fraction = 0
    no_at_least: int | Fraction = 0
    target_answer: str = "unknown"
    lifted: Groups | None = None
    extracted_from: Groups | None = None
    extracted: Groups | None = None
    enumerated: bool = False
    decided: bool = False
    failure: str | None = None
    detail: str = ""

    __repr__ = spelt_out

    @property
    def source_answer(self) -> str:
        return self.decision.answer


class _Failed(Exception):
    """Carries a failure's name and detail out of the step that met it."""


def _misused(error: BaseException, files: list[str]) -> bool:
    """Did a gadget ask for something that efxcheck or this machine lacks, or pass what we do not take?"""
    if isinstance(error, AttributeError):
        lacking = error.obj if isinstance(error.obj, type) else type(error.obj)
        if lacking in PROBLEMS.values():
            return True
    # A call with the wrong arguments raises in the caller, before the function starts.
    called = isinstance(error, TypeError) and str(error).partition("(")[0].partition(".")[0] in CLASS_NAMES
    in_ours = files[-1].startswith(origins.OURS) and not isinstance(error, InputError)
    return called or in_ours or isinstance(error, Unsupported | ImportError | RecursionError | OSError)


class _Blaming:
    """A map that raises on a valid instance is no map, so its exception is a failure by that name.

    That is, unless the fault is our own, or the gadget merely uses something that we do not support.
    """

    def __init__(self, failure: str, reduction: Reduction) -> None:
        self.failure, self.reduction = failure, reduction

    def _is_readers(self) -> bool:
        from efxcheck.proofs.reach import foreign_functions

        return bool(foreign_functions([self.reduction, *((s.lift, s.extract) for s in self.reduction.stages)]))

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if not isinstance(error, Exception | SystemExit) or isinstance(error, MemoryError | SolverFault):
            return
        files = [frame.f_code.co_filename for frame, _ in traceback.walk_tb(trace)]
        theirs = not all(file.startswith(origins.OURS) for file in files)
        if not (theirs or isinstance(error, InputError) or (isinstance(error, TypeError) and self._is_readers())):
            return
        if _misused(error, files):
            raise Unsupported(f"{self.reduction.name} cannot be checked: {origins.blame(error)}") from None
        raise _Failed(self.failure, origins.blame(error)) from None


def covers(reduction: Reduction, source: Source) -> bool:
    """Is the instance the reduction's concern? If asking raises, it is: the check will report it."""
    try:
        return reduction.covers(source)
    except (Exception, SystemExit):
        return True


def turned_away(reduction: Reduction, source: Source) -> bool:
    """Does a first guard fire? If asking raises, none does."""
    try:
        return any(guard.fires(source) for guard in reduction.stages[0].guards)
    except (Exception, SystemExit):
        return False


def _reduce(reduction: Reduction, outcome: Outcome) -> Reduced:
    with _Blaming(MALFORMED, reduction):
        reduction.covers(outcome.source)
        reduced = outcome.reduced = reduction.reduce(outcome.source)
        if isinstance(reduced.target, MinCostEFx):
            outcome.yes_at_most, outcome.no_at_least = reduced.bounds()
    for step in reduced.steps:
        # Our files may hold an odd total, but the paper's problems are defined with a total of 2T.
        if isinstance(step.target, Split) and step.target.total % 2:
            raise _Failed(MALFORMED, f"the new numbers have the odd total {brief(step.target.total)}")
    return reduced


def _compare(outcome: Outcome, result: Allocation | Decision) -> None:
    """Hold the target's solution against the promise. Only proven bounds count."""
    answer = outcome.source_answer
    if isinstance(result, Decision):
        outcome.target_answer = result.answer
        outcome.decided = "unknown" not in (answer, result.answer)
        if outcome.decided and answer != result.answer:
            raise _Failed(f"{answer}-to-{result.answer}", f"the source is a {answer}, the target a {result.answer}")
        return
    yes, no = outcome.yes_at_most, outcome.no_at_least
    outcome.target_answer = "yes" if result.cost <= yes else "no" if result.lower_bound > yes else "unknown"
    outcome.decided = "unknown" not in (answer, outcome.target_answer)
    if answer == "yes" and outcome.target_answer == "no":
        raise _Failed(YES_TO_NO, f"a yes-instance costs at least {result.lower_bound}, above the promised {yes}")
    if answer == "no":
        if result.cost < no:
            raise _Failed(NO_TO_YES, f"a no-instance costs {result.cost}, below the promised {no}")
        if result.cost <= yes:
            raise _Failed(NO_TO_YES, f"a no-instance costs {result.cost}, within the yes-case bound {yes}")
        outcome.decided = outcome.decided and result.lower_bound >= no


def _is_target_witness(outcome: Outcome, reduced: Reduced, groups: Groups) -> bool:
    target = reduced.target
    if isinstance(target, MinCostEFx):
        return target.is_fair(groups) and target.cost(groups) <= outcome.yes_at_most
    return target.is_solution(groups)


def _plain(groups: Groups) -> Groups:
    return [list(group) for group in groups]


def _witness(groups: Any, name: str) -> Groups:
    """What a witness map returned, as lists of item numbers."""
    if groups is None:
        raise InputError(f"{name}: returned nothing")
    if not isinstance(groups, Mapping):
        with suppress(TypeError, AttributeError):
            return [[item.__index__() for item in group] for group in groups]
    raise Unsupported(f"{name}: expected a list of lists of item numbers, got {brief(groups)} of something else")


def _extract(reduction: Reduction, outcome: Outcome, reduced: Reduced, witnesses: Iterable[Groups]) -> None:
    for groups in witnesses:
        outcome.extracted_from, outcome.extracted = groups, None
        with _Blaming(BAD_EXTRACT, reduction):
            outcome.extracted = _witness(reduced.extract(_plain(groups)), "extract")
        if not outcome.source.is_solution(outcome.extracted):
            raise _Failed(BAD_EXTRACT, f"{groups} gives {outcome.extracted}, which does not solve the source")


def _cross_check(outcome: Outcome, reduced: Reduced, result: Allocation | Decision) -> list[Groups]:
    """Make the independent solvers agree on both sides. Returns every witness of the target."""
    source, target = outcome.source, reduced.target
    if solve(source, "enumeration").answer != outcome.source_answer:
        raise SolverFault(f"the solvers disagree on {source}")
    if isinstance(target, MinCostEFx):
        assert isinstance(result, Allocation)
        priced = [(target.cost(bundles), bundles) for bundles in enumeration.fair_allocations(target)]
        answers: set[object] = {result.cost, min(priced)[0], solve(target, "branch-and-bound").cost}
        with suppress(Refusal):
            answers.add(solve(target, "cp-sat").cost)
        witnesses = [bundles for cost, bundles in priced if cost <= outcome.yes_at_most]
    else:
        witnesses = list(enumeration.solutions(target))
        answers = {outcome.target_answer, "yes" if witnesses else "no"}
    if len(answers) > 1:
        raise SolverFault(f"the solvers disagree on {target}")
    outcome.enumerated = True
    return witnesses


def _steps(
    reduction: Reduction, outcome: Outcome, seconds: float | None, work: float | None, enumerate_up_to: int
) -> None:
    from reductions.sizes import mismatch

    reduced = _reduce(reduction, outcome)
    target = reduced.target
    result: Allocation | Decision
    if isinstance(target, MinCostEFx):
        result = solve(target, "auto", seconds, work)
        witness, groups, items = result.bundles, target.agent_count, target.item_count
    else:
        result = solve(target, "auto", seconds, work)
        witness, groups, items = result.parts or [], target.part_count, target.count
    outcome.result = result
    _compare(outcome, result)

    if outcome.decision.parts is not None and reduction.lift:
        with _Blaming(BAD_LIFT, reduction):
            outcome.lifted = _witness(reduced.lift(_plain(outcome.decision.parts)), "lift")
        if not _is_target_witness(outcome, reduced, outcome.lifted):
            raise _Failed(BAD_LIFT, f"{outcome.lifted} is not a witness of the target within the bound")
    witnesses = [witness] if outcome.target_answer == "yes" else []
    source = outcome.source
    short = enumerate_up_to and outcome.decided and max(items, source.count) < 30 and not reduced.guard
    if short and max(groups**items, source.part_count**source.count) <= enumerate_up_to:
        witnesses = _cross_check(outcome, reduced, result) + witnesses
    if reduction.extract:
        _extract(reduction, outcome, reduced, witnesses)
    for step in reduced.steps:
        if wrong := mismatch(step):
            raise _Failed(SIZE, wrong)


@any_length()
def check(
    reduction: Reduction,
    source: Source,
    time_limit: float | None = None,
    work_limit: float | None = None,
    enumerate_up_to: int = 0,
) -> Outcome:
    """Solve the source, reduce, solve the target, compare, and carry the witnesses both ways.

    The limits hold for each side. Where neither side has more than `enumerate_up_to` candidate
    witnesses, three solvers must agree, and every witness of the target is extracted from.
    """
    if type(source) is not reduction.source:
        given = getattr(source, "problem", brief(source))
        raise InputError(f"problem: {reduction.name} takes {reduction.source.problem}, not {given}")
    if not covers(reduction, source):
        raise InputError(f"{reduction.name} does not apply to this instance")
    outcome = Outcome(source, solve(source, "auto", time_limit, work_limit))
    try:
        _steps(reduction, outcome, time_limit, work_limit, enumerate_up_to)
    except _Failed as failed:
        (outcome.failure, outcome.detail), outcome.decided = failed.args, True
    return outcome
