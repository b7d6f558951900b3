"""A fair division in Spliddit's form."""

from problems import FairDivision, InputError, limits
from problems.errors import brief
from problems.formats import lines
from problems.formats.notes import note
from problems.integers import exact


def looks_like_spliddit(rows: list[lines.Line]) -> bool:
    sizes = [word.removesuffix(".0").lstrip("+0") for word in rows[0].words]
    return len(rows) > 2 and sizes == [str(len(rows) - 2), str(len(rows[1].words))]


def read_spliddit(rows: list[lines.Line]) -> FairDivision:
    """The numbers of agents and items, a row of values for each agent, then each item's count of copies."""
    if len(rows[0].words) != 2:
        raise InputError(f"line {rows[0].number}: expected the numbers of agents and of items")
    n, m = (lines.integer(rows[0], word, "the size", 1) for word in rows[0].words)
    if len(rows) != n + 2:
        raise InputError(
            f"line {rows[0].number}: {brief(n)} agents take {brief(n + 1)} more lines, but {len(rows) - 1} follow"
        )
    for row in (row for row in rows[1:] if len(row.words) != m):
        raise InputError(f"line {row.number}: has {len(row.words)} entries for {brief(m)} items")
    copies = [lines.integer(rows[-1], word, "copies", 1) for word in rows[-1].words]
    with lines.on(rows[-1]):
        limits.require(n, limits.AGENTS, "agents")
        limits.require(sum(copies), limits.ITEMS, "items with their copies")
        limits.require(n * sum(copies), limits.CELLS, "pairs of an agent and an item")
    values = [[exact(word, f"line {row.number}") for word in row.words] for row in rows[1:-1]]
    names = [f"{k} (copy {c + 1})" if count > 1 else str(k) for k, count in enumerate(copies) for c in range(count)]
    if len(names) > m:
        note("each copy of an item was given the item's value")
    spread = [[value for value, count in zip(row, copies, strict=True) for _ in range(count)] for row in values]
    return FairDivision(spread, item_names=names if len(names) > m else None)
