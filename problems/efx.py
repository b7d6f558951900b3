"""MinCost-EFx: identical additive values, additive costs, every item allocated."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import starmap
from operator import mul
from typing import Any, ClassVar

from problems.digits import any_length
from problems.errors import InputError, Unsupported, brief
from problems.names import Names, checked_names, common_values, keyed, table
from problems.witness import Groups, deals_out

EFX, EFX_POSITIVE, EF1 = "efx", "efx-positive", "ef1"
FAIRNESS_RULES = (EFX, EFX_POSITIVE, EF1)

Table = Iterable[Any] | Mapping[Any, Any]


@dataclass(frozen=True, init=False, repr=False)
class MinCostEFx:
    """Find the cheapest fair allocation. `costs` has a row for each agent.

    Lists, numpy arrays and dicts keyed by name all work. `fairness` says which items may be
    taken from an envied bundle: any (`efx`, the paper's rule), any of positive value
    (`efx-positive`), or one of the envier's choice (`ef1`).

    >>> instance = MinCostEFx(values=[1, 0], costs=[[0, 0], [5, 7]])
    >>> instance.is_fair([[0, 1], []]), instance.is_fair([[0], [1]]), instance.cost([[0], [1]])
    (False, True, 7)
    """

    problem: ClassVar[str] = "mincost-efx"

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
        worth, items = common_values(values, None)
        rows = rates = None
        if factors is not None:
            rates, agents = keyed(factors, None, "factors")
            agent_count = len(rates)
        else:
            matrix, agents, items = table(costs, items, "costs")
            rows, agent_count = tuple(matrix), len(matrix)
            for agent, row in enumerate(rows):
                if len(row) != len(worth):
                    raise InputError(f"costs[{agent}]: has {len(row)} entries for {len(worth)} items")
        if not agent_count:
            raise InputError(f"{'costs' if factors is None else 'factors'}: there are no agents")
        self.__dict__.update(
            values=worth,
            factors=rates,
            _rows=rows,
            fairness=fairness,
            item_names=checked_names(items if item_names is None else item_names, len(worth), "item_names"),
            agent_names=checked_names(agents if agent_names is None else agent_names, agent_count, "agent_names"),
        )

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

    @cached_property
    def costs(self) -> tuple[tuple[int, ...], ...]:
        return self._rows or tuple(tuple([f * v for v in self.values]) for f in self.factors or ())

    @property
    def agent_count(self) -> int:
        return len(self._rows or self.factors or ())

    @property
    def item_count(self) -> int:
        return len(self.values)

    def is_allocation(self, bundles: Groups) -> bool:
        """Has every agent a bundle, possibly empty, and every item one owner?"""
        return deals_out(bundles, self.agent_count, len(self.values))

    def is_fair(self, bundles: Groups) -> bool:
        """Is this an allocation in which no envy survives the removal of an item?

        Values are identical, so if anybody envies a bundle, the poorest agent does.
        """
        if not self.is_allocation(bundles):
            return False
        worths = list(map(self.worth, bundles))
        poorest = min(worths)
        for bundle, worth in zip(bundles, worths, strict=True):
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

    def cost(self, bundles: Groups) -> int:
        if self.factors is not None:
            return sum(starmap(mul, zip(self.factors, map(self.worth, bundles), strict=True)))
        return sum([row[item] for row, bundle in zip(self.costs, bundles, strict=True) for item in bundle])

    def named(self, bundles: Groups) -> dict[Any, list[Any]]:
        """The bundles by name. Numbers stand in where no names were given."""
        agents = self.agent_names or range(self.agent_count)
        items = self.item_names or range(self.item_count)
        return {agent: [items[i] for i in bundle] for agent, bundle in zip(agents, bundles, strict=True)}

    @any_length()
    def __repr__(self) -> str:
        prices = f"costs={self._rows}" if self._rows else f"factors={self.factors}"
        rule = "" if self.fairness == EFX else f", fairness={self.fairness!r}"
        return f"MinCostEFx(values={self.values}, {prices}{rule})"
