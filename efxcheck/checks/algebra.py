"""Checking a proof's algebra with sympy, step by step."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from efxcheck.checks.claim import Conclusion, Method, Run
from efxcheck.checks.results import StepRow, Steps
from efxcheck.checks.tasks import TaskKey
from efxcheck.profiles import Profile

# For each relation, what sympy must know about the right side minus the left.
SIGN_OF_DIFFERENCE = {"=": "is_zero", "≤": "is_nonnegative", "<": "is_positive"}


class Step(NamedTuple):
    """The step `left relation right`. The sides are sympy expressions, and the relation is "=", "≤" or "<".

    An inequality must follow from the signs declared on its symbols, so a hypothesis such as
    s ≤ T enters by writing T = s + slack.

    >>> from sympy import Symbol
    >>> T = Symbol("T", positive=True)
    >>> Step("doubling raises T", T, "<", 2 * T).holds()
    True
    """

    about: str
    left: object
    relation: str
    right: object

    def holds(self) -> bool:
        """Does sympy confirm the step? False means only that it cannot."""
        import sympy

        if self.left == self.right:
            # Sympy made the sides alike while they were being written, so the step would show a reader nothing.
            return False
        left = sympy.sympify(self.left).doit()
        right = sympy.sympify(self.right).doit()
        if left.is_infinite:
            return self.relation == "=" and bool(left == right)
        difference = sympy.expand(sympy.together(right - left))
        sign = SIGN_OF_DIFFERENCE[self.relation]
        # Some signs can be read off a sum, and others only off a product.
        return bool(getattr(difference, sign) or getattr(sympy.factor(difference), sign))


@dataclass(frozen=True)
class Algebra(Method[Steps]):
    """The method for a calculation. The claim is proved, for `range`, if sympy confirms all the `steps`.

    A step that it cannot confirm leaves the claim undecided, and does not refute it.
    """

    result_type = Steps

    steps: Callable[[], list[Step]]
    range: str

    def tasks(self, profile: Profile) -> list[TaskKey]:
        return [TaskKey()]

    def run(self, run: Run, key: TaskKey) -> Steps:
        rows = [StepRow(step.about, f"{step.left} {step.relation} {step.right}", step.holds()) for step in self.steps()]
        return Steps(rows)

    def conclude(self, run: Run, results: list[Steps]) -> Conclusion:
        [found] = results
        proved = bool(found.steps) and all(step.holds for step in found.steps)
        return Conclusion("proved" if proved else "undecided", self.range, cases=len(found.steps), details=found)
