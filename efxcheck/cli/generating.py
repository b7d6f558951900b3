"""The command `generate`."""

from collections.abc import Iterator
from itertools import islice
from random import Random

from efxcheck.cli.console import emit
from efxcheck.cli.inputs import overridden
from efxcheck.cli.statuses import OK
from efxcheck.generators import seeded, sources
from efxcheck.generators.allocations import FAMILIES, drawn
from problems import PROBLEMS, InputError, Instance, Source, TextbookProblem, limits
from problems.formats.records import problem_name

# Without --top, the family "small" of a partition goes up to this number.
SMALL_TOP = 6


def generate(
    problem: str,
    *,
    family: str,
    size: int,
    count: int,
    seed: int,
    agents: int,
    top: int | None,
    fairness: str | None,
    objective: str | None,
    efficiency: str | None = None,
) -> int:
    """Print up to `count` instances of a problem as JSON Lines. The arguments are the command's options."""
    kind = PROBLEMS[problem_name(problem)]
    rng = seeded(seed, kind.problem, family, size)
    limits.require(size, limits.ITEMS, "items for --size")
    instances: Iterator[Instance]
    if issubclass(kind, Source):
        instances = _lists(kind, family, rng, size, top)
    elif issubclass(kind, TextbookProblem):
        instances = _textbook(kind, family, rng, size, top)
    elif family in FAMILIES[kind]:
        limits.require(size * agents, limits.CELLS, "pairs of an agent and an item")
        priced = objective is not None and objective.lower() == "cost"
        instances = (drawn(kind, family, rng, agents=agents, items=size, top=top, priced=priced) for _ in range(count))
    else:
        raise InputError(f"family: {family!r} is none of {', '.join(FAMILIES[kind])}")
    for instance in islice(instances, count):
        emit(overridden(instance, fairness, objective, efficiency).to_record())
    return OK


def _textbook(kind: type[TextbookProblem], family: str, rng: Random, size: int, top: int | None) -> Iterator[Instance]:
    """Yield every tiny instance for the family "small". Any other draws random instances for ever."""
    # This loads networkx, which the other problems should not wait for.
    from efxcheck.generators import textbook

    families = textbook.families_of(kind)
    if top is not None:
        raise InputError(f"--top: does not apply to {kind.problem}")
    if family == "small":
        yield from textbook.every_small(kind)
    elif family in families:
        while True:
            yield families[family](rng, size)
    else:
        raise InputError(f"family: {family!r} is none of small, {', '.join(families)}")


def _lists(kind: type[Source], family: str, rng: Random, size: int, top: int | None) -> Iterator[Source]:
    """Yield lists of `size` numbers from a family.

    The family "small" yields every list with numbers up to `top`. Any other draws random lists for ever.
    """
    if family == "small":
        if top is None:
            # Each problem says how large the numbers in an exhaustive search of it should be.
            _, top = kind.small_box(size, SMALL_TOP)
        yield from kind.small(size, top)
    else:
        while True:
            yield sources.draw(kind, family, rng, size)
