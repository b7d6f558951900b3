"""What a layout builds on one path, for a list of any length.

A *layout* declares a gadget by what each number becomes; see `reductions/layout.py`. A *path* is one way through the
`if`s of its code, and a *branch* is what has been built at the end of that path.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from efxcheck.proofs.encoding.summaries import ListSummary, Part
from efxcheck.proofs.symbolic.values import Value
from problems import Exact, MinCostEFx


@dataclass(frozen=True, eq=False)
class LinearMap:
    """What a layout makes of a number: slope · number + offset. The offset does not depend on that number.

    Being linear is what makes a summary enough: the images of a part add up to a function of its size and total.
    """

    slope: Exact
    offset: Value

    def at(self, number: Value) -> Value:
        """Return the image of one number."""
        return self.slope * number + self.offset

    def summed_over(self, part: Part) -> Value:
        """Return the total of the images of a part's numbers."""
        return self.slope * part.total + self.offset * part.number_count


IDENTITY = LinearMap(slope=1, offset=0)


class RuledOut:
    """A guard recognised a trivial no-instance, so the fixed no-instance is reduced in its place."""


@dataclass(frozen=True, eq=False)
class ListBranch:
    """The gadget has made another list, with this `summary`, in which each source number has these `images`.

    A stage may add one constant to every number, as Lemma 15 does. `shift` is what all such stages have made of a
    source number. It differs from `images` only if the last stage does more than that.
    """

    summary: ListSummary
    images: Sequence[LinearMap]
    shift: LinearMap


@dataclass(frozen=True, eq=False)
class EfxBranch:
    """The gadget has made a MinCost-EFx `target`. Its item 0 stands for all the numbers, and the rest are extras."""

    # The list that the last stage read: the source, or a shifted copy of it.
    summary: ListSummary
    target: MinCostEFx
    # The value of a source number's item, and its cost to each agent. With cost factors there are no `costs`.
    value: LinearMap
    costs: Sequence[LinearMap]
    # Who gets each extra, and each part of the source's solution, in the yes-case.
    extra_owners: Sequence[Value]
    part_owners: Sequence[int]
    yes_at_most: Value
    no_at_least: Value
    # If this is set, the last agent stands for one agent for each bin. They own the parts, and `part_owners` is empty.
    agent_for_each_bin: bool

    @property
    def extra_values(self) -> Sequence[Value]:
        """The values of the extras."""
        return self.target.values[1:]

    def extra_costs(self, agent: int) -> Sequence[Value]:
        """Return what the extras cost an agent."""
        return self.target.costs[agent][1:]


# None stands for an instance to which the gadget does not apply.
LayoutBranch = EfxBranch | ListBranch | RuledOut | None
