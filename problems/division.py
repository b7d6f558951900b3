"""Fair division in general: additive values that differ by agent, goods and chores, every item allocated."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import floor, prod
from typing import Any

from problems import (
    FORWARDER_encodings,  # FORWARDER
    rules,
)
from problems.allocation import AllocationProblem
from problems.arguments.names import Names
from problems.arguments.tables import Rows, Table, read_division
from problems.base import GREATEST, LEAST, Exact, Record
from problems.digits import spelt_out
from problems.errors import InputError, Unsupported, brief
from problems.frozen import set_field
from problems.integers import holds
from problems.lists import lowered
from problems.witness import Groups

OBJECTIVES = {"cost": LEAST, "utilitarian": GREATEST, "egalitarian": GREATEST, "nash": GREATEST}


def _sums(rows: Rows, bundles: Groups) -> list[Exact]:
    return [sum([row[item] for item in bundle]) for row, bundle in zip(rows, bundles, strict=True)]


@dataclass(frozen=True, init=False, repr=False)
class FairDivision(AllocationProblem):
    """Find the best fair allocation or, without an `objective`, any. `values` has a row for each agent.

    A negative value makes a chore. `fairness` is one of `rules.RULES`, or a function `(values, bundles) -> bool`.

    >>> division = FairDivision([[3, 1, 0], [1, 1, 2]], fairness="ef", objective="nash")
    >>> division.is_fair([[0], [1, 2]]), division.is_fair([[2], [0, 1]]), division.value([[0], [1, 2]])
    (True, False, 9)
    """

    problem = "fair-division"
    solver_names = second_opinions = ("branch-and-bound", "cp-sat")
    record_keys = ("values",)
    optional_keys = ("costs", "fairness", "objective", "item_names", "agent_names")

    values: Rows
    costs: Rows | None
    fairness: Any
    objective: str | None
    item_names: Names
    agent_names: Names

    def __init__(
        self,
        values: Table,
        costs: Table | None = None,
        *,
        fairness: Any = "none",
        objective: str | None = None,
        item_names: Iterable[Any] | None = None,
        agent_names: Iterable[Any] | None = None,
    ) -> None:
        if not callable(fairness) and not (isinstance(fairness, str) and fairness in rules.RULES):
            raise Unsupported(f"fairness: {brief(fairness)} is no function, and none of {', '.join(rules.RULES)}")
        if objective is not None and not (isinstance(objective, str) and objective in OBJECTIVES):
            raise Unsupported(f"objective: {brief(objective)} is none of {', '.join(OBJECTIVES)}")
        if (costs is None) == (objective == "cost"):
            raise Unsupported("costs: they go with the objective cost, which needs them")
        given = read_division(values, costs, item_names=item_names, agent_names=agent_names)
        if objective == "nash" and not all(holds(value >= 0) for row in given.values for value in row):
            raise Unsupported("values: the objective nash takes no chores")
        set_field(self, "values", given.values)
        set_field(self, "costs", given.costs)
        set_field(self, "fairness", fairness)
        set_field(self, "objective", objective)
        set_field(self, "item_names", given.item_names)
        set_field(self, "agent_names", given.agent_names)

    __repr__ = spelt_out

    def _with(self, **changes: Any) -> FairDivision:
        return FairDivision(**{key: getattr(self, key) for key in ("values", *self.optional_keys)} | changes)

    def under(self, fairness: Any) -> FairDivision:
        """The same instance under another fairness rule."""
        return self._with(fairness=fairness)

    @property
    def agent_count(self) -> int:
        return len(self.values)

    @property
    def item_count(self) -> int:
        return len(self.values[0])

    def is_solution(self, witness: Groups) -> bool:
        if not self.is_allocation(witness):
            return False
        if callable(self.fairness):
            return bool(self.fairness(self.values, [list(bundle) for bundle in witness]))
        return rules.satisfied(self.fairness, self.values, witness)

    def utilities(self, bundles: Any) -> list[Exact]:
        return _sums(self.values, self.numbered(bundles))

    def value(self, bundles: Any) -> Exact:
        """The objective's value for an allocation, by names or numbers."""
        return self.objective_value(self.numbered(bundles))

    def cost(self, bundles: Any) -> Exact:
        """Of an allocation, by names or numbers. By numbers it may leave items out."""
        if self.costs is None:
            raise InputError("costs: this instance has none")
        groups = self._read_bundles(bundles, partial=True)
        return self.objective_value(groups)

    def objective_value(self, witness: Groups) -> Exact:
        if self.objective is None:
            raise InputError("objective: this instance has none")
        own = _sums(self.costs or self.values, witness)
        return _whole(
            prod(own) if self.objective == "nash" else min(own) if self.objective == "egalitarian" else sum(own)
        )

    @property
    def objective_sense(self) -> int | None:
        return OBJECTIVES.get(self.objective or "")

    def all_numbers(self) -> list[Any]:
        return [number for row in (*self.values, *(self.costs or ())) for number in row]

    judged = FORWARDER_encodings.of_division  # FORWARDER

    def to_record(self) -> Record:
        def written(rows: Rows) -> list[list[int | str]]:
            return [[int(x) if x.denominator == 1 else str(x) for x in row] for row in rows]

        rule = (
            f"the function {getattr(self.fairness, '__name__', 'given')}" if callable(self.fairness) else self.fairness
        )
        record: Record = {"problem": self.problem, "values": written(self.values)}
        record |= ({"costs": written(self.costs)} if self.costs else {}) | {"fairness": rule}
        record |= {"objective": self.objective} if self.objective else {}
        return record | {key: list(names) for key in ("item_names", "agent_names") if (names := getattr(self, key))}

    def size_key(self) -> tuple[Any, ...]:
        numbers = self.all_numbers()
        return self.item_count + self.agent_count, sum(map(abs, numbers)), numbers

    def smaller_versions(self) -> Iterator[FairDivision]:
        n, rows = self.agent_count, [list(row) for row in (*self.values, *(self.costs or ()))]

        def made(rows: list[Any]) -> FairDivision:
            agents = len(rows) // 2 if self.costs else len(rows)
            return self._with(values=rows[:agents], costs=rows[agents:] or None, item_names=None, agent_names=None)

        yield from (made([row for k, row in enumerate(rows) if k % n != j]) for j in range(n if n > 1 else 0))
        yield from (made([row[:i] + row[i + 1 :] for row in rows]) for i in range(self.item_count))
        for k, row in enumerate(rows):
            yield from (made([*rows[:k], lower, *rows[k + 1 :]]) for lower in lowered(row) if min(row) >= 0)  # type: ignore[arg-type]

    def extents(self) -> Iterator[tuple[str, int]]:
        yield f"items {self.agent_count}", self.item_count
        for name, rows in (("values", self.values), ("costs", self.costs or ())):
            yield from ((name, int(end(row))) for row in rows if row for end in (min, max))


def _whole(number: Exact) -> Exact:
    """An `int` where the number is one. Written as a comparison, so that a prover's unknown changes its type too."""
    return floor(number) if number == floor(number) else number
