"""Where the source instances for a reduction's check come from.

`supply` returns one of three classes with the same methods: `ListSupply` for partitions and packings, `TextbookSupply`
for the five textbook problems, and `StrategySupply` for a reader's own problem. Each cuts its instances into tasks.
`keys` names the tasks, and `sources` yields the instances of one.
"""

from inspect import signature

from efxcheck.generators import textbook
from efxcheck.generators.list_supply import ListSupply
from efxcheck.generators.strategy_supply import StrategySupply
from efxcheck.generators.tasks import LEAST_PER_ANSWER
from efxcheck.generators.textbook_supply import TextbookSupply
from efxcheck.profiles import Profile
from problems import InputError, Problem, Source, Unsupported
from problems.subclasses import OUR_CLASSES, additions

__all__ = ["LEAST_PER_ANSWER", "Supply", "supply"]

Supply = ListSupply | TextbookSupply | StrategySupply


def supply(kind: type[Problem], profile: Profile, light: bool = False) -> Supply:
    """Return the supply of instances of the problem `kind`. A `light` one has fewer lists than the profile asks for."""
    if textbook.families_of(kind) and "instances" not in additions(kind):
        _require_made_like_ours(kind)
        return TextbookSupply(kind, profile)
    if not issubclass(kind, Source):
        return StrategySupply(kind, profile)
    if kind not in OUR_CLASSES:
        _require_made_from_lists(kind)
    return ListSupply(kind, profile, light)


def _require_made_from_lists(kind: type[Source]) -> None:
    """Refuse a reader's subclass that cannot be made from our lists, or that expects to draw its own."""
    if "instances" in additions(kind):
        raise Unsupported(
            f"source: lists come from our own families, so {kind.__name__}.instances would be ignored; "
            "narrow them with `applies`, or derive the class from Problem"
        )
    try:
        kind.of_numbers([2] * 6)
    except TypeError as error:
        raise Unsupported(
            f"source: {kind.__name__} cannot be made from a list of numbers ({error}); "
            "derive it from Problem, and give it `instances`"
        ) from None
    except InputError:
        # It takes a list, though not this one.
        pass


def _require_made_like_ours(kind: type[Problem]) -> None:
    """Refuse a reader's subclass of a textbook problem that takes other arguments than our families give it."""
    try:
        signature(kind).bind(*kind.record_keys)
    except TypeError as error:
        raise Unsupported(
            f"source: {kind.__name__} cannot be made from {', '.join(kind.record_keys)} alone ({error}); "
            "give it `instances`"
        ) from None
