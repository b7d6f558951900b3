"""Whether a row or a column holds the sums of the others."""

from typing import NamedTuple

from problems import InputError
from problems.formats.cells import Row
from problems.formats.flags import Flags
from problems.formats.shape import doubts, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import Kind, Shape


class Suspect(NamedTuple):
    """A row or a column that may be sums. As data it would be `what`."""

    direction: str
    place: str
    what: str
    doubt: Doubt
    is_last: bool


def _raised_by_name(doubt: Doubt, name: str, others_are_named: bool) -> Doubt:
    """Sums that fit are no accident under a name such as "Total cost", or as the one line without a name."""
    telling = words.MENTIONS_SUM.fullmatch(name) or (others_are_named and not name)
    if telling and doubt is not Doubt.NONE:
        return Doubt.SERIOUS
    return Doubt.SLIGHT if telling and name else doubt


def _names_of(shape: Shape, row: Row) -> list[str]:
    """Beside a list, any other cell of the row can name it."""
    if shape.kind is Kind.LIST:
        return [cell for k, cell in enumerate(row.cells) if k not in shape.columns]
    return [shape.label_of(row)]


def _row(shape: Shape, by_numbers: bool) -> Suspect | None:
    what, last = "an item" if shape.items_down else "an agent", shape.body[-1]
    for row in shape.body:
        if any(map(words.SUM.fullmatch, _names_of(shape, row))):
            return Suspect("row", row.at, what, Doubt.SERIOUS, row is last)
    if not by_numbers:
        return None
    doubt = doubts.adding_up([row.cell(k) for row in shape.body] for k in shape.columns)
    if doubt is Doubt.NONE and not shape.items_down and shape.values_at not in (None, last.line):
        # A sum of costs leaves the values out.
        agents = [row for row in shape.body if row.line != shape.values_at]
        doubt = doubts.adding_up([row.cell(k) for row in agents] for k in shape.columns)
    doubt = _raised_by_name(doubt, shape.label_of(last), bool(shape.label_of(shape.body[0])))
    return Suspect("row", last.at, what, doubt, is_last=True)


def _column(shape: Shape, by_numbers: bool) -> Suspect | None:
    if shape.kind is Kind.LIST:
        return None
    what, last = "an agent" if shape.items_down else "an item", shape.columns[-1]
    for column in shape.columns:
        if words.SUM.fullmatch(shape.name_of(column)):
            return Suspect("column", f"column {column + 1}", what, Doubt.SERIOUS, column == last)
    if not by_numbers:
        return None
    doubt = doubts.adding_up(map(shape.data_of, shape.body))
    if doubt is Doubt.NONE and shape.items_down and shape.values_at not in (None, last):
        agents = [k for k in shape.columns if k != shape.values_at]
        doubt = doubts.adding_up([row.cell(k) for k in agents] for row in shape.body)
    doubt = _raised_by_name(doubt, shape.name_of(last), shape.header is not None)
    return Suspect("column", f"column {last + 1}", what, doubt, is_last=True)


def _readings(suspects: list[Suspect], given: str | None) -> str:
    first, *more = suspects
    readings = f"this could be a sum or {first.what}"
    readings += "".join(f", and {other.place} a sum or {other.what}" for other in more)
    directions = {suspect.direction for suspect in suspects}
    if not all(suspect.is_last for suspect in suspects) or given in ("both", *directions):
        return f"{readings}. Remove the sums, or for data pass --totals none"
    flag = "both" if more or given else first.direction
    return f"{readings}. To skip the sums, pass --totals {flag}; for data, pass --totals none"


def take_totals(shape: Shape, flags: Flags) -> None:
    """Leave out the sums that the flags name. Raises if others may remain."""
    if flags.totals == "none":
        return
    if flags.totals in ("row", "both"):
        shape.skip(f"{shape.body.pop().at} as sums")
    if flags.totals in ("column", "both") and shape.kind is not Kind.LIST:
        shape.skip(f"column {shape.columns.pop() + 1} as sums")
    if not (shape.body and shape.columns):
        raise InputError(f"--totals: without the sums, the table has no {'rows' if shape.columns else 'columns'} left")
    # Whoever gave the flag has looked at the last row and column, so only a name can still raise a doubt.
    found = (_row(shape, by_numbers=flags.totals is None), _column(shape, by_numbers=flags.totals is None))
    suspects = [suspect for suspect in found if suspect and suspect.doubt is not Doubt.NONE]
    if suspects:
        doubt = Doubt.SERIOUS if any(suspect.doubt is Doubt.SERIOUS for suspect in suspects) else Doubt.SLIGHT
        doubts.act_on(doubt, suspects[0].place, _readings(suspects, flags.totals))
