"""A list of any length, known only by a few quantities, and what is true of those however the list is split."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NoReturn, cast

from efxcheck.proofs.encoding import facts
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.values import Truth, Value
from problems import Source, Split


@dataclass(frozen=True, eq=False)
class Part:
    """Some of the source's numbers, known by how many they are and by their total."""

    number_count: Value
    total: Value


@dataclass(frozen=True, eq=False)
class PartSummary(Part):
    """A part and its least number, which is what EFx asks about. If the part is empty, `least` means nothing."""

    least: Value


EMPTY_PART = PartSummary(number_count=0, total=0, least=0)


class ListSummary:
    """A source instance without its list, which a layout is given in place of a real one.

    It has the attributes below that a real instance of its problem has, and no others. So a layout that reads
    `capacity` from a Partition fails here, just as it would in a real run.
    """

    count: Value
    total: Value
    largest: Value
    part_count: Value
    # Only a partition problem has these, and only the restricted one the second.
    half: Value
    epsilon: Value
    # Only a packing problem has these.
    bins: Value
    capacity: Value

    def __init__(
        self,
        kind: type[Source],
        *,
        count: Value,
        total: Value,
        largest: Value | None,
        part_count: Value = 2,
        parameters: Mapping[str, Value] | None = None,
    ) -> None:
        """`largest` may be None for a list that no layout will read. The summary then lacks that attribute."""
        self.count = count
        self.total = total
        if largest is not None:
            self.largest = largest
        self.part_count = part_count
        if issubclass(kind, Split):
            self.half = total // 2
        else:
            self.bins = part_count
        for name, value in (parameters or {}).items():
            setattr(self, name, value)

    def as_instance(self) -> Source:
        """Return this summary itself, for code that was written for real instances."""
        return cast(Source, self)

    def _refuse(self, *_: object) -> NoReturn:
        raise NotSymbolic("its layout reads the list of numbers")

    numbers = sizes = property(_refuse)
    # Comparing, hashing or printing a real instance depends on its list too.
    __eq__ = __hash__ = __repr__ = _refuse


def consistent(context: Context, source: ListSummary, parts: Sequence[PartSummary], smallest: int) -> Truth:
    """Return what holds of the parts whenever a real list is split into them. No number is below `smallest`.

    This is proved by induction before it is used. Some summaries meet these rules although no real list has them.
    They can only give Z3 a counterexample that is not real, so a true claim may go unproved, but no false one passes.
    """
    _prove_by_induction(len(parts), smallest)
    return _consistency(context, Part(source.count, source.total), source.largest, parts, smallest)


def _consistency(context: Context, whole: Part, largest: Value, parts: Sequence[PartSummary], smallest: int) -> Truth:
    rules = [
        sum(part.number_count for part in parts) == whole.number_count,
        sum(part.total for part in parts) == whole.total,
    ]
    holds_largest = []
    for part in parts:
        size, total, least = part.number_count, part.total, part.least
        rules += [
            size >= 0,
            total >= smallest * size,
            context.implies(size == 0, total == 0),
            context.implies(size == 1, total == least),
            context.implies(size >= 1, context.all([least >= smallest, least <= largest])),
            # In general total ≥ size · least, but that is not linear, and these two cases are enough.
            context.implies(size >= 2, total >= 2 * least),
            context.implies(size >= 3, total >= 3 * least),
        ]
        # Some part must hold the largest number, either alone or beside others that total at least its least one.
        holds_largest.append(context.all([size == 1, total == largest]))
        holds_largest.append(context.all([size >= 2, total >= largest + least]))
    return context.all([*rules, context.any(holds_largest)])


@cache
def _prove_by_induction(part_count: int, smallest: int) -> None:
    """Any real grouping arises by placing the largest number first, and then the others one by one.

    The rules treat all parts alike, so it is enough to place each number in the first part.
    """

    def base_and_step(context: Context) -> Truth:
        count, total, largest, new = map(context.integer, ("count", "total", "largest", "new"))
        first, *others = unknown_parts(context, part_count)

        def holds(whole: Part, parts: Sequence[PartSummary]) -> Truth:
            return _consistency(context, whole, largest, parts, smallest)

        alone = PartSummary(number_count=1, total=largest, least=largest)
        empty = [PartSummary(number_count=0, total=0, least=part.least) for part in others]
        base = context.implies(largest >= 1, holds(Part(1, largest), [alone, *empty]))

        before = context.all([holds(Part(count, total), [first, *others]), smallest <= new, new <= largest])
        least = context.pick(context.any([first.number_count == 0, new < first.least]), new, first.least)
        grown = PartSummary(first.number_count + 1, first.total + new, least)
        step = context.implies(before, holds(Part(count + 1, total + new), [grown, *others]))
        return context.all([base, step])

    facts.require_always_true(base_and_step, f"the consistency of {part_count} parts")


def unknown_parts(context: Context, part_count: int, suffix: str = "") -> list[PartSummary]:
    """Declare the summaries of some parts. A `suffix` keeps their names apart from those of another grouping."""
    return [
        PartSummary(
            number_count=context.integer(f"count_{j}{suffix}"),
            total=context.integer(f"sum_{j}{suffix}"),
            least=context.integer(f"least_{j}{suffix}"),
        )
        for j in range(part_count)
    ]
