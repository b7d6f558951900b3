from dataclasses import replace

import pytest

from efxcheck.checks.results import ObligationRow, Proof
from efxcheck.report.proofs import obligations, proof_note


@pytest.fixture
def unproved(entries):
    """Makes a tested claim with two obligations for 3 numbers in 2 bins, given Z3's answers."""

    def make(result="unsat", has_yes="sat", has_no="sat"):
        rows = [
            ObligationRow(count=3, bins=2, direction="completeness", result="unsat", hypotheses=has_yes, file="c.smt2"),
            ObligationRow(count=3, bins=2, direction="soundness", result=result, hypotheses=has_no, file="s.smt2"),
        ]
        model = entries["theorem-1-printed"]
        proof = Proof(scope="", obstacle=None, obligations=rows)
        return replace(model, verdict="tested", details=replace(model.details, proof=proof))

    return make


def test_an_obligation_about_no_instances_is_marked(unproved):
    table = obligations(unproved(has_yes="unsat"))
    assert "| 3, in 2 bins | [unsat](c.smt2) (vacuous) | [unsat](s.smt2) |" in table


@pytest.mark.parametrize(
    ("answers", "reason"),
    [
        ({"result": "sat"}, "could not rule out a failure"),
        ({"result": "unknown"}, "did not settle"),
        ({"has_yes": "unsat"}, "no yes-instances"),
        ({"has_no": "unsat"}, "no no-instances"),
        ({"has_yes": "unsat", "has_no": "unsat"}, "have no instances"),
    ],
)
def test_the_note_says_why_there_is_no_proof(unproved, answers, reason):
    note = proof_note(unproved(**answers))
    assert note.startswith("There is no proof")
    assert reason in note
