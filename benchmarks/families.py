"""The instances that are timed. A family takes a random stream and the number of items wanted."""

from collections.abc import Callable
from random import Random

from efxcheck import EqualCardinalityPartition, MinCostEFx, Partition, TightBinPacking, lookup, solve
from problems import Source, Split

SHIFT = "equal-partition-to-restricted+"


def no_split(kind: type[Split], count: int, top: int, rng: Random) -> Split:
    """A no-instance that is not a trivial one. Where random numbers nearly always split, they are made even."""
    attempts = 0
    while True:
        attempts += 1
        step = 1 if attempts <= 30 else 2
        source = kind([step * rng.randint(1, top // step) for _ in range(count)])
        if source.total % 2 == 0 and source.largest <= source.half and solve(source).answer == "no":
            return source


def no_packing(count: int, rng: Random) -> TightBinPacking:
    """A no-instance with three items for each bin."""
    bins = count // 3
    while True:
        sizes = [rng.randint(20, 50) for _ in range(count)]
        sizes[0] += -sum(sizes) % bins
        source = TightBinPacking(sizes, bins, sum(sizes) // bins)
        if solve(source).answer == "no":
            return source


def three_numbers(count: int, rng: Random) -> Split:
    """A no-instance made of three distinct numbers."""
    while True:
        pool = rng.sample(range(1, 41), 3)
        source = EqualCardinalityPartition(rng.choices(pool, k=count))
        if source.total % 2 == 0 and solve(source).answer == "no":
            return source


def target(name: str, source: Source) -> MinCostEFx:
    """What the reduction of this name makes of a source instance."""
    instance = lookup(name).reduce(source).target
    assert isinstance(instance, MinCostEFx)
    return instance


def general(rng: Random, items: int, agents: int = 4, top: int = 100, dearest: int = 100) -> MinCostEFx:
    """Random values up to `top`, and unrelated costs up to `dearest`."""
    costs = [[rng.randint(0, dearest) for _ in range(items)] for _ in range(agents)]
    return MinCostEFx([rng.randint(1, top) for _ in range(items)], costs)


def factor(rng: Random, items: int, agents: int = 4, top: int = 100) -> MinCostEFx:
    """Random values up to `top`, and cost factors up to 10."""
    values = [rng.randint(1, top) for _ in range(items)]
    return MinCostEFx.with_factors(values, [rng.randint(0, 10) for _ in range(agents)])


def _shifted(gadget: str, extras: int) -> Callable[[Random, int], MinCostEFx]:
    """The family of a gap gadget that adds this many items, on no-instances that Lemma 15 has shifted."""

    def family(rng: Random, items: int) -> MinCostEFx:
        even_length = (items - extras) // 2 * 2
        return target(SHIFT + gadget, no_split(EqualCardinalityPartition, even_length, 40, rng))

    return family


# The equal-cardinality sources need a list of even length, so two of these families run one item over or under.
FAMILIES: dict[str, Callable[[Random, int], MinCostEFx]] = {
    "Theorem 1": lambda rng, m: target("partition-to-efx", no_split(Partition, m - 1, 1000, rng)),
    "Theorem 9": lambda rng, m: target("equal-partition-to-efx", no_split(EqualCardinalityPartition, m, 1000, rng)),
    "Theorem 10": lambda rng, m: target("bin-packing-to-efx", no_packing(m - 2, rng)),
    "ρ gadget": _shifted("rho-gap", 2),
    "4/3 gadget": _shifted("four-thirds-gap", 2),
    "general costs": general,
    "factor costs": factor,
}
