"""Carrying solutions through a reduction: `lift` takes one to the target, and `extract` brings one back.

A map that the gadget's author wrote is part of the gadget, so its fault raises `Failed`. A map that we derived
from a layout is our own guess, so its fault is only reported in words.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass
from typing import cast

from efxcheck.checks.blaming import Blaming
from efxcheck.checks.failures import BAD_EXTRACT, BAD_LIFT, Failed
from problems import FairDivision, GroupingProblem, Groups, Problem
from problems.efficiency import PARETO
from problems.plain import shortened, shown
from reductions import Bounds, Reduced, Reduction
from reductions.layout import is_derived
from solvers.budget import Budget
from solvers.division.pareto import trade_within


def _copy_of(problem: Problem, witness: object) -> object:
    """A copy for a gadget's map, which may change what it is given."""
    if isinstance(problem, GroupingProblem) and isinstance(witness, Iterable):
        return [list(group) for group in witness]
    return deepcopy(witness)


def solves(problem: Problem, witness: object) -> bool:
    """A reader's own `is_solution` may assume that it gets one of the candidates, so an error there is a no."""
    try:
        return bool(problem.is_solution(witness))
    except Exception:
        if isinstance(problem, GroupingProblem):
            raise
        return False


@dataclass(slots=True)
class WitnessMaps:
    """The two maps of a `reduction` for one `source`, which it has `reduced` with the promise `bounds`."""

    reduction: Reduction
    source: Problem
    reduced: Reduced
    bounds: Bounds | None

    def lift(self, solution: object) -> object:
        """What the reduction makes of a solution of the source."""
        with Blaming(BAD_LIFT, self.reduction):
            lifted = self.reduced.lift(_copy_of(self.source, solution))
            return self.reduced.target.as_witness(lifted, "lift")

    def extract(self, witness: object) -> object:
        """What the reduction makes of a solution of the target."""
        with Blaming(BAD_EXTRACT, self.reduction):
            extracted = self.reduced.extract(_copy_of(self.reduced.target, witness))
            return self.source.as_witness(extracted, "extract")

    def can_judge(self, lifted: object, budget: Budget) -> bool:
        """Can `lifted` be judged within a budget? The test for Pareto optimality takes exponential time at worst."""
        target = self.reduced.target
        if not isinstance(target, FairDivision) or target.efficiency != PARETO:
            return True
        # `lift` has made it a list of bundles.
        bundles = cast(Groups, lifted)
        try:
            if target.is_allocation(bundles):
                trade_within(target, bundles, budget)
        except TimeoutError:
            return False
        return True

    def judge_lift(self, solution: object, lifted: object) -> str | None:
        """Require `lifted` to solve the target within the yes-case bound. Returns the fault of a derived map."""
        target = self.reduced.target
        if solves(target, lifted) and (self.bounds is None or self.bounds.within(target.objective_value(lifted))):
            return None
        detail = f"{shortened(shown(lifted))} is not a witness of the target within the bound"
        *earlier, last = self.reduced.steps
        if is_derived(last.reduction.lift):
            # Only the last stage of a chain has a derived map. It is at fault if it was handed a solution.
            handed = Reduced(earlier).lift(_copy_of(self.source, solution))
            if solves(last.source, handed):
                return f"the `lift` that follows from the layout's owners fails: {detail}"
        raise Failed(BAD_LIFT, detail)

    def judge_extract(self, witness: object, extracted: object) -> str | None:
        """Require `extracted` to solve the source. Returns the fault of a derived map."""
        if solves(self.source, extracted):
            return None
        detail = f"{shortened(shown(witness))} gives {shortened(shown(extracted))}, which does not solve the source"
        last = self.reduced.steps[-1]
        # On the way back the last stage comes first. It is at fault if it handed on no solution.
        if is_derived(last.reduction.extract) and not solves(last.source, Reduced([last]).extract(witness)):
            return f"the `extract` that follows from the layout fails: {detail}"
        raise Failed(BAD_EXTRACT, detail)
