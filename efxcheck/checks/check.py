"""One instance through a reduction and back. Every test of a reduction is made of these checks.

A check has five steps, and ends at the first that fails:

1. Build the target, and make sure that it is a valid instance.
2. Solve both sides, each on its own, and compare them with the promise (`comparison.py`).
3. Lift the source's solution to the target (`witnesses.py`).
4. Extract a solution of the source from the target's. If both sides are small, first compare the solvers with
   enumeration (`cross_check.py`), and extract from every solution.
5. Compare the target's size with the declared formulas.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial

from efxcheck.checks import comparison, doubting, target_size
from efxcheck.checks.blaming import Blaming
from efxcheck.checks.cross_check import cross_check_source, cross_check_target
from efxcheck.checks.failures import MALFORMED, SIZE, Failed
from efxcheck.checks.witnesses import WitnessMaps
from problems import LEAST, Exact, InputError, Problem
from problems.digits import spelt_out, unlimited_digits
from problems.errors import brief
from reductions import Bounds, Reduced, Reduction
from solvers import Decision, Optimum, own_decide, solve
from solvers.base import Shown
from solvers.budget import Budget
from solvers.portfolio import solve_until


# Users' pickles name this module, so the class must stay in it.
@dataclass(slots=True)
class Outcome(Shown):
    """What each step of a check found. The fields of a step that was not reached keep their defaults."""

    source: Problem
    # The source, solved.
    decision: Decision
    # The target, with the stages that led to it.
    reduced: Reduced | None = None
    # The target, solved.
    result: Optimum | Decision | None = None
    # The promise, if it is about a least cost. `bounds` has it in either direction.
    yes_at_most: Exact = 0
    no_at_least: Exact = 0
    # "yes", "no" or "unknown". With an objective, it says whether the optimum is within the yes-case bound.
    target_answer: str = "unknown"
    # What `lift` returned, and what `extract` was last given and returned.
    lifted: object = None
    extracted_from: object = None
    extracted: object = None
    # Were the solvers compared with enumeration?
    enumerated: bool = False
    # False where a limit left it open whether the promise is kept.
    decided: bool = False
    # The name of the failure, such as "yes-to-no", and what happened. None if there was no failure.
    failure: str | None = None
    detail: str = ""
    bounds: Bounds | None = field(default=None, repr=False)
    # Where a witness map that we derived from a layout went wrong. That is no `failure` of the gadget.
    derived_map_faults: tuple[str, ...] = field(default=(), repr=False)
    # The solvers that agreed with enumeration.
    cross_checked_by: tuple[str, ...] = field(default=(), repr=False)

    __repr__ = spelt_out

    def __setstate__(self, state: tuple[dict[str, object] | None, dict[str, object]]) -> None:
        """Load a pickle. Those of release 6ddf76c hold the promise only as its two numbers."""
        Shown.__setstate__(self, state)
        _, slots = state
        if "bounds" not in slots and isinstance(self.result, Optimum):
            self.bounds = Bounds(LEAST, self.yes_at_most, self.no_at_least)

    @property
    def source_answer(self) -> str:
        """The source's answer: "yes", "no" or "unknown"."""
        return self.decision.answer

    @property
    def guarded(self) -> bool:
        """Was the instance ruled out as a trivial no-instance, so that a fixed one was reduced in its place?"""
        return self.reduced is not None and self.reduced.guard is not None

    @property
    def work(self) -> float:
        """The work that the solvers did on both sides, in the units of `work_limit`."""
        if self.result is None:
            return self.decision.work
        return self.decision.work + self.result.work

    def own_answers(self) -> list[Decision]:
        """Return the results, of the source and of the target, that came from a reader's own `decide`."""
        results = (self.decision, self.result)
        return [result for result in results if isinstance(result, Decision) and result.solver == own_decide.NAME]


@unlimited_digits()
def check(
    reduction: Reduction,
    source: Problem,
    time_limit: float | None = None,
    work_limit: float | None = None,
    enumerate_up_to: int = 0,
    optimum: bool = False,
) -> Outcome:
    """Solve the source, reduce it, solve the target, compare the two, and carry the witnesses both ways.

    Returns an `Outcome`, whose `failure` is None unless the reduction is wrong on this instance.

    The limits hold for each side. Where neither side has more than `enumerate_up_to` candidate
    witnesses, the solvers must agree with enumeration, and every witness of the target is extracted from.
    On a hard target the search stops once the promise is settled, unless the `optimum` is asked for.

    >>> from efxcheck import Partition, lookup
    >>> outcome = check(lookup("partition-to-efx"), Partition([1, 2, 3]))
    >>> outcome.source_answer, outcome.target_answer, outcome.failure
    ('yes', 'yes', None)
    """
    if type(source) is not reduction.source:
        given = getattr(source, "problem", brief(source))
        raise InputError(f"problem: {reduction.name} takes {reduction.source.problem}, not {given}")
    if not covers(reduction, source):
        raise InputError(f"{reduction.name} does not apply to this instance")
    effort = Effort(time_limit=time_limit, work_limit=work_limit, enumerate_up_to=enumerate_up_to, optimum=optimum)
    return check_solved(reduction, source, solve_source(source, effort), effort)


@dataclass(slots=True, kw_only=True)
class Effort:
    """How hard a check works. All but the last field are the arguments of `check`."""

    time_limit: float | None = None
    work_limit: float | None = None
    enumerate_up_to: int = 0
    optimum: bool = False
    # Should a target that is too large raise `MemoryError`, before it exhausts the memory?
    limits_memory: bool = False


