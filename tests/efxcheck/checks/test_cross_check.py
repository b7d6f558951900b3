"""On small instances, enumeration checks the solvers, and shows `extract` every solution."""

from dataclasses import replace

import pytest

from efxcheck import Partition, check, lookup, solve
from efxcheck.checks import cross_check
from solvers import SolverFault

GADGET = lookup("partition-to-efx")
YES = Partition([1, 2, 3])


def test_enumeration_finds_a_fault_that_a_tie_hides():
    solvers_choice = check(GADGET, YES).result.bundles

    def extract_only_that(source, bundles):
        return GADGET.extract(source, bundles) if bundles == solvers_choice else [[], []]

    lucky = replace(GADGET, extract=extract_only_that)
    assert check(lucky, YES).failure is None
    assert check(lucky, YES, enumerate_up_to=100).failure == "bad-extract"


def test_disagreeing_solvers_are_our_fault_and_no_finding(monkeypatch):
    def cp_sat_is_off_by_one(instance, name):
        result = solve(instance, name)
        return replace(result, cost=result.cost + 1) if name == "cp-sat" else result

    monkeypatch.setattr(cross_check, "solve", cp_sat_is_off_by_one)
    with pytest.raises(SolverFault, match="disagree"):
        check(GADGET, YES, enumerate_up_to=100)
