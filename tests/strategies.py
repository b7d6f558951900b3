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

EDGES = st.builds(int.__add__, st.sampled_from([2**31, 2**53, 2**63]), st.integers(-2, 2))


@st.composite
def allocations(draw, agents=4, items=6, rules=FAIRNESS_RULES, huge=True, factors=None):
    pools = [st.integers(0, 3), st.integers(0, 40), st.integers(10**5, 10**5 + 9), st.integers(0, 10**7)]
    number = draw(st.sampled_from(pools + [EDGES | st.integers(0, 3)] * huge))
    n, m = draw(st.integers(1, agents)), draw(st.integers(0, items))
    values = draw(st.lists(number, min_size=m, max_size=m))
    rule = draw(st.sampled_from([EFX, *rules]))
    if draw(st.booleans()) if factors is None else factors:
        return MinCostEFx(values, factors=draw(st.lists(st.integers(0, 5), min_size=n, max_size=n)), fairness=rule)
    row = st.lists(draw(st.sampled_from([number, st.integers(0, 2)])), min_size=m, max_size=m)
    rows = draw(st.lists(row, min_size=1, max_size=n))
    return MinCostEFx(values, [rows[j % len(rows)] for j in range(n)], fairness=rule)


def splits(most=10):
    numbers = st.sampled_from([st.integers(1, 4), st.integers(1, 60), EDGES | st.integers(1, 3)]).flatmap(
        lambda number: st.lists(number, min_size=1, max_size=most)
    )
    kinds = st.sampled_from([Partition, EqualCardinalityPartition, RestrictedPartition])
    return st.builds(lambda kind, entries: kind(entries), kinds, numbers)


@st.composite
def packings(draw, most=7):
    sizes, bins = draw(st.lists(st.integers(0, 9), min_size=1, max_size=most)), draw(st.integers(1, 3))
    sizes[0] += -sum(sizes) % bins or bins
    return TightBinPacking(sizes, bins, sum(sizes) // bins)
