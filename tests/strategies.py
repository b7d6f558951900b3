"""Hypothesis strategies for instances of the built-in problems."""

from itertools import cycle, islice

from hypothesis import strategies as st

from problems import (
    EFX,
    FAIRNESS_RULES,
    EqualCardinalityPartition,
    MinCostEFx,
    Partition,
    RestrictedPartition,
    TightBinPacking,
)

# Numbers around the limits of 32-bit integers, of floats and of 64-bit integers.
EDGES = st.builds(int.__add__, st.sampled_from([2**31, 2**53, 2**63]), st.integers(-2, 2))


def _exactly(length, entry):
    return st.lists(entry, min_size=length, max_size=length)


@st.composite
def allocations(draw, agents=4, items=6, rules=FAIRNESS_RULES, huge=True, factors=None):
    """A `MinCostEFx` with up to so many agents and items, under EFx or one of the `rules`.

    `factors` says whether it has cost factors or rows of costs. With None it may have either.
    """
    # All values come from one range, so that ties and near ties are common.
    ranges = [st.integers(0, 3), st.integers(0, 40), st.integers(10**5, 10**5 + 9), st.integers(0, 10**7)]
    if huge:
        ranges.append(EDGES | st.integers(0, 3))
    value = draw(st.sampled_from(ranges))
    n = draw(st.integers(1, agents))
    m = draw(st.integers(0, items))
    values = draw(_exactly(m, value))
    rule = draw(st.sampled_from([EFX, *rules]))
    if factors is None:
        factors = draw(st.booleans())
    if factors:
        return MinCostEFx(values, factors=draw(_exactly(n, st.integers(0, 5))), fairness=rule)
    cost = draw(st.sampled_from([value, st.integers(0, 2)]))
    # With fewer rows than agents the rows repeat, which makes some agents alike.
    rows = draw(st.lists(_exactly(m, cost), min_size=1, max_size=n))
    return MinCostEFx(values, list(islice(cycle(rows), n)), fairness=rule)


def splits(most=10):
    """An instance of one of the three partition problems, with up to `most` numbers."""
    ranges = st.sampled_from([st.integers(1, 4), st.integers(1, 60), EDGES | st.integers(1, 3)])
    lists = ranges.flatmap(lambda number: st.lists(number, min_size=1, max_size=most))
    kinds = st.sampled_from([Partition, EqualCardinalityPartition, RestrictedPartition])
    return st.builds(lambda kind, numbers: kind(numbers), kinds, lists)


@st.composite
def packings(draw, most=7):
    """A `TightBinPacking` of up to `most` sizes into up to three bins."""
    sizes = draw(st.lists(st.integers(0, 9), min_size=1, max_size=most))
    bins = draw(st.integers(1, 3))
    # The first size grows until the total is the next multiple of the number of bins, which is never 0.
    sizes[0] += bins - sum(sizes) % bins
    return TightBinPacking(sizes, bins, sum(sizes) // bins)
