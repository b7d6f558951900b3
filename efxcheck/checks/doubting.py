"""Before a reader's `decide` may refute a gadget, every means of showing the method wrong is tried."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from efxcheck.checks.failures import Failed
from efxcheck.checks.witnesses import WitnessMaps, solves
from problems import Problem
from problems.plain import shortened, shown
from solvers import Decision, own_decide
from solvers.budget import Budget

# The work for enumeration, where the check itself has no limit.
WORK_WITHOUT_LIMIT = 20.0


def doubt(answers: Sequence[Decision], maps: WitnessMaps, witness: object, work_limit: float | None) -> str:
    """Test the `answers` that a `decide` gave, in a check where source and target disagree.

    `witness` solves the side that is a yes. Raises `Unsupported` if a method is wrong. Otherwise it returns the words
    to add to the failure, which are empty unless an answer is still on trust.
    """
    work = WORK_WITHOUT_LIMIT if work_limit is None else work_limit
    for answer in answers:
        # The reader's `is_solution` may take far longer than the work that is counted for it.
        own_decide.compare_with_enumeration(answer, Budget(seconds=own_decide.GRACE + 2 * work, work=work))
        if not answer.on_trust:
            continue
        instance = answer.instance
        assert instance is not None
        if instance is maps.source and maps.reduction.extract:
            _require_no_solution(instance, "extract", maps.extract, witness)
        elif instance is not maps.source and maps.reduction.lift:
            _require_no_solution(instance, "lift", maps.lift, witness)
    for answer in answers:
        if answer.on_trust and answer.instance is not None:
            method = own_decide.method_name(answer.instance)
            return f"; this rests on a no from {method}, which enumeration could not check"
    return ""


def _require_no_solution(instance: Problem, name: str, carry: Callable[[object], object], witness: object) -> None:
    """If the gadget's own map carries the witness to a solution, the gadget is right here and the method is not."""
    with suppress(Failed):
        carried = carry(witness)
        if solves(instance, carried):
            raise own_decide.wrong(
                instance, f"it returned None, but `{name}` gives the solution {shortened(shown(carried))}"
            )
