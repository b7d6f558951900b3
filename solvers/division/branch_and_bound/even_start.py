"""A first allocation for the Nash product, where each item is worth the same to all of its possible owners.

The walk then has no better owner to try first, and would start from allocations that are far from even.
"""

from itertools import combinations

from problems.witness import grouped
from solvers.budget import Budget
from solvers.division.branch_and_bound.tables import Column

WORK_PER_EXCHANGE = 1e-6
# A round of exchanges looks at every pair of sets of up to two items, so it is for few items.
MOST_ITEMS = 30
MOST_ROUNDS = 10


def even_allocation(columns: list[Column], n: int, budget: Budget) -> list[list[int]]:
    """Give each item, largest first, to its poorest possible owner. Then let pairs of agents even out their bundles.

    >>> columns = [Column((size, size), (0, 0), (0, 1)) for size in (3, 3, 2, 2, 2)]
    >>> sorted(map(sorted, even_allocation(columns, 2, Budget())))
    [[0, 1], [2, 3, 4]]
    """
    sizes = [max(column.values) for column in columns]
    utilities, owners = [0] * n, [0] * len(columns)
    for item in sorted(range(len(columns)), key=sizes.__getitem__, reverse=True):
        owners[item] = min(columns[item].owners, key=utilities.__getitem__)
        utilities[owners[item]] += sizes[item]
    bundles = grouped(owners, n)
    if max(n, len(columns)) <= MOST_ITEMS:
        for _ in range(MOST_ROUNDS):
            improved = [_even_out(columns, bundles, i, j, budget) for i, j in combinations(range(n), 2)]
            if not any(improved) or budget.spent:
                break
    return bundles


def _even_out(columns: list[Column], bundles: list[list[int]], i: int, j: int, budget: Budget) -> bool:
    """Make the exchange of up to two items each way that brings two agents closest. Returns whether there was any."""

    def offers(giver: int, taker: int) -> dict[int, tuple[int, ...]]:
        items = [item for item in bundles[giver] if taker in columns[item].owners]
        sets = [chosen for count in (2, 1, 0) for chosen in combinations(items, count)]
        return {sum([columns[item].values[giver] for item in chosen]): chosen for chosen in sets}

    lead = sum([columns[item].values[i] for item in bundles[i]]) - sum([columns[item].values[j] for item in bundles[j]])
    from_i, from_j = offers(i, j), offers(j, i)
    budget.spend((10 + len(from_i) * len(from_j) / 4) * WORK_PER_EXCHANGE)
    gap, given, taken = min((abs(lead - 2 * (given - taken)), given, taken) for given in from_i for taken in from_j)
    if gap == abs(lead):
        return False
    bundles[i] = [item for item in bundles[i] if item not in from_i[given]] + list(from_j[taken])
    bundles[j] = [item for item in bundles[j] if item not in from_j[taken]] + list(from_i[given])
    return True
