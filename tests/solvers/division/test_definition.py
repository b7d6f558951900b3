"""The definition that the solvers are checked against: its rules in both their statements, and its arguments."""

from random import Random

import pytest

from efxcheck import FairDivision, InputError, recheck
from problems.rules import RULES
from tests.solvers.division.instances import division


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_is_the_same_as_a_check_and_in_the_script(rule):
    rng = Random(rule)
    for instance in (division(rng, rule, items=3) for _ in range(40)):
        for bundles in instance.candidates():
            assert instance.is_fair(bundles) == recheck.is_witness(instance.to_record(), bundles)


@pytest.mark.parametrize(
    ("values", "bundles", "fair"),
    [
        ([[1, 0], [1, 0]], [[0, 1], []], "ef1 efx-positive prop1 eq1 eqx"),
        ([[5, 1, 2], [5, 1, 2]], [[0, 1], [2]], "ef1 prop1 eq1"),
        ([[-3, -1], [-1, -1]], [[0, 1], []], "prop1"),
        ([[-1, -1], [-1, -1]], [[0], [1]], "ef ef1 efx efx-positive prop prop1 eq1 eqx"),
        ([[9, 9, 0], [0, 0, 1]], [[0, 1], [2]], "ef ef1 efx efx-positive prop prop1"),
        ([[-1, 2], [0, 2]], [[0], [1]], "prop1"),
    ],
)
def test_worked_cases(values, bundles, fair):
    assert [rule for rule in RULES[1:] if FairDivision(values, fairness=rule).is_fair(bundles)] == fair.split()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"values": []}, "no agents"),
        ({"values": [1, 2]}, r"values\[0\]: expected a list"),
        ({"values": [[1, 2], [1]]}, r"values\[1\]: its length is 1"),
        ({"values": [[-1]], "objective": "nash"}, "no chores"),
        ({"values": [[1]], "objective": "cost"}, "costs"),
        ({"values": [[1]], "costs": [[1], [1]], "objective": "cost"}, "2 rows for 1 agents"),
        ({"values": [[1]], "fairness": "mms"}, "mms"),
        ({"values": {"Ann": [1]}, "costs": {"Bo": [1]}, "objective": "cost"}, "'Bo' is not one of the names"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        FairDivision(**arguments)
