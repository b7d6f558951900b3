"""One instance through a reduction and back."""

from __future__ import annotations

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from efxcheck.checks.blaming import Blaming, Failed
from problems import LEAST, Dealing, Exact, InputError, Problem
from problems.digits import any_length, spelt_out
from problems.errors import brief
from problems.plain import shortened, shown
from reductions import Bounds, Reduced, Reduction
from reductions.layout import is_derived
from solvers import Breakdown, Decision, Optimum, Refusal, SolverFault, enumeration, solve
from solvers.base import Shown
from solvers.portfolio import solve_until

MALFORMED, YES_TO_NO, NO_TO_YES = "malformed-target", "yes-to-no", "no-to-yes"
BAD_LIFT, BAD_EXTRACT, SIZE = "bad-lift", "bad-extract", "size"


@dataclass(slots=True)
class Outcome(Shown):
    """Each step of a check. `decided` is False where a limit left the promise open.

    `bounds` holds the promise, whichever its direction. `derived_map_faults` says where a witness map that we
    derived from a layout went wrong, which is no `failure` of the gadget.
    """

    source: Any
    decision: Decision
    reduced: Reduced | None = None
    result: Optimum | Decision | None = None
    yes_at_most: Exact = 0
    no_at_least: Exact = 0
    target_answer: str = "unknown"
    lifted: Any = None
    extracted_from: Any = None
    extracted: Any = None
    enumerated: bool = False
    decided: bool = False
    failure: str | None = None
    detail: str = ""
    bounds: Bounds | None = field(default=None, repr=False)
    derived_map_faults: tuple[str, ...] = field(default=(), repr=False)
    # The solvers that agreed with enumeration.
    cross_checked_by: tuple[str, ...] = field(default=(), repr=False)

    __repr__ = spelt_out

    def __setstate__(self, state: tuple[dict[str, Any] | None, dict[str, Any]]) -> None:
        """Load a pickle. Those of 6ddf76c hold the promise only as its two numbers."""
        Shown.__setstate__(self, state)
        if "bounds" not in state[1] and isinstance(self.result, Optimum):
            self.bounds = Bounds(LEAST, self.yes_at_most, self.no_at_least)

    @property
    def source_answer(self) -> str:
        return self.decision.answer

    @property
    def guarded(self) -> bool:
        return bool(self.reduced and self.reduced.guard)

    @property
    def work(self) -> float:
        return self.decision.work + (0.0 if self.result is None else self.result.work)


def covers(reduction: Reduction, source: Problem) -> bool:
    """Is the instance the reduction's concern? If asking raises, it is: the check will report it."""
    try:
        return reduction.covers(source)
    except (Exception, SystemExit):
        return True


def turned_away(reduction: Reduction, source: Problem) -> bool:
    """Does a first guard fire? If asking raises, none does."""
    try:
        return any(guard.fires(source) for guard in reduction.stages[0].guards)
    except (Exception, SystemExit):
        return False


def _reduce(reduction: Reduction, outcome: Outcome) -> Reduced:
    with Blaming(MALFORMED, reduction):
        reduction.covers(outcome.source)
        reduced = outcome.reduced = reduction.reduce(outcome.source)
        bounds = outcome.bounds = reduced.promise()
    if bounds and bounds.sense == LEAST:
        outcome.yes_at_most, outcome.no_at_least = bounds.yes, bounds.no
    for step in reduced.steps:
        if defect := step.defect():
            raise Failed(MALFORMED, defect)
    return reduced


def _compare_answers(outcome: Outcome, result: Decision) -> None:
    answer = outcome.source_answer
    outcome.target_answer = result.answer
    outcome.decided = "unknown" not in (answer, result.answer)
    if outcome.decided and answer != result.answer:
        raise Failed(f"{answer}-to-{result.answer}", f"the source is a {answer}, the target a {result.answer}")


