"""What an attempt at a proof leaves behind."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from efxcheck.proofs import smt
from efxcheck.proofs.formulas import Formulas
from efxcheck.proofs.world import Term, World


@dataclass
class Obligation:
    """`result` is unsat if nothing breaks the promise. `hypotheses` is sat if any instance is concerned at all."""

    direction: str
    result: str
    hypotheses: str
    text: str
    model: smt.Model


@dataclass
class Findings:
    """Obligations, or the `obstacle` to them, and real instances on which the gadget may fail.

    `formulas` are the gadget as the obligations have it.
    """

    obligations: list[Obligation] = field(default_factory=list)
    obstacle: BaseException | None = None
    suspects: list[Any] = field(default_factory=list)
    formulas: Formulas | None = None


def refutation(world: World, conditions: Sequence[Term], limit: int, exact: bool) -> tuple[str, smt.Model, str]:
    """Can the conditions hold? Products are defined only if they can without, and an `exact` model is wanted."""
    text = world.script(conditions, linear=True)
    result, model = world.solver.ask(text, limit)
    if exact and result == "sat" and (whole := world.script(conditions)) != text:
        result, model = world.solver.ask(whole, limit // 4 + smt.THOROUGH_LIMIT)
        return (*world.solver.ask(whole, smt.THOROUGH_LIMIT), whole) if result == "unknown" else (result, model, whole)
    return result, model, text


def satisfiable(world: World, hypotheses: Sequence[Term], limit: int, example: Term = True) -> str:
    """Whether a proof is about anything. Trying an `example` first keeps the question easy."""
    if example is not True and world.example([*hypotheses, example]) is not None:
        return "sat"
    return world.solver.ask(world.script(hypotheses), limit, with_model=False)[0]
