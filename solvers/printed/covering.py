"""Lemma 6: the table D′."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


def table(values: Sequence[int], agent_count: int, array: type = np.ndarray) -> list[NDArray[np.bool_]]:
    """Row i, entry y: can the i least valuable items give every agent j at least y[j]? `array` is the rows' type.

    >>> table([2, 1], 2)[2].astype(int).tolist()
    [[1, 1, 1, 1], [1, 1, 1, 0], [1, 1, 0, 0], [1, 0, 0, 0]]
    """
    side = sum(values) + 1
    rows: list[NDArray[np.bool_]] = [np.zeros((side,) * agent_count, np.bool_).view(array)]
    rows[0][(0,) * agent_count] = True
    for value in sorted(values):
        row = rows[-1].copy()
        for agent in range(agent_count):
            row.swapaxes(0, agent)[value:] |= rows[-1].swapaxes(0, agent)[: side - value]
        for agent in range(agent_count):
            row = np.flip(np.logical_or.accumulate(np.flip(row, agent), agent), agent)
        rows.append(row)
    return rows
