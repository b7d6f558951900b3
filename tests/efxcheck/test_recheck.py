"""The stand-alone checker's own definitions. tests/efxcheck/checks/test_certificates.py runs it on whole files."""

from math import inf

import pytest

from efxcheck import FairDivision, recheck


def test_an_instance_without_a_fair_allocation_costs_infinitely_much():
    one_good = {"problem": "fair-division", "values": [[1], [1]], "costs": [[0], [0]], "objective": "cost"}
    assert recheck.best_cost(one_good | {"fairness": "ef"}) == inf
    assert recheck.best_cost(one_good | {"fairness": "ef1"}) == 0


@pytest.mark.parametrize(
    ("instance", "answer"),
    [
        ({"problem": "partition", "numbers": [1, 1, 1, 3]}, "yes"),
        ({"problem": "equal-cardinality-partition", "numbers": [1, 1, 1, 3]}, "no"),
        ({"problem": "tight-bin-packing", "sizes": [2, 2, 2], "bins": 3, "capacity": 2}, "yes"),
        ({"problem": "tight-bin-packing", "sizes": [2, 2, 2], "bins": 2, "capacity": 3}, "no"),
    ],
)
def test_the_problems_name_decides_what_solves_it(instance, answer):
    assert recheck.answer(instance) == answer


def test_an_instance_without_its_numbers_is_rejected_like_any_malformed_one():
    with pytest.raises(LookupError):
        recheck.answer({"problem": "partition"})


def test_a_readers_own_problem_is_not_judged():
    with pytest.raises(recheck.Undecided):
        recheck.answer({"problem": "clique", "numbers": [1, 1]})


@pytest.mark.parametrize("efficiency", ["pareto", "welfare"])
@pytest.mark.parametrize("values", [[[3, 1, 0], [1, 1, 2]], [[2, -1, 1], [4, -3, 0], [1, -1, 1]], [[5, 4], [1, 1]]])
def test_efficiency_is_defined_as_in_the_package(values, efficiency):
    division = FairDivision(values, fairness="prop1", efficiency=efficiency)
    solutions = list(filter(division.is_solution, division.candidates()))
    assert list(recheck.witnesses(division.to_record())) == solutions
    assert len(solutions) < len(list(filter(division.is_fair, division.candidates())))
