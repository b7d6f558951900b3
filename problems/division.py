"""Fair division in general.

An instance has m items and n agents, and each agent has its own value for each item. Values add up. A solution gives
every item to an agent, so that a rule from `rules.py` is met, and a notion from `efficiency/` if one is named. It is
scored by one of the `OBJECTIVES`, if by any.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from math import floor, prod

from problems import (
    rules,
)
from problems.allocation import AllocationProblem
from problems.arguments.bundles import is_by_number
from problems.arguments.names import Names
from problems.arguments.tables import Rows, Table, read_division
from problems.base import GREATEST, LEAST, Exact, Record
from problems.bookkeeping import measures, records, shrinking
from problems.digits import spelt_out
from problems.efficiency import NOTIONS
from problems.efficiency import satisfied as is_efficient_by
from problems.errors import InputError, Unsupported, brief
from problems.frozen import set_field
from problems.integers import holds
from problems.witness import Groups

# A reader's own rule. It is given the values and the bundles, and says whether the allocation is fair.
FairnessTest = Callable[[Rows, list[list[int]]], object]


@dataclass(frozen=True)
class Objective:
    """How the agents' own costs or utilities combine into one number, and whether that is to be least or greatest."""

    combine: Callable[[list[Exact]], Exact]
    sense: int


OBJECTIVES = {
    "cost": Objective(sum, LEAST),
    "utilitarian": Objective(sum, GREATEST),
    "egalitarian": Objective(min, GREATEST),
    "nash": Objective(prod, GREATEST),
}


