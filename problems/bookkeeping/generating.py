"""Lists of numbers for instances of the source problems.

Random lists for most problems come from `efxcheck/generators/`. 3-Partition has its own families of instances here,
since few lists are instances of it, and few of those are a yes. Each family starts from triples that all total B,
which is a yes-instance, and most then move a few units between the triples, which may make it a no-instance.
"""

from collections.abc import Callable, Iterator, Mapping
from itertools import combinations_with_replacement
from random import Random

# A family of instances: a function that draws a list of about the given length.
Family = Callable[[Random, int], list[int]]

# Sums near these overflow a 32-bit integer, a float's exact range, or a 64-bit integer.
OVERFLOWS = (2**31, 2**53, 2**63, 3 * 2**63)


def small_lists(length: int, least: int, top: int, part_counts: range) -> Iterator[tuple[tuple[int, ...], int]]:
    """Yield every sorted list of numbers from `least` to `top` with a positive total, and a number of parts for it.

    Where there is a choice of `part_counts`, a list comes with each one that divides its total.
    """
    for numbers in combinations_with_replacement(range(least, top + 1), length):
        total = sum(numbers)
        if total == 0:
            continue
        for part_count in part_counts:
            if len(part_counts) == 1 or total % part_count == 0:
                yield numbers, part_count


def small_triples(length: int, top: int) -> Iterator[tuple[int, ...]]:
    """Yield every sorted instance of 3-Partition with `length` numbers up to `top`, in the order of B."""
    if length % 3 != 0:
        return
    for capacity in range(3, 3 * top + 1):
        allowed = range(capacity // 4 + 1, min((capacity - 1) // 2, top) + 1)
        for numbers in combinations_with_replacement(allowed, length):
            if 3 * sum(numbers) == length * capacity:
                yield numbers


def _triples(rng: Random, length: int, capacity: int, spread: int | None = None) -> list[int]:
    """Draw triples that each total `capacity`, of numbers within about `spread` of its third."""
    # A twelfth of B either way from B/3 stays between B/4 and B/2. The 2 allows for rounding.
    widest = capacity // 12 - 2
    if spread is not None:
        widest = min(widest, spread)
    # The last number of a triple makes up for the other two, so each of those may use half of the room.
    room = max(widest // 2, 0)
    numbers = []
    for _ in range(max(length // 3, 1)):
        first = capacity // 3 + rng.randint(-room, room)
        second = capacity // 3 + rng.randint(-room, room)
        numbers += [first, second, capacity - first - second]
    return numbers


def _disturbed(rng: Random, triples: list[int], moves: int) -> list[int]:
    """Try `moves` times to move a unit from one triple to another, and shuffle. It stays an instance with its B."""
    numbers, m = list(triples), len(triples)
    capacity = 3 * sum(numbers) // m
    if m > 3:
        for _ in range(moves):
            giver = rng.randrange(m)
            start_of_triple = giver // 3 * 3
            taker = (start_of_triple + rng.randrange(3, m)) % m
            if 4 * (numbers[giver] - 1) > capacity > 2 * (numbers[taker] + 1):
                numbers[giver] -= 1
                numbers[taker] += 1
    return rng.sample(numbers, m)


def _draw(rng: Random, length: int, *, capacities: tuple[int, ...], moves: int, spread: int | None = None) -> list[int]:
    """Draw an instance whose B is a little above one of the `capacities`."""
    base = rng.choice(capacities)
    # A family with only one is about that very size, so B then varies just enough to have every remainder by 3.
    variation = 3 + base // 4 if len(capacities) > 1 else 3
    capacity = base + rng.randrange(variation)
    return _disturbed(rng, _triples(rng, length, capacity, spread), moves)


def _uniform(rng: Random, length: int) -> list[int]:
    return _draw(rng, length, capacities=(40, 100, 1000), moves=20)


def _planted(rng: Random, length: int) -> list[int]:
    return _draw(rng, length, capacities=(40, 100, 10**4), moves=0)


def _near_miss(rng: Random, length: int) -> list[int]:
    return _draw(rng, length, capacities=(10**4, 10**6), moves=1)


def _parity(rng: Random, length: int) -> list[int]:
    """Even numbers against an odd B: many triples come within one of it, and none is exact."""
    half = rng.randint(20, 200)
    halves = []
    # B is 2 × half + 1. Once they are doubled, the triples of each pair total B − 1 and B + 1.
    for _ in range(max(length // 6, 1)):
        halves += _triples(rng, 3, half)
        halves += _triples(rng, 3, half + 1)
    return rng.sample([2 * number for number in halves], len(halves))


def _duplicates(rng: Random, length: int) -> list[int]:
    return _draw(rng, length, capacities=(60, 600), moves=2, spread=2)


def _huge(rng: Random, length: int) -> list[int]:
    return _draw(rng, length, capacities=(rng.choice(OVERFLOWS) - 1,), moves=rng.randint(0, 1))


def _long(rng: Random, length: int) -> list[int]:
    """Small numbers, so that even a long list can be solved."""
    return _draw(rng, length, capacities=(60,), moves=rng.choice((0, 9)))


def _common_total(rng: Random, length: int) -> list[int]:
    """All lists of one length have one total, so that the optima of their targets can be compared."""
    return _disturbed(rng, _triples(rng, length, capacity=100), moves=rng.choice((0, length)))


THREE_PARTITION_FAMILIES: Mapping[str, Family] = {
    "uniform": _uniform,
    "planted": _planted,
    "near-miss": _near_miss,
    "parity": _parity,
    "duplicates": _duplicates,
    "huge": _huge,
    "long": _long,
    "common-total": _common_total,
}
