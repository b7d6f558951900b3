"""The algebra in the proofs of Theorems 9, 10 and 13 and Lemma 15, in the paper's symbols."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random
from typing import Any

from efxcheck.checks.algebra import Algebra, Step
from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise
from efxcheck.checks.property_check import Property
from efxcheck.checks.results import Evidence, Violation
from problems import Record


def _symbols(positive: str, nonnegative: str = "") -> list[Any]:
    from sympy import Symbol

    return [Symbol(n, positive=True) for n in positive.split()] + [
        Symbol(n, nonnegative=True) for n in nonnegative.split()
    ]


def theorem_9() -> list[Step]:
    m, T, s, t, S1, S2, slack = _symbols("m T s", "t S_1 S_2 slack")
    B = (m + 1) * (2 * T + 1)
    bound = m * B / 2 + T
    return [
        Step(
            about="x_min alone cannot make up for a number, even with all the sums",
            left=2 * T + (T + 1),
            relation="<",
            right=B.subs(m, 2 + slack),
        ),
        Step(about="x_min is the least item", left=T + 1, relation="<", right=s + B),
        Step(
            about="more than m/2 numbers in X₂ break the bound",
            left=bound,
            relation="<",
            right=(m / 2 + 1 + t) * B + S2,
        ),
        Step(
            about="with m = 2 + slack, fewer leave X₂ below X₁ less any one item",
            left=((m / 2 - 1 - t) * B + 2 * T + (T + 1)).subs(m, 2 + slack),
            relation="<",
            right=((m / 2 + t) * B + S1).subs(m, 2 + slack),
        ),
        Step(about="the bound on S₂", left=T - (1 - t) * (T + 1), relation="=", right=t * (T + 1) - 1),
    ]


def theorem_10() -> list[Step]:
    n, B, slack, less = _symbols("n B", "slack less")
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
    m, T, s, k, slack = _symbols("m T s", "k slack")
    total = (m**2 + 2) * T
    return [
        Step(about="the new total 2T′", left=2 * T + m * (m * T), relation="=", right=total),
        Step(
            about="s + mT ≤ (m + 1)T, given the guard T = s + slack",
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


def _bound(T: Any, m: Any, epsilon: Any) -> Any:
    return 8 * T / 3 - (2 * T / m + epsilon)


def theorem_13() -> list[Step]:
    T, m, epsilon, lead, less = _symbols("T m epsilon", "lead less")
    return [
        Step(
            about="a bundle that leads two others by `lead` at most",
            left=(4 * T + 2 * lead - less) / 3,
            relation="≤",
            right=4 * T / 3 + lead,
        ),
        Step(
            about="so the two others, which pay, hold at least the no-case bound",
            left=_bound(T, m, epsilon),
            relation="≤",
            right=4 * T - (4 * T + 2 * (2 * T / m + epsilon) - less) / 3,
        ),
    ]


def theorem_13_ratio() -> list[Step]:
    from sympy import Limit, Rational, oo

    T, m, epsilon = _symbols("T m epsilon")
    shifted = (m**2 + 2) * T / 2
    ratio = _bound(shifted, m, T) / (2 * shifted)
    return [
        Step(
            about="the ratio",
            left=_bound(T, m, epsilon) / (2 * T),
            relation="=",
            right=Rational(4, 3) - 1 / m - epsilon / (2 * T),
        ),
        Step(
            about="after Lemma 15, where ε′ is the old T",
            left=ratio,
            relation="=",
            right=Rational(4, 3) - 1 / m - 1 / (m**2 + 2),
        ),
        Step(about="its limit as m grows", left=Limit(ratio, m, oo), relation="=", right=Rational(4, 3)),
    ]


def small_epsilon() -> list[Step]:
    T, k, less = _symbols("T", "k less")
    m = 1 + k
    return [
        Step(
            about="with m = 1 + k, fewer than half the numbers, each at most 2T/m + 2T/m², miss T",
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


def long_enough() -> list[Step]:
    k, slack = _symbols("", "k slack")
    m = 1 + k
    return [
        Step(
            about="with m = 1 + k and ε = 2/m + slack, the loss is below ε",
            left=1 / m + 1 / (m**2 + 2),
            relation="<",
            right=2 / m + slack,
        )
    ]


def points(rng: Random) -> Iterator[Record]:
    return ({"m": m, "T": T, "epsilon": e} for m, T, e in product(range(2, 12, 2), range(1, 6), range(1, 4)))


def printed_ratio(case: Record) -> Violation | None:
    m, T, epsilon = (Fraction(case[name]) for name in ("m", "T", "epsilon"))
    left, right = _bound(T, m, epsilon) / (2 * T), Fraction(4, 3) - (1 / (2 * m) + epsilon)
    if left == right:
        return None
    return Violation(
        f"at m = {m}, T = {T} and ε′ = {epsilon}, the left side is {left} and the right side {right}",
        Evidence(promise=promise("left_side", left, "==", right)),
    )


ALL = "all positive values of the symbols"

CLAIMS = [
    Claim(
        id="lemma-15-small-epsilon",
        paper="Lemma 15",
        form="variant",
        expected="proved",
        statement="If ε ≤ 2T/m², parts of equal sum have equal size, and the lemma's outputs meet that bound.",
        method=Algebra(steps=small_epsilon, range=ALL),
    ),
    Claim(
        id="theorem-13-short-repaired",
        paper="Theorem 13",
        form="repaired",
        expected="proved",
        statement="From m ≥ 2/ε on, the ratio after Lemma 15 is above 4/3 − ε. Shorter lists can be solved directly.",
        method=Algebra(steps=long_enough, range=ALL),
        repairs=("theorem-13-short-printed",),
    ),
    Claim(
        id="lemma-15-algebra",
        paper="Lemma 15",
        form="repaired",
        expected="proved",
        statement="With the guard, the proof's sums and inequalities hold, and equal sums force equal sizes.",
        method=Algebra(steps=lemma_15, range=ALL),
    ),
    Claim(
        id="theorem-9-algebra",
        paper="Theorem 9",
        form="printed",
        expected="proved",
        statement="The proof's inequalities hold.",
        method=Algebra(steps=theorem_9, range=ALL),
    ),
    Claim(
        id="theorem-10-algebra",
        paper="Theorem 10",
        form="printed",
        expected="proved",
        statement="The proof's inequalities hold.",
        method=Algebra(steps=theorem_10, range=ALL),
    ),
    Claim(
        id="theorem-13-algebra",
        paper="Theorem 13",
        form="printed",
        expected="proved",
        statement="The proof's inequalities hold, up to the no-case bound.",
        method=Algebra(steps=theorem_13, range=ALL),
    ),
    Claim(
        id="theorem-13-ratio-printed",
        paper="Theorem 13",
        form="printed",
        expected="refuted",
        statement="The no-case bound divided by 2T is 4/3 − (1/(2m) + ε′).",
        method=Property(test=printed_ratio, cases=points, range="small whole values of m, T and ε′", once=True),
    ),
    Claim(
        id="theorem-13-ratio-repaired",
        paper="Theorem 13",
        form="repaired",
        expected="proved",
        statement="The ratio is 4/3 − 1/m − ε′/(2T), which tends to 4/3 along the outputs of Lemma 15.",
        method=Algebra(steps=theorem_13_ratio, range=ALL),
        repairs=("theorem-13-ratio-printed",),
    ),
]
