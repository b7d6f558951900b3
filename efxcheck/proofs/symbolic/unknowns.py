"""The unknowns of one proof: declaring them, stating conditions on them, and operations beyond +, − and ×.

A value such as ⌊x/2⌋ or max(x, y) becomes a new unknown, with rules that pin it down. The rules go into every
question that mentions it. The invariant is that they can be met whatever the other unknowns are. So a definition never
rules out an instance, and cannot make a proof true by leaving it nothing to be about.
"""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.polynomials import Monomial, common_denominator, comparison_text
from efxcheck.proofs.symbolic.values import (
    Comparison,
    Condition,
    Junction,
    Negation,
    Number,
    Operand,
    SymbolicValue,
    Truth,
    Value,
    ValueContext,
    as_number,
    both_integers,
    from_terms,
    is_integer,
    is_truth,
    key_of,
    multiply,
    subtract,
)

RELATIONS: dict[str, Callable[[int | Fraction, int], bool]] = {"=": operator.eq, "<": operator.lt, "<=": operator.le}
NAME = re.compile(r"[a-z][\w*]*")
# Up to this divisor, the definition of a floor lists the possible remainders.
MOST_REMAINDERS = 4


@dataclass
class Definition:
    """An `unknown` that is a `function` of its `arguments`. The `rules` say so, and contain the `comparisons`."""

    unknown: Number
    function: str
    arguments: Sequence[Operand]
    rules: list[Truth]
    comparisons: dict[str, Condition]


