"""Lemma 6: the table D′, which says whether some items can give every agent at least a certain value.

The entries are those of the paper. Only the order of work is ours: the paper sets all the entries below each true one
and leaves that out of its running time, while `closed_downward` sweeps the row once for each agent.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

# A row has an axis for each agent, from 0 to v(M).
Row = NDArray[np.bool_]


def ascending(values: Sequence[int]) -> list[int]:
    """The values in the order of the table's rows: the least first."""
    return sorted(values)


def with_item(row: Row, value: int) -> Row:
    """The vectors of this row, and those that arise when one agent also gets an item of this value."""
    side = len(row)
    after = row.copy()
    for agent in range(row.ndim):
        after.swapaxes(0, agent)[value:] |= row.swapaxes(0, agent)[: side - value]
    return after


def closed_downward(row: Row) -> Row:
    """The row in which z is true whenever z ≤ y for some true y of this one."""
    for agent in range(row.ndim):
        from_the_top = np.flip(row, agent)
        row = np.flip(np.logical_or.accumulate(from_the_top, agent), agent)
    return row


def table(values: Sequence[int], agent_count: int, array: type = np.ndarray) -> list[Row]:
    """The rows 0 to m. Entry y of row i says whether the i least valuable items can give each agent j at least y[j].

    `array` is the class of the rows. The claim about the running time passes one that counts the entries computed.

    >>> table([2, 1], 2)[2].astype(int).tolist()
    [[1, 1, 1, 1], [1, 1, 1, 0], [1, 1, 0, 0], [1, 0, 0, 0]]
    """
    side = sum(values) + 1
    first: Row = np.zeros((side,) * agent_count, np.bool_).view(array)
    first[(0,) * agent_count] = True
    rows = [first]
    for value in ascending(values):
        rows.append(closed_downward(with_item(rows[-1], value)))
    return rows
