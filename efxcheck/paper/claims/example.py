"""Example 1: relief supplies for four regions."""

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import Measure, Property
from efxcheck.checks.results import Violation
from problems import MinCostEFx, Record
from problems.formats.records import from_record, to_record
from solvers import solve

RELIEF = MinCostEFx.with_factors(values=[15] * 8 + [10] * 3, factors=[0, 1, 1, 2])
# The stacks of the example's two figures, left to right. Items 0 to 7 are the large packages.
EVEN = [[0, 1, 8], [2, 3, 9], [4, 5, 10], [6, 7]]
THRIFTY = [[0, 1, 2], [3, 4, 5], [6, 7], [8, 9, 10]]


def figure(case: Record) -> Violation | Measure:
    """The figure's allocation is EFx, and optimal exactly if its caption says that it minimises."""
    instance, bundles = from_record(case["instance"]), case["bundles"]
    assert isinstance(instance, MinCostEFx)
    results = [solve(instance, name) for name in ("branch-and-bound", "cp-sat", "type-dp")]
    cost = instance.cost(bundles)
    if instance.is_fair(bundles) and all((result.cost == cost) == case["minimal"] for result in results):
        return Measure((case["figure"],), results[0].cost, cost)
    relation = "==" if case["minimal"] else "<"
    facts = solved(instance, results[0], shown=bundles, promise=promise("optimum", results[0].cost, relation, cost))
    return Violation("the figure is not what its caption says", facts)


CLAIMS = [
    Claim(
        id="example-1-printed",
        paper="Example 1",
        form="printed",
        expected="tested",
        statement="Figures 3 and 4 show EFx allocations; the latter is optimal and the former, the even one, is not.",
        method=Property(
            test=figure,
            cases=lambda rng: [
                {"figure": number, "instance": to_record(RELIEF), "bundles": bundles, "minimal": number == 4}
                for number, bundles in ((3, EVEN), (4, THRIFTY))
            ],
            range="the example itself, by three solvers",
            columns=("figure", "optimum", "the figure's cost"),
            once=True,
        ),
    )
]
