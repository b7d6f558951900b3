"""A symbolic allocation: an unknown assignment of a known number of items to agents, parts or bins."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from efxcheck.proofs.encoding import facts
from efxcheck.proofs.encoding.summaries import Part
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.polynomials import Monomial
from efxcheck.proofs.symbolic.values import Number, Truth, Value, from_terms, terms_of
from problems import Exact


class _Contribution(NamedTuple):
    """Each of the `items` adds weight · unit to the sum of whoever holds it."""

    weight: Exact
    unit: Value
    items: list[int]


class SymbolicAllocation:
    """`holds[j][i]` is the condition that group j holds item i. A group is an agent, a part or a bin.

    The first `number_count` items stem from the source's numbers; that only decides how sums are written. `facts`
    gathers proved facts about the sums that were asked for, which the caller should add to its question.
    """

    def __init__(self, context: Context, holds: Sequence[Sequence[Truth]], number_count: int) -> None:
        self.context = context
        self.holds = holds
        self.number_count = number_count
        self.facts: list[Truth] = []

    @classmethod
    def unknown(cls, context: Context, name: str, shape: tuple[int, int], number_count: int) -> SymbolicAllocation:
        """Declare a Boolean unknown for each group and item. `shape` is the numbers of groups and of items."""
        groups, items = shape
        holds = [[context.flag(f"{name}_{j}_has_{i}") for i in range(items)] for j in range(groups)]
        return cls(context, holds, number_count)

    def is_proper(self) -> Truth:
        """Return the condition that every item is in exactly one group."""
        return self.context.all(facts.exactly_one(self.context, column) for column in zip(*self.holds, strict=True))

    def parts(self, numbers: Sequence[Value]) -> list[Part]:
        """Return how many of the `numbers` each group holds, and their total."""
        sizes = self.sums([1] * len(numbers))
        return [Part(size, total) for size, total in zip(sizes, self.sums(numbers), strict=True)]

    def sums(self, numbers: Sequence[Value], groups: Sequence[int] | None = None) -> list[Value]:
        """Return, for each group or for the given ones, the sum of `numbers[i]` over the items i that it holds."""
        if groups is None:
            groups = range(len(self.holds))
        totals: list[Value] = [0] * len(groups)
        for weight, unit, items in self._contributions(numbers):
            if weight == 0 or (type(unit) is int and unit == 0):
                continue
            portions = self._portions(groups, unit, items)
            totals = [total + weight * portion for total, portion in zip(totals, portions, strict=True)]
        return [self._named(total) for total in totals]

    def _contributions(self, numbers: Sequence[Value]) -> list[_Contribution]:
        """Split the numbers into terms, so that a term that many items share is counted and not added up.

        If every item is worth its number plus T, then a bundle is worth its numbers plus T times its size.
        """
        items_with_term: dict[tuple[Monomial, Exact], list[int]] = {}
        for i, number in enumerate(numbers[: self.number_count]):
            for term in terms_of(number).items():
                items_with_term.setdefault(term, []).append(i)
        contributions = []
        for (monomial, weight), items in items_with_term.items():
            integer = all(self.context.sorts[name] == "Int" for name in monomial)
            contributions.append(_Contribution(weight, from_terms(self.context, {monomial: 1}, integer), items))
        for i in range(self.number_count, len(numbers)):
            contributions.append(_Contribution(1, numbers[i], [i]))
        return contributions

    def _portions(self, groups: Sequence[int], unit: Value, items: list[int]) -> list[Value]:
        """Return, for each group, `unit` times the number of these items that it holds."""
        if type(unit) is int:
            return [size * unit for size in self._add_up(groups, 1, items)]
        if len(items) == 1:
            return self._add_up(groups, unit, items)
        # Here an unknown size multiplies an unknown unit, so Z3 is told when two such products are equal.
        sizes = [self._named(size) for size in self._add_up(groups, 1, items)]
        for size in sizes:
            self.facts += [facts.equal_multiples(self.context, size, known, unit) for known in range(len(items) + 1)]
        for first, second in combinations(sizes, 2):
            self.facts.append(facts.equal_multiples(self.context, first, second, unit))
        if len(groups) == len(self.holds):
            self.facts.append(facts.equal_multiples(self.context, sum(sizes), len(items), unit))
        return [size * unit for size in sizes]

    def _add_up(self, groups: Sequence[int], amount: Value, items: list[int]) -> list[Value]:
        """Return, for each group, the sum of `amount` over those of the items that it holds."""
        for i in items:
            holders = [self.holds[j][i] for j in groups]
            self.facts += [facts.within(self.context, held, amount) for held in holders]
            if len(groups) == len(self.holds):
                self.facts.append(facts.conserved(self.context, holders, amount))
        return [sum(self.context.pick(self.holds[j][i], amount) for i in items) for j in groups]

    def _named(self, total: Value) -> Value:
        """Give a long sum a name, since solvers do better with that than with the sum in every constraint."""
        if type(total) is not Number or len(total.terms) == 1:
            return total
        return self.context.define("sum", [total], lambda name: [name == total], total.integer)
