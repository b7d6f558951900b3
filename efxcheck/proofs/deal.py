"""An unknown deal of a known number of items into groups."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import Any, NoReturn

from efxcheck.proofs import facts
from efxcheck.proofs.shares import Share
from efxcheck.proofs.symbols import Monomial, NotSymbolic, Number, number, polynomial
from efxcheck.proofs.world import Term, World


class Deal:
    """`holds[j][i]`: does group j hold item i? The first `alike` items stem from the source's numbers.

    `facts` gathers what is proved of the sums that were asked for.
    """

    def __init__(self, world: World, holds: list[list[Term]], alike: int) -> None:
        self.world, self.holds, self.alike = world, holds, alike
        self.facts: list[Term] = []

    @classmethod
    def unknown(cls, world: World, name: str, groups: int, items: int, alike: int) -> Deal:
        return cls(world, [[world.flag(f"{name}_{j}_has_{i}") for i in range(items)] for j in range(groups)], alike)

    @property
    def proper(self) -> Term:
        """That every item is in exactly one group."""
        return self.world.all(facts.exactly_one(self.world, column) for column in zip(*self.holds, strict=True))

    def _pieces(self, numbers: Sequence[Any]) -> list[tuple[Any, Any, list[int]]]:
        """(weight, unit, items): each of the items adds weight × unit. A term that many share is counted."""
        shared: dict[tuple[Monomial, Any], list[int]] = {}
        for item, entry in enumerate(numbers[: self.alike]):
            for term in polynomial(entry)[0].items():
                shared.setdefault(term, []).append(item)
        pieces = []
        for (monomial, weight), items in shared.items():
            integer = all(self.world.sorts[name] == "Int" for name in monomial)
            pieces.append((weight, number(self.world, {monomial: 1}, integer), items))
        return pieces + [(1, entry, [item]) for item, entry in enumerate(numbers) if item >= self.alike]

    def _named(self, total: Any) -> Any:
        """Solvers do better with a name than with a long sum in every constraint."""
        if not isinstance(total, Number) or len(total.terms) == 1:
            return total
        return self.world.define("sum", [total], lambda x: [x == total], total.integer)

    def _portions(self, groups: Sequence[int], unit: Any, items: list[int]) -> list[Any]:
        world, everybody = self.world, len(groups) == len(self.holds)
        counted = len(items) > 1 or type(unit) is int
        each = 1 if counted else unit
        for item in items:
            column = [self.holds[j][item] for j in groups]
            self.facts += [facts.within(world, held, each) for held in column]
            self.facts += [facts.conserved(world, column, each)] * everybody
        sums = [sum(world.pick(self.holds[j][item], each) for item in items) for j in groups]
        if not counted or type(unit) is int:
            return [total * unit for total in sums] if counted else sums
        counts = list(map(self._named, sums))
        self.facts += [facts.equal_multiples(world, c, k, unit) for c in counts for k in range(len(items) + 1)]
        self.facts += [facts.equal_multiples(world, *pair, unit) for pair in combinations(counts, 2)]
        self.facts += [facts.equal_multiples(world, sum(counts), len(items), unit)] * everybody
        return [count * unit for count in counts]

    def sums(self, numbers: Sequence[Any], groups: Sequence[int] | None = None) -> list[Any]:
        """What each group holds of `numbers`, which has an entry for each of the first items."""
        groups = range(len(self.holds)) if groups is None else groups
        totals = [0] * len(groups)
        for weight, unit, items in self._pieces(numbers):
            if weight and not (type(unit) is int and unit == 0):
                totals = [a + weight * b for a, b in zip(totals, self._portions(groups, unit, items), strict=True)]
        return list(map(self._named, totals))

    def least(self, numbers: Sequence[Any]) -> Any:
        world, integer = self.world, all(polynomial(entry)[1] for entry in numbers)
        return world.define(
            "least", numbers, lambda x: [*(x <= n for n in numbers), world.any(x == n for n in numbers)], integer
        )

    def refuse(self, reason: str) -> NoReturn:
        """For a problem that has no formula."""
        raise NotSymbolic(reason)

    def shares(self, numbers: Sequence[Any]) -> list[Share]:
        return list(map(Share, self.sums([1] * len(numbers)), self.sums(numbers)))
