"""Instances of Subset Sum. The size is the length of the list, and the numbers and the goal are positive."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from random import Random

from efxcheck.generators.sources import WORD_EDGES
from efxcheck.generators.textbook.drawing import Arguments, Generators, coin, first_wanted

# A longer list has too many sums to list, so a goal is not known to be missed.
LONGEST_SEARCHED = 14


def _spread_out(rng: Random, size: int) -> list[int]:
    """Numbers that are just large enough for about half of the goals to be missed."""
    top = 8 + 3 * 2 ** min(size, 60) // size
    return [rng.randint(1, top) for _ in range(size)]


def _reached(rng: Random, numbers: list[int]) -> int:
    """The sum of some of the numbers. Unless there is only one, it is not that of all."""
    return sum(rng.sample(numbers, rng.randint(1, max(len(numbers) - 1, 1))))


def _missed(rng: Random, numbers: list[int]) -> int:
    """A goal that is one away from a sum. Where possible it is no sum, and lies between the least and the total."""

    def beside_a_sum() -> int:
        return max(_reached(rng, numbers) + rng.choice((-1, 1)), 1)

    if len(numbers) > LONGEST_SEARCHED:
        return beside_a_sum()
    sums = {0}
    for number in numbers:
        sums |= {before + number for before in sums}
    return first_wanted(beside_a_sum, lambda goal: goal not in sums and min(numbers) < goal < sum(numbers))


def _with_either_answer(rng: Random, numbers: list[int]) -> Arguments:
    return numbers, _reached(rng, numbers) if coin(rng) else _missed(rng, numbers)


def _uniform(rng: Random, size: int) -> Arguments:
    numbers = _spread_out(rng, size)
    return numbers, rng.randint(min(numbers), sum(numbers))


def _planted(rng: Random, size: int) -> Arguments:
    numbers = _spread_out(rng, size)
    return numbers, _reached(rng, numbers)


def _near_miss(rng: Random, size: int) -> Arguments:
    numbers = _spread_out(rng, size)
    return numbers, _missed(rng, numbers)


def _parity(rng: Random, size: int) -> Arguments:
    numbers = [2 * rng.randint(1, size + 5) for _ in range(size)]
    return numbers, _reached(rng, numbers) + rng.choice((-1, 1))


def _dense(rng: Random, size: int) -> Arguments:
    numbers = [rng.randint(1, size + 2) for _ in range(size)]
    return numbers, rng.randint(min(numbers), sum(numbers))


def _duplicates(rng: Random, size: int) -> Arguments:
    distinct = rng.sample(range(2, 13), 2)
    return _with_either_answer(rng, rng.choices(distinct, k=size))


def _huge(rng: Random, size: int) -> Arguments:
    edge = rng.choice(WORD_EDGES)
    return _with_either_answer(rng, [edge + rng.randint(-4 * size, 4 * size) for _ in range(size)])


def _every_small() -> Iterator[Arguments]:
    for length in range(1, 4):
        for numbers in combinations_with_replacement(range(1, 5), length):
            for goal in range(1, sum(numbers) + 2):
                yield numbers, goal


GENERATORS = Generators(
    families={
        "uniform": _uniform,
        "planted": _planted,
        "near-miss": _near_miss,
        "parity": _parity,
        "dense": _dense,
        "duplicates": _duplicates,
        "huge": _huge,
    },
    sizes=range(1, 13),
    every_small=_every_small,
    every_small_in_words="every multiset of 1 to 3 numbers from 1 to 4, with every goal from 1 to one above its total",
)
