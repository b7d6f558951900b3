"""The proof for any number of bins holds for Theorem 10's gadget, and for no wrong version of it."""

from dataclasses import replace

import pytest

from efxcheck import Item
from efxcheck.checks import proving
from efxcheck.checks.proving import ANY
from tests.efxcheck.proofs.gadgets import THEOREM_10, with_layout

CHANGES = {
    "right": lambda s: {},
    "one extra": lambda s: {"extras": [Item(s.capacity, owner=0)]},
    "a larger extra": lambda s: {"extras": [Item(s.capacity, owner=0), Item(s.capacity + 1, owner=0)]},
    "smaller extras": lambda s: {"extras": [Item(s.capacity - 1, owner=0)] * 2},
    "a spare bin agent": lambda s: {"factors": [0] + [1] * (s.bins + 1)},
    "dearer bin agents": lambda s: {"factors": [0] + [2] * s.bins},
    "wrong from 50 bins on": lambda s: {"factors": [0] + [1 if s.bins < 50 else 0] * s.bins},
}


@pytest.mark.parametrize("name", CHANGES)
def test_theorem_10_for_any_number_of_bins(name):
    change = CHANGES[name]

    def layout(s):
        right = THEOREM_10.layout(s)
        # The fixed no-instance has two bins, and would give the fault away before any proof.
        return replace(right, **change(s)) if s.bins > 2 else right

    attempt = proving.attempt(with_layout(THEOREM_10, layout), None, ANY, ANY)
    assert not attempt.obstacle
    assert attempt.holds == (name == "right")


def test_lists_of_unknown_length_are_never_changed_in_place():
    def layout(s):
        factors = named = [0]
        factors += [1] * s.bins
        # On real numbers `named` has grown too.
        return replace(THEOREM_10.layout(s), factors=factors if len(named) < 3000 else [0] * len(named))

    reduction = with_layout(THEOREM_10, layout)
    assert "takes no `+=`" in proving.attempt(reduction, None, ANY, ANY).obstacle
    assert proving.attempt(reduction, None, ANY, 2).holds


def test_only_the_number_of_bins_may_be_a_length():
    def layout(s):
        _unused = [0] * s.capacity
        return THEOREM_10.layout(s)

    assert "a length" in proving.attempt(with_layout(THEOREM_10, layout), None, ANY, ANY).obstacle
