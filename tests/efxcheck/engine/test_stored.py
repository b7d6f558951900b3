"""Files that users stored must keep opening. Those in format-1 are frozen: never regenerate them."""

from pathlib import Path

import pytest

from efxcheck.claims import CLAIMS
from efxcheck.engine import certificates, stored
from efxcheck.report import render

FROZEN = Path(__file__).with_name("format-1")


@pytest.mark.parametrize("name", ["theorem-5-printed", "theorem-8-printed", "theorem-13-ratio-printed"])
def test_a_stored_certificate_still_replays(name):
    assert certificates.objection(certificates.load(FROZEN / f"{name}.json"), CLAIMS[name]) is None


def test_stored_results_still_render():
    files = render(stored.load(FROZEN / "results.json", "a result"))
    assert "Not all are confirmed by this run: Theorem 8" in files["README.md"]
    assert "{1, 1, 1, 3}" in files["findings.md"]
