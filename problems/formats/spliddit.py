"""A fair division in the format of Spliddit's data. With two agents and three items, it is:

2 3        the numbers of agents and of items
5 0 5      a row of values for each agent
1 2 7
1 1 2      the number of copies of each item
"""

from fractions import Fraction

from problems import FairDivision, InputError, limits
from problems.errors import brief
from problems.formats.lines import Line, errors_at, integer
from problems.formats.notes import note
from problems.integers import exact


def looks_like_spliddit(rows: list[Line]) -> bool:
    """Does the first line count the agents' rows, and the entries in the first of them?"""
    agent_rows = rows[1:-1]
    if not agent_rows:
        return False
    announced = [word.removesuffix(".0").lstrip("+0") for word in rows[0].words]
    return announced == [str(len(agent_rows)), str(len(agent_rows[0].words))]


def read_spliddit(rows: list[Line]) -> FairDivision:
    """Read the lines of a file. Each copy of an item becomes an item of its own."""
    _require_announced_size(rows)
    _, *agent_rows, last = rows
    copies = [integer(last, word, "copies", least=1) for word in last.words]
    with errors_at(last):
        limits.require(len(agent_rows), limits.AGENTS, "agents")
        limits.require(sum(copies), limits.ITEMS, "items with their copies")
        limits.require(len(agent_rows) * sum(copies), limits.CELLS, "pairs of an agent and an item")
    values = [_values_with_copies(row, copies) for row in agent_rows]
    if max(copies) == 1:
        return FairDivision(values)
    note("each copy of an item was given the item's value")
    return FairDivision(values, item_names=_names_of_copies(copies))


def _require_announced_size(rows: list[Line]) -> None:
    first, *below = rows
    if len(first.words) != 2:
        raise InputError(f"line {first.number}: expected the numbers of agents and of items")
    n, m = (integer(first, word, "the size", least=1) for word in first.words)
    if len(below) != n + 1:
        raise InputError(
            f"line {first.number}: {brief(n)} agents take {brief(n + 1)} more lines, but {len(below)} follow"
        )
    for row in below:
        if len(row.words) != m:
            raise InputError(f"line {row.number}: has {len(row.words)} entries for {brief(m)} items")


def _values_with_copies(row: Line, copies: list[int]) -> list[int | Fraction]:
    values: list[int | Fraction] = []
    for word, count in zip(row.words, copies, strict=True):
        values += [exact(word, f"line {row.number}")] * count
    return values


def _names_of_copies(copies: list[int]) -> list[str]:
    names = []
    for item, count in enumerate(copies):
        if count == 1:
            names.append(str(item))
        else:
            names += [f"{item} (copy {copy})" for copy in range(1, count + 1)]
    return names
