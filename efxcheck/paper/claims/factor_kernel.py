"""Table 1 lists the kernel of Corollary 2 under factor costs too, which the paper does not argue.

A kernel must be an instance of the same problem. Compression keeps how sums compare, but not that each cost is a factor
times a value. The entry is true all the same: the general problem is in NP and the one with factor costs is NP-hard, so
the compressed instance can be reduced back, and grows only polynomially on the way.
"""

from efxcheck.checks.claim import Claim, Derived
from efxcheck.checks.evidence import promise
from efxcheck.checks.property_check import Property, drawn
from efxcheck.checks.results import Evidence, Violation
from efxcheck.generators.allocations import Shape
from problems import MinCostEFx
from solvers import kernel

# The numbers are long, since short ones tend to leave the agents' costs in proportion.
FACTOR_COSTS = Shape(agents=(2, 3), items=(2, 3), values=(1, 10**6), costs=(1, 10**6), factors=True)


def _is_a_multiple(row: tuple[int, ...], values: tuple[int, ...]) -> bool:
    """Is the row some factor times the values? The factor may be a fraction, since all costs could be scaled up."""
    return all(cost * sum(values) == value * sum(row) for cost, value in zip(row, values, strict=True))


def keeps_the_factors(instance: MinCostEFx) -> Violation | None:
    """A violation if the repaired compression leaves some agent with costs that are no multiple of the values."""
    compressed = kernel.compressed(instance)
    if all(_is_a_multiple(row, compressed.values) for row in compressed.costs):
        return None
    return Violation(
        f"the values become {list(compressed.values)}, and the costs {[list(row) for row in compressed.costs]}",
        Evidence(instance=instance, reduced=compressed, promise=promise("has_factor_costs", "no", "==", "yes")),
    )


def no_values_would_fit(instance: MinCostEFx) -> bool:
    """Are the compressed costs of two agents out of proportion? Then the failure does not hang on the new values."""
    first, *others = kernel.compressed(instance).costs
    return not all(_is_a_multiple(row, first) for row in others)


CLAIMS = [
    Claim(
        id="table-1-compression",
        paper="Table 1",
        form="variant",
        expected="refuted",
        statement="The compression of Corollary 2 turns factor costs into factor costs.",
        method=Property(
            test=keeps_the_factors, cases=drawn(200, FACTOR_COSTS), once=True, starts=1, sought=no_values_would_fit
        ),
    ),
    Claim(
        id="table-1-kernel",
        paper="Table 1",
        form="variant",
        expected="assumed",
        statement=(
            "With factor costs too, there is a kernel of size polynomial in m: compress the instance, and reduce the "
            "result back to factor costs, which their NP-hardness allows."
        ),
        method=Derived(),
        rests_on=("corollary-2-repaired", "theorem-9-printed", "cited-equal-partition"),
    ),
]
