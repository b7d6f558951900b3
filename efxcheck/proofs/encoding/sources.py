"""What every kind of proof says about the source: when some parts of its list solve it."""

from collections.abc import Sequence

from efxcheck.proofs.encoding.summaries import ListSummary, Part
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.values import Truth, Value
from problems import Source, Split, TightBinPacking


def solves(context: Context, kind: type[Source], source: Source | ListSummary, parts: Sequence[Part]) -> Truth:
    """Return the condition that these parts solve `source`, which is an instance of `kind` or a summary of one."""
    return context.all(kind.solved_by(source, parts))


def reveals_solution(
    context: Context, kind: type[Source], source: Source | ListSummary, parts: Sequence[Part]
) -> Truth:
    """Return a condition on any grouping of the numbers which implies that `source` is a yes-instance.

    "The source is a no-instance" speaks of all groupings at once, which is more than Z3 can be told. A soundness proof
    assumes only the negation of this condition, for the allocation in hand. Every no-instance meets that.

    A partition problem is solved if one part, or the largest number, balances the rest. A packing is solved if there
    are bins enough when each part takes one bin if it fits, and otherwise a bin for each of its numbers.
    """
    if issubclass(kind, Split):
        candidates = [*parts, Part(number_count=1, total=source.largest)]
        splits = [[part, Part(source.count - part.number_count, source.total - part.total)] for part in candidates]
        return context.any(solves(context, kind, source, split) for split in splits)

    assert issubclass(kind, TightBinPacking) and isinstance(source, TightBinPacking | ListSummary)
    bins_needed: Value = 0
    for part in parts:
        bins_unless_empty = context.pick(part.total <= source.capacity, 1, part.number_count)
        bins_needed += context.pick(part.total > 0, bins_unless_empty, 0)
    return context.all([source.largest <= source.capacity, bins_needed <= source.bins])
