"""A layout is proved for lists of any length only if it is right at every length."""

import pytest

from efxcheck import lookup
from efxcheck.checks import proving
from efxcheck.checks.proving import ANY
from reductions.layout import Renumbering, renumbering
from tests.efxcheck.proofs.gadgets import LAYOUT


@pytest.mark.parametrize(
    ("body", "proved"),
    [
        ("pass", True),
        ("extra = Item(0, (0, s.total if s.count > 50 else s.half + 1))", True),
        ("each = lambda n: Item(n + 0 * s.total, (0, n))", True),
        ("extra = Item(0, (0, s.total if s.count > 5000 else s.half + 1))", True),
        ("each = lambda n: Item(Fraction(n, 2) * 6, (0, n))", True),
        ("extra = Item(0, (0, s.half + 1 + Fraction(s.count // 5000, 2)))", False),
        ("extra = Item(0, (0, s.half + 1), owner=-2)", False),
        ("extra = Item(0, (0, s.half + 1), owner=2 * (s.count > 5000))", False),
        ("owners = (0, -1)", False),
        ("owners = (0, 0)", False),
        ("each = lambda n: Item(n, (seen.append(n) or len(seen) // 5000, n))", False),
        ("each = lambda n: Item(n, (list.append(seen, n) or len(seen) // 5000, n))", False),
        ("each = lambda n: Item(n, (0, 0 if n == 98765 else n))", False),
        ("extra = Item(0, (0, 0 if s == Partition([7] * 5001) else s.half + 1))", False),
        ("extra = Item(0, (0, s.half + 1 + (s.bins if s.count > 5000 else 0)))", False),
    ],
)
def test_a_layout_with_one_change(load, body, proved):
    assert proving.attempt(load(LAYOUT, body), None, ANY, 2).holds == proved


@pytest.mark.parametrize(("shift", "filler", "holds"), [(1, 1, True), (2, 2, True), (1, 2, False), (2, 1, False)])
def test_the_textbook_step(shift, filler, holds):
    def layout(s):
        return Renumbering(each=lambda number: [number + shift, filler])

    right = lookup("partition-to-equal-partition")
    kept = ("name", "source", "guards", "fixed_no", "target", "lift", "extract")
    reduction = renumbering(layout, **{name: getattr(right, name) for name in kept})
    assert proving.attempt(reduction, None, ANY, 2).holds == holds
