"""Whether a row or a column holds the sums of the others."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from problems import InputError
from problems.formats.flags import Flags
from problems.formats.shape import doubts, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import Kind, Shape


class Lines(NamedTuple):
    """A table's rows or its columns, so that one test serves both. As data, each would be `what`.

    `values` is the position of MinCost-EFx's values among them. `crossing(some)` gives, for each line of the other
    direction, its cells in these lines.
    """

    direction: str
    what: str
    numbers: list[int]
    names: list[str]
    values: int | None
    crossing: Callable[[Sequence[int]], Iterable[Sequence[str]]]


class Suspect(NamedTuple):
    """The line at a `position` among some `lines`, which may hold sums."""

    lines: Lines
    position: int
    doubt: Doubt

    @property
    def place(self) -> str:
        return f"{'line' if self.lines.direction == 'row' else 'column'} {self.lines.numbers[self.position]}"


def _rows(shape: Shape) -> Lines:
    names, numbers = list(map(shape.label_of, shape.body)), [row.line for row in shape.body]
    if shape.kind is Kind.LIST:
        # Beside a list, any cell of the row can call it a total.
        names = [
            next(filter(words.SUM.fullmatch, row.cells), name) for row, name in zip(shape.body, names, strict=True)
        ]
    values = numbers.index(shape.values_at) if not shape.items_down and shape.values_at in numbers else None

    def crossing(some: Sequence[int]) -> Iterable[Sequence[str]]:
        return ([shape.body[at].cell(column) for at in some] for column in shape.columns)

    return Lines("row", "an item" if shape.items_down else "an agent", numbers, names, values, crossing)


def _columns(shape: Shape) -> Lines:
    names, numbers = list(map(shape.name_of, shape.columns)), [column + 1 for column in shape.columns]
    values = shape.columns.index(shape.values_at) if shape.items_down and shape.values_at in shape.columns else None

    def crossing(some: Sequence[int]) -> Iterable[Sequence[str]]:
        return ([row.cell(shape.columns[at]) for at in some] for row in shape.body)

    return Lines("column", "an agent" if shape.items_down else "an item", numbers, names, values, crossing)


def _by_name(lines: Lines) -> Suspect | None:
    for position, name in enumerate(lines.names):
        if name and (words.SUM.fullmatch(name) or words.NAMES_A_SUM.fullmatch(name)):
            return Suspect(lines, position, Doubt.SERIOUS)
    return None


def _by_numbers(lines: Lines) -> Doubt:
    """Does the last line sum up the others?"""
    every, name = range(len(lines.names)), lines.names[-1]
    if lines.values == every[-1]:
        return Doubt.NONE
    # Max and Min are also people.
    if name.lower() in ("max", "min") and doubts.is_extreme(
        lines.crossing(every), max if name.lower() == "max" else min
    ):
        return Doubt.SERIOUS
    doubt = doubts.adding_up(lines.crossing(every))
    if doubt is Doubt.NONE and lines.values is not None:
        # A sum of costs leaves the values out.
        doubt = doubts.adding_up(lines.crossing([at for at in every if at != lines.values]))
    alone_unnamed = bool(lines.names[0]) and not name
    if doubt is Doubt.SLIGHT and (alone_unnamed or words.HINTS_AT_A_SUM.fullmatch(name)):
        return Doubt.SERIOUS
    return doubt


def _suspect(lines: Lines, given: str | None) -> Suspect | None:
    """`given` is the value of --totals."""
    if named := _by_name(lines):
        return named
    doubt = Doubt.NONE if given in (lines.direction, "both") else _by_numbers(lines)
    if doubt is Doubt.NONE:
        return None
    # No flag says "the row is a sum, but the column is data", so after a flag the numbers alone refuse nothing.
    return Suspect(lines, len(lines.names) - 1, Doubt.SLIGHT if given else doubt)


def _readings(suspects: list[Suspect], given: str | None) -> str:
    first, *more = suspects
    readings = f"this could be a sum or {first.lines.what}"
    readings += "".join(f", and {other.place} a sum or {other.lines.what}" for other in more)
    for lines, position, _ in suspects:
        if position < len(lines.names) - 1 or given in (lines.direction, "both"):
            return f"{readings}. Remove the sums, or for data pass --totals none"
    flag = "both" if more or given else first.lines.direction
    return f"{readings}. To skip the sums, pass --totals {flag}; for data, pass --totals none"


def take_totals(shape: Shape, flags: Flags) -> None:
    """Leave out the sums that the flags name. Raises if others may remain."""
    if flags.totals == "none":
        return
    if shape.kind is Kind.LIST and flags.totals == "column":
        raise InputError("--totals: a list is one column, so only its last row can be a sum")
    if flags.totals in ("row", "both"):
        shape.skip(f"{shape.body.pop().at} as sums")
    if flags.totals in ("column", "both") and shape.kind is not Kind.LIST:
        shape.skip(f"column {shape.columns.pop() + 1} as sums")
    if not (shape.body and shape.columns):
        raise InputError(f"--totals: without the sums, the table has no {'rows' if shape.columns else 'columns'} left")
    directions = [_rows(shape)] if shape.kind is Kind.LIST else [_rows(shape), _columns(shape)]
    if suspects := [suspect for lines in directions if (suspect := _suspect(lines, flags.totals))]:
        doubt = Doubt.SERIOUS if any(suspect.doubt is Doubt.SERIOUS for suspect in suspects) else Doubt.SLIGHT
        doubts.act_on(doubt, suspects[0].place, _readings(suspects, flags.totals))
