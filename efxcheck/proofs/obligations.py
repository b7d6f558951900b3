"""Proof obligations: the two questions that Z3 is asked about a statement, and what an attempt leaves behind.

The first question is whether anything breaks the statement. The second is whether its hypotheses can hold at all,
since a statement about nothing is true but proves nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from efxcheck.proofs import smt
from efxcheck.proofs.formulas import Formulas
from efxcheck.proofs.symbolic.context import EXAMPLE_LIMIT, Context
from efxcheck.proofs.symbolic.values import Truth
from problems import Source


class Search(NamedTuple):
    """Z3's search for a counterexample: the SMT-LIB `text` that it read, its `result`, and a `model` if "sat"."""

    text: str
    result: str
    model: smt.Model


@dataclass
class Obligation:
    """One `direction` of a reduction's promise: "completeness" for yes-instances, or "soundness" for no-instances.

    It holds if the result of the `search` is "unsat". `hypotheses` is "sat" if any instance is concerned at all.
    """

    direction: str
    search: Search
    hypotheses: str


@dataclass
class Findings:
    """The `obligations` of one attempt, or else the `obstacle` to stating them.

    `suspects` are real instances on which the gadget may fail. `formulas` are the gadget as the obligations have it.
    """

    obligations: list[Obligation] = field(default_factory=list)
    obstacle: BaseException | None = None
    suspects: list[Source] = field(default_factory=list)
    formulas: Formulas | None = None


def all_hold(obligations: Sequence[Obligation]) -> bool:
    """Are there obligations, and did Z3 show of each that nothing breaks it?"""
    return bool(obligations) and all(obligation.search.result == "unsat" for obligation in obligations)


def linear_search(context: Context, conditions: Sequence[Truth], limit: int) -> Search:
    """Ask whether the conditions can hold, with products left undefined. "unsat" is final, but a model may be false."""
    text = context.script(conditions, linear=True)
    return Search(text, *context.solver.ask(text, limit))


def exact_search(context: Context, conditions: Sequence[Truth], limit: int) -> Search:
    """Ask whether the conditions can hold, so that a model is a true one. Products are defined only if they must be."""
    search = linear_search(context, conditions, limit)
    if search.result != "sat":
        return search
    text = context.script(conditions)
    if text == search.text:
        return search
    # The first limit is just above the one at which Z3's complete method for products is switched on.
    answer = context.solver.ask(text, limit // 4 + smt.THOROUGH_LIMIT)
    if answer.result == "unknown":
        answer = context.solver.ask(text, smt.THOROUGH_LIMIT)
    return Search(text, *answer)


def satisfiable(context: Context, hypotheses: Sequence[Truth], limit: int, example: Truth = True) -> str:
    """Ask whether the hypotheses can hold, and return Z3's result. Trying an `example` first keeps that easy."""
    if example is not True:
        easier = context.script([*hypotheses, example])
        if context.solver.ask(easier, EXAMPLE_LIMIT, with_model=False).result == "sat":
            return "sat"
    return context.solver.ask(context.script(hypotheses), limit, with_model=False).result
