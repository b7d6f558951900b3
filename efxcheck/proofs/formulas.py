"""A gadget as the prover saw it: what its code made of unknowns, written as formulas that a reader can check."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from math import lcm
from typing import Any

from efxcheck.proofs.symbols import Condition, Monomial, Number, Polynomial
from efxcheck.proofs.world import Term, World
from problems import LEAST, FairDivision, MinCostEFx, RestrictedPartition, Source, TightBinPacking
from reductions import Bounds

# A part that is longer than this gets a name, so that it is written out once.
LONGEST_PART = 14
RELATIONS = {"=": "=", "<": "<", "<=": "≤"}
DENIALS = {"=": "≠", "<": "≥", "<=": ">"}
EXPONENTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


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


class Writer:
    """Writes the numbers and conditions of one world, and gathers a gadget's branches."""

    def __init__(self, world: World, unknowns: str) -> None:
        self.world, self.formulas = world, Formulas(unknowns, [], [])
        self._written: dict[str, str] = {}

    def _defined(self, name: str) -> str:
        definition = self.world.definitions[name]
        function, arguments = definition.function, definition.arguments
        if function == "pick":
            condition, then, otherwise = arguments
            return f"({self.number(then)} if {self.condition(condition)}, else {self.number(otherwise)})"
        if function in ("ratio", "quotient"):
            ratio = "/".join(map(self._operand, arguments))
            return f"({ratio})" if function == "ratio" else f"⌊{ratio}⌋"
        if function == "floor":
            return self._floor(arguments[0])
        return f"max({', '.join(map(self.number, arguments))})"

    def _floor(self, value: Number) -> str:
        scale = lcm(*(weight.denominator for weight in value.terms.values()))
        return f"⌊{self._operand(value * scale)}/{scale}⌋" if scale > 1 else f"⌊{self.number(value)}⌋"

    def _unknown(self, name: str) -> str:
        """An unknown's own name, or what defines it. A long definition is added to `names`, under a short name."""
        if name not in self.world.definitions:
            return name
        if name not in self._written:
            text = self._defined(name)
            if len(text) > LONGEST_PART:
                short = f"t{len(self.formulas.names) + 1}"
                self.formulas.names.append(f"{short} = {text}")
                text = short
            self._written[name] = text
        return self._written[name]

    def _term(self, monomial: Monomial, weight: int | Fraction) -> str:
        """A product with a positive weight."""
        factors = [] if weight.numerator == 1 and monomial else [str(weight.numerator)]
        for name, repeats in groupby(monomial):
            power = len(list(repeats))
            factors.append(self._unknown(name) + (str(power).translate(EXPONENTS) if power > 1 else ""))
        return "·".join(factors) + (f"/{weight.denominator}" if weight.denominator > 1 else "")

    def _sum(self, terms: Polynomial) -> str:
        """What is added comes before what is taken away, and a constant last."""
        text = ""
        for monomial in sorted(terms, key=lambda monomial: (terms[monomial] < 0, not monomial, monomial)):
            weight = terms[monomial]
            if text:
                text += " − " if weight < 0 else " + "
            elif weight < 0:
                text = "−"
            text += self._term(monomial, -weight if weight < 0 else weight)
        return text or "0"

    def _operand(self, value: Any) -> str:
        text = self.number(value)
        return text if text.isalnum() else f"({text})"

    def number(self, value: Any) -> str:
        return self._sum(value.terms) if type(value) is Number else str(value).replace("-", "−")

    def _remainder(self, difference: Number) -> tuple[str, str] | None:
        """If this is x − k·⌊x/k⌋ − r, the two sides of "x mod k = r"."""
        for monomial, weight in difference.terms.items():
            definition = self.world.definitions.get(monomial[0]) if len(monomial) == 1 else None
            if definition and definition.function == "floor" and weight < -1:
                k, quotient = -weight, Number(self.world, {monomial: 1}, True)
                x = k * definition.arguments[0]
                r = x - k * quotient - difference
                if type(r) is not Number:
                    return f"{self._operand(x)} mod {k}", self.number(r)
        return None

    def _comparison(self, sign: str, difference: Number) -> str:
        if sides := self._remainder(difference):
            return f" {sign} ".join(sides)
        left = {monomial: weight for monomial, weight in difference.terms.items() if weight > 0}
        right = {monomial: -weight for monomial, weight in difference.terms.items() if weight < 0}
        return f"{self._sum(left)} {sign} {self._sum(right)}"

    def condition(self, term: Term, nested: bool = False) -> str:
        """A condition that a gadget made. It holds no flags, since only an unknown allocation has those."""
        if type(term) is not Condition:
            return "always" if term else "never"
        word, operand = term.meaning
        if word in RELATIONS:
            return self._comparison(RELATIONS[word], operand)
        if word == "not" and operand.meaning[0] in DENIALS:
            return self._comparison(DENIALS[operand.meaning[0]], operand.meaning[1])
        if word == "not":
            return f"not {self.condition(operand, nested=True)}"
        text = f" {word} ".join(self.condition(part, nested=True) for part in operand)
        return f"({text})" if nested else text

    def does_not_apply(self, when: Term) -> None:
        self.formulas.branches.append(Branch(self.condition(when), "The gadget does not apply.", [], []))

    def turns_away(self, when: Term) -> None:
        summary = "A guard fires, and the fixed no-instance stands in."
        self.formulas.branches.append(Branch(self.condition(when), summary, [], []))

    def builds(self, when: Term, summary: str, items: Sequence[str], columns: dict[str, Sequence[Any]]) -> None:
        """A branch with a row for each of the `items`. `columns` maps a heading to its numbers."""
        rows = [[item, *(self.number(column[k]) for column in columns.values())] for k, item in enumerate(items)]
        self.formulas.branches.append(Branch(self.condition(when), summary, ["item", *columns], rows))

    def summary_of(self, target: Any, bounds: Bounds | None) -> str:
        """A target's problem, rule and promise, in words."""
        words = f"The target is {target.problem}"
        if isinstance(target, MinCostEFx | FairDivision):
            words += f" under the rule {target.fairness}"
        if getattr(target, "objective", None):
            words += f", with the objective {target.objective}"
        if getattr(target, "factors", None):
            words += f", with the cost factors {', '.join(map(self.number, target.factors))}"
        if isinstance(target, TightBinPacking):
            words += f", with {target.bins} bins of capacity {self.number(target.capacity)}"
        if isinstance(target, RestrictedPartition):
            words += f", with epsilon {self.number(target.epsilon)}"
        if bounds is None:
            return f"{words}. It has the source's answer."
        yes, no = ("at most", "at least") if bounds.sense == LEAST else ("at least", "at most")
        return (
            f"{words}. Its optimum is {yes} {self.number(bounds.yes)} for a yes, "
            f"and {no} {self.number(bounds.no)} for a no."
        )


def columns_of(target: Any) -> dict[str, Sequence[Any]]:
    """The numbers of a target, with one entry for each item under each heading."""
    columns: dict[str, Sequence[Any]]
    if isinstance(target, MinCostEFx):
        columns = {"value": target.values}
    elif isinstance(target, FairDivision):
        columns = {f"value to agent {j}": row for j, row in enumerate(target.values)}
    else:
        return {"number": target.numbers}
    if not getattr(target, "factors", None):
        columns |= {f"cost to agent {j}": row for j, row in enumerate(target.costs or ())}
    return columns


def other_unknowns(kind: type[Source], part_count: Any) -> str:
    """What a source has beside its list, as the end of a sentence."""
    if len(kind.part_counts) == 1:
        return "".join(f", and its {name}" for name in kind.parameters)
    return (
        f", and its capacity, for {part_count} bins" if isinstance(part_count, int) else ", and its capacity and bins"
    )
