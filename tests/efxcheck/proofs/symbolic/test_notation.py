"""A formula reads as it was computed."""

from fractions import Fraction
from math import ceil

import pytest

from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.notation import Notation


@pytest.mark.parametrize(
    ("compute", "text"),
    [
        (lambda a, b: 3 - b + 2 * a * a, "2·a² + 3 − b"),
        (lambda a, b: -a * Fraction(2, 3), "−2·a/3"),
        (lambda a, b: (a + b) // 2, "⌊(a + b)/2⌋"),
        (lambda a, b: ceil(a * Fraction(1, 2)), "−⌊(−a)/2⌋"),
        (lambda a, b: a.greatest([a, b]), "max(a, b)"),
    ],
)
def test_a_number(compute, text):
    context = Context()
    assert Notation(context).number(compute(context.integer("a"), context.integer("b"))) == text


@pytest.mark.parametrize(
    ("compute", "text"),
    [
        (lambda a, b: a % 3 == 1, "a mod 3 = 1"),
        (lambda a, b: a % 3 >= 2, "3·⌊a/3⌋ + 2 ≤ a"),
        (lambda a, b: a % 3 < 2, "a mod 3 < 2"),
        (lambda a, b: a - 3 * (b // 3) != 0, "a ≠ 3·⌊b/3⌋"),
        (lambda a, b: (a < b) & ((a == 1) | (b <= 2)), "a < b and (a = 1 or b ≤ 2)"),
    ],
)
def test_a_condition(compute, text):
    context = Context()
    assert Notation(context).condition(compute(context.integer("a"), context.integer("b"))) == text
