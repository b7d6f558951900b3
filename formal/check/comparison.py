"""Evaluating Coq expressions, and comparing the results with Python's."""

import ast
import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import NamedTuple

from formal.check import coq
from formal.check.coq import Failure

PREAMBLE = """
From Coq Require Import QArith List.
From EFx Require Import Definitions Lists Deciding Gadgets Approximations Agents Tables Statements Shown.
Import ListNotations.
Open Scope nat_scope.
"""
# How Coq's printed values turn into Python's.
SPELLINGS = {";": ",", "%Z": "", "Some ": "", "true": "True", "false": "False"}


class Case(NamedTuple):
    """A Coq `expression`, and what the Python gives for the same input. Coq's lists are lists, and its pairs tuples."""

    expression: str
    python: object


# The cases for each thing that is compared.
Cases = dict[str, list[Case]]
# For each thing that is compared, the function that draws a case.
Subjects = dict[str, Callable[[Random], Case]]
SEED = 0
CASES_EACH = 200


def drawn(subjects: Subjects) -> Cases:
    """The seeded cases for some subjects."""
    rng = Random(SEED)
    return {subject: [draw(rng) for _ in range(CASES_EACH)] for subject, draw in subjects.items()}


def applied(function: str, *arguments: object) -> str:
    """A Coq function applied to numbers, fractions, lists of these, or other expressions.

    >>> applied("f", [[1, 2], []], Fraction(3, 2), applied("g", 0))
    '(f [[1; 2]; []] (3 # 2) (g 0))'
    """
    return f"({' '.join([function, *map(_written, arguments)])})"


def _written(value: object) -> str:
    if isinstance(value, Fraction):
        return f"({value.numerator} # {value.denominator})"
    if isinstance(value, list | tuple):
        return f"[{'; '.join(map(_written, value))}]"
    return str(value)


def together(*expressions: str) -> str:
    """The Coq tuple of some expressions."""
    return f"({', '.join(expressions)})"


def lowest_terms(number: int | Fraction) -> list[int]:
    """A fraction as Shown.v gives it."""
    return [number.numerator, number.denominator]


def read_list(answer: str) -> list[object]:
    """The list in what Coq prints for `Eval`.

    >>> read_list("= [(true, Some 3, [(-1)%Z])] : list (bool * option nat * list Z)")
    [(True, 3, [-1])]
    """
    printed = re.fullmatch(r"= (\[.*\])\s+: list .*", answer, re.DOTALL)
    if printed is None:
        raise Failure(f"Coq's answer is no list: {answer[:200]}")
    text = printed[1]
    for in_coq, in_python in SPELLINGS.items():
        text = text.replace(in_coq, in_python)
    try:
        return list(ast.literal_eval(text))
    except (ValueError, SyntaxError):
        raise Failure(f"Coq did not compute a value: {answer[:200]}") from None


def require_agreement(folder: Path, cases: Cases) -> None:
    """Raise `Failure` unless Coq computes what Python did, in every case. It shows the shortest that differs."""
    questions = [f"Eval vm_compute in {_written([case.expression for case in some])}" for some in cases.values()]
    answers = coq.ask(folder, PREAMBLE, questions)
    faults = []
    for (subject, some), answer in zip(cases.items(), answers, strict=True):
        if fault := _disagreement(subject, some, read_list(answer)):
            faults.append(fault)
    if faults:
        raise Failure("\n".join(faults))


def _disagreement(subject: str, cases: Sequence[Case], results: Sequence[object]) -> str | None:
    differing = [(case, result) for case, result in zip(cases, results, strict=True) if case.python != result]
    if not differing:
        return None
    case, result = min(differing, key=lambda pair: len(pair[0].expression))
    return (
        f"Coq and Python differ on {subject}, in {len(differing)} of {len(cases)} cases. For {case.expression}:\n"
        f"  Coq     {result}\n"
        f"  Python  {case.python}"
    )
