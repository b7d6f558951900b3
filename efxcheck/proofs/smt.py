"""Asking Z3. It reads the same SMT-LIB text that is saved for other solvers to check."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from solvers import waiting

if TYPE_CHECKING:
    import z3

# A value for each numeric unknown, by name.
Model = Mapping[str, int | Fraction]

# The limits are counted in Z3's own steps, so that a verdict does not depend on the machine's speed.
RESOURCE_LIMIT = 10_000_000
# Z3's complete method for products counts its steps poorly, so it runs only under a limit this low.
THOROUGH_LIMIT = 500_000
# Only a question whose steps Z3 fails to count should ever meet this.
LAST_RESORT_SECONDS = 20


class Answer(NamedTuple):
    """What Z3 said: "sat", "unsat" or "unknown".

    The `model` is empty unless the result is "sat", a model was asked for, and all of its values are rational.
    """

    result: str
    model: Model


class _Question(NamedTuple):
    text: str
    limit: int
    with_model: bool


def script(sorts: Mapping[str, str], assertions: Iterable[str], linear: bool) -> str:
    """Write the SMT-LIB text that asks whether the assertions can all hold. `sorts` declares the unknowns.

    >>> print(script({"x": "Int"}, ["(< 0 x)"], linear=True), end="")
    (set-logic QF_LIA)
    (declare-const x Int)
    (assert (< 0 x))
    (check-sat)
    """
    degree = "L" if linear else "N"
    numbers = "IR" if "Real" in sorts.values() else "I"
    lines = [f"(set-logic QF_{degree}{numbers}A)"]
    lines += [f"(declare-const {name} {sort})" for name, sort in sorts.items()]
    lines += [f"(assert {text})" for text in dict.fromkeys(assertions)]
    return "\n".join([*lines, "(check-sat)\n"])


def _rational_values(model: z3.ModelRef) -> Model:
    """The numbers of a model, or none at all if one of them is irrational."""
    import z3

    values: dict[str, int | Fraction] = {}
    for declaration in model.decls():
        value = model[declaration]
        if z3.is_algebraic_value(value):
            return {}
        if z3.is_int_value(value):
            values[declaration.name()] = value.as_long()
        elif z3.is_rational_value(value):
            values[declaration.name()] = value.as_fraction()
    return values


class Session:
    """A line to Z3, for one proof or for a few similar ones in a fixed order. It asks no question twice.

    The questions share a Z3 context, which takes longer to make than most of them take to answer. The model that Z3
    finds depends on what that context was asked before, and Z3 crashes if two threads use one context. So a session is
    never shared between tasks or threads, and no result depends on what else the process has run.
    """

    def __init__(self) -> None:
        self._context: z3.Context | None = None
        self._answers: dict[_Question, Answer] = {}

    def close(self) -> None:
        """Free the Z3 context now. It holds tens of megabytes, and the garbage collector may come much later.

        The answers are kept, and a new question gets a new context.
        """
        self._context = None

    def ask(self, text: str, limit: int = RESOURCE_LIMIT, with_model: bool = True) -> Answer:
        """Have Z3 answer an SMT-LIB script within `limit` steps.

        No answer depends on the clock: if Z3 outlasts the last resort, this raises `Stalled`.
        """
        question = _Question(text, limit, with_model)
        if question not in self._answers:
            self._answers[question] = self._solve(question)
        return self._answers[question]

    def _solve(self, question: _Question) -> Answer:
        import z3

        text, limit, with_model = question
        self._context = self._context or z3.Context()
        # This is the plain solver, since Z3's default tactics switch methods by the clock.
        solver = z3.SimpleSolver(ctx=self._context)
        solver.set("rlimit", limit)
        solver.set("arith.nl.nra", limit <= THOROUGH_LIMIT)
        solver.set("ctrl_c", False)
        solver.from_string(text)
        try:
            result = str(waiting.until(inf, solver.check, self._context.interrupt, LAST_RESORT_SECONDS))
        except BaseException as stop:
            # Z3 may still be at work in this context.
            self.close()
            if isinstance(stop, waiting.Stalled):
                raise waiting.Stalled(f"Z3 did not answer a question within {LAST_RESORT_SECONDS} s") from None
            raise
        if result == "sat" and with_model:
            return Answer(result, _rational_values(solver.model()))
        return Answer(result, {})
