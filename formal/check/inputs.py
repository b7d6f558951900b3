"""Seeded inputs for the comparison. Their numbers are small, since Coq counts in unary, and so ties are common."""

from random import Random

from efxcheck.generators.sources import pieces
from problems import Groups, MinCostEFx, TightBinPacking


def numbers(rng: Random, count: int, least: int, most: int) -> list[int]:
    """A list of `count` numbers."""
    return [rng.randint(least, most) for _ in range(count)]


def table(rng: Random, agents: int, items: int, most: int) -> list[list[int]]:
    """A row of numbers from 0 up for each agent."""
    return [numbers(rng, items, 0, most) for _ in range(agents)]


def source_list(rng: Random) -> list[int]:
    """Positive numbers for a partition problem. Most lists have an even length and total, so that they pass a guard."""
    drawn = numbers(rng, rng.choice((1, 2, 2, 3, 4, 4, 4, 5, 6, 6, 8)), 1, rng.choice((3, 6, 12)))
    if sum(drawn) % 2 == 1 and rng.random() < 0.7:
        drawn[0] += 1
    return drawn


def packing(rng: Random) -> TightBinPacking:
    """A tight packing, in which a size may be 0 or exceed the capacity."""
    bins, capacity = rng.randint(1, 4), rng.randint(1, 7)
    count = rng.randint(bins, bins + 3)
    # The pieces are positive, so each is drawn one too large.
    sizes = [piece - 1 for piece in pieces(rng, bins * capacity + count, count)]
    return TightBinPacking(sizes, bins, capacity)


def with_factors(rng: Random, most_agents: int, most_items: int, most_value: int) -> MinCostEFx:
    """An instance with cost factors."""
    values = numbers(rng, rng.randint(0, most_items), 0, most_value)
    return MinCostEFx.with_factors(values, numbers(rng, rng.randint(1, most_agents), 0, 4))


def with_costs(rng: Random, most_agents: int, most_items: int, most_value: int) -> MinCostEFx:
    """An instance with a table of costs."""
    values = numbers(rng, rng.randint(0, most_items), 0, most_value)
    return MinCostEFx(values, table(rng, rng.randint(1, most_agents), len(values), 9))


def owners(groups: Groups) -> list[int]:
    """A partition as Coq has it: the group of each item.

    >>> owners([[2], [], [0, 1]])
    [2, 2, 0]
    """
    group_of = {item: number for number, group in enumerate(groups) for item in group}
    return [group_of[item] for item in range(len(group_of))]
