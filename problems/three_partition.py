"""3-Partition, with generators of its own: few lists are instances of it, and few of those are a yes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import combinations, combinations_with_replacement
from random import Random
from typing import Any, ClassVar, Self

from problems.base import Record
from problems.errors import InputError, brief
from problems.integers import holds, wholes
from problems.packing import TightBinPacking


def _triples(rng: Random, count: int, goal: int, spread: int | None = None) -> list[int]:
    """Triples that each total `goal`, within `spread` of its third."""
    third, spread = goal // 3, max(min(goal // 12 - 2, spread or goal) // 2, 0)
    numbers = []
    for _ in range(max(count // 3, 1)):
        a, b = (third + rng.randint(-spread, spread) for _ in range(2))
        numbers += [a, b, goal - a - b]
    return numbers


def _moved(rng: Random, numbers: list[int], times: int) -> list[int]:
    """Shift units between numbers of different triples, keeping the total and the range."""
    goal = 3 * sum(numbers) // len(numbers)
    for _ in range(times if len(numbers) > 3 else 0):
        i = rng.randrange(len(numbers))
        j = (i // 3 * 3 + rng.randrange(3, len(numbers))) % len(numbers)
        if 4 * (numbers[i] - 1) > goal > 2 * (numbers[j] + 1):
            numbers[i] -= 1
            numbers[j] += 1
    return rng.sample(numbers, len(numbers))


def _family(goals: Sequence[int], moves: int, rng: Random, count: int, spread: int | None = None) -> list[int]:
    goal = rng.choice(goals)
    return _moved(rng, _triples(rng, count, goal + rng.randrange(3 + goal // 4 * (len(goals) > 1)), spread), moves)


def _parity(rng: Random, count: int) -> list[int]:
    """Even numbers against an odd goal: many triples come within one of it, and none is exact."""
    goal, triples = 2 * rng.randint(20, 200) + 1, max(count // 6, 1) * 2
    halves = [x for k in range(triples) for x in _triples(rng, 3, goal // 2 + k % 2)]
    return rng.sample([2 * half for half in halves], 3 * triples)


def _common_total(rng: Random, count: int) -> list[int]:
    return _moved(rng, _triples(rng, count, 100), rng.choice((0, count)))


@dataclass(frozen=True, init=False, repr=False)
class ThreePartition(TightBinPacking):
    """Can 3q numbers that total qB be split into q triples that each total B?

    Each number is strictly between B/4 and B/2, so this is a tight packing: q is `bins` and B is `capacity`.

    >>> ThreePartition([6, 6, 8, 6, 7, 7])
    ThreePartition(sizes=(6, 6, 8, 6, 7, 7), bins=2, capacity=20)
    """

    problem = "3-partition"
    record_keys = ("numbers",)
    least_number = 1
    own_families: ClassVar[Mapping[str, Callable[[Random, int], list[int]]]] = {
        "uniform": partial(_family, (40, 100, 1000), 20),
        "planted": partial(_family, (40, 100, 10**4), 0),
        "near-miss": partial(_family, (10**4, 10**6), 1),
        "parity": _parity,
        "duplicates": partial(_family, (60, 600), 2, spread=2),
        "huge": lambda rng, count: _family(
            [rng.choice((2**31, 2**53, 2**63, 3 * 2**63)) - 1], rng.randint(0, 1), rng, count
        ),
        "long": lambda rng, count: _family([60], rng.choice((0, 9)), rng, count),
        "common-total": _common_total,
    }

    def __init__(self, numbers: Iterable[int], capacity: int | None = None) -> None:
        """`capacity` follows from the numbers, and may be left out."""
        checked = wholes(numbers, "numbers", least=1)
        triples, spare = divmod(len(checked), 3)
        if spare or not triples:
            raise InputError(f"numbers: there are {len(checked)}, which is no positive multiple of 3")
        goal = sum(checked) // triples if capacity is None else capacity
        if not holds(sum(checked) == triples * goal):
            raise InputError(f"numbers: their total {brief(sum(checked))} is not {triples} times one sum B")
        for i, number in enumerate(checked):
            if not (holds(4 * number > goal) and holds(2 * number < goal)):
                raise InputError(
                    f"numbers[{i}]: {brief(number)} is not strictly between B/4 and B/2, for B = {brief(goal)}"
                )
        super().__init__(checked, triples, goal)

    @classmethod
    def of_numbers(cls, numbers: Sequence[int], parts: int = 2, **parameters: Any) -> Self:
        return cls(numbers, **parameters)

    @classmethod
    def small_box(cls, count: int, top: int) -> tuple[int, int]:
        return min(count, 6), 2 * top + 4

    @classmethod
    def small(cls, count: int, top: int) -> Iterator[Self]:
        for goal in range(3, 3 * top + 1) if count % 3 == 0 else ():
            allowed = range(goal // 4 + 1, min((goal - 1) // 2, top) + 1)
            yield from (
                cls(numbers)
                for numbers in combinations_with_replacement(allowed, count)
                if 3 * sum(numbers) == count * goal
            )

    @classmethod
    def proof_sizes(cls, most: int) -> list[tuple[int, int]]:
        return [(3, 1), (6, 2)]

    def smaller_versions(self) -> Iterator[Self]:
        numbers = sorted(self.numbers)
        lists = [numbers, *([x - cut for x in numbers] for cut in (numbers[0] // 2, numbers[0] // 8, 1))]
        lists += [[x // 2 for x in numbers], [x * 50 // numbers[0] for x in numbers], [1, 1, 1]]
        if self.count <= 15:
            lists += (list(rest) for rest in combinations(numbers, self.count - 3))
        lists += ([*numbers[:i], numbers[i] - self.bins, *numbers[i + 1 :]] for i in range(self.count))
        for option in lists:
            with suppress(InputError):
                yield type(self)([*option[:-1], option[-1] - sum(option) % (len(option) // 3)] if option else [])

    def to_record(self) -> Record:
        return {"problem": self.problem, "numbers": list(self.numbers)}

    def in_words(self) -> str:
        return "{" + ", ".join(map(str, self.numbers)) + f"}} with B = {self.capacity}"
