"""Comparing what a gadget made of m unknown numbers with what it makes of real ones."""

from itertools import pairwise

from efxcheck.proofs.kinds.fixed_length.construction import Construction, ListExecution, construct
from efxcheck.proofs.kinds.real_runs import LARGE, RealGadget, on_every_side
from efxcheck.proofs.smt import Model
from efxcheck.proofs.symbolic.context import value_in
from problems import Source

LEAST_DISTANCE = 3


def _matches(predicted: Construction | None, model: Model, real: RealGadget, source: Source) -> bool:
    """Does the real gadget do with a model's instance what the path's formulas say?"""
    try:
        actual = construct(real(model), source, with_layout=False)
    except (Exception, SystemExit):
        return False
    if actual is None or predicted is None:
        return actual is predicted
    if actual.form() != predicted.form():
        return False
    return actual.numbers() == [value_in(model, number) for number in predicted.numbers()]


def find_mismatch(execution: ListExecution, real: RealGadget) -> Source | None:
    """Return an instance on which the real gadget does not do what its copy did on unknowns, if one is met."""
    context = execution.context
    # Among small or equal numbers, different formulas often agree by chance, and a float can pass for exact.
    neighbours = pairwise([LARGE, *execution.source.numbers])
    large_and_distinct = context.all(later >= earlier + LEAST_DISTANCE for earlier, later in neighbours)
    for path in execution.paths:
        about = path.result.numbers() if path.result else []
        for model in on_every_side(context, path, preferences=[large_and_distinct, True], about=about):
            [source] = execution.instances([model])
            if not _matches(path.result, model, real, source):
                return source
    return None
