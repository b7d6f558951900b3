"""Every claim that is only tested must notice a fault in what it is about, under the quick profile.

The faults are listed by subject in the other files of this folder. A new claim that is only tested needs one there.
"""

import pytest

from efxcheck.campaign.verification import verify
from efxcheck.checks import mutant_check
from efxcheck.checks.claim import Derived
from efxcheck.paper.claims import CLAIMS, select
from solvers import SolverFault
from tests.planted_faults import in_algorithms, in_claims, in_four_thirds, in_gadgets, in_running_times
from tests.planted_faults.in_claims import MUTANT_CLAIMS
from tests.planted_faults.planting import faults_in

FAULT_FOR = {
    name: fault
    for subject in (in_algorithms, in_four_thirds, in_running_times, in_gadgets, in_claims)
    for fault in faults_in(subject)
    for name in fault.caught_by
}
TESTED = [name for name, claim in CLAIMS.items() if claim.expected == "tested"]
COROLLARIES = [name for name in TESTED if isinstance(CLAIMS[name].method, Derived)]
CHECKED_DIRECTLY = [name for name in TESTED if name not in COROLLARIES + MUTANT_CLAIMS]


def entry_of(name):
    results = verify(select([name]), "quick")[0]
    return next(entry for entry in results.claims if entry.id == name)


@pytest.fixture
def no_shrinking(monkeypatch):
    """Finding the fault is the point here, and shrinking the counterexample would take most of the time."""
    monkeypatch.setattr("efxcheck.checks.shrink.MAX_TRIES", 0)


@pytest.mark.parametrize("name", CHECKED_DIRECTLY)
def test_a_planted_fault_refutes_its_claim(name, monkeypatch, no_shrinking):
    FAULT_FOR[name].plant(monkeypatch)
    assert entry_of(name).verdict == "refuted"


@pytest.mark.parametrize("name", COROLLARIES)
def test_a_corollary_falls_with_its_premise(name, monkeypatch, no_shrinking):
    FAULT_FOR[name].plant(monkeypatch)
    assert entry_of(name).verdict == "undecided"


@pytest.mark.parametrize("name", MUTANT_CLAIMS)
def test_a_mutant_that_slips_by_leaves_its_claim_open(name, monkeypatch, no_shrinking):
    FAULT_FOR[name].plant(monkeypatch)
    # The last mutant of each gadget has a broken witness map. One is enough, and the others would take long.
    every_mutant = mutant_check._mutants
    monkeypatch.setattr(mutant_check, "_mutants", lambda module: every_mutant(module)[-1:])
    assert entry_of(name).verdict == "undecided"


def test_a_solver_with_a_looser_guarantee_than_the_statement_is_caught(monkeypatch):
    monkeypatch.setattr("solvers.greedy.ratio", lambda agents: 5)
    entry = entry_of("abstract-algorithms")
    assert (entry.verdict, entry.counterexample.summary) == ("refuted", "greedy guarantees 5, not 1")


def test_a_fault_that_only_large_values_show_is_caught(monkeypatch):
    def by_the_last_three_digits(values):
        return sorted(range(len(values)), key=lambda item: values[item] % 1000, reverse=True)

    monkeypatch.setattr("solvers.greedy.largest_first", by_the_last_three_digits)
    with pytest.raises(SolverFault, match="is not a solution"):
        entry_of("abstract-algorithms")
