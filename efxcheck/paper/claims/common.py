"""The instances and comparisons that several modules of claims use. This module has no claim of its own."""

from collections.abc import Callable
from dataclasses import replace

from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import Cases, drawn, joined
from efxcheck.checks.results import TableEntry, Violation
from efxcheck.checks.steps import lines_run
from efxcheck.generators.allocations import Shape
from problems import Groups, MinCostEFx
from solvers import solve
from solvers.budget import Budget
from solvers.progress import Progress

# The solvers that must agree with enumeration on some targets of each reduction to MinCost-EFx.
CROSS_CHECKS = ("branch-and-bound", "cp-sat")
SMALL = Shape(agents=(1, 4), items=(1, 5))
# Each of these has a free allocation that is only just not EFx, which exposes an algorithm whose EFx test is lax.
TEMPTING = Shape(agents=(3, 3), items=(6, 6), values=(1, 6), costs=(1, 3), tempting=True)
LARGE_NUMBER = 2**40


def also_large(count: int, *shapes: Shape) -> Cases:
    """`count` instances of these shapes, and a tenth as many of the first shape with large values and costs.

    Small numbers are rich in ties. Large ones expose code that is right only while the numbers are small.
    """
    least_value, _ = shapes[0].values
    large = replace(shapes[0], values=(least_value, LARGE_NUMBER), costs=(0, LARGE_NUMBER))
    return joined(drawn(count, *shapes), drawn(count // 10, large))


def _spelt(cost: int | None) -> str:
    return "∞" if cost is None else str(cost)


def wrong_optimum(
    instance: MinCostEFx,
    returned: int | None,
    who: str,
    *,
    shown: Groups | None = None,
    trace: list[str] | None = None,
) -> Violation | None:
    """A violation, unless the cost that the algorithm `who` returned is the optimum that enumeration finds.

    None stands for ∞. The report draws the allocation `shown`, and prints the lines of the `trace`.
    """
    truth = solve(instance, "enumeration")
    if returned == truth.cost:
        return None
    broken = promise("optimum", truth.cost, "==", returned)
    evidence = solved(instance, truth, promise=broken, shown=shown, trace=trace)
    return Violation(f"{who} returns {_spelt(returned)}, but the optimum is {truth.cost}", evidence)


def cost_by(solver_name: str, instance: MinCostEFx) -> int:
    """The cost that the solver under test returns."""
    return solve(instance, solver_name).cost


def wrong_solver(solver_name: str, instance: MinCostEFx) -> Violation | None:
    """A violation, unless the solver of this name returns the optimum that enumeration finds."""
    return wrong_optimum(instance, cost_by(solver_name, instance), f"the solver {solver_name}")


def wrong_entry(
    instance: MinCostEFx,
    entry: TableEntry,
    name: str,
    *,
    held: int | None,
    truth: int | None,
    shown: Groups | None = None,
    trace: list[str] | None = None,
) -> Violation:
    """The violation for a table's entry, called `name` in the message, that is `held` where it should be `truth`."""
    broken = promise("table_entry", truth, "==", held)
    evidence = solved(instance, entry=entry, promise=broken, shown=shown, trace=trace)
    return Violation(f"{name} holds {_spelt(held)}, but by its definition it is {_spelt(truth)}", evidence)


def lines_of(search: Callable[[Progress[MinCostEFx], Budget], None], instance: MinCostEFx) -> int:
    """The lines of Python that a solver runs on an instance: our measure of its running time.

    A claim on running time compares this with the paper's bound times a constant of our choice. That supports an
    O(·) statement in the range tested, and does not prove it.
    """
    return lines_run(lambda: search(Progress(instance), Budget()))


def id_for(paper: str, suffix: str) -> str:
    """The id of a claim about one of the paper's results.

    >>> id_for("Theorem 9", "margin")
    'theorem-9-margin'
    """
    return "-".join([*paper.lower().split(), suffix])
