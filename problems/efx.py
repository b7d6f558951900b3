"""MinCost-EFx: identical additive values, additive costs, every item allocated."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul
from typing import Any, ClassVar

from problems import FORWARDER_encodings  # FORWARDER
from problems.allocation import AllocationProblem
from problems.arguments.names import Names
from problems.arguments.tables import Table, read_efx
from problems.base import LEAST, Record
from problems.digits import any_length
from problems.errors import Unsupported, brief
from problems.frozen import set_field
from problems.lists import lowered
from problems.witness import Groups

EFX, EFX_POSITIVE, EF1 = "efx", "efx-positive", "ef1"
FAIRNESS_RULES = (EFX, EFX_POSITIVE, EF1)


@dataclass(frozen=True, init=False, repr=False)
class MinCostEFx(AllocationProblem):
    """Find the cheapest fair allocation. `costs` has a row for each agent.

    Lists, numpy arrays, dicts and pandas objects all work. `fairness` says which items may be
    taken from an envied bundle: any (`efx`, the paper's rule), any of positive value
    (`efx-positive`), or one of the envier's choice (`ef1`).

    >>> instance = MinCostEFx(values=[1, 0], costs=[[0, 0], [5, 7]])
    >>> instance.is_fair([[0, 1], []]), instance.is_fair([[0], [1]]), instance.cost([[0], [1]])
    (False, True, 7)
    """

    problem: ClassVar[str] = "mincost-efx"
    solver_names = ("branch-and-bound", "levels", "cp-sat")
    second_opinions = ("branch-and-bound", "cp-sat")
    record_keys = ("values",)
    never_infeasible = True
    optional_keys = ("costs", "factors", "fairness", "item_names", "agent_names")

    values: tuple[int, ...]
    factors: tuple[int, ...] | None
    _rows: tuple[tuple[int, ...], ...] | None
    fairness: str
    item_names: Names
    agent_names: Names

    def __init__(
        self,
        values: Table,
        costs: Table | None = None,
        *,
        factors: Table | None = None,
        fairness: str = EFX,
        item_names: Iterable[Any] | None = None,
        agent_names: Iterable[Any] | None = None,
    ) -> None:
        if (costs is None) == (factors is None):
            raise Unsupported("costs: give either costs or factors")
        if fairness not in FAIRNESS_RULES:
            raise Unsupported(f"fairness: {brief(fairness)} is none of {', '.join(FAIRNESS_RULES)}")
        given = read_efx(values, costs, factors, item_names=item_names, agent_names=agent_names)
        set_field(self, "values", given.values)
        set_field(self, "factors", given.factors)
        set_field(self, "_rows", given.costs)
        set_field(self, "fairness", fairness)
        set_field(self, "item_names", given.item_names)
        set_field(self, "agent_names", given.agent_names)

    @classmethod
    def with_factors(cls, values: Table, factors: Table, *, fairness: str = EFX) -> MinCostEFx:
        """The paper's restricted costs: an agent pays its factor times its bundle's value."""
        return cls(values, factors=factors, fairness=fairness)

    def under(self, fairness: str) -> MinCostEFx:
        """The same instance under another fairness rule."""
        return MinCostEFx(
            self.values,
            self._rows,
            factors=self.factors,
            fairness=fairness,
            item_names=self.item_names,
            agent_names=self.agent_names,
        )

    def factored(self) -> MinCostEFx:
        """The same instance with factors, if each row of costs is a whole multiple of the values; else itself."""
        top = max(self.values, default=0)
        if not (self._rows and top):
            return self
        at, factors = self.values.index(top), []
        for row in self._rows:
            factors.append(factor := row[at] // top)
            if row[0] != factor * self.values[0] or row != tuple([factor * value for value in self.values]):
                return self
        same = object.__new__(type(self))
        same.__dict__.update(self.__dict__, factors=tuple(factors), _rows=None, costs=self._rows)
        return same

    @cached_property
    def costs(self) -> tuple[tuple[int, ...], ...]:
        return self._rows or tuple(tuple([f * v for v in self.values]) for f in self.factors or ())

    @property
    def agent_count(self) -> int:
        return len(self._rows or self.factors or ())

    @property
    def item_count(self) -> int:
        return len(self.values)

    def is_solution(self, witness: Groups) -> bool:
        """Is this an allocation in which no envy survives the removal of an item?

        Values are identical, so if anybody envies a bundle, the poorest agent does.
        """
        if not self.is_allocation(witness):
            return False
        worths = list(map(self.worth, witness))
        poorest = min(worths)
        for bundle, worth in zip(witness, worths, strict=True):
            if worth > poorest and worth - self.removed(bundle) > poorest:
                return False
        return True

    def removed(self, bundle: Sequence[int]) -> int:
        """The value that the rule is sure to take out of a bundle."""
        values = map(self.values.__getitem__, bundle)
        if self.fairness == EFX:
            return min(values) if len(bundle) else 0
        if self.fairness == EFX_POSITIVE:
            return min((value for value in values if value > 0), default=0)
        return max(values, default=0)

    def worth(self, bundle: Iterable[int]) -> int:
        total = 0
        for item in bundle:
            total += self.values[item]
        return total

    def cost(self, bundles: Any) -> int:
        """Of an allocation, by names or numbers. By numbers it may leave items out."""
        groups = self._read_bundles(bundles, partial=True)
        return self.objective_value(groups)

    def objective_value(self, witness: Groups) -> int:
        if self.factors is not None:
            return sum(map(mul, self.factors, map(self.worth, witness)))
        return sum([row[item] for row, bundle in zip(self.costs, witness, strict=True) for item in bundle])

    @property
    def objective_sense(self) -> int:
        return LEAST

    def all_numbers(self) -> list[Any]:
        return [*self.values, *(price for row in self.costs for price in row)]

    judged = FORWARDER_encodings.of_efx  # FORWARDER

    def to_record(self) -> Record:
        record: Record = {"problem": self.problem, "values": list(self.values)}
        record |= {"factors": list(self.factors)} if self.factors else {"costs": [list(row) for row in self.costs]}
        record |= {} if self.fairness == EFX else {"fairness": self.fairness}
        return record | {key: list(names) for key in ("item_names", "agent_names") if (names := getattr(self, key))}

    @property
    def _prices(self) -> Sequence[int]:
        return self.factors or [price for row in self.costs for price in row]

    def size_key(self) -> tuple[Any, ...]:
        prices = self._prices
        return self.item_count + self.agent_count, sum(self.values) + sum(prices), self.values, tuple(prices)

    def extents(self) -> Iterator[tuple[str, int]]:
        yield f"items {self.agent_count}", self.item_count
        for name, numbers in (("values", self.values), ("factors" if self.factors else "costs", self._prices)):
            yield from ((name, end(numbers)) for end in (min, max) if numbers)

    def smaller_versions(self) -> Iterator[MinCostEFx]:
        values, factors = list(self.values), self.factors
        rows = [[factor] for factor in factors] if factors else [list(row) for row in self.costs]

        def made(values: list[int], rows: list[list[int]]) -> MinCostEFx:
            return MinCostEFx(values, factors=[row[0] for row in rows]) if factors else MinCostEFx(values, rows)

        for j in range(len(rows) if len(rows) > 1 else 0):
            yield made(values, rows[:j] + rows[j + 1 :])
        for i in range(len(values) if len(values) > 1 else 0):
            yield made(values[:i] + values[i + 1 :], rows if factors else [row[:i] + row[i + 1 :] for row in rows])
        ranks = sorted({0, *values})
        yield made([ranks.index(value) for value in values], rows)
        for level in ranks[1:]:
            yield made([value - (value >= level) for value in values], rows)
        yield from (made(lower, rows) for lower in lowered(values))
        for j, row in enumerate(rows):
            yield from (made(values, [*rows[:j], lower, *rows[j + 1 :]]) for lower in lowered(row))
        if not factors:
            order = sorted(range(len(values)), key=values.__getitem__)
            yield made(sorted(values), sorted([row[i] for i in order] for row in rows))

    @any_length()
    def __repr__(self) -> str:
        prices = f"costs={self._rows}" if self._rows else f"factors={self.factors}"
        rule = "" if self.fairness == EFX else f", fairness={self.fairness!r}"
        return f"MinCostEFx(values={self.values}, {prices}{rule})"
