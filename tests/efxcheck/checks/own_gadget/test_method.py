"""Gadgets whose targets are hard or whose code is slow: each gets a verdict, or the true cause and what to try."""

import time
from dataclasses import replace

import pytest

from efxcheck import FairDivision, Reduction, assert_reduction, gadgets
from efxcheck.campaign.verification import verify
from efxcheck.checks.own_gadget import allowance, method
from tests.efxcheck.checks.own_gadget.haystacks import (
    Even,
    Haystack,
    Searched,
    entry_of,
    tally_of,
    to_haystack,
)


def test_targets_that_are_too_hard_give_that_cause():
    entry = entry_of(to_haystack(lambda s: 10**9))
    assert entry.verdict == "undecided"
    assert "ran out of work on the target of the no-instance" in entry.details.account.cause
    assert "give Haystack a method `decide`" in entry.details.account.advice


def test_more_effort_buys_a_verdict():
    harder = to_haystack(lambda s: 8000)
    assert entry_of(harder, effort=0.5).verdict == "undecided"
    assert assert_reduction(harder, effort=2)["verdict"] == "tested"


def test_an_answer_that_never_comes_gives_that_cause():
    with pytest.raises(
        AssertionError, match=r"too few no-instances: .* found 0; .* Next: make Even.instances give more"
    ):
        assert_reduction(replace(to_haystack(lambda s: 1), applies=lambda s: s.number % 2 == 0))


def test_the_report_says_what_rested_on_a_decide():
    entry = entry_of(to_haystack(lambda s: 10 if s.number < 100 else 10**9, target=Searched))
    [note] = entry.details.account.notes
    confirmed, on_trust = (int(word) for word in note.split() if word.isdigit())
    assert entry.verdict == "tested"
    assert "rest on `Searched.decide` alone" in note
    assert 0 < confirmed <= 50
    assert confirmed + on_trust == entry.details.nontrivial_no_cases


def test_a_build_that_hangs_on_one_instance_leaves_no_verdict(monkeypatch):
    monkeypatch.setattr(allowance, "STUCK", 0.3)

    def size(s):
        while s.number == 0:
            pass
        return 1

    entry = entry_of(to_haystack(size))
    assert tally_of(to_haystack(size), "drawn").log.fatal
    assert entry.verdict == "undecided"
    assert "`build` did not return within 0.3 s on “number 0”, and was stopped at test_method.py" in entry.range


def test_a_lift_that_hangs_on_the_counterexample_leaves_it_standing(monkeypatch):
    monkeypatch.setattr(allowance, "STUCK", 0.3)
    never = Reduction("g", Even, lambda s: Haystack(1, False), target=Haystack, lift=lambda s, half: time.sleep(3600))
    assert entry_of(never).verdict == "refuted"


def test_a_stored_case_is_examined_with_the_work_that_it_needs(monkeypatch):
    monkeypatch.setattr(method, "WORK_LIMIT", 0.001)
    never = Reduction("g", Even, lambda s: Haystack(2000, exists=False), target=Haystack)
    assert "yes-to-no" in gadgets.claims_for(never)[0].method.examine({"number": 2}).summary


def test_a_call_that_hangs_only_in_the_gap_table_leaves_no_verdict(monkeypatch):
    monkeypatch.setattr(allowance, "STUCK", 0.3)
    hanging = []
    reduction = Reduction(
        "g",
        Even,
        lambda s: time.sleep(3600) if hanging else FairDivision([[1 - s.number % 2]], objective="utilitarian"),
        target=FairDivision,
        yes_at_least=lambda s: 1,
        no_at_most=lambda s: 0,
    )

    def before_the_gap_table(done, total):
        # The last steps are the table's one row, and the two conclusions.
        hanging[:] = [True] if done == total - 3 else []

    results, _ = verify(gadgets.claims_for(reduction), advance=before_the_gap_table)
    assert results.claims[0].verdict == "tested"
    assert results.decisive().verdict == "undecided"
    assert "`build` did not return" in results.decisive().range


class Swallowing(Haystack):
    def is_solution(self, place):
        try:
            time.sleep(3600)
        except BaseException:
            return False


def test_a_call_that_swallows_its_stop_gives_no_answer(monkeypatch):
    monkeypatch.setattr(allowance, "STUCK", 0.3)
    tally = tally_of(to_haystack(lambda s: 1, target=Swallowing), "drawn")
    assert (tally.failure, tally.count("no")) == (None, 0)
    assert "`is_solution` did not return" in tally.log.fatal.cause
