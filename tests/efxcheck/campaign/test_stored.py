"""Files that users stored must keep opening. Those in format-1 are frozen: never regenerate them."""

import json
from pathlib import Path

import pytest

from efxcheck import InputError, recheck
from efxcheck.campaign import stored
from efxcheck.checks import certificates
from efxcheck.paper.claims import CLAIMS, select
from efxcheck.paper.pages import render

FROZEN = Path(__file__).with_name("format-1")
RELEASED = [json.loads(line) for line in (FROZEN / "certificates.jsonl").read_text(encoding="utf-8").splitlines()]


@pytest.mark.parametrize("certificate", RELEASED, ids=lambda certificate: certificate["claim"])
def test_a_released_certificate_still_replays(certificate):
    assert certificates.judge(certificate, CLAIMS[certificate["claim"]]).status == "confirmed"
    assert recheck.confirm(certificate).startswith("confirmed")


@pytest.mark.parametrize("name", ["theorem-5-printed", "theorem-8-printed", "theorem-13-ratio-printed"])
def test_a_stored_certificate_still_opens(name):
    assert certificates.judge(stored.load_certificate(FROZEN / f"{name}.json"), CLAIMS[name]).status == "confirmed"


def test_every_released_id_selects_its_claim():
    for name in (FROZEN / "claims.txt").read_text().split():
        assert name in [claim.id for claim in select([name])]


def test_stored_results_still_render():
    files = render(stored.load_results(FROZEN / "results.json"))
    assert "Not all are confirmed by this run: Theorem 8" in files["README.md"]
    assert "{1, 1, 1, 3}" in files["findings.md"]


def test_an_unknown_version_is_named(tmp_path):
    (tmp_path / "c.json").write_text('{"format": 2}')
    with pytest.raises(InputError, match="version 2 is unknown"):
        stored.load_certificate(tmp_path / "c.json")
