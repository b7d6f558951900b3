"""Choosing the instances on which a gadget's formulas are compared with the gadget itself.

The allowed subset of Python is a list, and a list can have a hole. This is the check behind it. Where real code does
something that unknowns did not show, it is most likely on one side of a comparison, whether or not anything was seen
to branch on that. So each side of each comparison gets a real run. This can find a hole, but cannot rule one out.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from efxcheck.proofs.smt import Model
from efxcheck.proofs.symbolic.context import Context, Path, value_in
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.unknowns import RELATIONS
from efxcheck.proofs.symbolic.values import Comparison, Condition, Truth
from reductions import Reduction

# This is beyond what a float holds exactly.
LARGE = 10**18 + 3
# Gives the gadget that runs on real numbers. It takes a model, since a gadget may have an unknown parameter ρ.
RealGadget = Callable[[Model], Reduction]


class _Side(NamedTuple):
    """A comparison, and whether it is to be true or false."""

    comparison: Condition
    wanted: bool

    def condition(self) -> Truth:
        return self.comparison if self.wanted else self.comparison.context.not_(self.comparison)

    def holds_in(self, model: Model) -> bool:
        meaning = self.comparison.meaning
        assert isinstance(meaning, Comparison)
        return RELATIONS[meaning.relation](value_in(model, meaning.difference), 0) == self.wanted


def _example(
    context: Context, conditions: list[Truth], preferences: Sequence[Truth], about: Sequence[object]
) -> Model | None:
    """Return values that meet the conditions and the first preference that can be met, or None if there are none.

    Raises `NotSymbolic` if Z3 neither finds such values nor shows that the conditions cannot hold.
    """
    for preference in preferences:
        if model := context.example([*conditions, preference], about):
            return model
    if context.rules_out(conditions, linear=True) or context.rules_out(conditions, linear=False):
        return None
    raise NotSymbolic("one side of a comparison in it could not be given a real run, to compare its formulas with")


def on_every_side(
    context: Context,
    path: Path[object],
    *,
    given: Truth = True,
    preferences: Sequence[Truth] = (True,),
    about: Sequence[object] = (),
) -> Iterator[Model]:
    """Yield values for real runs down one path: one run at least, and one on each possible side of each comparison.

    `given` holds of every real instance. A run must meet one of the `preferences`, which come best first, and a side
    that meets none raises `NotSymbolic`. Each model has a value for every unknown in `about`.
    """
    conditions = [given, path.condition, path.valid]
    about = [*about, *path.comparisons]
    # These are the sides that no run has been on. Every model is on one of them, so the list shrinks.
    missing = [_Side(comparison, wanted) for comparison in path.comparisons for wanted in (True, False)]
    model = _example(context, conditions, preferences, about)
    while model is not None:
        yield model
        still_missing = [side for side in missing if not side.holds_in(model)]
        assert len(still_missing) < len(missing) or not missing, "Z3's model is on none of the sides asked for"
        missing = still_missing
        if not missing:
            return
        # One run serves many comparisons, so Z3 is asked for any side that is still missing.
        on_a_missing_side = [*conditions, context.any(side.condition() for side in missing)]
        # Mostly none of them can happen, which is quickest to see with the products left undefined.
        if context.rules_out(on_a_missing_side, linear=True):
            return
        model = _example(context, on_a_missing_side, preferences, about)
