"""Unknown numbers that Python code can compute with, and a way to follow all of its branches."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any, NoReturn, TypeVar

import z3

from problems.integers import Symbolic

Term = Any
T = TypeVar("T")
MAX_PATHS = 20


class NotSymbolic(BaseException):
    """The code needs a concrete number. Not an Exception, so a gadget's own handlers let it pass."""


class World:
    """One Z3 context: its unknowns, what is assumed of them, and the branch being followed."""

    def __init__(self) -> None:
        self.context = z3.Context()
        self.assumed: list[Term] = []
        # Truths of arithmetic, which only help a proof along.
        self.hints: list[Term] = []
        self.ratios: list[tuple[Sym, Sym]] = []
        self._defined: dict[tuple[Any, ...], tuple[Sym, list[Term]]] = {}
        self._script: list[bool] = []
        self._taken: list[Term] = []
        self._pending: list[list[bool]] = []

    def integer(self, name: str) -> Sym:
        return Sym(self, z3.Int(name, self.context))

    def real(self, name: str) -> Sym:
        return Sym(self, z3.Real(name, self.context))

    def flag(self, name: str) -> Term:
        return z3.Bool(name, self.context)

    def term(self, value: Any) -> Term:
        """A number or condition, concrete or not, as a Z3 term."""
        if isinstance(value, Sym):
            return value.term
        if isinstance(value, z3.ExprRef):
            return value
        if isinstance(value, bool):
            return z3.BoolVal(value, self.context)
        if isinstance(value, int):
            return z3.IntVal(value, self.context)
        if isinstance(value, Fraction):
            return z3.RealVal(str(value), self.context)
        raise NotSymbolic(f"it computes with a {type(value).__name__}")

    def all(self, conditions: Iterable[Any]) -> Term:
        terms = [self.term(condition) for condition in conditions]
        return z3.And(terms) if len(terms) > 1 else terms[0] if terms else self.term(True)

    def any(self, conditions: Iterable[Any]) -> Term:
        terms = [self.term(condition) for condition in conditions]
        return z3.Or(terms) if len(terms) > 1 else terms[0] if terms else self.term(False)

    def no(self, condition: Any) -> Term:
        return z3.Not(self.term(condition))

    def implies(self, premise: Any, conclusion: Any) -> Term:
        return z3.Implies(self.term(premise), self.term(conclusion))

    def pick(self, condition: Any, then: Any, otherwise: Any = 0) -> Sym:
        return Sym(self, z3.If(self.term(condition), self.term(then), self.term(otherwise)))

    def assume(self, *conditions: Any) -> None:
        self.assumed += map(self.term, conditions)

    def define(self, name: str, arguments: Sequence[Any], rules: Callable[[Sym], list[Any]]) -> Sym:
        """A name for the one integer that meets `rules`. Solvers do better with names than nested terms."""
        terms = [self.term(argument) for argument in arguments]
        key = (name, *(term.get_id() for term in terms))
        if key not in self._defined:
            # The terms are kept, since Z3 reuses the id of one that is freed.
            self._defined[key] = self.integer(f"{name}_{len(self._defined)}"), terms
            self.assume(*rules(self._defined[key][0]))
        return self._defined[key][0]

    def _possible(self, condition: Term) -> bool:
        solver = z3.SimpleSolver(ctx=self.context)
        solver.set("rlimit", 200_000)
        solver.add(*self.assumed, *self._taken, condition)
        return bool(solver.check() != z3.unsat)

    def decide(self, condition: Term) -> bool:
        """Take one side of a branch, and note the other for later if it can happen."""
        if len(self._taken) > 2000:
            raise NotSymbolic("it loops on a number")
        if len(self._taken) == len(self._script):
            side = self._possible(condition)
            if side and self._possible(z3.Not(condition)):
                self._pending.append([*self._script, False])
            if len(self._pending) > MAX_PATHS:
                raise NotSymbolic(f"it branches in more than {MAX_PATHS} ways")
            self._script.append(side)
        side = self._script[len(self._taken)]
        self._taken.append(condition if side else z3.Not(condition))
        return side

    def paths(self, function: Callable[[], T]) -> list[tuple[Term, T]]:
        """Run `function` down every branch. Returns each branch's condition and result."""
        found: list[tuple[Term, T]] = []
        self._pending = [[]]
        while self._pending:
            if len(found) == MAX_PATHS:
                raise NotSymbolic(f"it branches in more than {MAX_PATHS} ways")
            self._script, self._taken = self._pending.pop(), []
            result = function()
            found.append((self.all(self._taken), result))
        return found


