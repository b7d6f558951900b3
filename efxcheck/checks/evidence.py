"""The facts that a certificate records, in the form that the stand-alone script re-checks."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from efxcheck.checks.check import BAD_EXTRACT, BAD_LIFT, MALFORMED, NO_TO_YES, YES_TO_NO, Outcome
from efxcheck.checks.results import Evidence, Promise, Violation
from problems import LEAST, Exact, Problem
from problems.plain import shown
from reductions import Bounds
from solvers import Decision, Optimum, solve

MIRRORED = {"<=": ">=", ">=": "<=", ">": "<"}


def promise(quantity: str, actual: Exact | str | None, relation: str, bound: Exact | str | None) -> Promise:
    """None stands for infinity."""
    actual, bound = ("inf" if number is None else str(number) for number in (actual, bound))
    return Promise(quantity, actual, relation, bound)


def solved(instance: Problem, result: Optimum | None = None, **more: Any) -> Evidence:
    """An instance with its optimum and an allocation that attains it. `more` are further fields."""
    found = result or solve(instance, "enumeration")
    assert not isinstance(found, Decision)
    optimum = found.value if found.status == "optimal" else None
    return Evidence(instance=instance, allocation=found.bundles, optimum=optimum, **more)


def _broken(failure: str, result: Optimum, bounds: Bounds) -> Promise | None:
    """The inequality that the optimum breaks, if the optimum is known."""
    sense = bounds.sense
    if result.status not in ("optimal", "infeasible"):
        return None
    if failure == YES_TO_NO or result.value is None:
        relation, bound = "<=", bounds.yes
    else:
        relation, bound = (">=", bounds.no) if sense * result.value < sense * bounds.no else (">", bounds.yes)
    actual = ("inf" if sense == LEAST else "-inf") if result.value is None else result.value
    return promise("optimum", actual, relation if sense == LEAST else MIRRORED[relation], bound)


def of_outcome(outcome: Outcome) -> Violation | None:
    """A failed check as a violation."""
    failure, result, bounds = outcome.failure, outcome.result, outcome.bounds
    if failure is None:
        return None
    target = outcome.reduced.target if outcome.reduced else None
    facts = Evidence(target=target)
    if target is not None and bounds and result is not None and not isinstance(result, Decision):
        facts = solved(target, result, **{next(iter(bounds.named())): Fraction(bounds.yes)})
        facts.promise = _broken(failure, result, bounds) if failure in (YES_TO_NO, NO_TO_YES) else None
    elif failure in (YES_TO_NO, NO_TO_YES):
        facts.promise = promise("target_answer", outcome.target_answer, "==", outcome.source_answer)

    if failure == BAD_LIFT and outcome.lifted is not None:
        facts.lifted, facts.promise = shown(outcome.lifted), promise("lifted_is_witness", "no", "==", "yes")
    elif failure == BAD_EXTRACT and outcome.extracted is not None:
        facts.extracted_from, facts.extracted = shown(outcome.extracted_from), shown(outcome.extracted)
        facts.promise = promise("extracted_is_witness", "no", "==", "yes")
    elif failure == MALFORMED and outcome.reduced and outcome.reduced.steps[-1].defect():
        facts.promise = promise("target_total_mod_2", 1, "==", 0)
    facts = replace(facts, failure=failure, source=outcome.source, source_answer=outcome.source_answer)
    return Violation(f"{failure}: {outcome.detail}", facts)
