"""Running a gadget's construction on a list of m unknown numbers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import cast

from efxcheck.proofs.formulas import Formulas, FormulaWriter, columns_of, other_unknowns
from efxcheck.proofs.smt import Model
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.values import Value
from problems import LEAST, GroupingProblem, InputError, Source
from reductions import Bounds, Reduction


@dataclass(frozen=True, eq=False)
class Construction:
    """What a gadget makes of an instance, on one path.

    If the instance is `ruled_out` by a guard, the `target` was made from the fixed no-instance. `layout` is what the
    last stage declared, if that was asked for.
    """

    target: GroupingProblem
    bounds: Bounds
    ruled_out: bool
    layout: object

    def numbers(self) -> list[Value]:
        """Return every number in the target and its bounds."""
        return [*self.target.all_numbers(), self.bounds.yes, self.bounds.no]

    def form(self) -> tuple[object, ...]:
        """Return all else that a proof takes from it."""
        rule = getattr(self.target, "fairness", None)
        objective = getattr(self.target, "objective", None)
        efficiency = getattr(self.target, "efficiency", None)
        return type(self.target), self.target.grouping_shape, rule, objective, efficiency, self.ruled_out


def construct(gadget: Reduction, source: Source, with_layout: bool) -> Construction | None:
    """Run a gadget on an instance of known or unknown numbers. Return None if it does not apply."""
    if not gadget.covers(source):
        return None
    reduced = gadget.reduce(source)
    for step in reduced.steps:
        if defect := step.defect():
            raise InputError(defect)
    if not isinstance(reduced.target, GroupingProblem):
        raise NotSymbolic("its target is neither an allocation, a partition nor a packing")
    last = reduced.steps[-1]
    layout = last.reduction.layout(last.source) if with_layout and last.reduction.layout else None
    # Without an objective every solution scores 0, and so is within the yes-case bound.
    bounds = reduced.promise() or Bounds(LEAST, 0, 0)
    return Construction(reduced.target, bounds, ruled_out=reduced.guard is not None, layout=layout)


class ListExecution:
    """A checked `copy` of a gadget, run on an unknown `source` of `length` numbers. `paths` is what came of it."""

    def __init__(self, context: Context, copy: Reduction, length: int, part_count: int, with_layout: bool) -> None:
        assert issubclass(copy.source, Source)
        self.context = context
        self.kind = copy.source
        self._names = [f"s{i}" for i in range(length)]
        numbers = [context.integer(name) for name in self._names]
        parameters = context.parameters(self.kind.parameters)
        self.source = context.assume_valid(lambda: self._instance(numbers, part_count, **parameters))
        self.paths = context.paths(lambda: construct(copy, self.source, with_layout))

    def _instance(self, numbers: Sequence[Value], part_count: int, **parameters: Value) -> Source:
        # An unknown integer passes for an `int`, which is what lets the real constructor run on it.
        return self.kind.of_numbers(cast(Sequence[int], numbers), part_count, **parameters)

    def instances(self, models: Iterable[Model | None]) -> list[Source]:
        """Return the real instances that some models describe. A model that describes none is left out."""
        found = []
        for model in filter(None, models):
            numbers = [model[name] for name in self._names]
            parameters = {name: model[name] for name in self.kind.parameters}
            with suppress(InputError):
                found.append(self._instance(numbers, self.source.part_count, **parameters))
        return found

    def formulas(self) -> Formulas:
        """Return the paths as a table for the report."""
        m = self.source.count
        others = other_unknowns(self.kind, self.source.part_count)
        writer = FormulaWriter(self.context, f"the source's {m} numbers, s0 to s{m - 1}{others}")
        for path in self.paths:
            if path.result is None:
                writer.does_not_apply(path.condition)
            elif path.result.ruled_out:
                writer.rules_out(path.condition)
            else:
                target, bounds = path.result.target, path.result.bounds
                problem = writer.target_in_words(target)
                promise = writer.promise_in_words(target.objective_sense, bounds.yes, bounds.no)
                _, item_count = target.grouping_shape
                items = [str(i) for i in range(item_count)]
                writer.builds(path.condition, f"{problem} {promise}", items, columns_of(target))
        return writer.formulas
