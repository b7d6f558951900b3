"""The command generate."""

from collections.abc import Iterable
from itertools import islice

from efxcheck.cli.console import OK, emit
from efxcheck.cli.solving import changed
from efxcheck.generators import seeded, sources
from efxcheck.generators.allocations import FAMILIES, drawn
from problems import PROBLEMS, InputError, Instance, Source, limits
from problems.formats.records import problem_name


def generate(
    problem: str,
    family: str,
    size: int,
    count: int,
    seed: int,
    agents: int,
    top: int | None,
    fairness: str | None = None,
    objective: str | None = None,
) -> int:
    kind, family = PROBLEMS[problem_name(problem)], family.lower()
    rng = seeded(seed, kind.problem, family, size)
    limits.require(size, limits.ITEMS, "items for --size")
    instances: Iterable[Instance]
    if issubclass(kind, Source):
        random = (sources.draw(kind, family, rng, size) for _ in range(count))
        instances = kind.small(size, top or kind.small_box(6, 6)[1]) if family == "small" else random
    elif family in FAMILIES[kind]:
        limits.require(size * agents, limits.CELLS, "pairs of an agent and an item")
        priced = (objective or "").lower() == "cost"
        instances = (drawn(kind, family, rng, agents, size, top, priced) for _ in range(count))
    else:
        raise InputError(f"family: {family!r} is none of {', '.join(FAMILIES[kind])}")
    for instance in islice(instances, count):
        emit(changed(instance, fairness=fairness, objective=objective).to_record())
    return OK