def _compare_optimum(outcome: Outcome, result: Optimum, bounds: Bounds) -> None:
    """Hold the target's optimum against the promise. Only proven bounds count, and infeasible is worst of all."""
    answer, (sense, yes, no), value = outcome.source_answer, bounds, result.value
    verb, limit, worse, better = (
        ("costs", "least", "above", "below") if sense == LEAST else ("reaches", "most", "below", "above")
    )
    reached = value is not None and bounds.within(value)
    excluded = result.bound is None or not bounds.within(result.bound)
    outcome.target_answer = "yes" if reached else "no" if excluded else "unknown"
    outcome.decided = "unknown" not in (answer, outcome.target_answer)
    if answer == "yes" and outcome.target_answer == "no":
        if result.bound is None:
            raise Failed(YES_TO_NO, "a yes-instance has no fair allocation at all")
        raise Failed(YES_TO_NO, f"a yes-instance {verb} at {limit} {result.bound}, {worse} the promised {yes}")
    if answer == "no":
        if value is not None and sense * value < sense * no:
            raise Failed(NO_TO_YES, f"a no-instance {verb} {value}, {better} the promised {no}")
        if reached:
            raise Failed(NO_TO_YES, f"a no-instance {verb} {value}, within the yes-case bound {yes}")
        outcome.decided = outcome.decided and (result.bound is None or sense * result.bound >= sense * no)


def _settles(bounds: Bounds, value: Exact | None, bound: Exact | None) -> bool:
    """Is the target known to be on one side of the gap? That says nothing of which side it should be on."""
    beyond = bound is not None and bounds.sense * bound >= bounds.sense * bounds.no and not bounds.within(bound)
    return beyond or (value is not None and bounds.within(value))


def _own_copy(problem: Problem, witness: Any) -> Any:
    """A gadget's map may change what it is given."""
    return [list(group) for group in witness] if isinstance(problem, Dealing) else deepcopy(witness)


def _solves(problem: Problem, witness: Any) -> bool:
    """A reader's own `is_solution` may assume that it gets one of the candidates, so an error there is a no."""
    try:
        return bool(problem.is_solution(witness))
    except Exception:
        if isinstance(problem, Dealing):
            raise
        return False


def _lift(reduction: Reduction, outcome: Outcome, reduced: Reduced) -> None:
    target, bounds, last = reduced.target, outcome.bounds, reduced.steps[-1]
    with Blaming(BAD_LIFT, reduction):
        lifted = target.as_witness(reduced.lift(_own_copy(outcome.source, outcome.decision.parts)), "lift")
    outcome.lifted = lifted
    if _solves(target, lifted) and (bounds is None or bounds.within(target.objective_value(lifted))):
        return
    detail = f"{shortened(shown(lifted))} is not a witness of the target within the bound"
    if is_derived(last.reduction.lift):
        # Only the last stage of a chain has a derived map. It is at fault if it was handed a solution.
        handed = Reduced(reduced.steps[:-1]).lift(_own_copy(outcome.source, outcome.decision.parts))
        if _solves(last.source, handed):
            outcome.derived_map_faults += (f"the `lift` that follows from the layout's owners fails: {detail}",)
            return
    raise Failed(BAD_LIFT, detail)


def _extract(reduction: Reduction, outcome: Outcome, reduced: Reduced, witnesses: Iterable[Any]) -> None:
    last = reduced.steps[-1]
    for witness in witnesses:
        outcome.extracted_from, outcome.extracted = witness, None
        with Blaming(BAD_EXTRACT, reduction):
            extracted = outcome.source.as_witness(reduced.extract(_own_copy(reduced.target, witness)), "extract")
        outcome.extracted = extracted
        if _solves(outcome.source, extracted):
            continue
        detail = f"{shortened(shown(witness))} gives {shortened(shown(extracted))}, which does not solve the source"
        if is_derived(last.reduction.extract) and not _solves(last.source, Reduced([last]).extract(witness)):
            outcome.derived_map_faults += (f"the `extract` that follows from the layout fails: {detail}",)
            return
        raise Failed(BAD_EXTRACT, detail)


