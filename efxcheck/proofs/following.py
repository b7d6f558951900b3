"""Following a gadget's layout on a summary of its source."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

from efxcheck.proofs.built import NUMBER, Built, Line
from efxcheck.proofs.formulas import Formulas, Writer, columns_of, other_unknowns
from efxcheck.proofs.layout_runs import LayoutRuns
from efxcheck.proofs.obligations import Findings, Obligation, refutation, satisfiable
from efxcheck.proofs.shares import Share
from efxcheck.proofs.smt import RESOURCE_LIMIT, Model
from efxcheck.proofs.summary import Summary, consistent
from efxcheck.proofs.symbols import NotSymbolic, polynomial
from efxcheck.proofs.world import Term, World, value_in
from problems import EFX, LEAST, InputError, MinCostEFx, Source, Split
from problems.integers import rational, whole
from reductions import Bounds, Reduction
from reductions.base import exact
from reductions.layout import Layout, Renumbering, construct

LONGEST_SUSPECT = 2000


class Following:
    """The branches of a checked copy of a gadget. A subclass states the two obligations about them."""

    def __init__(self, world: World, copy: Reduction, bins: Any) -> None:
        self.kind: type[Source] = cast(Any, copy.source)
        self.world, self.copy, self.smallest = world, copy, self.kind.least_number
        count, total, largest = map(world.integer, ("count", "total", "largest"))
        self.source: Any = Summary(self.kind, count, total, largest, bins, **world.parameters(self.kind.parameters))
        source, self.number = self.source, world.integer(NUMBER)
        world.assume(source.count >= 1, source.largest >= 1, source.largest <= source.total)
        world.assume(world.all(self.kind.in_range(source)), self.smallest <= self.number, self.number <= source.largest)
        world.copies.admit(source)
        self.paths = world.paths(self._construct)
        self.hints: list[Term] = []
        # One size at which the hypotheses hold shows that they can, and keeps that question easy.
        self.example = world.all([source.count == 6, source.total == 60])

    def _line(self, made: Any) -> Line:
        slope = polynomial(made)[0].get((NUMBER,), 0)
        if NUMBER in self.world.involved([offset := made - slope * self.number]):
            raise NotSymbolic("it is not linear in the number")
        return Line(slope, offset)

    def _construct(self) -> Built | None:
        source, number, built = self.source, self.number, Built(self.source)
        if not self.copy.covers(source):
            return None
        for stage in self.copy.stages:
            if stage.layout is None:
                raise NotSymbolic("it has no layout")
            if any(guard.fires(built.current) for guard in stage.guards):
                # Only the first stage's stand-in is checked, so no later guard may fire.
                self.world.demands.append(stage is self.copy.stages[0])
                return replace(built, guarded=True)
            plan = stage.layout(built.current)
            if type(plan) not in (Layout, Renumbering):
                raise NotSymbolic("its layout is of an unknown kind")
            # A second copy: what the layout made for itself must not change from one number to the next.
            plan = self.world.copies.of(plan)
            if isinstance(plan, Layout):
                return self._finish(built, stage, plan, number)
            made, kind = plan.each(number), stage.target
            if not issubclass(self.kind, Split) or not issubclass(kind, Split):
                raise NotSymbolic("it renumbers something other than a partition")
            built.images = [self._line(whole(image, "numbers", 1)) for image in made]
            if len(made) != 1 or built.images[0].slope != 1:
                return self._spread(built, stage, kind)
            built.value, number = built.images[0], built.images[0].at(self.number)
            more = {name: rational(getattr(plan, name), name) for name in kind.parameters}
            total = built.value.over(Share(source.count, source.total))
            built.current = Summary(kind, source.count, total, built.value.at(source.largest), **more)
            self.world.copies.admit(built.current)
            self.world.demands += [self.world.all(kind.in_range(built.current)), total % 2 == 0]
        return built

    def _spread(self, built: Built, stage: Reduction, kind: type[Source]) -> Built:
        """A last stage that does more to a number than shift it. The largest of the new ones is not needed."""
        if stage is not self.copy.stages[-1] or kind.parameters or not 0 < len(built.images) <= 3:
            raise NotSymbolic("it does more to a number than shift it")
        total = sum(line.over(Share(self.source.count, self.source.total)) for line in built.images)
        built.current = Summary(kind, len(built.images) * self.source.count, total, None)
        self.world.demands.append(total % 2 == 0)
        return built

    def _finish(self, built: Built, stage: Reduction, plan: Layout, number: Any) -> Built:
        target = built.target = construct(plan, [number])
        if target.fairness != EFX:
            raise NotSymbolic("the summary serves EFx only")
        built.value = self._line(target.values[0])
        if built.value.slope < 0:
            raise NotSymbolic("a larger number becomes a smaller value")
        built.prices = [] if target.factors else [self._line(row[0]) for row in target.costs]
        built.owners = [extra.owner for extra in plan.extras]
        built.part_owners = self._part_owners(plan)
        agents = range(target.agent_count - (not built.part_owners))
        exist = [self.world.any(owner == j for j in agents) for owner in (*built.owners, *built.part_owners)]
        if any(found is False for found in exist):
            raise NotSymbolic(f"its layout names an owner who is none of the agents 0 to {len(agents) - 1}")
        self.world.demands += exist
        assert stage.yes_at_most and stage.no_at_least
        built.bounds = exact(stage.yes_at_most(built.current), "yes"), exact(stage.no_at_least(built.current), "no")
        return built

    def _part_owners(self, plan: Layout) -> list[int]:
        owners = list(plan.part_owners)
        if not len(owners) == len(set(owners)) == self.source.part_count:
            raise NotSymbolic("its layout does not give each part an agent of its own")
        return owners

    def _factors(self, target: MinCostEFx, source: Any) -> list[Any]:
        """The factors that a branch stands for, on a real instance."""
        return list(target.factors or ())

    def _deal(self, count: int, mark: str = "") -> tuple[list[Share], Term]:
        names = ("count", "sum", "least")
        shares = [Share(*(self.world.integer(f"{name}_{j}{mark}") for name in names)) for j in range(count)]
        return shares, consistent(self.world, self.source, shares, self.smallest)

    def _obligation(self, direction: str, reached: list[Term], ways: list[Term], given: Term = True) -> Obligation:
        world, hints, self.hints = self.world, self.hints, []
        result, model, text = refutation(world, [*hints, given, world.any(ways)], RESOURCE_LIMIT, False)
        hypotheses = satisfiable(world, [*hints, given, world.any(reached)], RESOURCE_LIMIT // 10, self.example)
        return Obligation(direction, result, hypotheses, text, model)

    def completeness(self) -> Obligation:
        raise NotImplementedError

    def soundness(self) -> Obligation:
        raise NotImplementedError

    def realised(self, model: Model | None) -> Iterator[Any]:
        """Lists with a model's count and total: one that also has its largest number, and an even one."""
        count, total, largest = (int((model or {}).get(name, 0)) for name in ("count", "total", "largest"))
        for first in ([largest], []) if model and 0 < count <= LONGEST_SUSPECT else ():
            others, left = count - len(first), total - sum(first)
            more = {name: (model or {}).get(name, 0) for name in self.kind.parameters}
            with suppress(InputError):
                numbers = first + [(left + i) // others for i in range(others)]
                yield self.kind.of_numbers(numbers, int(value_in(model or {}, self.source.part_count)), **more)

    def _summary(self, writer: Writer, built: Built) -> str:
        return writer.summary_of(built.target, Bounds(LEAST, *built.bounds))

    def formulas(self) -> Formulas:
        others = other_unknowns(self.kind, self.source.part_count)
        writer = Writer(self.world, f"any one number of the source, its count, total and largest number{others}")
        for path in self.paths:
            built = path.result
            if path.valid is False:
                # The proof shows that no instance takes this branch.
                continue
            if built is None:
                writer.does_not_apply(path.when)
            elif built.guarded:
                writer.turns_away(path.when)
            elif built.target is None:
                images = [line.at(self.number) for line in built.images]
                summary = writer.summary_of(self.copy.target, None)
                writer.builds(path.when, summary, ["for each number"] * len(images), {"new number": images})
            else:
                items = ["for each number", *(f"extra {k + 1}" for k in range(len(built.owners)))]
                writer.builds(path.when, self._summary(writer, built), items, columns_of(built.target))
        return writer.formulas

    def findings(self, real: Callable[[Model], Reduction]) -> Findings:
        """Both directions, short of the guards' stand-in. `real(model)` is the gadget that runs on numbers."""
        if stopped := [path for path in self.paths if path.error]:
            suspects = [source for path in stopped for source in self.realised(self.world.example([path.when]))]
            return Findings([], stopped[0].error, suspects)
        if NUMBER in self.world.involved(path.when for path in self.paths):
            raise NotSymbolic("its layout branches on a single number")
        found = [self.completeness(), self.soundness()]
        runs = LayoutRuns(self.world, self.kind, self.source, self.number, self._factors)
        if all(obligation.result == "unsat" for obligation in found) and (
            differing := runs.differing(self.paths, real)
        ):
            return Findings([], NotSymbolic("its layout does not describe what it builds"), differing)
        suspects = [source for obligation in found for source in self.realised(obligation.model)]
        return Findings(found, None, suspects, self.formulas())
