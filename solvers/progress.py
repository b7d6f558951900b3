"""The record of the best solution so far, which every solver of every problem writes to."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, TypeVar

from problems import Exact, GroupingProblem, Problem
from problems.errors import brief
from solvers.errors import SolverFault

P = TypeVar("P", bound=Problem)


@dataclass(slots=True)
class Progress(Generic[P]):
    """What is known of an instance so far. Solvers that take turns improve the same record.

    To a solver, every problem asks for a solution of least `cost`, which is a whole number: the objective's value
    times `scale`. The scale is 1 for MinCost-EFx, and negative where the objective is to be made great. It is 0 where
    any solution will do, so that the first one found is optimal.

    Invariant: `witness` has passed the problem's own definition and costs `cost`, and no solution costs less than
    `lower_bound`. Until a solution is found, `cost` is None.

    >>> from problems import MinCostEFx
    >>> progress = Progress(MinCostEFx.with_factors([2, 1], [1, 3]))
    >>> progress.offer([[1], [0]])
    >>> progress.offer([[0], [1]])
    >>> progress.cost, progress.closed
    (5, False)
    >>> progress.close()
    >>> progress.lower_bound, progress.closed
    (5, True)
    """

    instance: P
    scale: int = 1
    # Lists of item numbers, or whatever the `is_solution` of a reader's own problem takes.
    witness: Any = None
    cost: int | None = None
    lower_bound: int = 0
    # A complete search found no solution at all.
    infeasible: bool = False
    # Only an approximation sets these: the ratio to the optimum that it is sure of, and the one that it was asked for.
    guarantee: Fraction | None = None
    wanted: Fraction | None = None

    def cost_of(self, witness: Any) -> int:
        """The cost of a candidate, whether or not it is a solution."""
        if self.scale == 0:
            return 0
        return int(self.instance.objective_value(witness) * self.scale)

    def beaten_by(self, cost: int) -> bool:
        """Would a solution of this cost be the best so far?"""
        return self.cost is None or cost < self.cost

    def offer(self, witness: Any, claimed_cost: int | None = None) -> None:
        """Keep a solution if it is the best so far.

        Raises `SolverFault` if the problem's definition rejects it, or if it does not cost what the solver claims.
        """
        if not self.instance.is_solution(witness):
            raise SolverFault(f"{witness} is not a solution of {self.instance}")
        cost = self.cost_of(witness)
        if claimed_cost is not None and claimed_cost != cost:
            raise SolverFault(f"{witness} costs {brief(cost)}, not {brief(claimed_cost)}, in {self.instance}")
        if self.beaten_by(cost):
            self.witness = witness
            self.cost = cost

    def raise_bound(self, bound: int) -> None:
        """Record that a solution which beats the best so far would cost at least `bound`."""
        if self.cost is not None:
            bound = min(bound, self.cost)
        self.lower_bound = max(self.lower_bound, bound)

    def close(self) -> None:
        """Record that a complete search found nothing better. If nothing was found before, there is no solution."""
        if self.cost is not None:
            self.raise_bound(self.cost)
        elif isinstance(self.instance, GroupingProblem) and self.instance.never_infeasible:
            raise SolverFault(f"no solution was found for {self.instance}, although every such instance has one")
        else:
            self.infeasible = True

    @property
    def closed(self) -> bool:
        """Is the best solution known to be optimal, or is it known that there is none?"""
        if self.cost is None:
            return self.infeasible
        return self.lower_bound >= self.cost

    @property
    def value(self) -> Exact | None:
        """The objective's own value for the best solution, if there is one."""
        return None if self.cost is None else self._unscaled(self.cost)

    @property
    def bound(self) -> Exact:
        """A value of the objective that no solution beats."""
        return self._unscaled(self.lower_bound)

    def _unscaled(self, cost: int) -> Exact:
        if cost % self.scale == 0:
            return cost // self.scale
        return Fraction(cost, self.scale)
