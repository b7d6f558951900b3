"""How large an instance is.

A *size key* orders instances, so that shrinking knows which of two is the smaller. An *extent* is one named quantity
of an instance. A report gives the least and the greatest value of each extent, to say what range a run has covered.
"""

from collections.abc import Iterator, Sequence

from problems.base import Exact
from problems.bookkeeping.data import AllocationData, DivisionData, EfxData

# A list with a number this large is reported apart from the others, so that a few huge ones do not hide the range.
WIDE = 2**30


def efx_size_key(instance: EfxData) -> tuple[object, ...]:
    """Fewer agents and items come first, then a smaller sum of all the numbers. The numbers themselves break ties."""
    prices = _factors_or_costs(instance)
    return instance.item_count + instance.agent_count, sum(instance.values) + sum(prices), instance.values, prices


def division_size_key(instance: AllocationData, numbers: list[Exact]) -> tuple[object, ...]:
    """The same order for a `FairDivision` with these `numbers`, some of which may be negative."""
    magnitude = sum(max(number, -number) for number in numbers)
    return instance.item_count + instance.agent_count, magnitude, numbers


def efx_extents(instance: EfxData) -> Iterator[tuple[str, int]]:
    """Yield the number of items, and the least and the greatest of the values and of the factors or costs."""
    yield _item_extent(instance)
    yield from _ends("values", instance.values)
    yield from _ends("factors" if instance.factors else "costs", _factors_or_costs(instance))


def division_extents(instance: DivisionData) -> Iterator[tuple[str, int]]:
    """Yield the number of items, and the least and the greatest number in each row."""
    yield _item_extent(instance)
    for row in instance.values:
        yield from _ends("values", row)
    for row in instance.costs or ():
        yield from _ends("costs", row)


def list_extents(length: int, largest: int) -> Iterator[tuple[str, int]]:
    """Yield the length of a list and its largest number, under names that say whether that number is `WIDE`."""
    width = "wide" if largest >= WIDE else "narrow"
    yield f"{width} count", length
    yield f"{width} top", largest


def _factors_or_costs(instance: EfxData) -> tuple[int, ...]:
    return instance.factors or tuple(cost for row in instance.costs for cost in row)


def _item_extent(instance: AllocationData) -> tuple[str, int]:
    """The name holds the number of agents, so that the range of the items is reported for each number of agents."""
    return f"items {instance.agent_count}", instance.item_count


def _ends(name: str, numbers: Sequence[Exact]) -> Iterator[tuple[str, int]]:
    if numbers:
        yield name, int(min(numbers))
        yield name, int(max(numbers))
