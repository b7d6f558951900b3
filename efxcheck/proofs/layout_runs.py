"""Holding a layout's formulas, which know a list only by its summary, against the gadget on real lists."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from efxcheck.proofs.built import NUMBER, Built, Line
from efxcheck.proofs.real_runs import LARGE, on_every_side
from efxcheck.proofs.smt import Model
from efxcheck.proofs.world import Path, Term, World, value_in
from problems import MinCostEFx, Source
from reductions import Reduced, Reduction

# The sizes of three lists that are always tried.
REAL_COUNTS, REAL_BINS = (4, 101, 1000), (1, 7, 50)
# Any other run gets a short list where one will do, and never a longer one than the last of these.
RUN_LENGTHS = (12, 100_000)


def _rows_of(reduced: Reduced) -> list[list[Any]]:
    """The numbers of a real target, and its bounds."""
    target: Any = reduced.target
    if not isinstance(target, MinCostEFx):
        return [list(target.numbers)]
    prices = [target.factors] if target.factors else target.costs
    return [list(row) for row in (target.values, *prices, reduced.bounds())]


@dataclass
class LayoutRuns:
    """`source` is the summary and `number` any one of its numbers, both unknown.

    `factors(target, instance)` gives the cost factors that a branch's target stands for on a real instance.
    """

    world: World
    kind: type[Source]
    source: Any
    number: Any
    factors: Callable[[MinCostEFx, Any], list[Any]]

    def _described(self, built: Built | None) -> list[Any]:
        """Every number that a branch says something about."""
        if built is None or built.guarded:
            return []
        if built.target is None:
            return [line.offset for line in built.images]
        rows = [built.target.values, *([built.target.factors] if built.target.factors else built.target.costs)]
        return [*(entry for row in rows for entry in row), *built.bounds]

    def _predicted(self, built: Built, model: Model, source: Any) -> list[list[Any]]:
        """What the formulas say that the gadget makes of a real instance, laid out as `_rows_of` does."""

        def images(line: Line) -> list[Any]:
            offset = value_in(model, line.offset)
            return [line.slope * number + offset for number in source.numbers]

        def values(formulas: Sequence[Any]) -> list[Any]:
            return [value_in(model, formula) for formula in formulas]

        target = built.target
        if target is None:
            return [[new for made in zip(*map(images, built.images), strict=True) for new in made]]
        rows = [images(built.value) + values(target.values[1:])]
        if target.factors:
            rows.append(values(self.factors(target, source)))
        else:
            rows += [images(line) + values(row[1:]) for line, row in zip(built.prices, target.costs, strict=True)]
        return [*rows, values(built.bounds)]

    def _matches(self, built: Built | None, model: Model, gadget: Reduction, source: Any) -> bool:
        """Does the real gadget do with this instance what the branch says?"""
        try:
            if not gadget.covers(source):
                return built is None
            reduced = gadget.reduce(source)
            rows = _rows_of(reduced)
        except (Exception, SystemExit):
            return False
        if built is None:
            return False
        if built.guarded or reduced.guard:
            return built.guarded and reduced.guard is not None
        return rows == self._predicted(built, model, source)

    def _is_real(self) -> Term:
        """That some list has the summary's count, total and largest number, and holds `number`."""
        source, world = self.source, self.world

        def can_hold(count: Any, total: Any) -> Term:
            return world.all([count >= 0, self.kind.least_number * count <= total, total <= source.largest * count])

        is_largest = world.all([self.number == source.largest, can_hold(source.count - 1, source.total - self.number)])
        return world.any([is_largest, can_hold(source.count - 2, source.total - source.largest - self.number)])

    def _real_list(self, model: Model) -> Any:
        """The instance for a model of `_is_real`. Its other numbers are as even as can be."""
        count, total, largest, number = (int(model[name]) for name in ("count", "total", "largest", NUMBER))
        first = [largest] if number == largest else [largest, number]
        others, left = count - len(first), total - sum(first)
        numbers = first + [(left + i) // others for i in range(others)]
        parameters = {name: model[name] for name in self.kind.parameters}
        return self.kind.of_numbers(numbers, int(value_in(model, self.source.part_count)), **parameters)

    def _runs(self, path: Path[Built | None]) -> Iterator[tuple[Model, Any]]:
        """Real instances that take a branch: one on each side of its comparisons, and some long ones."""
        world, source, about = self.world, self.source, self._described(path.result)
        wishes = [world.all([source.count <= most, source.part_count <= most]) for most in RUN_LENGTHS]
        for model in on_every_side(world, path, self._is_real(), wishes, about):
            yield model, self._real_list(model)
        if path.result is None or path.result.guarded:
            return
        part_counts = [source.part_count] * 3 if isinstance(source.part_count, int) else REAL_BINS
        for count, parts, least in zip(REAL_COUNTS, part_counts, (LARGE, 1, 1), strict=True):
            long = self.kind.of_numbers([least + i * i % 17 for i in range(-(-count // parts))] * parts, parts)
            pinned = [unknown == getattr(long, name) for name, unknown in vars(source).items()]
            if found := world.example([path.when, *pinned], about):
                yield found, long

    def differing(self, paths: Sequence[Path[Built | None]], real: Callable[[Model], Reduction]) -> list[Any]:
        """A real instance that the gadget does not build as its layout says, if one is met."""
        for path in paths:
            for model, source in self._runs(path):
                if not self._matches(path.result, model, real(model), source):
                    return [source]
        return []
