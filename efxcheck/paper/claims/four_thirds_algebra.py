"""The algebra in the proof of Theorem 13, which rules out a ratio of 4/3 − ε for factor costs.

A yes-instance costs 2T, and a no-instance at least 8T/3 − 2T/m − ε′, where ε′ is the ε of the restricted problem. The
proof divides the one by the other and lets m grow. Its quotient is misprinted, but the limit is 4/3 all the same.
`arithmetic.py` says how a hypothesis enters a step.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random
from typing import TYPE_CHECKING, TypedDict

from efxcheck.checks.algebra import Algebra, Step
from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise
from efxcheck.checks.property_check import Property
from efxcheck.checks.results import Evidence, Violation
from efxcheck.paper.claims.arithmetic import ALL_POSITIVE, nonnegative, positive

if TYPE_CHECKING:
    from sympy import Expr


def no_case_bound(T: Expr | Fraction, m: Expr | Fraction, epsilon: Expr | Fraction) -> Expr | Fraction:
    """What the paper says that a no-instance costs at least."""
    return 8 * T / 3 - (2 * T / m + epsilon)


def soundness() -> list[Step]:
    """From "no bundle leads another by more than the largest number" to the no-case bound. The items total 4T."""
    T, m, epsilon = positive("T m epsilon")
    lead, less = nonnegative("lead less")
    return [
        Step(
            about="a bundle that exceeds the two others by at most `lead`",
            left=(4 * T + 2 * lead - less) / 3,
            relation="≤",
            right=4 * T / 3 + lead,
        ),
        Step(
            about="so the two agents with cost factor 1 hold at least the lower bound for a no-instance",
            left=no_case_bound(T, m, epsilon),
            relation="≤",
            right=4 * T - (4 * T + 2 * (2 * T / m + epsilon) - less) / 3,
        ),
    ]


class Point(TypedDict):
    """Values for the symbols of the last equality."""

    m: int
    T: int
    epsilon: int


def small_points(rng: Random) -> Iterator[Point]:
    """Small whole values, with m even."""
    for m, T, epsilon in product(range(2, 12, 2), range(1, 6), range(1, 4)):
        yield Point(m=m, T=T, epsilon=epsilon)


def printed_ratio(point: Point) -> Violation | None:
    """A violation if the two sides of the proof's last equality differ at this point."""
    m, T, epsilon = Fraction(point["m"]), Fraction(point["T"]), Fraction(point["epsilon"])
    left = no_case_bound(T, m, epsilon) / (2 * T)
    right = Fraction(4, 3) - (1 / (2 * m) + epsilon)
    if left == right:
        return None
    return Violation(
        f"at m = {m}, T = {T} and ε′ = {epsilon}, the left side is {left} and the right side {right}",
        Evidence(promise=promise("left_side", left, "==", right)),
    )


def repaired_ratio() -> list[Step]:
    """The right quotient, and its limit along the outputs of Lemma 15, which have T′ = (m² + 2)T/2 and ε′ = T."""
    from sympy import Limit, Rational, oo

    T, m, epsilon = positive("T m epsilon")
    new_half = (m**2 + 2) * T / 2
    after_lemma_15 = no_case_bound(new_half, m, T) / (2 * new_half)
    return [
        Step(
            about="the ratio",
            left=no_case_bound(T, m, epsilon) / (2 * T),
            relation="=",
            right=Rational(4, 3) - 1 / m - epsilon / (2 * T),
        ),
        Step(
            about="after Lemma 15, where ε′ is the old T",
            left=after_lemma_15,
            relation="=",
            right=Rational(4, 3) - 1 / m - 1 / (m**2 + 2),
        ),
        Step(about="its limit as m grows", left=Limit(after_lemma_15, m, oo), relation="=", right=Rational(4, 3)),
    ]


def long_enough() -> list[Step]:
    """From m = 2/ε on, that ratio falls short of 4/3 by less than the theorem's ε."""
    k, slack = nonnegative("k slack")
    m = 1 + k
    return [
        Step(
            about="with m = 1 + k and ε = 2/m + slack, the ratio is less than ε short of 4/3",
            left=1 / m + 1 / (m**2 + 2),
            relation="<",
            right=2 / m + slack,
        )
    ]


CLAIMS = [
    Claim(
        id="theorem-13-short-repaired",
        paper="Theorem 13",
        form="repaired",
        expected="proved",
        statement=(
            "For m ≥ 2/ε, the gap on the outputs of Lemma 15 is above 4/3 − ε. Shorter lists can be solved directly."
        ),
        method=Algebra(steps=long_enough, range=ALL_POSITIVE),
        repairs=("theorem-13-short-printed",),
    ),
    Claim(
        id="theorem-13-algebra",
        paper="Theorem 13",
        form="printed",
        expected="proved",
        statement="The proof's inequalities hold, as far as its lower bound on the cost of a no-instance.",
        method=Algebra(steps=soundness, range=ALL_POSITIVE),
    ),
    Claim(
        id="theorem-13-ratio-printed",
        paper="Theorem 13",
        form="printed",
        expected="refuted",
        statement="The no-case bound divided by 2T is 4/3 − (1/(2m) + ε′).",
        method=Property(test=printed_ratio, cases=small_points, range="small whole values of m, T and ε′", once=True),
    ),
    Claim(
        id="theorem-13-ratio-repaired",
        paper="Theorem 13",
        form="repaired",
        expected="proved",
        statement=(
            "The lower bound for a no-instance, divided by 2T, is 4/3 − 1/m − ε′/(2T). On the outputs of Lemma 15, "
            "this tends to 4/3 as m grows."
        ),
        method=Algebra(steps=repaired_ratio, range=ALL_POSITIVE),
        repairs=("theorem-13-ratio-printed",),
    ),
]
