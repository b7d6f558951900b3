"""Making a counterexample small."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

from efxcheck.generators import drawing
from problems import Problem, Source

Case = TypeVar("Case", bound=Problem)
MAX_TRIES = 6000


def descend(case: Case, fails: Callable[[Case], bool]) -> Case:
    """Take single steps down while the failure stays, until none is left or the tries run out."""
    tried = {case}
    while len(tried) < MAX_TRIES:
        for option in case.smaller_versions():
            if option not in tried and option.size_key() < case.size_key() and len(tried) < MAX_TRIES:
                tried.add(option)
                if fails(option):
                    case = option
                    break
        else:
            break
    return case


def _with_hypothesis(source: Source, fails: Callable[[Source], bool]) -> Source:
    """Let Hypothesis find and shrink a failure among lists no longer and no larger than this one."""
    from hypothesis import strategies as st

    # Bit by bit, so that large numbers are as likely as small ones.
    bits = st.tuples(*[st.booleans()] * source.largest.bit_length())
    number = bits.map(lambda digits: sum(bit << place for place, bit in enumerate(reversed(digits))) + 1)

    def made(numbers: list[int]) -> Source:
        numbers = [*numbers[:-1], numbers[-1] + -sum(numbers) % source.part_count]
        return source.of_numbers(numbers, source.part_count)

    found = drawing.found(st.lists(number, min_size=1, max_size=source.count).map(made), fails, 60, 0)
    return min(source, found or source, key=lambda case: case.size_key())


@cache
def _in_order(kind: type[Source], count: int) -> list[Source]:
    return sorted(kind.small(count, kind.small_box(count, 24 // count + 2)[1]), key=kind.size_key)


def smallest_source(source: Problem, fails: Callable[[Any], bool], random: bool = True) -> Problem:
    """Shrink a failing instance. One from a `random` family also goes through Hypothesis."""
    if not isinstance(source, Source):
        return source
    fails = cache(fails)
    source = descend(source, fails)
    if random and source.count <= 12 and not source.own_families:
        source = descend(_with_hypothesis(source, fails), fails)
    # Where the instances below it are few, try them all, in order.
    for count in range(1, min(source.count, 6) + 1):
        for option in _in_order(cast(Any, type(source)), count):
            if option.size_key() < source.size_key() and fails(option):
                return option
    return source
