"""Asking Z3. It reads the same SMT-LIB text that is saved for other solvers."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import inf
from typing import Any

from solvers import waiting

Model = dict[str, int | Fraction]
# Counted in Z3's own steps, so a verdict does not depend on the machine's speed.
RESOURCE_LIMIT = 10_000_000
# Z3's complete method for products counts its steps poorly, so it runs only under a limit this low.
THOROUGH_LIMIT = 500_000
# Only a question whose steps Z3 fails to count should ever meet this.
LAST_RESORT_SECONDS = 20


def script(sorts: Mapping[str, str], assertions: Iterable[str], linear: bool) -> str:
    lines = [f"(declare-const {name} {sort})" for name, sort in sorts.items()]
    lines += [f"(assert {text})" for text in dict.fromkeys(assertions)]
    logic = f"QF_{'L' if linear else 'N'}I{'R' * ('Real' in sorts.values())}A"
    return "\n".join([f"(set-logic {logic})", *lines, "(check-sat)\n"])


class Session:
    """The questions of one proof share a Z3 context, which takes longer to make than most take to answer.

    Z3 crashes if two threads use one context, so a session is never shared between proofs.
    """

    def __init__(self) -> None:
        self._context: Any = None

    def close(self) -> None:
        """A context holds tens of megabytes, and the unknowns that refer to it wait for the garbage collector."""
        self._context = None

    def ask(self, text: str, limit: int = RESOURCE_LIMIT, with_model: bool = True) -> tuple[str, Model]:
        """The answer "sat", "unsat" or "unknown", and the numbers of a model.

        No answer depends on the clock: if Z3 outlasts the last resort, this raises `Stalled`.
        """
        import z3

        self._context = self._context or z3.Context()
        # The plain solver, since Z3's default tactics switch methods by the clock.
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
        if result != "sat" or not with_model:
            return result, {}
        model = solver.model()
        values = {declaration.name(): model[declaration] for declaration in model.decls()}
        if any(map(z3.is_algebraic_value, values.values())):
            return result, {}
        numbers = {name: value.as_long() for name, value in values.items() if z3.is_int_value(value)}
        return result, numbers | {n: v.as_fraction() for n, v in values.items() if z3.is_rational_value(v)}
