from dataclasses import replace

import pytest

from efxcheck.checks.results import Proof
from efxcheck.report import own_gadget

pytestmark = pytest.mark.usefixtures("blank_figures")


def test_a_refuted_gadget_comes_with_its_counterexample_and_the_script(committed, entries):
    refuted = entries["theorem-8-printed"]
    unproved = replace(refuted.details, proof=Proof(scope="", obstacle=None, obligations=[]))
    files = own_gadget.render(replace(committed, claims=[replace(refuted, details=unproved)]))
    assert "## Smallest counterexample" in files["README.md"]
    assert "counterexamples/recheck.py" in files


def test_a_proved_gadget_needs_no_script(committed, entries):
    files = own_gadget.render(replace(committed, claims=[entries["theorem-1-printed"]]))
    assert "Verdict: **proved for" in files["README.md"]
    assert "counterexamples/recheck.py" not in files
