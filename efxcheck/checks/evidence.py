"""The facts that a certificate records, in the form that the stand-alone script `recheck.py` works out again."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from efxcheck.checks.check import Outcome
from efxcheck.checks.comparison import beats_no_bound
from efxcheck.checks.failures import BAD_EXTRACT, BAD_LIFT, MALFORMED, NO_TO_YES, YES_TO_NO
from efxcheck.checks.results import Evidence, Promise, Violation
from problems import LEAST, Exact, Problem
from problems.plain import shown
from solvers import Decision, Optimum, solve

# What a relation about a least cost becomes for a greatest value.
MIRRORED = {"<=": ">=", ">=": "<=", ">": "<"}


def promise(quantity: str, actual: Exact | str | None, relation: str, bound: Exact | str | None) -> Promise:
    """A broken promise: the claim says `quantity relation bound`, and it is `actual`. None stands for infinity.

    >>> promise("optimum", 3, "==", None)
    Promise(quantity='optimum', actual='3', relation='==', bound='inf')
    """
    return Promise(quantity, _as_text(actual), relation, _as_text(bound))


def _as_text(number: Exact | str | None) -> str:
    return "inf" if number is None else str(number)


def solved(instance: Problem, result: Optimum | None = None, **more: Any) -> Evidence:
    """Evidence that holds an instance, its optimum and an allocation that attains it.

    Without a `result` the instance is solved by enumeration. `more` are further fields of `Evidence`.
    """
    found = result or solve(instance, "enumeration")
    assert not isinstance(found, Decision)
    optimum = found.value if found.status == "optimal" else None
    return Evidence(instance=instance, allocation=found.bundles, optimum=optimum, **more)


def of_outcome(outcome: Outcome) -> Violation | None:
    """The violation that a failed check shows, or None if the check did not fail."""
    if outcome.failure is None:
        return None
    facts = replace(
        _about_target(outcome),
        failure=outcome.failure,
        source=outcome.source,
        source_answer=outcome.source_answer,
    )
    if outcome.failure in (YES_TO_NO, NO_TO_YES):
        facts.promise = _broken_promise(outcome)
    elif outcome.failure == BAD_LIFT and outcome.lifted is not None:
        facts.lifted = shown(outcome.lifted)
        facts.promise = promise("lifted_is_witness", "no", "==", "yes")
    elif outcome.failure == BAD_EXTRACT and outcome.extracted is not None:
        facts.extracted_from = shown(outcome.extracted_from)
        facts.extracted = shown(outcome.extracted)
        facts.promise = promise("extracted_is_witness", "no", "==", "yes")
    elif outcome.failure == MALFORMED and outcome.reduced and outcome.reduced.steps[-1].defect():
        facts.promise = promise("target_total_mod_2", 1, "==", 0)
    return Violation(f"{outcome.failure}: {outcome.detail}", facts)


def _about_target(outcome: Outcome) -> Evidence:
    """The target, if one was built. One that was optimised comes with its optimum and the yes-case bound."""
    if outcome.reduced is None:
        return Evidence()
    target, bounds = outcome.reduced.target, outcome.bounds
    if bounds is None or not isinstance(outcome.result, Optimum):
        return Evidence(target=target)
    if bounds.sense == LEAST:
        return solved(target, outcome.result, yes_at_most=Fraction(bounds.yes))
    return solved(target, outcome.result, yes_at_least=Fraction(bounds.yes))


def _broken_promise(outcome: Outcome) -> Promise | None:
    """The relation that the target's answer or optimum breaks. None if the optimum is not known exactly."""
    result, bounds = outcome.result, outcome.bounds
    if bounds is None or not isinstance(result, Optimum):
        return promise("target_answer", outcome.target_answer, "==", outcome.source_answer)
    if result.status not in ("optimal", "infeasible"):
        return None

    if outcome.failure == YES_TO_NO or result.value is None:
        relation, bound = "<=", bounds.yes
    elif beats_no_bound(bounds, result.value):
        relation, bound = ">=", bounds.no
    else:
        relation, bound = ">", bounds.yes
    infeasible = "inf"
    if bounds.sense != LEAST:
        relation = MIRRORED[relation]
        infeasible = "-inf"
    return promise("optimum", infeasible if result.value is None else result.value, relation, bound)
