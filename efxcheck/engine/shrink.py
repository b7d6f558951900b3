"""Making a counterexample small."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import combinations
from random import Random
from typing import Any, TypeVar

from efxcheck.generators.sources import of_numbers, small
from problems import SOURCES, InputError, Instance, MinCostEFx, Source

Case = TypeVar("Case", bound=Instance)
MAX_TRIES = 6000


def size(case: Instance) -> tuple[Any, ...]:
    """The order in which instances count as smaller."""
    if isinstance(case, MinCostEFx):
        prices = case.factors or [price for row in case.costs for price in row]
        return case.item_count + case.agent_count, sum(case.values) + sum(prices), case.values, tuple(prices)
    return case.count, case.total, case.part_count, case.numbers


def _lowered(numbers: Sequence[int], step: int = 1) -> Iterator[list[int]]:
    for i, number in enumerate(numbers):
        cut = number // step
        for _ in range(8):
            if cut:
                yield [*numbers[:i], number - cut * step, *numbers[i + 1 :]]
            cut = cut // 2 if cut < 64 else cut >> cut.bit_length() // 3


def _number_lists(numbers: Sequence[int], parts: int) -> Iterator[list[int]]:
    """Shorter or lower lists. Moves come in pairs too, since an answer often hangs on a balance."""
    yield sorted(numbers)
    for length in (len(numbers) // 2, len(numbers) - 1, len(numbers) - 2):
        yield from ([1] * length, [*numbers[:length]], [1] * (length - 1) + [2], [1] * (length - 1) + [3])
    yield from ([1] * len(numbers), [(number + 1) // 2 for number in numbers])
    yield [number - min(numbers) + 1 for number in numbers]
    firsts = [i for i, number in enumerate(numbers) if numbers[:i].count(number) < 2]
    yield from ([*numbers[:i], *numbers[i + 1 :]] for i in firsts)
    pairs = list(combinations(firsts, 2))
    for i, j in pairs:
        rest = [number for k, number in enumerate(numbers) if k not in (i, j)]
        yield from (rest, [*rest, numbers[i] + numbers[j]], [*rest, abs(numbers[i] - numbers[j])])
    yield from _lowered(numbers, parts)
    yield from _lowered(numbers)
    for i, j in pairs:
        for cut in sorted({min(numbers[i], numbers[j]) - 1, min(numbers[i], numbers[j]) // 2, 1}, reverse=True):
            yield [number - cut * (k in (i, j)) for k, number in enumerate(numbers)]


def _smaller_sources(source: Source) -> Iterator[Source]:
    for numbers in _number_lists(source.numbers, source.part_count):
        for bins in range(1, source.part_count + 1):
            with suppress(InputError):
                yield of_numbers(type(source), numbers, bins)


def _smaller_allocations(instance: MinCostEFx) -> Iterator[MinCostEFx]:
    values, factors = list(instance.values), instance.factors
    rows = [[factor] for factor in factors] if factors else [list(row) for row in instance.costs]

    def made(values: list[int], rows: list[list[int]]) -> MinCostEFx:
        return MinCostEFx(values, factors=[row[0] for row in rows]) if factors else MinCostEFx(values, rows)

    for j in range(len(rows) if len(rows) > 1 else 0):
        yield made(values, rows[:j] + rows[j + 1 :])
    for i in range(len(values) if len(values) > 1 else 0):
        yield made(values[:i] + values[i + 1 :], rows if factors else [row[:i] + row[i + 1 :] for row in rows])
    ranks = sorted({0, *values})
    yield made([ranks.index(value) for value in values], rows)
    for level in ranks[1:]:
        yield made([value - (value >= level) for value in values], rows)
    yield from (made(lower, rows) for lower in _lowered(values))
    for j, row in enumerate(rows):
        yield from (made(values, [*rows[:j], lower, *rows[j + 1 :]]) for lower in _lowered(row))
    if not factors:
        order = sorted(range(len(values)), key=values.__getitem__)
        yield made(sorted(values), sorted([row[i] for i in order] for row in rows))


def descend(case: Case, fails: Callable[[Case], bool]) -> Case:
    """Take single steps down while the failure stays, until none is left or the tries run out."""
    tried = {case}
    while len(tried) < MAX_TRIES:
        options: Iterator[Any] = _smaller_allocations(case) if isinstance(case, MinCostEFx) else _smaller_sources(case)
        for option in options:
            if option not in tried and size(option) < size(case) and len(tried) < MAX_TRIES:
                tried.add(option)
                if fails(option):
                    case = option
                    break
        else:
            break
    return case


def _with_hypothesis(source: Source, fails: Callable[[Source], bool]) -> Source:
    """Let Hypothesis find and shrink a failure among lists no longer and no larger than this one."""
    from hypothesis import HealthCheck, Phase, configuration, errors, find, settings
    from hypothesis import strategies as st

    # Numbers are drawn bit by bit: integer draws borrow constants from whichever modules happen to
    # be loaded, and the reports must not depend on that.
    bits = st.tuples(*[st.booleans()] * source.largest.bit_length())
    number = bits.map(lambda digits: sum(bit << place for place, bit in enumerate(reversed(digits))) + 1)

    def made(numbers: list[int]) -> Source:
        numbers = [*numbers[:-1], numbers[-1] + -sum(numbers) % source.part_count]
        return of_numbers(type(source), numbers, source.part_count)

    options = settings(
        database=None,
        deadline=None,
        max_examples=60,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
    )
    strategy = st.lists(number, min_size=1, max_size=source.count).map(made)
    home: Any = configuration.storage_directory(intent_to_write=False)
    with tempfile.TemporaryDirectory() as scratch:
        configuration.set_hypothesis_home_dir(scratch)
        try:
            found = find(strategy, lambda option: fails(option), settings=options, random=Random(0))
            return min(source, found, key=size)
        except errors.NoSuchExample:
            return source
        finally:
            configuration.set_hypothesis_home_dir(getattr(home, "path", home))


@cache
def _in_order(problem: str, count: int) -> list[Source]:
    kind = next(kind for kind in SOURCES if kind.problem == problem)
    return sorted(small(kind, count, 24 // count + 2), key=size)


def smallest_source(source: Source, fails: Callable[[Source], bool], random: bool = True) -> Source:
    """Shrink a failing instance. One from a `random` family also goes through Hypothesis."""
    fails = cache(fails)
    source = descend(source, fails)
    if random and source.count <= 12:
        source = descend(_with_hypothesis(source, fails), fails)
    # Where the instances below it are few, try them all, in order.
    for count in range(1, min(source.count, 6) + 1):
        for option in _in_order(source.problem, count):
            if size(option) < size(source) and fails(option):
                return option
    return source
