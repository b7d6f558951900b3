"""What a layout builds on one branch, for a list of any length."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from efxcheck.proofs.shares import Share
from problems import MinCostEFx

# The name of the unknown that stands for any one of the source's numbers.
NUMBER = "number"


class Line(NamedTuple):
    """What a layout makes of a number: slope × number + offset."""

    slope: Any
    offset: Any

    def at(self, number: Any) -> Any:
        return self.slope * number + self.offset

    def over(self, share: Share) -> Any:
        return self.slope * share.total + self.offset * share.number_count


@dataclass
class Built:
    """The construction on one branch. `target` has one item that stands for all the numbers, then the extras."""

    current: Any
    guarded: bool = False
    value: Line = field(default=Line(1, 0))
    prices: list[Line] = field(default_factory=list)
    target: MinCostEFx | None = None
    owners: Sequence[Any] = ()
    part_owners: Sequence[int] = ()
    bounds: tuple[Any, Any] = (0, 0)
    # Where the target is a list: the numbers that each one becomes.
    images: list[Line] = field(default_factory=lambda: [Line(1, 0)])
