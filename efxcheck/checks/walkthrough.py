"""A reduction, and one check of it, described. The reports and `efxcheck check` both show these."""

from efxcheck.checks.check import Outcome
from efxcheck.checks.results import Description, Stage, Walkthrough
from problems.plain import shown
from reductions import Reduction


def describe(reduction: Reduction) -> Description:
    from reductions.sizes import formulas

    return Description(
        reduction.name,
        reduction.source.problem,
        reduction.target.problem,
        {name: str(formula) for name, formula in formulas(reduction.stages).items()},
        [name for name in ("lift", "extract") if getattr(reduction, name)],
        [
            Stage(s.name, s.description.strip(), [guard.reason for guard in s.guards], s.fixed_no)
            for s in reduction.stages
        ],
    )


def walkthrough(outcome: Outcome) -> Walkthrough:
    reduced, result = outcome.reduced, outcome.result
    return Walkthrough(
        source_answer=outcome.source_answer,
        target_answer=outcome.target_answer,
        failure=outcome.failure,
        detail=outcome.detail,
        decided=outcome.decided,
        source=outcome.source,
        parts=shown(outcome.decision.parts),
        guard=reduced.guard.reason if reduced and reduced.guard else None,
        between=[step.target for step in reduced.steps[:-1]] if reduced else [],
        target=reduced.target if reduced else None,
        result=None if result is None else result.to_record(),
        lifted=shown(outcome.lifted),
        extracted=shown(outcome.extracted),
        bounds=None if result is None else outcome.bounds,
    )
