"""Before a proof counts, its formulas are compared with real runs of the gadget."""

from dataclasses import replace

import pytest

from efxcheck import Item
from efxcheck.checks import proving
from efxcheck.checks.proving import ANY
from efxcheck.proofs.symbolic.subset import stand_ins
from efxcheck.proofs.symbolic.subset.copier import Copier
from tests.efxcheck.proofs.gadgets import THEOREM_1, with_layout

DEARER = with_layout(THEOREM_1, lambda s: replace(THEOREM_1.layout(s), each=lambda n: Item(n, (n // 5, n))))


@pytest.mark.parametrize(("length", "real"), [(ANY, DEARER), (2, replace(DEARER, yes_at_most=lambda s: s.half + 1))])
def test_following_another_gadget_than_the_one_that_runs_proves_nothing(monkeypatch, length, real):
    monkeypatch.setattr(Copier, "gadget", lambda self, reduction: THEOREM_1)
    assert not proving.attempt(real, None, length, 2).holds


HIDDEN = {
    "an equality": lambda s: 4 * s.total == 9 * s.largest + 1234,
    "an inequality": lambda s: s.largest > 10**9,
    "a remainder": lambda s: s.total % 1000 == 14,
}


@pytest.mark.parametrize("length", [ANY, 3])
@pytest.mark.parametrize("condition", HIDDEN.values(), ids=HIDDEN)
def test_a_comparison_that_nothing_branches_on_gets_a_real_run_on_each_side(monkeypatch, length, condition):
    """A hole is planted in the allowed subset: a function that does nothing with an unknown, but does with a bool."""

    def hole(flag):
        return 1 if flag is True else 0

    def layout(s):
        return replace(THEOREM_1.layout(s), extras=[Item(0, (0, s.half + 1 + hole(condition(s))))])

    monkeypatch.setitem(stand_ins.FUNCTIONS, id(hole), hole)
    attempt = proving.attempt(with_layout(THEOREM_1, layout), None, length, 2)
    assert not attempt.holds
    assert "treats unknowns and real numbers differently" in attempt.obstacle or "does not describe" in attempt.obstacle


def test_a_side_too_long_to_run_costs_the_proof_for_any_length():
    def layout(s):
        return replace(THEOREM_1.layout(s), extras=[Item(0, (0, s.half + 1 + (s.count > 10**9)))])

    assert "could not be given a real run" in proving.attempt(with_layout(THEOREM_1, layout), None, ANY, 2).obstacle
