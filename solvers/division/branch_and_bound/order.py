"""The order in which the search places the items. Any order is right, and identical items are best kept adjacent."""

from solvers.division.branch_and_bound.tables import Column


def item_order(columns: list[Column]) -> list[int]:
    """The items that have one possible owner, and then the others in descending order of their total size."""
    keys = [(len(column.owners) == 1, sum(map(abs, column.values)), column) for column in columns]
    return sorted(range(len(columns)), key=keys.__getitem__, reverse=True)
