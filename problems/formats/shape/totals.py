"""Whether a row or a column holds the sums of the others. Start at `take_totals`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from problems import InputError
from problems.formats.flags import Flags
from problems.formats.shape import doubts, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import Kind, Shape


@dataclass(frozen=True)
class Axis:
    """A table's rows of data or its columns of data, so that one test serves both.

    The comments below speak of rows. For columns, exchange the two words.
    """

    # "row" or "column", as --totals has it.
    direction: str
    # What a row is if it is data: "an agent" or "an item".
    meaning: str
    # Each row's number in the file, counted from 1, and its label.
    numbers: list[int]
    names: list[str]
    # The index of the row that holds the values of MinCost-EFx, if one does.
    values_index: int | None
    # Given the indices of some rows, this yields each column's cells in those rows.
    crossing: Callable[[Sequence[int]], Iterable[Sequence[str]]]

    @property
    def last(self) -> int:
        """The index of the last row."""
        return len(self.names) - 1

    def was_shortened(self, flags: Flags) -> bool:
        """Has --totals already taken a last row off?"""
        return flags.totals in (self.direction, "both")


@dataclass(frozen=True)
class Suspect:
    """A row or a column that may hold sums, by its index on its axis."""

    axis: Axis
    index: int
    doubt: Doubt

    @property
    def place(self) -> str:
        """The row or column as a message names it."""
        noun = "line" if self.axis.direction == "row" else "column"
        return f"{noun} {self.axis.numbers[self.index]}"


def take_totals(shape: Shape, flags: Flags) -> None:
    """Leave out the sums that --totals names. If others may remain, raise or give a note."""
    if flags.totals == "none":
        return
    _drop_declared_sums(shape, flags)
    axes = [_rows(shape)] if shape.kind is Kind.LIST else [_rows(shape), _columns(shape)]
    suspects = []
    for axis in axes:
        if suspect := _suspect_by_name(axis) or _suspect_by_numbers(axis, flags):
            suspects.append(suspect)
    if suspects:
        doubt = Doubt.SERIOUS if any(suspect.doubt is Doubt.SERIOUS for suspect in suspects) else Doubt.SLIGHT
        doubts.act_on(doubt, suspects[0].place, _readings(suspects, flags))


def _drop_declared_sums(shape: Shape, flags: Flags) -> None:
    if shape.kind is Kind.LIST and flags.totals == "column":
        raise InputError("--totals: a list is one column, so only its last row can be a sum")
    if flags.totals in ("row", "both"):
        last_row = shape.body.pop()
        shape.skip(f"{last_row.place} as sums")
    if flags.totals in ("column", "both") and shape.kind is not Kind.LIST:
        last_column = shape.columns.pop()
        shape.skip(f"column {last_column + 1} as sums")
    if not shape.columns:
        raise InputError("--totals: without the sums, the table has no columns left")
    if not shape.body:
        raise InputError("--totals: without the sums, the table has no rows left")


def _rows(shape: Shape) -> Axis:
    names = [shape.label_of(row) for row in shape.body]
    if shape.kind is Kind.LIST:
        # Beside a list, any cell of the row can call it a total.
        for index, row in enumerate(shape.body):
            names[index] = next(filter(words.SUM.fullmatch, row.cells), names[index])

    def crossing(indices: Sequence[int]) -> Iterable[Sequence[str]]:
        return ([shape.body[index].cell(column) for index in indices] for column in shape.columns)

    lines = [row.line for row in shape.body]
    return Axis(
        direction="row",
        meaning="an item" if shape.items_down else "an agent",
        numbers=lines,
        names=names,
        values_index=lines.index(shape.values_line) if shape.values_line in lines else None,
        crossing=crossing,
    )


def _columns(shape: Shape) -> Axis:
    def crossing(indices: Sequence[int]) -> Iterable[Sequence[str]]:
        return ([row.cell(shape.columns[index]) for index in indices] for row in shape.body)

    return Axis(
        direction="column",
        meaning="an agent" if shape.items_down else "an item",
        numbers=[column + 1 for column in shape.columns],
        names=[shape.name_of(column) for column in shape.columns],
        values_index=shape.columns.index(shape.values_column) if shape.values_column in shape.columns else None,
        crossing=crossing,
    )


def _suspect_by_name(axis: Axis) -> Suspect | None:
    """Find the first row that is called "Total" or the like."""
    for index, name in enumerate(axis.names):
        if name and (words.SUM.fullmatch(name) or words.NAMES_A_SUM.fullmatch(name)):
            return Suspect(axis, index, Doubt.SERIOUS)
    return None


def _suspect_by_numbers(axis: Axis, flags: Flags) -> Suspect | None:
    """Suspect the last row if its numbers sum up the others."""
    if axis.was_shortened(flags) or axis.values_index == axis.last:
        return None
    doubt = _doubt_about_the_last(axis)
    if doubt is Doubt.NONE:
        return None
    # No flag says "the row is a sum, but the column is data", so after a flag the numbers alone refuse nothing.
    return Suspect(axis, axis.last, Doubt.SLIGHT if flags.totals else doubt)


def _doubt_about_the_last(axis: Axis) -> Doubt:
    every_row = range(len(axis.names))
    name = axis.names[-1]
    # Max and Min are also people, so the numbers must bear the name out.
    if name.lower() == "max" and doubts.all_end_in(max, axis.crossing(every_row)):
        return Doubt.SERIOUS
    if name.lower() == "min" and doubts.all_end_in(min, axis.crossing(every_row)):
        return Doubt.SERIOUS
    doubt = doubts.adding_up(axis.crossing(every_row))
    if doubt is Doubt.NONE and axis.values_index is not None:
        # A sum of costs leaves the values out.
        doubt = doubts.adding_up(axis.crossing([index for index in every_row if index != axis.values_index]))
    lacks_its_name = not name and bool(axis.names[0])
    if doubt is Doubt.SLIGHT and (lacks_its_name or words.HINTS_AT_A_SUM.fullmatch(name)):
        return Doubt.SERIOUS
    return doubt


def _readings(suspects: list[Suspect], flags: Flags) -> str:
    """Name the two readings of each suspect, and the way to get each reading."""
    first, *others = suspects
    readings = f"this could be a sum or {first.axis.meaning}"
    for other in others:
        readings += f", and {other.place} a sum or {other.axis.meaning}"
    # --totals can skip only a last row or column, and only one of each.
    if any(suspect.index < suspect.axis.last or suspect.axis.was_shortened(flags) for suspect in suspects):
        return f"{readings}. Remove the sums, or for data pass --totals none"
    to_skip = "both" if others or flags.totals else first.axis.direction
    return f"{readings}. To skip the sums, pass --totals {to_skip}; for data, pass --totals none"
