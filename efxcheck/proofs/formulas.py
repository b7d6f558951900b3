"""A gadget as the prover saw it: what its code made of unknowns, as a table of formulas that a reader can check."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.notation import Notation
from efxcheck.proofs.symbolic.values import Truth, Value
from problems import LEAST, FairDivision, MinCostEFx, NumberList, Problem, RestrictedPartition, Source, TightBinPacking

# For each heading of a table, a number for each item.
Columns = Mapping[str, Sequence[Value]]


@dataclass
class Branch:
    """What the gadget does `when` a condition holds: it builds the items in `rows`, or the `summary` says why not."""

    when: str
    summary: str
    columns: list[str]
    rows: list[list[str]]


@dataclass
class Formulas:
    """`unknowns` says what the formulas are in, and `names` defines the parts that were too long to repeat."""

    unknowns: str
    branches: list[Branch]
    names: list[str]


class FormulaWriter:
    """Gathers a gadget's branches in `formulas`, one call for each path."""

    def __init__(self, context: Context, unknowns: str) -> None:
        self._notation = Notation(context)
        self.formulas = Formulas(unknowns, branches=[], names=self._notation.abbreviations)

    def _add(self, when: Truth, summary: str, columns: list[str], rows: list[list[str]]) -> None:
        self.formulas.branches.append(Branch(self._notation.condition(when), summary, columns, rows))

    def does_not_apply(self, when: Truth) -> None:
        """Add a branch for instances that are not the gadget's concern."""
        self._add(when, "The gadget does not apply.", columns=[], rows=[])

    def rules_out(self, when: Truth) -> None:
        """Add a branch for the trivial no-instances that a guard recognises."""
        self._add(
            when,
            "This is a trivial no-instance, so the fixed no-instance is reduced in its place.",
            columns=[],
            rows=[],
        )

    def builds(self, when: Truth, summary: str, items: Sequence[str], columns: Columns) -> None:
        """Add a branch that builds a target, with a row for each of the `items`."""
        rows = []
        for i, item in enumerate(items):
            rows.append([item, *(self._notation.number(column[i]) for column in columns.values())])
        self._add(when, summary, ["item", *columns], rows)

    def target_in_words(self, target: Problem | type[Problem]) -> str:
        """Return a sentence about a target's problem, and about its rule and parameters if it is an instance."""
        number = self._notation.number
        words = f"The target is {target.problem}"
        if isinstance(target, MinCostEFx | FairDivision):
            words += f" under the rule {target.fairness}"
        if isinstance(target, FairDivision) and target.efficiency:
            words += f" and the efficiency {target.efficiency}"
        if isinstance(target, FairDivision) and target.objective:
            words += f", with the objective {target.objective}"
        if isinstance(target, MinCostEFx) and target.factors:
            words += f", with the cost factors {', '.join(map(number, target.factors))}"
        if isinstance(target, TightBinPacking):
            words += f", with {target.bins} bins of capacity {number(target.capacity)}"
        if isinstance(target, RestrictedPartition):
            words += f", with epsilon {number(target.epsilon)}"
        return f"{words}."

    def promise_in_words(self, sense: int | None, yes: Value = 0, no: Value = 0) -> str:
        """Return a sentence about the bounds on a least or greatest optimum. With no `sense`, there are none."""
        if sense is None:
            return "It has the source's answer."
        number = self._notation.number
        if sense == LEAST:
            return f"Its optimum is at most {number(yes)} for a yes, and at least {number(no)} for a no."
        return f"Its optimum is at least {number(yes)} for a yes, and at most {number(no)} for a no."


def columns_of(target: Problem) -> Columns:
    """Return the numbers of a target under their headings."""
    columns: dict[str, Sequence[Value]] = {}
    costs: Sequence[Sequence[Value]] = ()
    if isinstance(target, NumberList):
        columns["number"] = target.numbers
    elif isinstance(target, MinCostEFx):
        columns["value"] = target.values
        # Cost factors are given in words instead.
        costs = () if target.factors else target.costs
    elif isinstance(target, FairDivision):
        columns |= {f"value to agent {j}": row for j, row in enumerate(target.values)}
        costs = target.costs or ()
    return columns | {f"cost to agent {j}": row for j, row in enumerate(costs)}


def other_unknowns(kind: type[Source], part_count: Value) -> str:
    """Return what a source has beside its list, as the end of a sentence."""
    if len(kind.part_counts) == 1:
        return "".join(f", and its {name}" for name in kind.parameters)
    if isinstance(part_count, int):
        return f", and its capacity, for {part_count} bins"
    return ", and its capacity and bins"
