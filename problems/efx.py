"""MinCost-EFx, the paper's problem.

An instance has m items and n agents. All agents agree on each item's value, but each has its own cost for it.
A solution gives every item to an agent, so that nobody envies another's bundle once any one item is taken out of it.
Its cost is the sum of each item's cost to its owner, and is to be made least.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul

from problems.allocation import AllocationProblem
from problems.arguments.names import Names
from problems.arguments.tables import Table, read_efx
from problems.base import LEAST, Exact, Record
from problems.bookkeeping import measures, records, shrinking
from problems.errors import Unsupported, brief
from problems.frozen import set_field
from problems.rules import EFX, EFX_POSITIVE, FAIRNESS_RULES
from problems.witness import Groups


@dataclass(frozen=True, init=False, repr=False)
class MinCostEFx(AllocationProblem):
    """Find the cheapest fair allocation of items with these `values`.

    Give either `costs`, with a row for each agent, or `factors`, with which an agent pays its factor times its
    bundle's value. All are whole numbers from 0 up, in lists, numpy arrays, dicts or pandas objects.

    `fairness` says which items may be taken from an envied bundle: any (`efx`, the paper's rule), any of positive
    value (`efx-positive`), or one of the envier's choice (`ef1`).

    >>> instance = MinCostEFx(values=[1, 0], costs=[[0, 0], [5, 7]])
    >>> instance.is_fair([[0, 1], []]), instance.is_fair([[0], [1]]), instance.cost([[0], [1]])
    (False, True, 7)
    """

    values: tuple[int, ...]
    factors: tuple[int, ...] | None
    # The costs as they were given, or None where there are factors. `costs` has the rows in either case.
    _rows: tuple[tuple[int, ...], ...] | None
    fairness: str
    item_names: Names
    agent_names: Names

    # The definition.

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

    def worth(self, bundle: Iterable[int]) -> int:
        """Return the value of a bundle."""
        total = 0
        for item in bundle:
            total += self.values[item]
        return total

    def removed(self, bundle: Sequence[int]) -> int:
        """Return the value of the item whose removal has to end any envy of a bundle, or 0 if there is none."""
        values = map(self.values.__getitem__, bundle)
        if self.fairness == EFX:
            return min(values) if len(bundle) else 0
        if self.fairness == EFX_POSITIVE:
            return min((value for value in values if value > 0), default=0)
        return max(values, default=0)

    def objective_value(self, witness: Groups) -> int:
        """Return the cost of an allocation."""
        if self.factors is not None:
            return sum(map(mul, self.factors, map(self.worth, witness)))
        return sum([row[item] for row, bundle in zip(self.costs, witness, strict=True) for item in bundle])

    @property
    def objective_sense(self) -> int:
        """The cost is to be made `LEAST`."""
        return LEAST

    # Making and reading an instance.

    def __init__(
        self,
        values: Table,
        costs: Table | None = None,
        *,
        factors: Table | None = None,
        fairness: str = EFX,
        item_names: Iterable[object] | None = None,
        agent_names: Iterable[object] | None = None,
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
        """Return an instance with the paper's restricted costs: an agent pays its factor times its bundle's value."""
        return cls(values, factors=factors, fairness=fairness)

    def under(self, fairness: str) -> MinCostEFx:
        """Return the same instance under another fairness rule."""
        return MinCostEFx(
            self.values,
            self._rows,
            factors=self.factors,
            fairness=fairness,
            item_names=self.item_names,
            agent_names=self.agent_names,
        )

    def factored(self) -> MinCostEFx:
        """Return the same instance with factors, if each row of costs is a whole multiple of the values, or itself.

        >>> MinCostEFx([3, 1], [[0, 0], [6, 2]]).factored()
        MinCostEFx(values=(3, 1), factors=(0, 2))
        """
        factors = _factors_of(self._rows, self.values) if self._rows else None
        if factors is None:
            return self
        # Copying the fields keeps a reader's subclass, whatever its constructor takes.
        same = object.__new__(type(self))
        vars(same).update(vars(self))
        set_field(same, "factors", factors)
        set_field(same, "_rows", None)
        set_field(same, "costs", self._rows)
        return same

    @cached_property
    def costs(self) -> tuple[tuple[int, ...], ...]:
        """`costs[j][i]` is what item i costs agent j. With factors, the rows are worked out on first use."""
        if self.factors:
            return tuple(tuple([factor * value for value in self.values]) for factor in self.factors)
        return self._rows or ()

    @property
    def agent_count(self) -> int:
        """The paper's n."""
        return len(self._rows or self.factors or ())

    @property
    def item_count(self) -> int:
        """The paper's m."""
        return len(self.values)

    def cost(self, bundles: object) -> int:
        """Return the cost of an allocation, by name or by number. By number, it may leave items out."""
        return self.objective_value(self._read_bundles(bundles, partial=True))

    # Bookkeeping. `Problem` and `GroupingProblem` say what each of these is for.

    problem = "mincost-efx"
    solver_names = ("branch-and-bound", "levels", "cp-sat")
    second_opinions = ("branch-and-bound", "cp-sat")
    record_keys = ("values",)
    optional_keys = ("costs", "factors", "fairness", "item_names", "agent_names")
    never_infeasible = True

    def all_numbers(self) -> list[Exact]:
        return [*self.values, *(cost for row in self.costs for cost in row)]

    def to_record(self) -> Record:
        return records.efx_record(self)

    def __repr__(self) -> str:
        return records.efx_repr(self)

    def size_key(self) -> tuple[object, ...]:
        return measures.efx_size_key(self)

    def extents(self) -> Iterator[tuple[str, int]]:
        return measures.efx_extents(self)

    def smaller_versions(self) -> Iterator[MinCostEFx]:
        if self.factors:
            for values, factors in shrinking.smaller_with_factors(self.values, self.factors):
                yield MinCostEFx(values, factors=factors)
        else:
            for values, costs in shrinking.smaller_with_costs(self.values, self.costs):
                yield MinCostEFx(values, costs)


def _factors_of(costs: Sequence[tuple[int, ...]], values: tuple[int, ...]) -> tuple[int, ...] | None:
    """Return the whole numbers that multiply the values into the rows of costs, if there is just one such set."""
    largest = max(values, default=0)
    if largest == 0:
        return None
    position = values.index(largest)
    factors = []
    for row in costs:
        factor = row[position] // largest
        # The first item alone dismisses most rows.
        if row[0] != factor * values[0] or row != tuple([factor * value for value in values]):
            return None
        factors.append(factor)
    return tuple(factors)
