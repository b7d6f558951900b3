"""Theorem 14, quoted from Frank and Tardos: a vector w of m weights can be replaced by a small one, w′, that gives
⟨w, x⟩ the same sign for every integer vector x with ‖x‖₁ ≤ K.

We run our own implementation, `compress`, and try every such x. As quoted, the theorem bounds the new weights by a
polynomial in m and log K. That is true of their bit length only, and a list of doubling weights shows the difference.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random
from typing import TypedDict

from efxcheck.checks.algebra import Algebra, Step
from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise
from efxcheck.checks.formula import Formula
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Property
from efxcheck.checks.results import Evidence, Violation
from solvers.frank_tardos import compress

# The length that Frank and Tardos guarantee: that of 2^(4m³) (K + 1)^(m(m + 2)).
BITS = Formula("4·m³ + m·(m + 2)·bits(K + 1)")
THOUSAND_DIGITS = 10**1000
# One example can beat only one polynomial. This is its degree.
DEGREE = 3


class Weights(TypedDict):
    """An input of the theorem: w, and K as the `norm`."""

    weights: list[int]
    norm: int


def vectors(size: int, norm: int) -> Iterator[tuple[int, ...]]:
    """Every integer vector x with `size` entries and ‖x‖₁ ≤ `norm`."""
    if size == 0:
        yield ()
        return
    for first in range(-norm, norm + 1):
        for rest in vectors(size - 1, norm - abs(first)):
            yield (first, *rest)


def near_ties(rng: Random, size: int, top: int) -> list[int]:
    """`size` numbers below `top`, among which many sums are equal or differ by very little.

    Each is a small combination of the same few large numbers, plus 0 or 1. Rounding them would change signs.
    """
    # Up to three bases are each taken up to twice, so a seventh of `top` leaves room.
    bases = [rng.randrange(top // 10, top // 7) for _ in range(rng.randint(1, 3))]
    return [sum(rng.randint(0, 2) * base for base in bases) + rng.randint(0, 1) for _ in range(size)]


def weights_with_near_ties(rng: Random) -> Iterator[Weights]:
    """Short lists of weights, about a third of them negative."""
    for _ in range(60):
        sizes = near_ties(rng, size=rng.randint(1, 5), top=rng.choice((100, 10**30, THOUSAND_DIGITS)))
        weights = [rng.choice((1, 1, -1)) * size for size in sizes]
        yield Weights(weights=weights, norm=rng.randint(1, 5))


def _sign(weights: Sequence[int], x: Sequence[int]) -> int:
    """The sign of ⟨w, x⟩."""
    product = sum(weight * entry for weight, entry in zip(weights, x, strict=True))
    if product == 0:
        return 0
    return 1 if product > 0 else -1


def keeps_signs(case: Weights) -> Violation | None:
    """A violation if some x within the norm tells the reduced weights from the original ones."""
    weights = case["weights"]
    reduced = compress(weights, case["norm"])
    for x in vectors(len(weights), case["norm"]):
        if _sign(weights, x) != _sign(reduced, x):
            return Violation(f"the sign changes at x = {x}", Evidence(compressed=reduced))
    return None


def long_weights(rng: Random) -> Iterator[Weights]:
    """Random weights of a thousand digits, with K = m as in the proof of Corollary 2."""
    for m in (2, 3, 4, 6, 8, 12):
        yield Weights(weights=[rng.randrange(THOUSAND_DIGITS // 10, THOUSAND_DIGITS) for _ in range(m)], norm=m)


def _longest(weights: Sequence[int]) -> int:
    return max(weight.bit_length() for weight in weights)


def bit_length(case: Weights) -> Measure:
    """The bit length of the longest reduced weight, against what Frank and Tardos guarantee."""
    weights, norm = case["weights"], case["norm"]
    guaranteed = BITS.at(m=len(weights), K=norm, bits=lambda number: int(number).bit_length())
    return Measure(
        row=(len(weights), norm, _longest(weights)),
        observed=_longest(compress(weights, norm)),
        bound=int(guaranteed),
    )


def tied_weights(rng: Random) -> Iterator[Weights]:
    """Ever longer lists that start at 1, where each weight is the largest that some x ties to the one before it.

    A tie is ⟨w, x⟩ = 0. The x that has −c and 1 at two neighbours has norm c + 1, so the largest factor c is K − 1.
    """
    for norm in range(1, 6):
        factor = max(norm - 1, 1)
        for m in range(2, 42):
            yield Weights(weights=[factor**i for i in range(m)], norm=norm)


def _all_tied(weights: Sequence[int], norm: int) -> bool:
    """Is each weight c times the one before it, for some c below K? Every w′ must then keep those factors."""
    return all(any(factor * left == right for factor in range(1, norm)) for left, right in pairwise(weights))


def stays_polynomial(case: Weights) -> Violation | None:
    """A violation if no w′ at all, whatever algorithm makes it, stays below our polynomial.

    Where ties chain all the weights to w₁ = 1, every sign-preserving w′ is a positive multiple of w.
    """
    weights, norm = case["weights"], case["norm"]
    bound = (len(weights) * norm.bit_length()) ** DEGREE
    if weights[0] != 1 or not _all_tied(weights, norm) or max(weights) <= bound:
        return None
    broken = promise("least_largest_weight", max(weights), "<=", bound)
    return Violation(
        f"with m = {len(weights)} and K = {norm}, every sign-preserving w′ is a multiple of w, so its largest "
        f"entry is at least {max(weights):,}, above (m·⌈log₂(K + 1)⌉)³ = {bound:,}",
        Evidence(compressed=compress(weights, norm), promise=broken),
    )


def outgrows_every_polynomial() -> list[Step]:
    """For K = 3 the tied weights double, so the last is 2^(m−1). Its ratio to m^d has no bound, for any degree d."""
    from sympy import Limit, log, oo, symbols

    m, d = symbols("m d", positive=True)
    log_of_ratio = m - 1 - d * log(m, 2)
    about = "log₂ of 2^(m−1)/m^d as m grows, for any degree d"
    return [Step(about=about, left=Limit(log_of_ratio, m, oo), relation="=", right=oo)]


CLAIMS = [
    Claim(
        id="theorem-14-signs",
        paper="Theorem 14",
        form="printed",
        expected="tested",
        statement="The reduced weights w′ give ⟨w′, x⟩ the sign of ⟨w, x⟩, for every integer vector x with ‖x‖₁ ≤ K.",
        method=Property(
            test=keeps_signs,
            cases=weights_with_near_ties,
            range="every x, for up to 5 weights of up to 1,000 digits and K up to 5",
        ),
    ),
    Claim(
        id="theorem-14-size-printed",
        paper="Theorem 14",
        form="printed",
        expected="refuted",
        statement="The reduced weights themselves are polynomial in m and log K.",
        method=Property(
            test=stays_polynomial,
            cases=tied_weights,
            range="a counterexample beats one polynomial, here of degree 3; theorem-14-growth covers all degrees",
            once=True,
        ),
    ),
    Claim(
        id="theorem-14-growth",
        paper="Theorem 14",
        form="variant",
        expected="proved",
        statement=(
            "The weights 1, 2, 4, …, 2^(m−1) force a reduced weight of at least 2^(m−1). That outgrows every "
            "polynomial in m."
        ),
        method=Algebra(steps=outgrows_every_polynomial, range="every degree"),
    ),
    Claim(
        id="theorem-14-size-repaired",
        paper="Theorem 14",
        form="repaired",
        expected="tested",
        statement="The reduced weights' bit length is polynomial in m and log K.",
        method=Property(
            test=bit_length,
            cases=long_weights,
            range="2 to 12 random weights of 1,000 digits",
            columns=("m", "K", "bits before", "bits after", str(BITS)),
            once=True,
        ),
        rests_on=("cited-frank-tardos",),
        repairs=("theorem-14-size-printed",),
    ),
]
