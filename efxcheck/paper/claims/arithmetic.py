"""The algebra in the proofs of Theorems 9 and 10 and Lemma 15, step by step and in the paper's symbols.

Sympy confirms a step from the signs of its symbols alone. So a hypothesis enters through a symbol that is not negative:
m ≥ 2 becomes m = 2 + slack, and "an item is worth at most B" becomes a value of B − less. `reductions.py` proves the
reductions as a whole; this module shows that the paper's own calculations are right too.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from efxcheck.checks.algebra import Algebra, Step
from efxcheck.checks.claim import Claim

if TYPE_CHECKING:
    from sympy import Symbol

ALL_POSITIVE = "all positive values of the symbols"


def positive(names: str) -> tuple[Symbol, ...]:
    """Symbols for positive numbers, one for each word. Sympy is slow to import, so it is loaded only now."""
    from sympy import symbols

    return tuple(symbols(names, positive=True, seq=True))


def nonnegative(names: str) -> tuple[Symbol, ...]:
    """Symbols for numbers that may also be 0, one for each word."""
    from sympy import symbols

    return tuple(symbols(names, nonnegative=True, seq=True))


def theorem_9() -> list[Step]:
    """The soundness of Theorem 9: within the cost bound, each agent holds m/2 numbers, and agent 1 holds x_min.

    A number s becomes an item worth s + B, and x_min is worth T + 1. S₁ and S₂ are the sums of the two agents' numbers.
    Where X₂ has too many or too few numbers, it is off by 1 + t. In the last step, t is the paper's indicator r.
    """
    m, T, s = positive("m T s")
    t, S1, S2, slack = nonnegative("t S_1 S_2 slack")
    B = (m + 1) * (2 * T + 1)
    cost_bound = m * B / 2 + T
    return [
        Step(
            about="x_min and the sum of all numbers together are worth less than B",
            left=2 * T + (T + 1),
            relation="<",
            right=B.subs(m, 2 + slack),
        ),
        Step(about="x_min is the least item", left=T + 1, relation="<", right=s + B),
        Step(
            about="more than m/2 numbers in X₂ break the cost bound",
            left=cost_bound,
            relation="<",
            right=(m / 2 + 1 + t) * B + S2,
        ),
        Step(
            about="with m = 2 + slack, fewer than m/2 numbers leave X₂ below X₁ without any one item",
            left=((m / 2 - 1 - t) * B + 2 * T + (T + 1)).subs(m, 2 + slack),
            relation="<",
            right=((m / 2 + t) * B + S1).subs(m, 2 + slack),
        ),
        Step(about="the bound on S₂", left=T - (1 - t) * (T + 1), relation="=", right=t * (T + 1) - 1),
    ]


def theorem_10() -> list[Step]:
    """The soundness of Theorem 10: at a cost of at most nB, the free agent holds 2B, and EFx leaves B to each other."""
    n, B = positive("n B")
    slack, less = nonnegative("slack less")
    return [
        Step(about="the total value", left=n * B + 2 * B, relation="=", right=(n + 2) * B),
        Step(
            about="a cost of nB − slack leaves 2B in X₁", left=2 * B, relation="≤", right=(n + 2) * B - (n * B - slack)
        ),
        Step(
            about="X₁ without an item of value B − less is worth B",
            left=B,
            relation="≤",
            right=(2 * B + slack) - (B - less),
        ),
        Step(
            about="n bundles of at least B leave X₁ at most 2B",
            left=(n + 2) * B - n * (B + slack),
            relation="≤",
            right=2 * B,
        ),
    ]


def lemma_15() -> list[Step]:
    """Lemma 15: adding mT to each number s gives the total 2T′ = (m² + 2)T, and numbers below 2T′/m + T.

    The second step needs s ≤ T, which only the repaired lemma ensures. The last step is ours: the gap theorems use it.
    """
    m, T, s = positive("m T s")
    k, slack = nonnegative("k slack")
    total = (m**2 + 2) * T
    return [
        Step(about="the new total 2T′", left=2 * T + m * (m * T), relation="=", right=total),
        Step(
            about="s + mT ≤ (m + 1)T, where s ≤ T is written as T = s + slack",
            left=s + m * (s + slack),
            relation="≤",
            right=(m + 1) * (s + slack),
        ),
        Step(about="(m + 1)T rewritten", left=(m + 1) * T, relation="=", right=m**2 * T / m + T),
        Step(about="the weight bound is strict", left=m**2 * T / m + T, relation="<", right=total / m + T),
        Step(
            about="with m = 2 + slack, a part of more than m/2 numbers exceeds T′, so equal sums force equal sizes",
            left=total.subs(m, 2 + slack) / 2,
            relation="<",
            right=((m / 2 + 1 + k) * m * T + s).subs(m, 2 + slack),
        ),
    ]


def small_epsilon() -> list[Step]:
    """Our bound ε ≤ 2T/m² makes parts of equal sum equal in size, and the outputs of Lemma 15 meet it."""
    [T] = positive("T")
    k, less = nonnegative("k less")
    m = 1 + k
    return [
        Step(
            about="with m = 1 + k, fewer than half the numbers, each at most 2T/m + 2T/m², sum to less than T",
            left=(m - 1) / 2 * (2 * T / m + 2 * T / m**2) - less,
            relation="<",
            right=T,
        ),
        Step(
            about="Lemma 15's ε = T is that small, for its T′ = (m² + 2)T/2",
            left=T,
            relation="≤",
            right=(m**2 + 2) * T / m**2,
        ),
    ]


CLAIMS = [
    Claim(
        id="lemma-15-small-epsilon",
        paper="Lemma 15",
        form="variant",
        expected="proved",
        statement="If ε ≤ 2T/m², two parts of equal sum have equal size. The lemma's outputs meet that bound.",
        method=Algebra(steps=small_epsilon, range=ALL_POSITIVE),
    ),
    Claim(
        id="lemma-15-algebra",
        paper="Lemma 15",
        form="repaired",
        expected="proved",
        statement=(
            "If no number is above T, the proof's sums and inequalities hold. Among the new numbers, two parts of "
            "equal sum have equal size."
        ),
        method=Algebra(steps=lemma_15, range=ALL_POSITIVE),
    ),
    Claim(
        id="theorem-9-algebra",
        paper="Theorem 9",
        form="printed",
        expected="proved",
        statement="The proof's inequalities hold.",
        method=Algebra(steps=theorem_9, range=ALL_POSITIVE),
    ),
    Claim(
        id="theorem-10-algebra",
        paper="Theorem 10",
        form="printed",
        expected="proved",
        statement="The proof's inequalities hold.",
        method=Algebra(steps=theorem_10, range=ALL_POSITIVE),
    ),
]
