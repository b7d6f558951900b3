"""Efficiency by its plain definition, which looks at all n^m allocations and uses nothing of the product's."""

from itertools import product


def utility_vectors(values):
    """Each allocation, with what it is worth to each agent."""
    n, m = len(values), len(values[0])
    for owners in product(range(n), repeat=m):
        bundles = [[item for item in range(m) if owners[item] == agent] for agent in range(n)]
        yield bundles, tuple(sum(values[agent][item] for item in bundles[agent]) for agent in range(n))


def dominates(better, worse):
    return better != worse and all(a >= b for a, b in zip(better, worse, strict=True))


def efficient_allocations(values, notion):
    allocations = list(utility_vectors(values))
    # The greatest totals come first, since they are the likeliest to dominate.
    vectors = sorted({vector for _, vector in allocations}, key=sum, reverse=True)
    if notion == "welfare":
        efficient = {vector for vector in vectors if sum(vector) == sum(vectors[0])}
    else:
        efficient = {vector for vector in vectors if not any(dominates(other, vector) for other in vectors)}
    return [bundles for bundles, vector in allocations if vector in efficient]
