"""Instances aimed at one gadget: built from the constants in its code, or found inside its domain."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from random import Random

from efxcheck.generators.sources import FAMILIES, draw, family_names, pieces
from problems import InputError, Source

# The exhaustive family covers smaller constants.
LEAST_CONSTANT, MOST_CONSTANTS = 5, 12
LONGEST, MOST_BITS = 1000, 300


def notable(constants: Sequence[int]) -> list[int]:
    return sorted(c for c in constants if c >= LEAST_CONSTANT)[-MOST_CONSTANTS:]


def _as_number(c: int) -> Iterator[list[int]]:
    """Lists in which c is a number, the largest, half the total or the total, with either answer."""
    yield from ([c], [c, c], [c, 1], [c, 2], [2, c], [c, c, 2], [c, c, 1, 1], [c, c, 1, 3], [c, c - 1, 1], [c, c, c, c])
    yield from ([c + 1, c - 1], [c - 1, 1], [c // 2, c - c // 2], [c - 1, c - 1, 2], [c, c, c], [c + 1, c - 1, c, c])


def _as_length(c: int) -> Iterator[list[int]]:
    for length in (c, c + 1, c + 2, 2 * c, 2 * c + 2):
        yield from ([1] * length, [1] * (length - 1) + [2], [2] * (length - 1) + [2 + 2 * (length % 2 == 0)])


def from_constants(kind: type[Source], constants: Sequence[int]) -> Iterator[Source]:
    """Each constant as a number, as a count of bits and as the list's length. The hardest come last."""
    marks = notable(constants)
    lists = [numbers for c in marks for near in (c, c - 1, c + 1) for numbers in _as_number(near)]
    lists += (numbers for c in marks if c <= MOST_BITS for bits in (c, c + 1) for numbers in _as_number(2**bits))
    lists += sorted((numbers for c in marks if c <= LONGEST for numbers in _as_length(c)), key=len)
    for numbers in lists:
        for bins in (parts for parts in (2, 3) if parts in kind.part_counts):
            with suppress(InputError):
                yield kind.of_numbers(numbers, bins)


def _fresh(rng: Random, parts: int, constants: Sequence[int]) -> list[int]:
    lengths = [rng.randint(1, 12)] * 4 + [parts * rng.randint(1, 4)] * 3 + [rng.randint(13, 40)]
    count = rng.choice(lengths + [c + rng.randint(0, 2) for c in constants if c <= 100])
    mark, style = rng.choice([rng.randint(1, 30), 10 ** rng.randint(1, 9), *constants]), rng.randrange(6)
    if style == 0 and count >= 2 * parts:
        return FAMILIES[rng.choice(list(FAMILIES))](rng, count, parts, rng.random() < 0.5)
    if style == 1 and mark >= count:
        return pieces(rng, mark * rng.choice((1, parts)), count)
    if style == 2:
        return [mark * rng.randint(1, 9) for _ in range(count)]
    if style == 3:
        return [2 ** rng.randint(0, 8) for _ in range(count)]
    spread = rng.choice((1, 3, mark // 4 + 1, mark))
    return [mark, *(max(mark + rng.randint(-spread, spread * (style == 4)), 1) for _ in range(count - 1))]


def _near(rng: Random, source: Source) -> list[int]:
    numbers, style = list(source.numbers), rng.randrange(7)
    i, j = rng.randrange(len(numbers)), rng.randrange(len(numbers))
    step = rng.choice((1, 2, rng.randint(1, numbers[i] + 1), numbers[j]))
    if style <= 1:
        numbers[i] -= step
        numbers[j] += step
    elif style == 2:
        numbers[i] += step * rng.choice((-source.part_count, -1, 1, source.part_count))
    elif style == 3:
        return [number + step for number in numbers]
    elif style == 4:
        return [number * 2 for number in numbers]
    elif style == 5:
        return numbers + [step] * rng.randint(1, 2)
    else:
        del numbers[i]
    return numbers


def admitted(
    kind: type[Source],
    label: Callable[[Source], str | None],
    rng: Random,
    constants: Sequence[int],
    wanted: int,
    tries: int,
) -> Iterator[Source]:
    """Up to `wanted` distinct instances for each of the labels "yes" and "no".

    Widely varied lists give a foothold in a narrow domain, and small changes to those explore it.
    """
    found: dict[str, list[Source]] = {"yes": [], "no": []}
    seen, constants = set(), notable(constants)
    for _ in range(tries):
        scarce, plenty = sorted(found.values(), key=len)
        if len(scarce) >= wanted:
            return
        if plenty and rng.random() < 0.6:
            start = rng.choice(scarce if scarce and rng.random() < 0.7 else plenty)
            numbers, parts = _near(rng, start), start.part_count
        elif kind.own_families:
            start = draw(kind, rng.choice(family_names(kind)), rng, rng.randint(3, 14))
            numbers, parts = list(start.numbers), start.part_count
        else:
            parts = rng.randint(2, kind.part_counts[-1]) if kind.part_counts[1:] else 2
            numbers = _fresh(rng, parts, constants)
        if rng.random() < 0.2:
            numbers.sort(reverse=rng.random() < 0.5)
        try:
            source = kind.of_numbers(numbers, parts)
        except InputError:
            continue
        key = (parts, *sorted(numbers))
        if key not in seen and (answer := label(source)) in found:
            seen.add(key)
            if len(found[answer]) < wanted:
                found[answer].append(source)
                yield source
