"""The words of our proof of 4/3 + ε, and the allocations on which its steps are tested."""

from random import Random

import pytest

from efxcheck.campaign.verification import verify
from efxcheck.generators import planted
from efxcheck.paper.claims import select
from efxcheck.paper.claims.opening import Opening


def test_the_words_on_a_small_allocation():
    values_by_bundle = [[9, 2, 1], [11, 2], [12, 12], [11, 5], [10, 10], [30]]
    proof = Opening(planted.from_values(Random(0), values_by_bundle, s=2))
    assert (proof.tau, proof.s, proof.p, proof.t) == (12, 2, 2, 1)
    assert (proof.sandy, proof.tight, proof.opened, proof.receivers()) == ([0, 1], [2, 3], [2], [0])
    assert [proof.demand(j) for j in proof.sandy] == [3, 1]
    assert proof.placed().worths == [21, 11, 12, 16, 20, 30]


def test_the_planted_allocations_reach_every_case_of_the_proof():
    proofs = [Opening(case) for case in planted.with_hard_ones(Random(0), 300)]
    assert {proof.n for proof in proofs} == set(range(2, 17))
    assert any(proof.p == 0 for proof in proofs)
    assert any(0 < proof.t < len(proof.tight) for proof in proofs)
    assert any(0 < proof.t < proof.p // 2 for proof in proofs)
    assert any(proof.need(j) > min(proof.filled().worths) for proof in proofs for j in range(proof.n))
    gifts = [
        (proof.values[proof.least_item(giver)], proof.demand(receiver))
        for proof in proofs
        for giver, receiver in zip(proof.opened, proof.receivers(), strict=True)
    ]
    assert {gift >= demand for gift, demand in gifts} == {True, False}


@pytest.mark.parametrize("seed", range(1, 4))
def test_the_wrong_placements_fail_whatever_the_seed(seed):
    names = ["four-thirds-none-opened", "four-thirds-too-many-opened", "four-thirds-least-demands"]
    results, _ = verify(select(names), "quick", seed)
    assert [entry.verdict for entry in results.claims] == ["refuted"] * 3
