"""Describing a reduction, and one check of it, as plain data. The reports and `efxcheck check` both show these.

A reduction may be a chain of several, which are its *stages*. A *witness* is a solution, and the *witness maps* carry
one across: `lift` from the source to the target, and `extract` back.
"""

from efxcheck.checks.check import Outcome
from efxcheck.checks.results import Description, Stage, Walkthrough
from problems.plain import shown
from reductions import Reduction


def describe(reduction: Reduction) -> Description:
    """A reduction's problems, size formulas, witness maps and stages."""
    # This loads sympy, which `efxcheck check` may not need.
    from reductions.sizes import formulas

    return Description(
        name=reduction.name,
        source=reduction.source.problem,
        target=reduction.target.problem,
        size={name: str(formula) for name, formula in formulas(reduction.stages).items()},
        maps=[name for name in ("lift", "extract") if getattr(reduction, name)],
        stages=[_describe_stage(stage) for stage in reduction.stages],
    )


def _describe_stage(stage: Reduction) -> Stage:
    return Stage(
        name=stage.name,
        description=stage.description.strip(),
        guards=[guard.reason for guard in stage.guards],
        fixed_no=stage.fixed_no,
    )


def walkthrough(outcome: Outcome) -> Walkthrough:
    """The steps of a check, from the source to the witness that came back. A step that was not reached is None."""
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
