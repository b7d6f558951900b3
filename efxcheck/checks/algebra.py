"""Checking a proof's algebra with sympy, step by step."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from efxcheck.checks.claim import Conclusion, Key, Method, Run
from efxcheck.checks.results import StepRow, Steps
from efxcheck.profiles import Profile


class Step(NamedTuple):
    """`left relation right`, where the relation is "=", "≤" or "<".

    An inequality must follow from the signs declared on its symbols, so a hypothesis such as
    s ≤ T enters by writing T = s + slack.
    """

    about: str
    left: Any
    relation: str
    right: Any

    def holds(self) -> bool:
        import sympy

        if self.left == self.right:
            # Sympy has made the sides alike while they were being written, so nothing is left to show.
            return False
        left, right = (sympy.sympify(side).doit() for side in (self.left, self.right))
        if left.is_infinite:
            return self.relation == "=" and bool(left == right)
        difference = sympy.expand(sympy.together(right - left))
        sign = {"=": "is_zero", "≤": "is_nonnegative", "<": "is_positive"}[self.relation]
        return bool(getattr(difference, sign) or getattr(sympy.factor(difference), sign))


@dataclass(frozen=True)
class Algebra(Method[Steps]):
    """Proved if sympy confirms every step. One that it cannot confirm is undecided, not refuted."""

    shard_type = Steps

    steps: Callable[[], list[Step]]
    range: str

    def shards(self, profile: Profile) -> list[Key]:
        return [()]

    def run(self, run: Run, key: Key) -> Steps:
        return Steps([StepRow(s.about, f"{s.left} {s.relation} {s.right}", s.holds()) for s in self.steps()])

    def conclude(self, run: Run, shards: list[Steps]) -> Conclusion:
        steps = shards[0].steps
        proved = bool(steps) and all(step.holds for step in steps)
        return Conclusion("proved" if proved else "undecided", self.range, len(steps), shards[0])
