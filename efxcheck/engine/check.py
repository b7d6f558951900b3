"""One instance through a reduction and back."""

from __future__ import annotations

import sysconfig
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from efxcheck import siblings
from problems import Groups, InputError, MinCostEFx, Source, Split
from problems.errors import brief
from problems.integers import rational
from reductions import Reduced, Reduction
from solvers import Allocation, Decision, Refusal, SolverFault, enumeration, solve

MALFORMED, YES_TO_NO, NO_TO_YES = "malformed-target", "yes-to-no", "no-to-yes"
BAD_LIFT, BAD_EXTRACT, SIZE = "bad-lift", "bad-extract", "size"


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

    @property
    def source_answer(self) -> str:
        return self.decision.answer


class _Failed(Exception):
    """Carries a failure's name and detail out of the step that met it."""


def blame(error: BaseException) -> str:
    """An exception in one line, with the last place it passed in code that is not ours or a library's."""
    foreign = (*(str(siblings.ROOT / name) + "/" for name in (*siblings.NAMES, "efxcheck")), "<")
    foreign += tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib"))
    frames = [f for f in traceback.extract_tb(error.__traceback__) if not f.filename.startswith(foreign)]
    cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    if frames:
        cause = f"{Path(frames[-1].filename).name}, line {frames[-1].lineno} (`{frames[-1].line}`): {cause}"
    return " ".join(cause.split())


@contextmanager
def _blaming(failure: str) -> Iterator[None]:
    """A map that raises on a valid instance is no map, so its exception is a failure by that name."""
    try:
        yield
    except (_Failed, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        raise _Failed(failure, blame(error)) from None


def covers(reduction: Reduction, source: Source) -> bool:
    """Is the instance the reduction's concern? If asking raises, it is: the check will report it."""
    try:
        return reduction.covers(source)
    except Exception:
        return True


def _exact(bound: object, name: str) -> int | Fraction:
    if isinstance(bound, float) and abs(bound) >= 2**53:
        raise InputError(f"{name}: the float {bound} is too large to be exact; use // or Fraction")
    return bound if type(bound) is int else rational(bound, name)


def _reduce(reduction: Reduction, outcome: Outcome) -> Reduced:
    with _blaming(MALFORMED):
        reduction.covers(outcome.source)
        reduced = outcome.reduced = reduction.reduce(outcome.source)
        if isinstance(reduced.target, MinCostEFx):
            yes, no = reduced.bounds()
            outcome.yes_at_most, outcome.no_at_least = _exact(yes, "yes_at_most"), _exact(no, "no_at_least")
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
    return [[item.__index__() for item in group] for group in groups]


def _extract(outcome: Outcome, reduced: Reduced, witnesses: Iterable[Groups]) -> None:
    with _blaming(BAD_EXTRACT):
        for groups in witnesses:
            outcome.extracted_from, outcome.extracted = groups, None
            outcome.extracted = _plain(reduced.extract(_plain(groups)))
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
        with _blaming(BAD_LIFT):
            outcome.lifted = _plain(reduced.lift(_plain(outcome.decision.parts)))
            if not _is_target_witness(outcome, reduced, outcome.lifted):
                raise _Failed(BAD_LIFT, f"{outcome.lifted} is not a witness of the target within the bound")
    witnesses = [witness] if outcome.target_answer == "yes" else []
    source = outcome.source
    short = enumerate_up_to and outcome.decided and max(items, source.count) < 30 and not reduced.guard
    if short and max(groups**items, source.part_count**source.count) <= enumerate_up_to:
        witnesses = _cross_check(outcome, reduced, result) + witnesses
    if reduction.extract:
        _extract(outcome, reduced, witnesses)
    for step in reduced.steps:
        with _blaming(SIZE):
            if wrong := mismatch(step):
                raise _Failed(SIZE, wrong)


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
