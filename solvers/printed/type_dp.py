"""Lemma 12 and Theorem 11 as printed. The recurrence charges every agent the anchor's cost."""

from itertools import product
from operator import add, le

from problems import MinCostEFx
from solvers.type_dp import Counts, Types


def table(types: Types, agent: int, anchor: Counts) -> list[dict[Counts, int]]:
    """The finite entries D[agent, anchor, ·, ·]."""
    anchor_cost = types.factors[agent] * types.worth(anchor)
    rest, options = types.rest(anchor), types.admissible(anchor)
    rows = [{(0,) * len(anchor): anchor_cost}]
    for _ in types.others(agent):
        row: dict[Counts, int] = {}
        for (used, cost), bundle in product(rows[-1].items(), options):
            after = tuple(map(add, used, bundle))
            if all(map(le, after, rest)):
                row[after] = min(row.get(after, cost + anchor_cost), cost + anchor_cost)
        rows.append(row)
    return rows


def result(instance: MinCostEFx) -> int | None:
    """The least final entry, or None for ∞. Counts start at 0, as in the table's definition."""
    types = Types(instance)
    entries = [
        table(types, agent, anchor)[-1].get(types.rest(anchor))
        for anchor in types.vectors(types.supply)
        for agent in range(instance.agent_count)
    ]
    return min((entry for entry in entries if entry is not None), default=None)


class WithoutLeast(Types):
    """The bound as the paper's source has it in a comment: the designated bundle less its least item."""

    def level(self, anchor: Counts) -> int:
        return self.worth(anchor) - self.least(anchor)