class Unknowns(ValueContext):
    """Builds formulas. It neither branches nor asks Z3; its subclass `Context` adds both."""

    def __init__(self) -> None:
        # The SMT-LIB sort of each unknown, and the definitions of those that have one, by name.
        self.sorts: dict[str, str] = {}
        self.definitions: dict[str, Definition] = {}
        self._names_of_definitions: dict[tuple[object, ...], str] = {}
        # The comparisons made since the current path began, by their text. `kinds/real_runs.py` later runs the real
        # code on each side of each one.
        self.comparisons: dict[str, Condition] = {}
        # The name of the one unknown, if any, that code may use as the length of a list.
        self.length_unknown: str | None = None

    def integer(self, name: str) -> Number:
        """Declare an unknown `int`. The same name gives the same unknown."""
        self.sorts[name] = "Int"
        return Number(self, {(name,): 1}, integer=True)

    def real(self, name: str) -> Number:
        """Declare an unknown `Fraction`. To Z3 it is any real number."""
        self.sorts[name] = "Real"
        return Number(self, {(name,): 1}, integer=False)

    def flag(self, name: str) -> Condition:
        """Declare an unknown `bool`."""
        self.sorts[name] = "Bool"
        return Condition(self, name, None)

    def parameters(self, types: Mapping[str, type]) -> dict[str, Number]:
        """Declare an unknown for each of a problem's parameters, such as its capacity."""
        return {name: self.integer(name) if kind is int else self.real(name) for name, kind in types.items()}

    def _name_of(self, monomial: Monomial) -> str:
        """A product of unknowns is one more unknown, named after its factors, so that every formula looks linear.

        `Context.script` adds the rule that it equals their product.
        """
        name = "*".join(monomial)
        if name and name not in self.sorts:
            self.sorts[name] = "Real" if any(self.sorts[factor] == "Real" for factor in monomial) else "Int"
        return name

    def compare(self, left: Operand, relation: str, right: object) -> Truth:
        """Return the condition "left `relation` right", with denominators multiplied out."""
        difference = subtract(self, left, right)
        if type(difference) is not Number:
            return RELATIONS[relation](difference, 0)
        scale = common_denominator(difference.terms)
        terms = sorted(difference.terms.items())
        weights = {self._name_of(monomial): int(weight * scale) for monomial, weight in terms}
        condition = Condition(self, comparison_text(relation, weights, self.sorts), Comparison(relation, difference))
        self.comparisons[condition.text] = condition
        return condition

    def truth(self, value: object) -> Truth:
        """Return the condition that `if value` would test."""
        if type(value) is Condition:
            return value
        if type(value) is Number:
            return value != 0
        return bool(value)

    def _join(self, word: str, conditions: Iterable[object], decisive: bool) -> Truth:
        """Join by "and" or "or". One part that is known to be `decisive` settles the whole."""
        truths = [self.truth(condition) for condition in conditions]
        if any(truth is decisive for truth in truths):
            return decisive
        distinct = {truth.text: truth for truth in truths if type(truth) is Condition}
        parts = list(distinct.values())
        if not parts:
            return not decisive
        if len(parts) == 1:
            return parts[0]
        return Condition(self, f"({word} {' '.join(distinct)})", Junction(word, parts))

    def all(self, conditions: Iterable[object]) -> Truth:
        """Return the conjunction. Unlike Python's `all` and `and`, this does not branch."""
        return self._join("and", conditions, decisive=False)

    def any(self, conditions: Iterable[object]) -> Truth:
        """Return the disjunction, without branching."""
        return self._join("or", conditions, decisive=True)

    def not_(self, condition: object) -> Truth:
        """Return the negation, without branching."""
        truth = self.truth(condition)
        if type(truth) is Condition:
            return Condition(self, f"(not {truth.text})", Negation(truth))
        return not truth

    def implies(self, premise: object, conclusion: object) -> Truth:
        """Return the implication, without branching."""
        return self.any([self.not_(premise), conclusion])

    def define(
        self, function: str, arguments: Sequence[Operand], rules: Callable[[Number], list[Truth]], integer: bool = True
    ) -> Number:
        """Return the unknown that stands for `function(*arguments)`. The same call gives the same unknown.

        `rules(unknown)` are its definition. They must leave it a value on every path, and not only on the current one.
        """
        key = (function, integer, *map(key_of, arguments))
        if key not in self._names_of_definitions:
            name = f"{function}_{len(self._names_of_definitions)}"
            self._names_of_definitions[key] = name
            unknown = self.integer(name) if integer else self.real(name)
            # The rules' comparisons are kept apart, since every later path that uses the unknown makes them too.
            earlier = self.comparisons
            self.comparisons = {}
            stated = rules(unknown)
            self.definitions[name] = Definition(unknown, function, arguments, stated, self.comparisons)
            self.comparisons = earlier
        definition = self.definitions[self._names_of_definitions[key]]
        self.comparisons |= definition.comparisons
        return definition.unknown

    def pick(self, condition: Truth, then: Value, otherwise: Value = 0) -> Value:
        """Return `then if condition else otherwise`, without branching. It is an integer if both are."""
        if isinstance(condition, bool):
            return then if condition else otherwise

        def rules(picked: Number) -> list[Truth]:
            return [self.implies(condition, picked == then), self.any([condition, picked == otherwise])]

        return self.define("pick", [condition, then, otherwise], rules, both_integers(then, otherwise))

    def greatest(self, values: Sequence[Operand]) -> Operand:
        """Return `max(values)`, without branching if they are all integers or all fractions."""
        has_truths = any(is_truth(value) for value in values)
        integers = [value for value in values if is_integer(value)]
        all_integers = len(integers) == len(values)
        if has_truths or (integers and not all_integers):
            # Which of them wins decides the result's type, so each case is a branch of its own.
            return max(values)

        def rules(greatest: Number) -> list[Truth]:
            return [*(greatest >= value for value in values), self.any(greatest == value for value in values)]

        return self.define("greatest", values, rules, all_integers)

    def floor(self, value: Operand) -> Value:
        """Return ⌊value⌋."""
        number = as_number(value)
        if type(number) is not Number:
            return math.floor(number)
        if number.integer:
            return number
        scale = common_denominator(number.terms)
        has_reals = any(self.sorts[name] == "Real" for monomial in number.terms for name in monomial)
        if has_reals or scale > MOST_REMAINDERS:
            return self.define("floor", [number], lambda floor: [floor <= number, number < floor + 1])
        if scale == 1:
            return from_terms(self, {monomial: int(weight) for monomial, weight in number.terms.items()}, integer=True)

        def rules(floor: Number) -> list[Truth]:
            # Spelling out the few remainders keeps solvers from branching on unbounded integers.
            return [self.any(scale * (number - floor) == remainder for remainder in range(scale))]

        return self.define("floor", [number], rules)

    def divide(self, top: Operand, bottom: Operand) -> Value:
        """Return `top / bottom`, where Python's result is exact."""
        if both_integers(top, bottom):
            raise NotSymbolic("it divides integers with /, which gives a float")
        return self._ratio(top, bottom)

    def _ratio(self, top: Operand, bottom: Operand) -> Value:
        """Return top/bottom as a fraction. An unknown divisor branches, so that dividing by 0 is a path of its own."""
        if bottom == 0:
            raise ZeroDivisionError("division by zero")
        if not isinstance(bottom, SymbolicValue):
            return multiply(self, top, 1 / Fraction(bottom))

        def rules(ratio: Number) -> list[Truth]:
            return [self.implies(bottom != 0, ratio * bottom == top)]

        return self.define("ratio", [top, bottom], rules, integer=False)

    def floor_divide(self, top: Operand, bottom: Operand) -> Value:
        """Return `top // bottom`. An unknown integer divisor branches on its sign."""
        if not both_integers(top, bottom) or not isinstance(bottom, SymbolicValue):
            return self.floor(self._ratio(top, bottom))
        if bottom == 0:
            raise ZeroDivisionError("division by zero")
        dividend, divisor = (top, bottom) if bottom > 0 else (-top, -bottom)

        def rules(quotient: Number) -> list[Truth]:
            multiple = quotient * divisor
            return [self.implies(divisor > 0, self.all([multiple <= dividend, dividend < multiple + divisor]))]

        return self.define("quotient", [dividend, divisor], rules)

    def rules_of(self, name: str) -> list[Truth]:
        """Return the rules that define an unknown. One that was merely declared has none."""
        return self.definitions[name].rules if name in self.definitions else []

    def involved(self, values: Iterable[object]) -> set[str]:
        """Return the names of the unknowns on which some values depend, through products and definitions too."""
        found: set[str] = set()
        unread = [value.text for value in values if isinstance(value, Number | Condition)]
        while unread:
            for name in NAME.findall(unread.pop()):
                if name in self.sorts and name not in found:
                    found.add(name)
                    unread += name.split("*")
                    unread += [rule.text for rule in self.rules_of(name) if type(rule) is Condition]
        return found
