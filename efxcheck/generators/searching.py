"""The family of instances "searched": a random search for lists that a gadget accepts.

A gadget may apply to so few lists, or rule out so many as trivial no-instances, that the other families hardly
reach its construction. Widely varied lists give a foothold in such a narrow domain, and small changes to the lists
found then explore it.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random

from efxcheck.generators.constants import notable
from efxcheck.generators.sources import FAMILIES, draw, family_names, pieces
from problems import InputError, Source

# The chance of changing an instance that was found, in place of drawing a fresh one.
CHANCE_TO_CHANGE = 0.6
# The chance that the instance to change has the answer of which fewer were found.
CHANCE_OF_SCARCE = 0.7
# The chance of sorting a list, for gadgets that accept only sorted ones.
CHANCE_TO_SORT = 0.2
# A larger constant is not tried as a list's length.
MOST_LENGTH = 100

STYLES = ("family", "fixed total", "multiples", "powers of two", "around", "below")
# A transfer keeps the total, which a gadget often restricts, so it is twice as likely as any other change.
CHANGES = ("transfer", "transfer", "change one", "raise all", "double all", "append", "delete")


def admitted(
    kind: type[Source],
    answer_of: Callable[[Source], str | None],
    rng: Random,
    constants: Sequence[int],
    *,
    wanted: int,
    tries: int,
) -> Iterator[Source]:
    """Yield up to `wanted` yes-instances and as many no-instances, from at most `tries` lists.

    `answer_of` returns "yes" or "no" for an instance that the gadget accepts, and anything else for the others.
    `constants` are the integers in the gadget's code.

    At all times, `found` holds exactly the instances yielded so far, and no two of them are reorderings of one list.
    """
    found: dict[str, list[Source]] = {"yes": [], "no": []}
    seen = set()
    constants = notable(constants)
    for _ in range(tries):
        scarce, plentiful = sorted(found.values(), key=len)
        if len(scarce) >= wanted:
            return
        if plentiful and rng.random() < CHANCE_TO_CHANGE:
            start = rng.choice(scarce if scarce and rng.random() < CHANCE_OF_SCARCE else plentiful)
            numbers, parts = _changed(rng, start), start.part_count
        else:
            numbers, parts = _fresh(kind, rng, constants)
        if rng.random() < CHANCE_TO_SORT:
            numbers.sort(reverse=rng.random() < 0.5)
        try:
            source = kind.of_numbers(numbers, parts)
        except InputError:
            continue
        key = (parts, *sorted(numbers))
        if key in seen:
            continue
        answer = answer_of(source)
        if answer in found:
            seen.add(key)
            if len(found[answer]) < wanted:
                found[answer].append(source)
                yield source


def _fresh(kind: type[Source], rng: Random, constants: Sequence[int]) -> tuple[list[int], int]:
    """Draw a new list, and the number of parts into which it is to be split."""
    if kind.own_families:
        source = draw(kind, rng.choice(family_names(kind)), rng, rng.randint(3, 14))
        return list(source.numbers), source.part_count
    parts = rng.randint(2, kind.part_counts[-1]) if len(kind.part_counts) > 1 else 2
    return _varied_list(rng, parts, constants), parts


def _varied_length(rng: Random, parts: int, constants: Sequence[int]) -> int:
    """Draw a length: mostly a short one or a multiple of `parts`, and sometimes a long one or one near a constant."""
    short = rng.randint(1, 12)
    multiple = parts * rng.randint(1, 4)
    long = rng.randint(13, 40)
    near_constants = [constant + rng.randint(0, 2) for constant in constants if constant <= MOST_LENGTH]
    return rng.choice([short] * 4 + [multiple] * 3 + [long] + near_constants)


def _varied_list(rng: Random, parts: int, constants: Sequence[int]) -> list[int]:
    """Draw a list in one of the `STYLES`. Where the style drawn does not fit the length, "below" stands in."""
    m = _varied_length(rng, parts, constants)
    scale = rng.choice([rng.randint(1, 30), 10 ** rng.randint(1, 9), *constants])
    style = rng.choice(STYLES)
    if style == "family" and m >= 2 * parts:
        family = rng.choice(list(FAMILIES.values()))
        balanced = rng.random() < 0.5
        return family(rng, m, parts, balanced)
    if style == "fixed total" and scale >= m:
        return pieces(rng, scale * rng.choice((1, parts)), m)
    if style == "multiples":
        return [scale * rng.randint(1, 9) for _ in range(m)]
    if style == "powers of two":
        return [2 ** rng.randint(0, 8) for _ in range(m)]
    spread = rng.choice((1, 3, scale // 4 + 1, scale))
    most_above = spread if style == "around" else 0
    others = [max(scale + rng.randint(-spread, most_above), 1) for _ in range(m - 1)]
    return [scale, *others]


def _changed(rng: Random, source: Source) -> list[int]:
    """Return an instance's list after one of the `CHANGES`. The result need not be a valid instance."""
    numbers = list(source.numbers)
    change = rng.choice(CHANGES)
    i = rng.randrange(len(numbers))
    j = rng.randrange(len(numbers))
    amount = rng.choice((1, 2, rng.randint(1, numbers[i] + 1), numbers[j]))
    if change == "transfer":
        numbers[i] -= amount
        numbers[j] += amount
    elif change == "change one":
        numbers[i] += amount * rng.choice((-source.part_count, -1, 1, source.part_count))
    elif change == "raise all":
        numbers = [number + amount for number in numbers]
    elif change == "double all":
        numbers = [number * 2 for number in numbers]
    elif change == "append":
        numbers += [amount] * rng.randint(1, 2)
    else:
        del numbers[i]
    return numbers
