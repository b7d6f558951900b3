"""`replay` confirms a certificate only as far as it can work it out again."""

from copy import deepcopy
from pathlib import Path

import pytest

from efxcheck import recheck
from efxcheck.campaign import stored
from efxcheck.campaign.verification import verify
from efxcheck.checks import certificates
from efxcheck.paper.claims import CLAIMS, select

FOLDER = Path(__file__).parents[3] / "reports" / "counterexamples"
REFUTED = [name for name, claim in CLAIMS.items() if claim.expected == "refuted"]


def objection(certificate, claim):
    """The reason why a certificate is rejected."""
    status, reason = certificates.judge(certificate, claim)
    assert status == "REJECTED"
    return reason


def resealed(certificate):
    """An altered certificate with the checksum that a forger would give it."""
    return certificate | {"sha256": recheck.digest(certificate)}


@pytest.mark.parametrize("name", REFUTED)
def test_a_committed_certificate_replays_and_an_altered_one_does_not(name):
    certificate = stored.load_certificate(FOLDER / f"{name}.json")
    assert certificates.judge(certificate, CLAIMS[name]) == ("confirmed", certificate["summary"])
    assert "altered" in objection(certificate | {"summary": "Another story."}, CLAIMS[name])
    forged = deepcopy(certificate)
    forged["evidence"]["promise"]["actual"] = "12345"
    assert "another promise" in objection(resealed(forged), CLAIMS[name])


def test_a_forged_allocation_is_rejected():
    certificate = stored.load_certificate(FOLDER / "theorem-10-index-printed.json")
    certificate["evidence"]["shown"].reverse()
    assert "bundle_value" in objection(resealed(certificate), CLAIMS["theorem-10-index-printed"])


def test_a_harmless_case_is_rejected_even_with_a_fresh_checksum():
    certificate = stored.load_certificate(FOLDER / "theorem-8-printed.json")
    certificate["case"]["numbers"] = certificate["evidence"]["source"]["numbers"] = [1, 1, 1, 1]
    assert "holds on its case" in objection(resealed(certificate), CLAIMS["theorem-8-printed"])


@pytest.mark.parametrize(
    ("name", "forge", "status"),
    [
        ("theorem-8-printed", lambda forged: forged.update(paper="Theorem 1"), "REJECTED"),
        ("theorem-8-printed", lambda forged: forged.update(statement="P = NP."), "REJECTED"),
        ("theorem-8-printed", lambda forged: forged.update(summary="All is lost."), "undecided"),
        ("theorem-8-printed", lambda forged: forged["evidence"].update(remark="All is lost."), "REJECTED"),
        ("theorem-5-printed", lambda forged: forged["evidence"].update(trace=["x"]), "REJECTED"),
        ("theorem-5-printed", lambda forged: forged["evidence"]["shown"].reverse(), "REJECTED"),
    ],
)
def test_replay_confirms_nothing_that_it_did_not_recompute(name, forge, status):
    certificate = stored.load_certificate(FOLDER / f"{name}.json")
    assert certificates.judge(certificate, None).status == "undecided"
    forge(certificate)
    assert certificates.judge(resealed(certificate), CLAIMS[name]).status == status


@pytest.mark.parametrize("seed", [1, 2])
def test_the_search_finds_counterexamples_from_other_seeds(seed):
    results, _ = verify(select(REFUTED), "quick", seed)
    assert {entry.verdict for entry in results.claims} == {"refuted"}
