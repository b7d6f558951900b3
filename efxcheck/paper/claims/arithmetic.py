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
            "x_min alone cannot make up for a number, even with all the sums",
            2 * T + (T + 1),
            "<",
            B.subs(m, 2 + slack),
        ),
        Step("x_min is the least item", T + 1, "<", s + B),
        Step("more than m/2 numbers in X₂ break the bound", bound, "<", (m / 2 + 1 + t) * B + S2),
        Step(
            "with m = 2 + slack, fewer leave X₂ below X₁ less any one item",
            ((m / 2 - 1 - t) * B + 2 * T + (T + 1)).subs(m, 2 + slack),
            "<",
            ((m / 2 + t) * B + S1).subs(m, 2 + slack),
        ),
        Step("the bound on S₂", T - (1 - t) * (T + 1), "=", t * (T + 1) - 1),
    ]


def theorem_10() -> list[Step]:
    n, B, slack, less = _symbols("n B", "slack less")
    return [
        Step("the total value", n * B + 2 * B, "=", (n + 2) * B),
        Step("a cost of nB − slack leaves 2B in X₁", 2 * B, "≤", (n + 2) * B - (n * B - slack)),
        Step("X₁ without an item of value B − less is worth B", B, "≤", (2 * B + slack) - (B - less)),
        Step("n bundles of at least B leave X₁ at most 2B", (n + 2) * B - n * (B + slack), "≤", 2 * B),
    ]


def lemma_15() -> list[Step]:
    m, T, s, k, slack = _symbols("m T s", "k slack")
    total = (m**2 + 2) * T
    return [
        Step("the new total 2T′", 2 * T + m * (m * T), "=", total),
        Step(
            "s + mT ≤ (m + 1)T, given the guard T = s + slack",
            s + m * (s + slack),
            "≤",
            (m + 1) * (s + slack),
        ),
        Step("(m + 1)T rewritten", (m + 1) * T, "=", m**2 * T / m + T),
        Step("the weight bound is strict", m**2 * T / m + T, "<", total / m + T),
        Step(
            "with m = 2 + slack, a part of more than m/2 numbers exceeds T′, so equal sums force equal sizes",
            total.subs(m, 2 + slack) / 2,
            "<",
            ((m / 2 + 1 + k) * m * T + s).subs(m, 2 + slack),
        ),
    ]


def _bound(T: Any, m: Any, epsilon: Any) -> Any:
    return 8 * T / 3 - (2 * T / m + epsilon)


def theorem_13() -> list[Step]:
    T, m, epsilon, lead, less = _symbols("T m epsilon", "lead less")
    return [
        Step(
            "a bundle that leads two others by `lead` at most",
            (4 * T + 2 * lead - less) / 3,
            "≤",
            4 * T / 3 + lead,
        ),
        Step(
            "so the two others, which pay, hold at least the no-case bound",
            _bound(T, m, epsilon),
            "≤",
            4 * T - (4 * T + 2 * (2 * T / m + epsilon) - less) / 3,
        ),
    ]


def theorem_13_ratio() -> list[Step]:
    from sympy import Limit, Rational, oo

    T, m, epsilon = _symbols("T m epsilon")
    shifted = (m**2 + 2) * T / 2
    ratio = _bound(shifted, m, T) / (2 * shifted)
    return [
        Step("the ratio", _bound(T, m, epsilon) / (2 * T), "=", Rational(4, 3) - 1 / m - epsilon / (2 * T)),
        Step("after Lemma 15, where ε′ is the old T", ratio, "=", Rational(4, 3) - 1 / m - 1 / (m**2 + 2)),
        Step("its limit as m grows", Limit(ratio, m, oo), "=", Rational(4, 3)),
    ]


def small_epsilon() -> list[Step]:
    T, k, less = _symbols("T", "k less")
    m = 1 + k
    return [
        Step(
            "with m = 1 + k, fewer than half the numbers, each at most 2T/m + 2T/m², miss T",
            (m - 1) / 2 * (2 * T / m + 2 * T / m**2) - less,
            "<",
            T,
        ),
        Step("Lemma 15's ε = T is that small, for its T′ = (m² + 2)T/2", T, "≤", (m**2 + 2) * T / m**2),
    ]


def long_enough() -> list[Step]:
    k, slack = _symbols("", "k slack")
    m = 1 + k
    return [Step("with m = 1 + k and ε = 2/m + slack, the loss is below ε", 1 / m + 1 / (m**2 + 2), "<", 2 / m + slack)]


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
        "lemma-15-small-epsilon",
        "Lemma 15",
        "variant",
        "proved",
        "If ε ≤ 2T/m², parts of equal sum have equal size, and the lemma's outputs meet that bound.",
        Algebra(small_epsilon, ALL),
    ),
    Claim(
        "theorem-13-short-repaired",
        "Theorem 13",
        "repaired",
        "proved",
        "From m ≥ 2/ε on, the ratio after Lemma 15 is above 4/3 − ε. Shorter lists can be solved directly.",
        Algebra(long_enough, ALL),
        repairs=("theorem-13-short-printed",),
    ),
    Claim(
        "lemma-15-algebra",
        "Lemma 15",
        "repaired",
        "proved",
        "With the guard, the proof's sums and inequalities hold, and equal sums force equal sizes.",
        Algebra(lemma_15, ALL),
    ),
    Claim(
        "theorem-9-algebra",
        "Theorem 9",
        "printed",
        "proved",
        "The proof's inequalities hold.",
        Algebra(theorem_9, ALL),
    ),
    Claim(
        "theorem-10-algebra",
        "Theorem 10",
        "printed",
        "proved",
        "The proof's inequalities hold.",
        Algebra(theorem_10, ALL),
    ),
    Claim(
        "theorem-13-algebra",
        "Theorem 13",
        "printed",
        "proved",
        "The proof's inequalities hold, up to the no-case bound.",
        Algebra(theorem_13, ALL),
    ),
    Claim(
        "theorem-13-ratio-printed",
        "Theorem 13",
        "printed",
        "refuted",
        "The no-case bound divided by 2T is 4/3 − (1/(2m) + ε′).",
        Property(printed_ratio, points, "small whole values of m, T and ε′", once=True),
    ),
    Claim(
        "theorem-13-ratio-repaired",
        "Theorem 13",
        "repaired",
        "proved",
        "The ratio is 4/3 − 1/m − ε′/(2T), which tends to 4/3 along the outputs of Lemma 15.",
        Algebra(theorem_13_ratio, ALL),
        repairs=("theorem-13-ratio-printed",),
    ),
]
