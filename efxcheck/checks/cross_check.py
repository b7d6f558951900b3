"""Checking the solvers themselves, on an instance that is small enough to enumerate.

A disagreement is a bug in efxcheck, so it raises `SolverFault` and is never a finding about the gadget.
"""

from __future__ import annotations

from dataclasses import dataclass

from problems import LEAST, Exact, Problem
from reductions import Bounds
from solvers import Breakdown, Decision, Optimum, Refusal, SolverFault, enumeration, solve


@dataclass(frozen=True)
class Agreement:
    """What a cross-check leaves: every solution within the yes-case bound, and the solvers that took part."""

    witnesses: list[object]
    solvers: tuple[str, ...]


def _answer_or_optimum(result: Optimum | Decision) -> str | Exact | None:
    return result.answer if isinstance(result, Decision) else result.value


def cross_check_source(source: Problem, answer: str) -> None:
    """Require enumeration to give the source the same answer."""
    if _answer_or_optimum(solve(source, "enumeration")) != answer:
        raise SolverFault(f"the solvers disagree on {source}")


def cross_check_target(target: Problem, result: Optimum | Decision, bounds: Bounds | None) -> Agreement:
    """Require enumeration and each of the target's `second_opinions` to agree with an exact `result`."""
    witnesses = list(enumeration.solutions(target))
    findings = {_answer_or_optimum(result)}
    if bounds is None:
        findings.add("yes" if witnesses else "no")
    else:
        values = [target.objective_value(witness) for witness in witnesses]
        best = min if bounds.sense == LEAST else max
        findings.add(best(values, default=None))
        witnesses = [witness for witness, value in zip(witnesses, values, strict=True) if bounds.within(value)]

    solvers = []
    for name in target.second_opinions:
        try:
            findings.add(_answer_or_optimum(solve(target, name)))
        except Breakdown as breakdown:
            raise Breakdown(f"the cross-check by {name} could not be had: {breakdown}") from None
        except Refusal:
            # It does not take this instance, as where the numbers are too large for it.
            continue
        solvers.append(name)
    if len(findings) > 1:
        raise SolverFault(f"the solvers disagree on {target}")
    return Agreement(witnesses, tuple(solvers))
