"""The best allocation of a fair division so far, and the instance in integers."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm, prod

from problems import Exact, FairDivision, Groups
from solvers.base import Budget, Decision, Division, SolverFault

# About how many seconds it takes to test a fairness rule on one pair of agents.
PAIR_STEP = 7e-7


def _integers(rows: tuple[tuple[Exact, ...], ...]) -> tuple[list[list[int]], int]:
    scale = lcm(*{number.denominator for row in rows for number in row})
    return [[int(number * scale) for number in row] for row in rows], scale


@dataclass
class Best:
    """Solvers see every objective as a whole `score` to make great: scaled, negated for costs, and 0 if there is none.

    `ceiling` is a score that no fair allocation exceeds.
    """

    instance: FairDivision
    bundles: Groups | None = None
    score: int | None = None
    closed: bool = False

    def __post_init__(self) -> None:
        instance = self.instance
        self.values, scale = _integers(instance.values)
        self.gains = (
            self.values if instance.objective == "utilitarian" else [[0] * instance.item_count] * len(self.values)
        )
        self.unit = scale**instance.agent_count if instance.objective == "nash" else scale
        if instance.costs:
            costs, scale = _integers(instance.costs)
            self.gains, self.unit = [[-price for price in row] for row in costs], -scale

    @cached_property
    def ceiling(self) -> int:
        if self.instance.objective not in ("egalitarian", "nash"):
            return sum(map(max, zip(*self.gains, strict=True)))
        if self.short_of_goods:
            return 0
        goods = [sum(value for value in row if value > 0) for row in self.values]
        return min(goods) if self.instance.objective == "egalitarian" else prod(goods)

    @property
    def short_of_goods(self) -> bool:
        """Are there more agents than items that anybody values? Then some agent's utility is at most 0."""
        valued = [column for column in zip(*self.values, strict=True) if max(column) > 0]
        return len(valued) < len(self.values)

    def try_an_item_each(self, budget: Budget) -> None:
        """With more agents than items, this reaches that 0 for goods, and most rules find it fair."""
        agents, items = self.instance.deal_shape
        # Testing a rule looks at every pair of agents, and cannot stop midway.
        affordable = agents * agents * PAIR_STEP <= min(budget.seconds, budget.work)
        if agents > items and affordable and self.instance.objective in ("egalitarian", "nash"):
            bundles = [[agent] if agent < items else [] for agent in range(agents)]
            if self.instance.is_solution(bundles):
                self.offer(bundles)

    def offer(self, bundles: Groups, score: int | None = None) -> None:
        """Keep an allocation if it is the best yet. It is checked against the definition first."""
        instance = self.instance
        actual = int(instance.objective_value(bundles) * self.unit) if instance.objective else 0
        if not instance.is_solution(bundles) or score not in (None, actual):
            raise SolverFault(f"{bundles} is not a fair allocation of score {score} for {instance}")
        if self.score is None or actual > self.score:
            self.bundles, self.score = bundles, actual
        self.closed = self.closed or self.score >= self.ceiling

    def result(self, solver: str, work: float) -> Division | Decision:
        if self.instance.objective is None:
            answer = "yes" if self.bundles is not None else "no" if self.closed else "unknown"
            return Decision(answer, self.bundles, solver, work)  # type: ignore[arg-type]
        value = None if self.bundles is None else self.instance.objective_value(self.bundles)
        if self.closed:
            return Division(
                "infeasible" if value is None else "optimal", value, value, self.bundles, solver, self.instance, work
            )
        bound = Fraction(self.ceiling, self.unit)
        exact = int(bound) if bound.denominator == 1 else bound
        return Division(
            "unknown" if value is None else "bounded", value, exact, self.bundles, solver, self.instance, work
        )
