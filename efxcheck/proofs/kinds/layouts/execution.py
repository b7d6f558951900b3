"""Running a gadget's layout on a summary of its source.

This takes the place of `Reduction.reduce`, which needs a list. Whatever the real constructors would check, such as that
a total is even, is demanded here, and so becomes part of both obligations.
"""

from __future__ import annotations

from collections.abc import Sequence, Sized
from typing import cast

from efxcheck.proofs.encoding.summaries import ListSummary, Part
from efxcheck.proofs.kinds.layouts.branches import IDENTITY, EfxBranch, LayoutBranch, LinearMap, ListBranch, RuledOut
from efxcheck.proofs.smt import Model
from efxcheck.proofs.symbolic.context import Context, value_in
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.values import Value, terms_of
from problems import EFX, Source, Split
from problems.integers import rational, whole
from reductions import Reduction
from reductions.base import exact
from reductions.layout import Layout, Renumbering, construct

# The name of the unknown that stands for any one of the source's numbers.
NUMBER = "number"
MOST_IMAGES = 3


class LayoutExecution:
    """A checked `copy` of a gadget, run on an unknown summary `source` and on one unknown `number` of it.

    `paths` is what came of it. `part_count` is the number of parts or bins of the source.
    """

    agent_for_each_bin = False

    def __init__(self, context: Context, copy: Reduction, part_count: Value) -> None:
        assert issubclass(copy.source, Source)
        self.context = context
        self.copy = copy
        self.kind = kind = copy.source
        self.source = source = ListSummary(
            kind,
            count=context.integer("count"),
            total=context.integer("total"),
            largest=context.integer("largest"),
            part_count=part_count,
            parameters=context.parameters(kind.parameters),
        )
        self.number = context.integer(NUMBER)
        context.assume(source.count >= 1, source.largest >= 1, source.largest <= source.total)
        context.assume(context.all(kind.in_range(source)))
        context.assume(kind.least_number <= self.number, self.number <= source.largest)
        context.copier.admit(source)
        self.paths = context.paths(self._run_stages)

    def _run_stages(self) -> LayoutBranch:
        """Take the summary through the guards and the layout of every stage."""
        if not self.copy.covers(self.source.as_instance()):
            return None
        current = ListBranch(self.source, images=[IDENTITY], shift=IDENTITY)
        for stage in self.copy.stages:
            if stage.layout is None:
                raise NotSymbolic("it has no layout")
            instance = current.summary.as_instance()
            if any(guard.fires(instance) for guard in stage.guards):
                # Only the first stage's fixed no-instance is checked, so no later guard may fire.
                self.context.demand(stage is self.copy.stages[0])
                return RuledOut()
            layout: object = stage.layout(instance)
            if type(layout) not in (Layout, Renumbering):
                raise NotSymbolic("its layout is of an unknown kind")
            # It is copied once more, since what the layout made for itself must not change from one number to the next.
            layout = self.context.copier.copy(layout)
            if isinstance(layout, Layout):
                return self._efx_target(current, stage, layout)
            assert isinstance(layout, Renumbering)
            images = self._images(current, stage, layout)
            if len(images) != 1 or images[0].slope != 1:
                return self._final_list(current, stage, images)
            current = self._shifted_list(stage, layout, images[0])
        return current

    def _current_number(self, current: ListBranch) -> int:
        """Return what the source's number has become so far. It passes for an `int` in the layout's code."""
        return cast(int, current.shift.at(self.number))

    def _as_linear_map(self, image: Value) -> LinearMap:
        slope = terms_of(image).get((NUMBER,), 0)
        offset = image - slope * self.number
        if NUMBER in self.context.involved([offset]):
            raise NotSymbolic("it is not linear in the number")
        return LinearMap(slope, offset)

    def _images(self, current: ListBranch, stage: Reduction, layout: Renumbering) -> list[LinearMap]:
        """Return the new numbers that a stage makes for each source number."""
        made = layout.each(self._current_number(current))
        if not issubclass(self.kind, Split) or not issubclass(stage.target, Split):
            raise NotSymbolic("it renumbers something other than a partition")
        if not isinstance(made, Sized):
            raise NotSymbolic("its layout does not give the new numbers as a list")
        return [self._as_linear_map(whole(image, "numbers", 1)) for image in made]

    def _shifted_list(self, stage: Reduction, layout: Renumbering, shift: LinearMap) -> ListBranch:
        """Return the list in which the same amount is added to every number. A later stage may read its summary."""
        context, source, kind = self.context, self.source, stage.target
        assert issubclass(kind, Split)
        parameters = {name: rational(getattr(layout, name), name) for name in kind.parameters}
        total = shift.summed_over(Part(source.count, source.total))
        summary = ListSummary(
            kind, count=source.count, total=total, largest=shift.at(source.largest), parameters=parameters
        )
        context.copier.admit(summary)
        context.demand(context.all(kind.in_range(summary)))
        context.demand(total % 2 == 0)
        return ListBranch(summary, images=[shift], shift=shift)

    def _final_list(self, current: ListBranch, stage: Reduction, images: Sequence[LinearMap]) -> ListBranch:
        """Return the list of a stage that does more than shift. Its largest number is not known, so it must be last."""
        source, kind = self.source, stage.target
        assert issubclass(kind, Split)
        if stage is not self.copy.stages[-1] or kind.parameters or not 0 < len(images) <= MOST_IMAGES:
            raise NotSymbolic("it does more to a number than shift it")
        total = sum(image.summed_over(Part(source.count, source.total)) for image in images)
        summary = ListSummary(kind, count=len(images) * source.count, total=total, largest=None)
        self.context.demand(total % 2 == 0)
        return ListBranch(summary, images, current.shift)

    def _efx_target(self, current: ListBranch, stage: Reduction, layout: Layout) -> EfxBranch:
        """Return the MinCost-EFx instance that a layout makes, with one item for all the numbers."""
        target = construct(layout, [self._current_number(current)])
        if target.fairness != EFX:
            raise NotSymbolic("a proof for lists of any length takes only the rule efx")
        value = self._as_linear_map(target.values[0])
        if value.slope < 0:
            # A bundle's least number would then not be its least valuable item.
            raise NotSymbolic("a larger number becomes a smaller value")
        costs = [] if target.factors else [self._as_linear_map(row[0]) for row in target.costs]
        extra_owners = [extra.owner for extra in layout.extras]
        if self.agent_for_each_bin:
            part_owners = []
            self._demand_agents(extra_owners, target.agent_count - 1)
        else:
            part_owners = list(layout.part_owners)
            if not len(part_owners) == len(set(part_owners)) == self.source.part_count:
                raise NotSymbolic("its layout does not give each part an agent of its own")
            self._demand_agents([*extra_owners, *part_owners], target.agent_count)
        assert stage.yes_at_most and stage.no_at_least
        instance = current.summary.as_instance()
        return EfxBranch(
            summary=current.summary,
            target=target,
            value=value,
            costs=costs,
            extra_owners=extra_owners,
            part_owners=part_owners,
            yes_at_most=exact(stage.yes_at_most(instance), "yes"),
            no_at_least=exact(stage.no_at_least(instance), "no"),
            agent_for_each_bin=self.agent_for_each_bin,
        )

    def _demand_agents(self, owners: Sequence[Value], agent_count: int) -> None:
        """Demand that each owner is one of the first `agent_count` agents."""
        for owner in owners:
            exists = self.context.any(owner == j for j in range(agent_count))
            if exists is False:
                raise NotSymbolic(f"its layout names an owner who is none of the agents 0 to {agent_count - 1}")
            self.context.demand(exists)

    def real_instance(self, model: Model, first: Sequence[int]) -> Source:
        """Return an instance with a model's length and total. After `first`, its numbers are as even as can be.

        Raises `InputError` if that is no instance.
        """
        others = int(value_in(model, self.source.count)) - len(first)
        left = int(value_in(model, self.source.total)) - sum(first)
        numbers = [*first, *((left + i) // others for i in range(others))]
        parameters = {name: model.get(name, 0) for name in self.kind.parameters}
        return self.kind.of_numbers(numbers, int(value_in(model, self.source.part_count)), **parameters)
