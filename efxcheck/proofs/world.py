"""The unknowns of one proof, what is assumed of them, and a way to follow code down all of its branches."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import prod
from typing import Any, Generic, TypeVar

from efxcheck.proofs import smt
from efxcheck.proofs.replica import Replica
from efxcheck.proofs.symbols import Condition, Monomial, NotSymbolic, Number, Sym, polynomial
from solvers.waiting import Stalled

# A Condition, or a plain bool where the truth is known.
Term = Any
T = TypeVar("T")
MAX_PATHS, MAX_DECISIONS, BRANCH_LIMIT = 20, 300, 200_000
NAME = re.compile(r"[a-z][\w*]*")


class TooLong(NotSymbolic):
    """Following the code was given up, so other branches are left unseen."""


@dataclass
class Path(Generic[T]):
    """One way through some code. `valid` is what its validations demanded; it ends in a `result` or an `error`.

    `comparisons` are all that it made on unknowns, whether or not it branched on them.
    """

    when: Term
    valid: Term
    result: T | None = None
    error: BaseException | None = None
    comparisons: Sequence[Condition] = ()


@dataclass
class Definition:
    """A named unknown that is a `function` of its `arguments`. `rules` say so, by making the `comparisons`."""

    function: str
    arguments: Sequence[Any]
    rules: list[Term]
    comparisons: dict[str, Condition]


class World:
    def __init__(self) -> None:
        self.sorts: dict[str, str] = {}
        self.assumed: list[Term] = []
        self.demands: list[Term] = []
        self.ratios: dict[str, tuple[Any, Any]] = {}
        # The comparisons made since the current path began, by their text.
        self.compared: dict[str, Condition] = {}
        self.definitions: dict[str, Definition] = {}
        self._defined: dict[tuple[Any, ...], tuple[str, Any]] = {}
        self._script: list[tuple[str, bool]] = []
        self._taken: list[Term] = []
        self._pending: list[list[tuple[str, bool]]] = []
        self.solver = smt.Session()
        # Code runs here only as a checked copy.
        self.copies = Replica()
        # The name of the one unknown, if any, that code may use as the length of a list.
        self.length_unknown: str | None = None

    def integer(self, name: str) -> Any:
        self.sorts[name] = "Int"
        return Number(self, {(name,): 1}, True)

    def real(self, name: str) -> Any:
        self.sorts[name] = "Real"
        return Number(self, {(name,): 1}, False)

    def parameters(self, sorts: Mapping[str, type]) -> dict[str, Any]:
        return {name: (self.integer if sort is int else self.real)(name) for name, sort in sorts.items()}

    def flag(self, name: str) -> Term:
        self.sorts[name] = "Bool"
        return Condition(self, name, ("flag", name))

    def name(self, monomial: Monomial) -> str:
        """A product of unknowns is one more unknown, named after its factors."""
        name = "*".join(monomial)
        if name and name not in self.sorts:
            self.sorts[name] = "Real" if any(self.sorts[factor] == "Real" for factor in monomial) else "Int"
        return name

    def truth(self, value: Any) -> Term:
        """What `if value` would ask."""
        return value if type(value) is Condition else value != 0 if isinstance(value, Sym) else bool(value)

    def _joined(self, word: str, conditions: Iterable[Any], decisive: bool) -> Term:
        terms = [self.truth(condition) for condition in conditions]
        if any(term is decisive for term in terms):
            return decisive
        distinct = {term.text: term for term in terms if type(term) is Condition}
        if len(distinct) < 2:
            return next(iter(distinct.values()), not decisive)
        return Condition(self, f"({word} {' '.join(distinct)})", (word, list(distinct.values())))

    def all(self, conditions: Iterable[Any]) -> Term:
        return self._joined("and", conditions, False)

    def any(self, conditions: Iterable[Any]) -> Term:
        return self._joined("or", conditions, True)

    def no(self, condition: Any) -> Term:
        term = self.truth(condition)
        return Condition(self, f"(not {term.text})", ("not", term)) if type(term) is Condition else not term

    def implies(self, premise: Any, conclusion: Any) -> Term:
        return self.any([self.no(premise), conclusion])

    def pick(self, condition: Term, then: Any, otherwise: Any = 0) -> Any:
        """One of two numbers. It counts as an integer if both do."""
        if type(condition) is bool:
            return then if condition else otherwise
        return self.define(
            "pick",
            [condition, then, otherwise],
            lambda x: [self.implies(condition, x == then), self.any([condition, x == otherwise])],
            polynomial(then)[1] and polynomial(otherwise)[1],
        )

    def assume(self, *conditions: Any) -> None:
        self.assumed += conditions

    def define(
        self, name: str, arguments: Sequence[Any], rules: Callable[[Any], list[Term]], integer: bool = True
    ) -> Any:
        """A name for a function's value. `rules` are its definition, and must leave it a value on every branch."""
        key = (name, integer, *(getattr(argument, "text", argument) for argument in arguments))
        if key not in self._defined:
            label = f"{name}_{len(self._defined)}"
            unknown = (self.integer if integer else self.real)(label)
            self._defined[key] = label, unknown
            earlier, self.compared = self.compared, {}
            self.definitions[label] = Definition(name, arguments, rules(unknown), self.compared)
            self.compared = earlier
        label, unknown = self._defined[key]
        self.compared |= self.definitions[label].comparisons
        return unknown

    def _rules(self, name: str) -> list[Term]:
        return self.definitions[name].rules if name in self.definitions else []

    def involved(self, values: Iterable[Any]) -> dict[str, None]:
        """The unknowns on which some numbers or conditions depend, through definitions too."""
        found: dict[str, None] = {}
        texts = [value.text for value in values if isinstance(value, Number | Condition)]
        while texts:
            for name in NAME.findall(texts.pop()):
                if name in self.sorts and name not in found:
                    found[name] = None
                    texts += name.split("*")
                    texts += [rule.text for rule in self._rules(name) if type(rule) is Condition]
        return found

    def script(self, conditions: Sequence[Term], linear: bool = False, about: Sequence[Any] = ()) -> str:
        """SMT-LIB text. With `linear`, products are left undefined: that only adds models, so unsat carries back."""
        stated = [*self.assumed, *conditions]
        names = sorted(self.involved([*stated, *about]))
        rules = [rule for name in names for rule in self._rules(name)]
        texts = [t.text if type(t) is Condition else "false" for t in (*rules, *stated) if t is not True]
        products = [] if linear else [name for name in names if "*" in name]
        for name in products:
            factors = [f if self.sorts[f] == self.sorts[name] else f"(to_real {f})" for f in name.split("*")]
            texts.append(f"(= {name} (* {' '.join(factors)}))")
        return smt.script({name: self.sorts[name] for name in names}, texts, not products)

    def example(self, conditions: Sequence[Term], about: Sequence[Any] = ()) -> smt.Model | None:
        """Values that meet the conditions, for every unknown in them and in `about`, if Z3 finds some."""
        result, model = self.solver.ask(self.script(conditions, about=about), 5 * BRANCH_LIMIT)
        return model if result == "sat" else None

    def rules_out(self, conditions: Sequence[Term], linear: bool) -> bool:
        """Does Z3 show that the conditions cannot hold?"""
        return self.solver.ask(self.script(conditions, linear), BRANCH_LIMIT, False)[0] == "unsat"

    def decide(self, condition: Term) -> bool:
        """Take one side of a branch, and note the other for later if it can happen."""
        if len(self._taken) > MAX_DECISIONS or len(self._pending) > 3 * MAX_PATHS:
            raise TooLong("it loops on a number, or branches in too many ways")
        if len(self._taken) == len(self._script):
            side = not self.rules_out([*self._taken, condition], linear=True)
            if side and not self.rules_out([*self._taken, self.no(condition)], linear=True):
                self._pending.append([*self._script, (condition.text, False)])
            self._script.append((condition.text, side))
        asked, side = self._script[len(self._taken)]
        if asked != condition.text:
            raise NotSymbolic("it does not run the same way twice")
        self._taken.append(condition if side else self.no(condition))
        return side

    def paths(self, function: Callable[[], T]) -> list[Path[T]]:
        """Run `function` down every branch. Branches that were not followed are one last path, with an error."""
        found: list[Path[T]] = []
        self._pending, runs = [[]], count()
        while self._pending:
            if next(runs) == MAX_PATHS:
                return [*found, Path(False, True, error=TooLong(f"it branches in more than {MAX_PATHS} ways"))]
            self._script, self._taken, self.demands, self.compared = self._pending.pop(), [], [], {}
            path: Path[T] = Path(True, True)
            try:
                path.result = function()
                self.copies.require_unchanged()
                if len(self._taken) < len(self._script):
                    raise NotSymbolic("it does not run the same way twice")
            except Stalled:
                raise
            except (NotSymbolic, Exception, SystemExit) as error:
                path.result, path.error = None, error
                # A loop on a number has no end of branches, and one is enough to lose the proof.
                self._pending = [] if isinstance(error, TooLong) else self._pending
            path.when, path.valid = self.all(self._taken), self.all(self.demands)
            path.comparisons = list(self.compared.values())
            # Branches are told apart without their products, so one that cannot happen may have been followed.
            if path.error is None or isinstance(path.error, TooLong) or not self.rules_out([path.when], linear=False):
                found.append(path)
        return found

    def admitting(self, function: Callable[[], T]) -> T:
        """Build something on unknowns, and assume of them just what its own validation demands."""
        [path] = self.paths(function)
        if path.result is None:
            raise path.error or AssertionError("nothing was built")
        self.assume(path.valid)
        return path.result


def value_in(model: smt.Model, number: Any) -> Fraction:
    """What a number comes to in a model."""
    terms = polynomial(number)[0]
    return Fraction(sum(weight * prod(model.get(name, 0) for name in monomial) for monomial, weight in terms.items()))
