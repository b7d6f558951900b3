"""Example 1: relief supplies for four regions, with factor costs.

Its two figures show an EFx allocation with bundles as even as possible, and one that costs least. We check both against
the definition of EFx, and against the optimum that three different solvers find.
"""

from collections.abc import Iterator
from random import Random
from typing import TypedDict

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Property
from efxcheck.checks.results import Violation
from problems import MinCostEFx, Record
from problems.formats.records import from_record, to_record
from solvers import solve

RELIEF = MinCostEFx.with_factors(values=[15] * 8 + [10] * 3, factors=[0, 1, 1, 2])
# The stacks of Figures 3 and 4, left to right. Items 0 to 7 are the large packages.
EVEN = [[0, 1, 8], [2, 3, 9], [4, 5, 10], [6, 7]]
CHEAPEST = [[0, 1, 2], [3, 4, 5], [6, 7], [8, 9, 10]]
SOLVER_NAMES = ("branch-and-bound", "cp-sat", "type-dp")


class Figure(TypedDict):
    """The figure with this number shows `bundles`. It is `minimal` if its caption says that they cost least."""

    figure: int
    instance: Record
    bundles: list[list[int]]
    minimal: bool


def figures(rng: Random) -> Iterator[Figure]:
    """The example's two figures."""
    yield Figure(figure=3, instance=to_record(RELIEF), bundles=EVEN, minimal=False)
    yield Figure(figure=4, instance=to_record(RELIEF), bundles=CHEAPEST, minimal=True)


def matches_its_caption(case: Figure) -> Violation | Measure:
    """A violation, unless the figure's allocation is EFx, and is optimal exactly if its caption says so."""
    instance = from_record(case["instance"])
    assert isinstance(instance, MinCostEFx)
    bundles = case["bundles"]
    cost = instance.cost(bundles)
    results = [solve(instance, name) for name in SOLVER_NAMES]
    optimum = results[0]
    if instance.is_fair(bundles) and all((result.cost == cost) == case["minimal"] for result in results):
        return Measure(row=(case["figure"],), observed=optimum.cost, bound=cost)
    broken = promise("optimum", optimum.cost, "==" if case["minimal"] else "<", cost)
    return Violation(
        "the figure is not what its caption says", solved(instance, optimum, shown=bundles, promise=broken)
    )


CLAIMS = [
    Claim(
        id="example-1-printed",
        paper="Example 1",
        form="printed",
        expected="tested",
        statement=(
            "Figures 3 and 4 both show EFx allocations. That of Figure 4 is optimal, and that of Figure 3 is not."
        ),
        method=Property(
            test=matches_its_caption,
            cases=figures,
            range="the example itself, by three solvers",
            columns=("figure", "optimum", "the figure's cost"),
            once=True,
        ),
    ),
]
