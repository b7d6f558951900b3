"""A reduction, and one check of it, as plain JSON. The reports and `efxcheck check` both show these."""

from efxcheck.engine.check import Outcome
from efxcheck.engine.claim import Json
from problems.formats.records import to_record
from reductions import Reduction
from solvers import Allocation, Decision


def describe(reduction: Reduction) -> Json:
    from reductions.sizes import formulas

    return {
        "name": reduction.name,
        "source": reduction.source.problem,
        "target": reduction.target.problem,
        "size": {name: str(formula) for name, formula in formulas(reduction.stages).items()},
        "maps": [name for name in ("lift", "extract") if getattr(reduction, name)],
        "stages": [
            {
                "name": stage.name,
                "description": stage.description.strip(),
                "guards": [guard.reason for guard in stage.guards],
                "fixed_no": to_record(stage.fixed_no) if stage.fixed_no else None,
            }
            for stage in reduction.stages
        ],
    }


def answer(result: Allocation | Decision) -> Json:
    """A solver's result, as `solve --json` prints it."""
    if isinstance(result, Decision):
        return {"answer": result.answer, "parts": result.parts, "solver": result.solver}
    fields = {name: getattr(result, name) for name in ("status", "cost", "lower_bound", "bundles", "solver")}
    named = result.instance.item_names or result.instance.agent_names
    return fields | ({"named_bundles": result.named_bundles} if named else {})


def walkthrough(outcome: Outcome) -> Json:
    reduced, result = outcome.reduced, outcome.result
    steps = {
        "source_answer": outcome.source_answer,
        "target_answer": outcome.target_answer,
        "failure": outcome.failure,
        "detail": outcome.detail,
        "decided": outcome.decided,
        "source": to_record(outcome.source),
        "parts": outcome.decision.parts,
        "guard": reduced.guard.reason if reduced and reduced.guard else None,
        "between": [to_record(step.target) for step in reduced.steps[:-1]] if reduced else [],
        "target": to_record(reduced.target) if reduced else None,
        "result": answer(result) if result else None,
        "lifted": outcome.lifted,
        "extracted": outcome.extracted,
    }
    if isinstance(result, Allocation):
        steps |= {"yes_at_most": str(outcome.yes_at_most), "no_at_least": str(outcome.no_at_least)}
    return steps
