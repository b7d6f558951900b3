"""A second solver, cvc5, confirms every SMT-LIB file in the committed reports."""

import json
from pathlib import Path

import pytest

from tests.efxcheck.proofs.judges import ask_cvc5

REPORTS = Path(__file__).parents[3] / "reports"
ENTRIES = json.loads((REPORTS / "results.json").read_text())["claims"]
PROVED = [entry for entry in ENTRIES if entry.get("proof")]
ARGUED = [entry for entry in ENTRIES if entry.get("lemmas")]


def is_large(row):
    """Does cvc5 take so long over this obligation that it is left to CI?"""
    length = 0 if row["count"] == "every" else row["count"]
    if row["bins"] in (None, "every"):
        return length > 8
    return length + row["bins"] > 5 or row["bins"] > 3


@pytest.mark.parametrize("large", [False, pytest.param(True, marks=pytest.mark.slow)])
@pytest.mark.parametrize("entry", PROVED, ids=lambda entry: entry["id"])
def test_cvc5_agrees_on_every_saved_obligation(entry, large):
    assert entry["proof"]["obligations"]
    for row in entry["proof"]["obligations"]:
        if is_large(row) == large:
            assert ask_cvc5((REPORTS / row["file"]).read_text()) == row["result"] == "unsat", row["file"]


@pytest.mark.parametrize("entry", ARGUED, ids=lambda entry: entry["id"])
def test_cvc5_agrees_on_every_step_of_an_argument(entry):
    assert {ask_cvc5((REPORTS / row["file"]).read_text()) for row in entry["lemmas"]} == {"unsat"}
