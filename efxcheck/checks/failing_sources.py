"""What to do with an instance on which a reduction failed: test it again, and find a smaller one."""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from efxcheck.checks import evidence
from efxcheck.checks.check import Effort, Outcome, check, check_solved, covers, ruled_out, solve_source
from efxcheck.checks.failures import BAD_LIFT, MALFORMED, NO_TO_YES, YES_TO_NO
from efxcheck.checks.results import Violation
from efxcheck.checks.shrink import smallest_source
from efxcheck.profiles import DEEP, STANDARD
from problems import Problem, Record
from reductions import Reduction
from solvers.budget import Budget

# The solver work allowed for each side of a check: where it must be decided, and where it may be given up.
WORK_LIMIT = 20.0
SHORT_WORK_LIMIT = 0.3
# These failures can only happen to a source with this answer.
ANSWER_NEEDED = {YES_TO_NO: "yes", BAD_LIFT: "yes", NO_TO_YES: "no"}


def violation_on(reduction: Reduction, source: Problem, work_limit: float = WORK_LIMIT) -> Violation | None:
    """How the reduction fails on this instance, if it does.

    This enumerates as much as the deepest profile, so it finds again whatever any run has found.
    """
    if not covers(reduction, source):
        return None
    outcome = check(reduction, source, work_limit=work_limit, enumerate_up_to=DEEP.enumeration_limit, optimum=True)
    return evidence.of_outcome(outcome)


def fails_like(
    reduction: Reduction, first: Outcome, work_limit: float, most_work: float = inf
) -> Callable[[Problem], bool]:
    """A test for shrinking: does an instance fail in the same way as the `first`?

    It must have the same failure, and be a trivial no-instance just if the first was. Otherwise shrinking could
    slide from one fault to another. Once the test has done `most_work` in all, it finds no further failure.
    """
    assert first.failure is not None
    enumerate_up_to = STANDARD.enumeration_limit if first.enumerated else 0
    effort = Effort(work_limit=work_limit, enumerate_up_to=enumerate_up_to, optimum=True)
    answer_needed = ANSWER_NEEDED.get(first.failure)
    # A check whose construction raised never counts as trivial, so for that failure the guards cannot tell.
    must_be_nontrivial = not first.guarded and first.failure != MALFORMED

    budget = Budget(work=most_work)
    # Hypothesis asks again about what has failed, and must get the same answer.
    known_to_fail: list[Record] = []

    def fails(source: Problem) -> bool:
        if budget.spent:
            return source.to_record() in known_to_fail
        if not covers(reduction, source):
            return False
        # Most candidates are of the wrong sort, and that shows before any target is built.
        if must_be_nontrivial and ruled_out(reduction, source):
            return False
        decision = solve_source(source, effort)
        if answer_needed and decision.answer != answer_needed:
            return False
        outcome = check_solved(reduction, source, decision, effort)
        budget.spend(outcome.work)
        if outcome.failure != first.failure or outcome.guarded != first.guarded:
            return False
        known_to_fail.append(source.to_record())
        return True

    return fails


def smallest_failure(reduction: Reduction, source: Problem, random: bool, most_work: float = inf) -> Problem:
    """The smallest instance found that fails as `source` does. `random` says that it came from a random family."""
    first = check(reduction, source, work_limit=WORK_LIMIT, optimum=True)
    if first.reduced and first.reduced.steps[0].guard:
        # A fixed no-instance was reduced in its place. If that one fails by itself, it is the honest example.
        fixed_no = first.reduced.steps[0].source
        if not ruled_out(reduction, fixed_no) and violation_on(reduction, fixed_no):
            return smallest_failure(reduction, fixed_no, random, most_work)
    if first.failure is None:
        # The failure may show only on a witness that enumeration finds.
        limit = STANDARD.enumeration_limit
        first = check(reduction, source, work_limit=WORK_LIMIT, enumerate_up_to=limit, optimum=True)
    if first.failure is None:
        return source
    return smallest_source(source, fails_like(reduction, first, SHORT_WORK_LIMIT, most_work), random)
