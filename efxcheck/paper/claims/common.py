"""Ranges and comparisons that several claims share."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import Cases, drawn, joined
from efxcheck.checks.results import TableEntry, Violation
from efxcheck.checks.steps import lines_run
from efxcheck.generators.allocations import Shape
from problems import MinCostEFx
from solvers import solve
from solvers.base import Budget, Progress

# The solvers that must agree with enumeration on some targets of each reduction to MinCost-EFx.
CROSS_CHECKS = ("branch-and-bound", "cp-sat")
SMALL = Shape(agents=(1, 4), items=(1, 5))
THREE_BY_SIX = Shape(agents=(3, 3), items=(6, 6), values=(1, 4), costs=(0, 3))
TEMPTING = Shape(agents=(3, 3), items=(6, 6), values=(1, 6), costs=(1, 3), tempting=True)


def also_large(count: int, *shapes: Shape) -> Cases:
    """Small instances, which are rich in ties, and a tenth as many with large numbers, for code that takes any."""
    large = replace(shapes[0], values=(shapes[0].values[0], 2**40), costs=(0, 2**40))
    return joined(drawn(count, *shapes), drawn(count // 10, large))


def wrong_optimum(instance: MinCostEFx, returned: int | None, who: str, **more: Any) -> Violation | None:
    """Compare an algorithm's result with enumeration. None stands for infinity."""
    truth = solve(instance, "enumeration")
    if returned == truth.cost:
        return None
    facts = solved(instance, truth, promise=promise("optimum", truth.cost, "==", returned), **more)
    return Violation(f"{who} returns {'∞' if returned is None else returned}, but the optimum is {truth.cost}", facts)


def wrong_solver(name: str, instance: MinCostEFx) -> Violation | None:
    return wrong_optimum(instance, solve(instance, name).cost, f"the solver {name}")


def lines_of(search: Callable[[Progress, Budget], None], instance: MinCostEFx) -> int:
    """The lines of Python that a solver runs on an instance, from start to finish."""
    return lines_run(lambda: search(Progress(instance), Budget()))


def wrong_entry(
    instance: MinCostEFx, entry: TableEntry, name: str, held: int | None, truth: int | None, **more: Any
) -> Violation:
    """A table entry that is not what the table's definition says."""
    shown = ["∞" if number is None else number for number in (held, truth)]
    facts = solved(instance, entry=entry, promise=promise("table_entry", truth, "==", held), **more)
    return Violation(f"{name} holds {shown[0]}, but by its definition it is {shown[1]}", facts)
