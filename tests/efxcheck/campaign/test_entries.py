"""A run that gets less evidence than a claim promises says so, and does not end with status 0."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from efxcheck import Refusal
from efxcheck.campaign.entries import settle
from efxcheck.checks import proving
from efxcheck.checks.argument import Argument
from efxcheck.checks.claim import Claim, Derived
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.paper.claims import CLAIMS
from solvers.waiting import Stalled

NAME = "theorem-1-printed"


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    """Verifies a lighter Theorem 1. Returns the exit status, the output and the report's front page."""
    monkeypatch.setitem(CLAIMS, NAME, replace(CLAIMS[NAME], method=replace(CLAIMS[NAME].method, light=True)))
    monkeypatch.setattr("efxcheck.report.pictures.image", lambda *given, **more: "")

    def verified():
        done = cli("verify", NAME, "--profile", "quick", "--out", "out")
        return done.returncode, done.stdout, (tmp_path / "out/README.md").read_text(encoding="utf-8")

    return verified


def stall_proofs(monkeypatch, lengths):
    """Make Z3 get stuck on the proofs for these lengths, where 0 is the proof for any length."""
    honest = proving.attempt

    def attempt(reduction, for_all, length, bins):
        if length in lengths:
            raise Stalled("Z3 did not answer")
        return honest(reduction, for_all, length, bins)

    monkeypatch.setattr(proving, "attempt", attempt)


@pytest.mark.parametrize(
    ("lengths", "words"),
    [
        ([0], "the proof for lists of any length (there is one for up to 6 numbers)"),
        ([4], "the obligations for 4 numbers (Z3 did not answer)"),
        (range(9), "the proof for lists of any length (there is none)"),
    ],
)
def test_a_lost_proof(run, monkeypatch, lengths, words):
    stall_proofs(monkeypatch, lengths)
    status, output, page = run()
    assert status == 3
    assert f"MISSING: {words}" in output
    assert "NOT all as expected" in output
    assert "Promised evidence is missing" in page
    assert words in page


def test_a_cross_check_that_never_ran(run, monkeypatch):
    def decline(progress, budget):
        raise Refusal("the model would not fit")

    monkeypatch.setattr("solvers.cp_sat.search", decline)
    status, output, _ = run()
    assert status == 3
    assert output.count("MISSING") == 1
    assert "MISSING: the cross-check by cp-sat" in output


def test_every_proof_by_z3_and_every_cross_check_is_promised():
    for claim in CLAIMS.values():
        if isinstance(claim.method, Argument | ReductionCheck) and claim.expected != "refuted":
            assert bool(claim.scope.proof) == (claim.expected == "proved"), claim.id
        if isinstance(claim.method, ReductionCheck) and claim.expected != "refuted":
            assert claim.scope.cross_checks == claim.method.reduction.target.second_opinions, claim.id


@pytest.mark.parametrize(
    ("premise", "verdict"), [("proved", "tested"), ("assumed", "assumed"), ("refuted", "undecided")]
)
def test_a_corollary_is_as_weak_as_its_weakest_premise(premise, verdict):
    corollary = Claim(
        id="c", paper="", form="printed", expected="tested", statement="", method=Derived(), rests_on=("a", "b")
    )
    entries = {"a": SimpleNamespace(verdict="tested"), "b": SimpleNamespace(verdict=premise), "c": SimpleNamespace()}
    settle(corollary, entries)
    assert entries["c"].verdict == verdict