def scaling_facts(world: World, multipliers: Sequence[Any], factor: Any) -> list[Term]:
    """Truths about integer multiples of `factor`. Stating them turns a non-linear question into a linear one."""
    facts = []
    for a, b in combinations(multipliers, 2):
        facts.append(world.implies(a == b, a * factor == b * factor))
        for more, less in ((a, b), (b, a)):
            facts.append(world.implies(world.all([more > less, factor >= 0]), more * factor >= less * factor + factor))
    return facts


def _binary(apply: Callable[[Any, Any], Any], swapped: bool = False) -> Callable[[Sym, Any], Any]:
    def method(self: Sym, other: Any) -> Sym:
        terms = [_numeric(self.term), _numeric(self.world.term(other))]
        if any(map(z3.is_real, terms)):
            terms = [term if z3.is_real(term) else z3.ToReal(term) for term in terms]
        return Sym(self.world, apply(*(terms[::-1] if swapped else terms)))

    return method


def _numeric(term: Term) -> Term:
    return z3.If(term, 1, 0) if z3.is_bool(term) else term


def _concrete(purpose: str) -> Callable[..., NoReturn]:
    def method(*_: Any) -> NoReturn:
        raise NotSymbolic(f"it uses a number {purpose}")

    return method


class Sym(Symbolic):
    """An integer, fraction or condition. It does exactly what Python's would, or raises NotSymbolic."""

    def __init__(self, world: World, term: Term) -> None:
        self.world, self.term = world, term

    __add__, __radd__ = _binary(operator.add), _binary(operator.add, True)
    __sub__, __rsub__ = _binary(operator.sub), _binary(operator.sub, True)
    __mul__, __rmul__ = _binary(operator.mul), _binary(operator.mul, True)
    __lt__, __le__ = _binary(operator.lt), _binary(operator.le)
    __gt__, __ge__ = _binary(operator.gt), _binary(operator.ge)
    __eq__, __ne__ = _binary(operator.eq), _binary(operator.ne)
    __hash__ = _concrete("in a set or as a key")
    __index__ = __int__ = _concrete("as an index, a length or a plain int")
    __float__ = _concrete("as a float")
    __str__ = __repr__ = __format__ = _concrete("as text")

    def __bool__(self) -> bool:
        return self.world.decide(self.term if z3.is_bool(self.term) else self.term != 0)

    def __neg__(self) -> Any:
        return 0 - self

    def __abs__(self) -> Sym:
        return self.world.pick(self < 0, -self, self)

    def __truediv__(self, divisor: Any) -> Any:
        if divisor == 0:
            raise ZeroDivisionError("division by zero")
        if not (z3.is_real(self.term) or z3.is_real(self.world.term(divisor))):
            raise NotSymbolic("it divides integers with /, which gives a float")
        if not isinstance(divisor, Sym):
            return self * (1 / Fraction(divisor))
        ratio = self.world.real(f"ratio_{len(self.world.ratios)}")
        self.world.assume(self.world.implies(divisor != 0, ratio * divisor == self))
        self.world.ratios.append((ratio, divisor))
        return ratio

    def __floordiv__(self, divisor: Any) -> Sym:
        # SMT-LIB's division agrees with Python's only for a positive divisor.
        if not (z3.is_int(self.term) and z3.is_int(self.world.term(divisor)) and divisor > 0):
            raise NotSymbolic("it uses // or % with a divisor that need not be a positive integer")
        if not isinstance(divisor, int) or divisor > 4:
            return Sym(self.world, self.term / self.world.term(divisor))
        # Spelling out the few remainders keeps solvers from branching on unbounded integers.
        return self.world.define(
            f"quotient_by_{divisor}",
            [self],
            lambda q: [self.world.any(self == divisor * q + r for r in range(divisor))],
        )

    def __mod__(self, divisor: Any) -> Any:
        return self - self // divisor * divisor

    def __pow__(self, exponent: Any) -> Any:
        if type(exponent) is not int or not 0 <= exponent <= 4:
            raise NotSymbolic("it raises a number to a high or unknown power")
        return 1 if exponent == 0 else self * self ** (exponent - 1)

    def __ceil__(self) -> Any:
        return self.world.define("ceiling", [self], lambda c: [c - 1 < self, self <= c])

    def greatest(self, values: Sequence[Any]) -> Sym:
        return self.world.define(
            "greatest", values, lambda g: [*(g >= v for v in values), self.world.any(g == v for v in values)]
        )
