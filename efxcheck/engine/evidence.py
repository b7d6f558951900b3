"""The facts that a certificate records, in the form that the stand-alone script re-checks."""

from fractions import Fraction

from efxcheck.engine.check import BAD_EXTRACT, BAD_LIFT, MALFORMED, NO_TO_YES, YES_TO_NO, Outcome
from efxcheck.engine.claim import Json, Violation
from problems import MinCostEFx, Split
from problems.formats.records import to_record
from solvers import Allocation, solve

Number = int | Fraction | str | None


def promise(quantity: str, actual: Number, relation: str, bound: Number) -> Json:
    """The claim says `quantity relation bound`; in truth the quantity is `actual`. None is infinity."""
    actual, bound = ("inf" if number is None else str(number) for number in (actual, bound))
    return {"quantity": quantity, "actual": actual, "relation": relation, "bound": bound}


def solved(instance: MinCostEFx, result: Allocation | None = None) -> Json:
    """An instance with its optimum and an allocation that attains it."""
    result = result or solve(instance, "enumeration")
    facts = {"instance": to_record(instance), "allocation": result.bundles}
    return facts | ({"optimum": result.cost} if result.status == "optimal" else {})


def of_outcome(outcome: Outcome) -> Violation | None:
    """A failed check as a violation."""
    if outcome.failure is None:
        return None
    facts: Json = {
        "failure": outcome.failure,
        "source": to_record(outcome.source),
        "source_answer": outcome.source_answer,
    }
    target, result = outcome.reduced.target if outcome.reduced else None, outcome.result
    if isinstance(result, Allocation):
        facts |= solved(result.instance, result) | {"yes_at_most": str(outcome.yes_at_most)}
    elif target is not None:
        facts["target"] = to_record(target)

    if outcome.failure in (YES_TO_NO, NO_TO_YES) and not isinstance(result, Allocation):
        facts["promise"] = promise("target_answer", outcome.target_answer, "==", outcome.source_answer)
    elif outcome.failure == YES_TO_NO and "optimum" in facts:
        facts["promise"] = promise("optimum", facts["optimum"], "<=", outcome.yes_at_most)
    elif outcome.failure == NO_TO_YES and "optimum" in facts:
        below = facts["optimum"] < outcome.no_at_least
        relation, bound = (">=", outcome.no_at_least) if below else (">", outcome.yes_at_most)
        facts["promise"] = promise("optimum", facts["optimum"], relation, bound)
    elif outcome.failure == BAD_LIFT and outcome.lifted is not None:
        facts |= {"lifted": outcome.lifted, "promise": promise("lifted_is_witness", "no", "==", "yes")}
    elif outcome.failure == BAD_EXTRACT and outcome.extracted is not None:
        facts |= {"extracted_from": outcome.extracted_from, "extracted": outcome.extracted}
        facts["promise"] = promise("extracted_is_witness", "no", "==", "yes")
    elif outcome.failure == MALFORMED and isinstance(target, Split) and target.total % 2:
        facts["promise"] = promise("target_total_mod_2", 1, "==", 0)
    return Violation(f"{outcome.failure}: {outcome.detail}", facts)
