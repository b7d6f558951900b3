"""Making a counterexample small, so that a reader can check it by hand.

Every search here keeps one invariant: the instance in hand fails, and it is only ever replaced by one that fails
and has a smaller `size_key`. None promises to find the smallest.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from efxcheck.generators import strategies
from problems import Problem, Source
from problems.textbook.base import TextbookProblem

Case = TypeVar("Case", bound=Problem)
# The most instances that one descent tests.
MAX_TRIES = 6000
# Hypothesis draws this many lists, and is asked only about lists up to this length.
HYPOTHESIS_EXAMPLES = 60
HYPOTHESIS_LONGEST = 12
# The last stage tries every list of small numbers up to this length.
EXHAUSTIVE_LONGEST = 6


def descend(case: Case, fails: Callable[[Case], bool]) -> Case:
    """Step to the first of the `smaller_versions` that still fails, until none does or the tries run out."""
    tried = {case}

    def step_from(current: Case) -> Case | None:
        size = current.size_key()
        for option in current.smaller_versions():
            if len(tried) >= MAX_TRIES:
                return None
            if option not in tried and option.size_key() < size:
                tried.add(option)
                if fails(option):
                    return option
        return None

    while (smaller := step_from(case)) is not None:
        case = smaller
    return case


def smallest_source(source: Problem, fails: Callable[[Problem], bool], random: bool = True) -> Problem:
    """Shrink an instance that `fails`. One of a reader's own problem is returned as it is.

    A list from a `random` family may be stuck far from the smallest failure, so Hypothesis gives it a fresh start.

    >>> from problems import Partition
    >>> smallest_source(Partition([9, 40, 7]), lambda option: option.largest >= 5, random=False).numbers
    (5,)
    """
    if isinstance(source, TextbookProblem):
        return descend(source, fails)
    if not isinstance(source, Source):
        return source
    fails = cache(fails)
    source = descend(source, fails)
    if random and source.count <= HYPOTHESIS_LONGEST and not source.own_families:
        source = descend(_with_hypothesis(source, fails), fails)
    return _first_small_failure(source, fails)


def _with_hypothesis(source: Source, fails: Callable[[Source], bool]) -> Source:
    """Let Hypothesis find and shrink a failure among lists that are no longer, with numbers of no more bits."""
    from hypothesis import strategies as st

    def positive_number(bits: tuple[bool, ...]) -> int:
        return 1 + sum(2**place for place, bit in enumerate(reversed(bits)) if bit)

    def instance(numbers: list[int]) -> Source:
        # The last number is raised until the total divides evenly, since most other lists are trivial.
        shortfall = -sum(numbers) % source.part_count
        return source.of_numbers([*numbers[:-1], numbers[-1] + shortfall], source.part_count)

    # A number is drawn bit by bit, so that large ones are as likely as small ones.
    number = st.tuples(*[st.booleans()] * source.largest.bit_length()).map(positive_number)
    strategy = st.lists(number, min_size=1, max_size=source.count).map(instance)
    found: Source | None = strategies.smallest_wanted(strategy, fails, HYPOTHESIS_EXAMPLES, 0)
    if found is not None and found.size_key() < source.size_key():
        return found
    return source


def _first_small_failure(source: Source, fails: Callable[[Source], bool]) -> Source:
    """Try the short lists of small numbers that come before `source`, the smallest first."""
    kind: type = type(source)
    size = source.size_key()
    for length in range(1, min(source.count, EXHAUSTIVE_LONGEST) + 1):
        for option in _small_lists(kind, length):
            if option.size_key() < size and fails(option):
                return option
    return source


@cache
def _small_lists(kind: type[Source], length: int) -> list[Source]:
    # The longer the list, the smaller its numbers, which keeps each length to some hundreds of lists.
    _, largest = kind.small_box(length, 24 // length + 2)
    return sorted(kind.small(length, largest), key=kind.size_key)
