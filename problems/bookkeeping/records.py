"""Instances of the allocation problems as JSON and as text. What has its default value is mostly left out."""

from problems.arguments.tables import Rows
from problems.base import Record
from problems.bookkeeping.data import AllocationData, DivisionData, EfxData
from problems.digits import unlimited_digits
from problems.rules import EFX


def efx_record(instance: EfxData) -> Record:
    """Return a `MinCostEFx` as JSON."""
    record: Record = {"problem": instance.problem, "values": list(instance.values)}
    if instance.factors:
        record["factors"] = list(instance.factors)
    else:
        record["costs"] = [list(row) for row in instance.costs]
    if instance.fairness != EFX:
        record["fairness"] = instance.fairness
    return record | _names(instance)


def division_record(instance: DivisionData) -> Record:
    """Return a `FairDivision` as JSON. A rule that is a function can only be named, and so cannot be read back."""
    record: Record = {"problem": instance.problem, "values": _written(instance.values)}
    if instance.costs:
        record["costs"] = _written(instance.costs)
    if callable(instance.fairness):
        record["fairness"] = f"the function {getattr(instance.fairness, '__name__', 'given')}"
    else:
        record["fairness"] = instance.fairness
    if instance.objective:
        record["objective"] = instance.objective
    if instance.efficiency:
        record["efficiency"] = instance.efficiency
    return record | _names(instance)


@unlimited_digits()
def efx_repr(instance: EfxData) -> str:
    """Return the call that makes a `MinCostEFx`, without its names."""
    prices = f"factors={instance.factors}" if instance.factors else f"costs={instance.costs}"
    rule = "" if instance.fairness == EFX else f", fairness={instance.fairness!r}"
    return f"MinCostEFx(values={instance.values}, {prices}{rule})"


def _names(instance: AllocationData) -> Record:
    record: Record = {}
    if instance.item_names:
        record["item_names"] = list(instance.item_names)
    if instance.agent_names:
        record["agent_names"] = list(instance.agent_names)
    return record


def _written(rows: Rows) -> list[list[int | str]]:
    """JSON has no fractions, so they are written as text, as in "1/2"."""
    return [[int(number) if number.denominator == 1 else str(number) for number in row] for row in rows]
