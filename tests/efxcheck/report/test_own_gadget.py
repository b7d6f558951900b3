from dataclasses import replace

import pytest

from efxcheck.checks.results import Account, Family, Proof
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


def test_the_page_opens_with_the_verdict_its_cause_and_the_totals(committed, entries):
    entry = entries["theorem-1-printed"]
    account = Account("short lists", notes=["Mind `no_at_most` *"], cause="it ran out of work", advice="use --effort 5")
    families = [Family("small", yes=30, no=9, guarded=2, enumerated=0, undecided=4)]
    undecided = replace(entry, verdict="undecided", details=replace(entry.details, account=account, families=families))
    opening, _, _ = own_gadget.render(replace(committed, claims=[undecided], effort=2))["README.md"].partition("##")
    for words in (
        "Verdict: **undecided**",
        "since it ran out of work.",
        "**What to try next:** use --effort 5.",
        "30 yes-instances and 7 no-instances were checked. A test needs 25 of each.",
        "4 more reached a limit",
        "short lists",
        r"Mind `no_at_most` \*",
        "the effort 2,",
    ):
        assert words in opening
