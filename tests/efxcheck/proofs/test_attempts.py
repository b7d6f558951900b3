"""Right gadgets are proved, wrong ones are not, and a proof claims no more than was shown."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
import z3

from efxcheck import Item, chain, lookup
from efxcheck.checks import proving
from efxcheck.checks.mutation import mutants
from efxcheck.checks.proving import ANY
from efxcheck.paper.claims.mutants import CHECKS
from efxcheck.proofs import smt
from tests import programs
from tests.efxcheck.proofs.gadgets import THEOREM_1, with_layout
from tests.efxcheck.proofs.judges import ask_cvc5

RESULTS = Path(__file__).parents[3] / "reports" / "results.json"


@pytest.mark.parametrize("length", [ANY, 1])
def test_a_changed_constant_changes_the_proof(length):
    cheaper = with_layout(THEOREM_1, lambda s: replace(THEOREM_1.layout(s), extras=[Item(0, (0, s.half))]))
    right = proving.attempt(THEOREM_1, None, length, 2)
    wrong = proving.attempt(cheaper, None, length, 2)
    assert [obligation.result for obligation in right.obligations] == ["unsat", "unsat"]
    assert [obligation.result for obligation in wrong.obligations] == ["unsat", "sat"]
    assert ask_cvc5(wrong.obligations[1].text) == "sat"


def test_a_shared_session_does_not_pass_one_gadgets_proof_to_another():
    cheaper = with_layout(THEOREM_1, lambda s: replace(THEOREM_1.layout(s), extras=[Item(0, (0, s.half))]))
    session = smt.Session()
    proved = [proving.attempt(gadget, None, ANY, 2, session).holds for gadget in (THEOREM_1, cheaper, THEOREM_1)]
    assert proved == [True, False, True]


@pytest.mark.parametrize("name", ["rho-gap", "four-thirds-gap", "equal-partition-to-restricted-as-printed"])
def test_what_fails_as_printed_cannot_be_proved(name):
    assert not proving.attempt(lookup(name), None, ANY, 2).holds
    assert proving.attempt(lookup(name), None, 6, 2).failure


def test_no_caught_mutant_is_proved():
    """The proofs and the tests are independent, so each checks the other."""
    entries = {entry["paper"]: entry for entry in json.loads(RESULTS.read_text())["claims"] if "mutants" in entry}
    for paper, check in CHECKS.items():
        for mutant, row in zip(mutants(check.module), entries[paper]["mutants"], strict=True):
            if row["failure"] not in ("yes-to-no", "no-to-yes", "malformed-target"):
                continue
            part_counts = [row["source"]["bins"], ANY] if "bins" in row["source"] else [2]
            for parts in part_counts:
                assert not proving.attempt(chain(*check.before, mutant.make()), None, ANY, parts).holds, mutant.change


def test_unknown_is_not_proved(monkeypatch):
    def scope():
        return proving.scope([proving.attempt(THEOREM_1, None, length, 2) for length in (ANY, 1, 2)])

    # This also proves the helping facts, which are remembered, so that only the gadget's own questions go unanswered.
    assert scope()
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    assert scope() == ""


def test_nothing_is_proved_vacuously():
    def is_an_equal_pair(s):
        return s.count == 2 and s.numbers[0] == s.numbers[1]

    only_yes = replace(THEOREM_1, build=lambda s: THEOREM_1.build(s), applies=is_an_equal_pair)
    attempts = [proving.attempt(only_yes, None, length, 2) for length in (1, 2, 3)]
    assert all(attempt.holds for attempt in attempts)
    assert proving.scope(attempts) == ""


@pytest.mark.parametrize(
    ("name", "tried", "sizes"),
    [
        ("partition-to-efx", [(1, 2), (2, 2)], "up to 2 numbers"),
        ("partition-to-efx", [(ANY, 2), (1, 2)], "lists of any length"),
        ("bin-packing-to-efx", [(2, 2), (2, 3), (3, 2), (3, 3)], "up to 3 numbers in 2 or 3 bins"),
        ("bin-packing-to-efx", [(ANY, 1), (ANY, 2)], "lists of any length in up to 2 bins"),
        ("bin-packing-to-efx", [(ANY, ANY)], "lists of any length in any number of bins"),
    ],
)
def test_the_headline_names_the_sizes_that_were_proved(name, tried, sizes):
    assert proving.sizes([proving.attempt(lookup(name), None, *size) for size in tried]) == sizes


@pytest.mark.parametrize(
    ("all_rho", "words", "stored"),
    [
        (False, "lists of any length", "all numbers, at every count"),
        (True, "lists of any length and all ρ", "all numbers and all ρ, at every count"),
    ],
)
def test_a_scope_is_printed_in_plain_words_and_stored_as_released(all_rho, words, stored):
    attempts = [replace(proving.attempt(THEOREM_1, None, ANY, 2), all_rho=all_rho)]
    proof, _ = proving.summarise("theorem-1", attempts)
    assert proving.scope(attempts) == proving.proved_for(proof) == words
    assert proof.scope == stored


def test_a_replaced_construction_does_not_inherit_the_proof():
    assert proving.attempt(replace(THEOREM_1, build=lambda s: THEOREM_1.build(s)), None, ANY, 2).obstacle


@pytest.mark.parametrize("seed", range(36))
def test_a_random_gadget_is_never_proved_where_it_fails(seed):
    assert programs.outcome(seed) != "proved for any length, fails somewhere"