def solve_source(source: Problem, effort: Effort) -> Decision:
    """The first half of a check, which does not depend on the reduction."""
    decision = solve(source, "auto", effort.time_limit, effort.work_limit)
    assert isinstance(decision, Decision)
    return decision


def check_solved(reduction: Reduction, source: Problem, decision: Decision, effort: Effort) -> Outcome:
    """The second half of a check, for a source that the reduction applies to and that `solve_source` has decided."""
    outcome = Outcome(source, decision)
    try:
        _take_steps(reduction, outcome, effort)
    except Failed as failed:
        outcome.failure = failed.failure
        outcome.detail = failed.detail
        outcome.decided = True
    return outcome


def covers(reduction: Reduction, source: Problem) -> bool:
    """Does the reduction apply to this instance? If asking raises, it counts as a yes, so that a check reports it."""
    try:
        return reduction.covers(source)
    except (Exception, SystemExit):
        return True


def ruled_out(reduction: Reduction, source: Problem) -> bool:
    """Does the first stage take this for a trivial no-instance? If asking raises, it does not."""
    try:
        return any(guard.fires(source) for guard in reduction.stages[0].guards)
    except (Exception, SystemExit):
        return False


def _take_steps(reduction: Reduction, outcome: Outcome, effort: Effort) -> None:
    """Fill in `outcome` step by step, so that it shows how far the check got if a step raises `Failed`."""
    if effort.limits_memory:
        with target_size.limited_memory():
            reduced = _build(reduction, outcome)
        target_size.require_small(reduced.target)
    else:
        reduced = _build(reduction, outcome)
    maps = WitnessMaps(reduction, outcome.source, reduced, outcome.bounds)
    try:
        result = _solve_and_compare(reduced.target, outcome, effort)
    except Failed as failed:
        assert outcome.result is not None
        witness = outcome.decision.parts if outcome.source_answer == "yes" else outcome.result.bundles
        failed.detail += doubting.doubt(outcome.own_answers(), maps, witness, effort.work_limit)
        raise

    if reduction.lift and outcome.source_answer == "yes":
        _lift(maps, outcome, effort)

    witnesses: list[object] = []
    if _can_enumerate(reduced, result, outcome, effort.enumerate_up_to):
        # A wrong `decide` is the reader's fault, so it must show before the solvers are blamed for disagreeing.
        for answer in outcome.own_answers():
            own_decide.compare_with_enumeration(answer, Budget())
        cross_check_source(outcome.source, outcome.source_answer)
        agreement = cross_check_target(reduced.target, result, outcome.bounds)
        outcome.enumerated = True
        outcome.cross_checked_by = agreement.solvers
        witnesses += agreement.witnesses
    if outcome.target_answer == "yes":
        witnesses.append(result.bundles)
    if reduction.extract:
        _extract(maps, witnesses, outcome)

    _compare_sizes(reduced)


def _build(reduction: Reduction, outcome: Outcome) -> Reduced:
    with Blaming(MALFORMED, reduction):
        # `covers` hid any error in the gadget's `applies`. Asking again raises it here.
        reduction.covers(outcome.source)
        reduced = outcome.reduced = reduction.reduce(outcome.source)
        bounds = outcome.bounds = reduced.promise()
    if bounds and bounds.sense == LEAST:
        outcome.yes_at_most, outcome.no_at_least = bounds.yes, bounds.no
    for step in reduced.steps:
        if defect := step.defect():
            raise Failed(MALFORMED, defect)
    return reduced


def _solve_and_compare(target: Problem, outcome: Outcome, effort: Effort) -> Optimum | Decision:
    bounds = outcome.bounds
    settled = partial(comparison.settles, bounds) if bounds and not effort.optimum else None
    result = outcome.result = solve_until(settled, target, "auto", effort.time_limit, effort.work_limit)
    if isinstance(result, Decision):
        outcome.target_answer = result.answer
        outcome.decided = comparison.compare_answers(outcome.source_answer, result.answer)
    else:
        assert bounds is not None
        outcome.target_answer = comparison.answer_of(result, bounds)
        outcome.decided = comparison.compare_optimum(outcome.source_answer, result, bounds)
    return result


def _can_enumerate(reduced: Reduced, result: Optimum | Decision, outcome: Outcome, most: int) -> bool:
    """Is there an exact result to compare with, and has neither side more than `most` candidate witnesses?"""
    if not most or not outcome.decided or outcome.guarded:
        return False
    if not isinstance(result, Decision) and result.status not in ("optimal", "infeasible"):
        return False
    return own_decide.is_enumerable(reduced.target, most) and own_decide.is_enumerable(outcome.source, most)


def _lift(maps: WitnessMaps, outcome: Outcome, effort: Effort) -> None:
    solution = outcome.decision.parts
    outcome.lifted = maps.lift(solution)
    if not maps.can_judge(outcome.lifted, Budget(effort.time_limit, effort.work_limit)):
        outcome.decided = False
    elif fault := maps.judge_lift(solution, outcome.lifted):
        outcome.derived_map_faults += (fault,)


def _extract(maps: WitnessMaps, witnesses: Iterable[object], outcome: Outcome) -> None:
    for witness in witnesses:
        outcome.extracted_from = witness
        # If the map raises, what it made of the witness before must not stay.
        outcome.extracted = None
        outcome.extracted = maps.extract(witness)
        if fault := maps.judge_extract(witness, outcome.extracted):
            outcome.derived_map_faults += (fault,)
            return


def _compare_sizes(reduced: Reduced) -> None:
    for step in reduced.steps:
        if step.reduction.size:
            # This loads sympy, which a reduction without formulas should not wait for.
            from reductions.sizes import mismatch

            if detail := mismatch(step):
                raise Failed(SIZE, detail)