def _cross_check(outcome: Outcome, target: Problem, result: Optimum | Decision) -> list[Any]:
    """Make the independent solvers agree on both sides. Returns every witness of the target within the bound."""

    def upshot(found: Any) -> object:
        return found.answer if isinstance(found, Decision) else found.value

    if upshot(solve(outcome.source, "enumeration")) != outcome.source_answer:
        raise SolverFault(f"the solvers disagree on {outcome.source}")
    witnesses, answers, bounds = list(enumeration.solutions(target)), {upshot(result)}, outcome.bounds
    if bounds:
        values = list(map(target.objective_value, witnesses))
        answers.add((min if bounds.sense == LEAST else max)(values, default=None))
        witnesses = [witness for witness, value in zip(witnesses, values, strict=True) if bounds.within(value)]
    else:
        answers.add("yes" if witnesses else "no")
    for name in target.second_opinions:
        try:
            answers.add(upshot(solve(target, name)))
        except Breakdown as breakdown:
            raise Breakdown(f"the cross-check by {name} could not be had: {breakdown}") from None
        except Refusal:
            # It does not take this instance, as where the numbers are too large for it.
            continue
        outcome.cross_checked_by += (name,)
    if len(answers) > 1:
        raise SolverFault(f"the solvers disagree on {target}")
    outcome.enumerated = True
    return witnesses


def _steps(
    reduction: Reduction,
    outcome: Outcome,
    seconds: float | None,
    work: float | None,
    enumerate_up_to: int,
    optimum: bool,
) -> None:
    reduced = _reduce(reduction, outcome)
    target, bounds = reduced.target, outcome.bounds
    settled = None if optimum or not bounds else partial(_settles, bounds)
    result = outcome.result = solve_until(settled, target, "auto", seconds, work)
    if isinstance(result, Decision):
        _compare_answers(outcome, result)
        witness, exact = result.parts, outcome.decided
    else:
        assert outcome.bounds is not None
        _compare_optimum(outcome, result, outcome.bounds)
        witness, exact = result.bundles, outcome.decided and result.status in ("optimal", "infeasible")

    if outcome.source_answer == "yes" and reduction.lift:
        _lift(reduction, outcome, reduced)
    witnesses = [witness] if outcome.target_answer == "yes" else []
    wanted = enumerate_up_to and exact and not reduced.guard
    if wanted and target.candidates_within(enumerate_up_to) and outcome.source.candidates_within(enumerate_up_to):
        witnesses = _cross_check(outcome, target, result) + witnesses
    if reduction.extract:
        _extract(reduction, outcome, reduced, witnesses)
    for step in (step for step in reduced.steps if step.reduction.size):
        from reductions.sizes import mismatch

        if wrong := mismatch(step):
            raise Failed(SIZE, wrong)


@any_length()
def check(
    reduction: Reduction,
    source: Problem,
    time_limit: float | None = None,
    work_limit: float | None = None,
    enumerate_up_to: int = 0,
    optimum: bool = False,
) -> Outcome:
    """Solve the source, reduce, solve the target, compare, and carry the witnesses both ways.

    The limits hold for each side. Where neither side has more than `enumerate_up_to` candidate
    witnesses, the solvers must agree with enumeration, and every witness of the target is extracted from.
    On a hard target the search stops once the promise is settled, unless the `optimum` is asked for.
    """
    if type(source) is not reduction.source:
        given = getattr(source, "problem", brief(source))
        raise InputError(f"problem: {reduction.name} takes {reduction.source.problem}, not {given}")
    if not covers(reduction, source):
        raise InputError(f"{reduction.name} does not apply to this instance")
    decision = solve(source, "auto", time_limit, work_limit)
    assert isinstance(decision, Decision)
    outcome = Outcome(source, decision)
    try:
        _steps(reduction, outcome, time_limit, work_limit, enumerate_up_to, optimum)
    except Failed as failed:
        (outcome.failure, outcome.detail), outcome.decided = failed.args, True
    return outcome