@dataclass(frozen=True, init=False, repr=False)
class FairDivision(AllocationProblem):
    """Find the best fair allocation or, without an `objective`, any fair allocation.

    `values` has a row of integers or fractions for each agent, and a negative value makes a chore. `fairness` is one
    of `rules.RULES`, or a function `(values, bundles) -> bool`. `costs` go with the objective `cost`, and no other.

    >>> division = FairDivision([[3, 1, 0], [1, 1, 2]], fairness="ef", objective="nash")
    >>> division.is_fair([[0], [1, 2]]), division.is_fair([[2], [0, 1]]), division.value([[0], [1, 2]])
    (True, False, 9)

    With `efficiency`, a solution must also be Pareto optimal ("pareto") or have the greatest total utility ("welfare"),
    among all allocations, fair or not. `is_fair` asks about the rule alone, `is_efficient` about the efficiency alone,
    and `is_solution` about both.

    >>> division = FairDivision([[3, 1, 0], [1, 1, 2]], fairness="ef1", efficiency="pareto")
    >>> division.is_fair([[0, 2], [1]]), division.is_efficient([[0, 2], [1]]), division.is_solution([[0], [1, 2]])
    (True, False, True)
    """

    values: Rows
    costs: Rows | None
    fairness: str | FairnessTest
    objective: str | None
    item_names: Names
    agent_names: Names
    # The default also serves a pickle that lacks this attribute.
    efficiency: str | None = field(default=None, kw_only=True, repr=False)

    # The definition.

    def is_solution(self, witness: Groups) -> bool:
        """Is this an allocation that meets the fairness rule, and is efficient if that is asked?"""
        return self._meets_rule(witness) and is_efficient_by(self.efficiency, self.values, witness)

    def is_fair(self, bundles: object) -> bool:
        """Is this a fair allocation, by name or by number? It need not be efficient."""
        if self.efficiency is None:
            # The fair allocations are then the solutions, also where a subclass has its own `is_solution`.
            return super().is_fair(bundles)
        return self._meets_rule(bundles if is_by_number(bundles) else self.numbered(bundles))

    def is_efficient(self, bundles: object) -> bool:
        """Is this allocation, by name or by number, as efficient as the instance asks? It need not be fair.

        Testing for Pareto optimality takes exponential time at worst.
        """
        return is_efficient_by(self.efficiency, self.values, self.numbered(bundles))

    def _meets_rule(self, witness: Groups) -> bool:
        if not self.is_allocation(witness):
            return False
        if callable(self.fairness):
            # A reader's function gets a copy, which it is free to change.
            return bool(self.fairness(self.values, [list(bundle) for bundle in witness]))
        return rules.satisfied(self.fairness, self.values, witness)

    def objective_value(self, witness: Groups) -> Exact:
        """Return the objective's value for an allocation. It combines the costs if there are any, or the utilities."""
        if self.objective is None:
            raise InputError("objective: this instance has none")
        own_sums = _own_sums(self.costs or self.values, witness)
        return _int_if_whole(OBJECTIVES[self.objective].combine(own_sums))

    @property
    def objective_sense(self) -> int | None:
        """`LEAST` or `GREATEST`, or None without an objective."""
        return None if self.objective is None else OBJECTIVES[self.objective].sense

    # Making and reading an instance.

    def __init__(
        self,
        values: Table,
        costs: Table | None = None,
        *,
        fairness: str | FairnessTest = "none",
        objective: str | None = None,
        efficiency: str | None = None,
        item_names: Iterable[object] | None = None,
        agent_names: Iterable[object] | None = None,
    ) -> None:
        if not callable(fairness) and not (isinstance(fairness, str) and fairness in rules.RULES):
            raise Unsupported(f"fairness: {brief(fairness)} is no function, and none of {', '.join(rules.RULES)}")
        if objective is not None and not (isinstance(objective, str) and objective in OBJECTIVES):
            raise Unsupported(f"objective: {brief(objective)} is none of {', '.join(OBJECTIVES)}")
        if efficiency is not None and not (isinstance(efficiency, str) and efficiency in NOTIONS):
            raise Unsupported(f"efficiency: {brief(efficiency)} is none of {', '.join(NOTIONS)}")
        if (costs is not None) != (objective == "cost"):
            raise Unsupported("costs: they go with the objective cost, which needs them")
        given = read_division(values, costs, item_names=item_names, agent_names=agent_names)
        if objective == "nash" and not all(holds(value >= 0) for row in given.values for value in row):
            raise Unsupported("values: the objective nash takes no chores")
        set_field(self, "values", given.values)
        set_field(self, "costs", given.costs)
        set_field(self, "fairness", fairness)
        set_field(self, "objective", objective)
        set_field(self, "efficiency", efficiency)
        set_field(self, "item_names", given.item_names)
        set_field(self, "agent_names", given.agent_names)

    def under(self, fairness: str | FairnessTest) -> FairDivision:
        """Return the same instance under another fairness rule."""
        return FairDivision(
            self.values,
            self.costs,
            fairness=fairness,
            objective=self.objective,
            efficiency=self.efficiency,
            item_names=self.item_names,
            agent_names=self.agent_names,
        )

    @property
    def agent_count(self) -> int:
        """The paper's n."""
        return len(self.values)

    @property
    def item_count(self) -> int:
        """The paper's m."""
        return len(self.values[0])

    def utilities(self, bundles: object) -> list[Exact]:
        """Return each agent's value for its own bundle, in an allocation by name or by number."""
        return _own_sums(self.values, self.numbered(bundles))

    def value(self, bundles: object) -> Exact:
        """Return the objective's value for an allocation, by name or by number."""
        return self.objective_value(self.numbered(bundles))

    def cost(self, bundles: object) -> Exact:
        """Return the cost of an allocation. One that is given by number, and not by name, need not hold every item."""
        if self.costs is None:
            raise InputError("costs: this instance has none")
        return self.objective_value(self._read_bundles(bundles, partial=True))

    # Bookkeeping. `Problem` and `GroupingProblem` say what each of these is for.

    problem = "fair-division"
    solver_names = second_opinions = ("branch-and-bound", "cp-sat")
    record_keys = ("values",)
    optional_keys = ("costs", "fairness", "objective", "efficiency", "item_names", "agent_names")

    def __repr__(self) -> str:
        if self.efficiency is None:
            return spelt_out(self)
        return f"{spelt_out(self).removesuffix(')')}, efficiency={self.efficiency!r})"

    def all_numbers(self) -> list[Exact]:
        return [number for row in (*self.values, *(self.costs or ())) for number in row]

    def to_record(self) -> Record:
        return records.division_record(self)

    def size_key(self) -> tuple[object, ...]:
        return measures.division_size_key(self, self.all_numbers())

    def extents(self) -> Iterator[tuple[str, int]]:
        return measures.division_extents(self)

    def smaller_versions(self) -> Iterator[FairDivision]:
        for values, costs in shrinking.smaller_divisions(self.values, self.costs or ()):
            yield FairDivision(
                values, costs or None, fairness=self.fairness, objective=self.objective, efficiency=self.efficiency
            )


def _own_sums(rows: Rows, bundles: Groups) -> list[Exact]:
    """Return, for each agent, the sum of its own row over its own bundle."""
    return [sum([row[item] for item in bundle]) for row, bundle in zip(rows, bundles, strict=True)]


def _int_if_whole(number: Exact) -> Exact:
    """Return a whole number as an `int`, and any other as it is.

    It compares the number with its floor, since the prover's unknown numbers have no denominator to look at.
    """
    return floor(number) if number == floor(number) else number
