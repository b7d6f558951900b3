"""Comparing a layout's formulas, which know a list only by its summary, with the gadget on real lists."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from efxcheck.proofs.kinds.layouts.branches import EfxBranch, LayoutBranch, LinearMap, ListBranch, RuledOut
from efxcheck.proofs.kinds.layouts.execution import LayoutExecution
from efxcheck.proofs.kinds.real_runs import LARGE, RealGadget, on_every_side
from efxcheck.proofs.smt import Model
from efxcheck.proofs.symbolic.context import Path, value_in
from efxcheck.proofs.symbolic.values import Truth, Value
from problems import Exact, MinCostEFx, Source
from reductions import Reduced, Reduction

# The numbers of a target: a list's one row; or the values, then the factors or each agent's costs, then the bounds.
Rows = list[list[Exact]]


class _StandardList(NamedTuple):
    """A list that is always tried: about `length` numbers from `least` on, in `bins` bins if those are unknown."""

    length: int
    least: int
    bins: int


STANDARD_LISTS = (
    _StandardList(length=4, least=LARGE, bins=1),
    _StandardList(length=101, least=1, bins=7),
    _StandardList(length=1000, least=1, bins=50),
)
# The numbers of a standard list are its least plus a square modulo this, so that they are uneven.
SPREAD = 17
# Any other run gets a short list where one will do, and never a longer one than the second of these.
RUN_LENGTHS = (12, 100_000)


def find_mismatch(execution: LayoutExecution, real: RealGadget) -> Source | None:
    """Return a real instance that the gadget does not build as its layout's formulas say, if one is met."""
    for path in execution.paths:
        for model, source in _runs(execution, path):
            if not _matches(path.result, model, real(model), source):
                return source
    return None


def _runs(execution: LayoutExecution, path: Path[LayoutBranch]) -> Iterator[tuple[Model, Source]]:
    """Yield real instances that take a path, with their models: one on each side of its comparisons, and long ones."""
    context, summary = execution.context, execution.source
    about = _formulas_in(path.result)
    short = [context.all([summary.count <= most, summary.part_count <= most]) for most in RUN_LENGTHS]
    for model in on_every_side(context, path, given=_is_a_real_list(execution), preferences=short, about=about):
        largest = int(value_in(model, summary.largest))
        number = int(value_in(model, execution.number))
        yield model, execution.real_instance(model, first=[largest] if number == largest else [largest, number])
    if not isinstance(path.result, EfxBranch | ListBranch):
        return
    for standard in STANDARD_LISTS:
        part_count = summary.part_count if isinstance(summary.part_count, int) else standard.bins
        part = [standard.least + i * i % SPREAD for i in range(ceil(standard.length / part_count))]
        source = execution.kind.of_numbers(part * part_count, part_count)
        same_summary = [unknown == getattr(source, name) for name, unknown in vars(summary).items()]
        if found := context.example([path.condition, *same_summary], about):
            yield found, source


def _is_a_real_list(execution: LayoutExecution) -> Truth:
    """Return the condition that some list has the summary's length, total and largest number, and holds `number`."""
    context, summary, number = execution.context, execution.source, execution.number

    def can_fill(length: Value, total: Value) -> Truth:
        smallest = execution.kind.least_number
        return context.all([length >= 0, smallest * length <= total, total <= summary.largest * length])

    is_the_largest = context.all([number == summary.largest, can_fill(summary.count - 1, summary.total - number)])
    is_another = can_fill(summary.count - 2, summary.total - summary.largest - number)
    return context.any([is_the_largest, is_another])


def _formulas_in(branch: LayoutBranch) -> list[Value]:
    """Return every number that a branch says something about."""
    if isinstance(branch, ListBranch):
        return [image.offset for image in branch.images]
    if isinstance(branch, EfxBranch):
        entries = [entry for row in _table_of(branch.target) for entry in row]
        return [*entries, branch.yes_at_most, branch.no_at_least]
    return []


def _table_of(target: MinCostEFx) -> list[Sequence[int]]:
    """Return the values, and then the factors or each agent's costs."""
    return [target.values, target.factors] if target.factors else [target.values, *target.costs]


def _matches(branch: LayoutBranch, model: Model, gadget: Reduction, source: Source) -> bool:
    """Does the real gadget do with this instance what the branch says?"""
    try:
        if not gadget.covers(source):
            return branch is None
        reduced = gadget.reduce(source)
        actual = _actual_rows(reduced)
    except (Exception, SystemExit):
        return False
    if reduced.guard is not None:
        return isinstance(branch, RuledOut)
    return isinstance(branch, EfxBranch | ListBranch) and actual == _predicted_rows(branch, model, source)


def _actual_rows(reduced: Reduced) -> Rows:
    target = reduced.target
    if isinstance(target, MinCostEFx):
        return [[*row] for row in (*_table_of(target), reduced.bounds())]
    assert isinstance(target, Source)
    return [list(target.numbers)]


def _predicted_rows(branch: EfxBranch | ListBranch, model: Model, source: Source) -> Rows:
    """Return what the formulas say that the gadget makes of a model's instance."""

    def evaluated(formulas: Sequence[Value]) -> list[Exact]:
        return [value_in(model, formula) for formula in formulas]

    def images(linear: LinearMap) -> list[Exact]:
        offset = value_in(model, linear.offset)
        return [linear.slope * number + offset for number in source.numbers]

    if isinstance(branch, ListBranch):
        # The images of one number stay next to each other.
        return [[new for made in zip(*map(images, branch.images), strict=True) for new in made]]
    rows = [images(branch.value) + evaluated(branch.extra_values)]
    if branch.target.factors:
        factors = evaluated(branch.target.factors)
        if branch.agent_for_each_bin:
            factors = factors[:-1] + factors[-1:] * source.part_count
        rows.append(factors)
    else:
        rows += [images(cost) + evaluated(branch.extra_costs(j)) for j, cost in enumerate(branch.costs)]
    return [*rows, evaluated([branch.yes_at_most, branch.no_at_least])]
