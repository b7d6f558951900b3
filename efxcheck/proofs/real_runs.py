"""Choosing the instances on which a gadget's formulas are held against the gadget itself.

The allowed subset of Python is a list, and a list can have a hole. This is the check behind it. Where real code does
something that unknowns did not show, it is most likely on one side of a comparison, whether or not anything was seen
to branch on that. So each side of each comparison gets a real run. This can find a hole, but cannot rule one out.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from efxcheck.proofs.smt import Model
from efxcheck.proofs.symbols import RELATIONS, Condition, NotSymbolic
from efxcheck.proofs.world import Path, Term, World, value_in

# Beyond what a float holds exactly.
LARGE = 10**18 + 3
# A comparison, and whether it is to be true or false.
Side = tuple[Condition, bool]


def _is_on(side: Side, model: Model) -> bool:
    comparison, wanted = side
    relation, difference = comparison.meaning
    return bool(RELATIONS[relation](value_in(model, difference), 0)) == wanted


def _on_some(world: World, sides: Sequence[Side]) -> Term:
    return world.any(comparison if wanted else world.no(comparison) for comparison, wanted in sides)


def _instance(world: World, conditions: list[Term], wishes: Sequence[Term], about: Sequence[Any]) -> Model | None:
    """Values that meet the conditions and the first wish that Z3 can grant, or None if the conditions cannot hold.

    Raises `NotSymbolic` if neither is shown.
    """
    # Leaving the products undefined makes the question quick, and mostly settles it.
    if world.rules_out(conditions, linear=True):
        return None
    for wish in wishes:
        if model := world.example([*conditions, wish], about):
            return model
    if world.rules_out(conditions, linear=False):
        return None
    raise NotSymbolic("one side of a comparison in it could not be given a real run, to hold its formulas against")


def on_every_side(
    world: World, path: Path[Any], given: Term, wishes: Sequence[Term], about: Sequence[Any]
) -> Iterator[Model]:
    """Values for real runs down one path: one run at least, and one on each possible side of each comparison.

    `given` holds of every real instance. A run must meet one of the `wishes`, which come best first, and a side
    that meets none raises `NotSymbolic`. Each model has a value for every unknown in `about`.
    """
    conditions, about = [given, path.when, path.valid], [*about, *path.comparisons]
    sides = [(comparison, wanted) for comparison in path.comparisons for wanted in (True, False)]
    model = _instance(world, conditions, wishes, about)
    while model is not None:
        yield model
        # One run serves many comparisons, so Z3 is asked for any side that is still missing.
        missing = [side for side in sides if not _is_on(side, model)]
        assert len(missing) < len(sides) or not sides, "Z3's model is on none of the sides that it was asked for"
        sides = missing
        model = _instance(world, [*conditions, _on_some(world, sides)], wishes, about) if sides else None
