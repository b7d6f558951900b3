from itertools import count

from efxcheck import MinCostEFx
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Property


def test_a_case_that_recurs_counts_once(verified):
    three_instances = [MinCostEFx([value, 7], factors=[1]) for value in (0, 1, 2)]
    entry = verified(Property(test=lambda case: None, cases=lambda rng: three_instances * 17))
    assert entry.cases == 3
    assert entry.range == "1 agent with 2 items; values 0 to 7, factors 1"


def test_a_measure_above_its_bound_refutes(verified):
    at_most_3 = Property(
        test=lambda case: Measure(row=(), observed=case["x"], bound=3),
        cases=lambda rng: ({"x": x} for x in count()),
        columns=("x", "3"),
    )
    assert verified(at_most_3).counterexample.case == {"x": 4}
