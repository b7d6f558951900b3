"""Lemma 12 and Theorem 11 as printed: the table over types of item. `solvers/type_dp.py` explains the terms.

It has three faults, which the claims test one at a time:

- The recurrence charges every agent the cost of the designated bundle (finding 12). `table` does so too.
- The last line tries only designated bundles with an item of every type (finding 12). `result` counts from 0, as the
  table's definition does, and the claim theorem-11-range-printed tries the printed range.
- The proof designates the bundle that is greatest without its least item, but the bound fits a poorest bundle
  (finding 9). `WithoutLeast` has the bound that fits the proof.
"""

from itertools import product
from operator import add, le

from problems import MinCostEFx
from solvers.type_dp import Counts, Types

# The cost for each set of items given out. Only the finite entries are stored.
Row = dict[Counts, int]


def table(types: Types, agent: int, designated: Counts) -> list[Row]:
    """The rows 0 to n − 1 of D[j, x, ·, ·], where j is the `agent` and x is its `designated` bundle."""
    designated_cost = types.factors[agent] * types.worth(designated)
    rest = types.rest(designated)
    admissible = types.admissible(designated)
    nothing = (0,) * len(designated)
    rows = [{nothing: designated_cost}]
    for _ in types.others(agent):
        row: Row = {}
        for (used, cost_before), bundle in product(rows[-1].items(), admissible):
            after = tuple(map(add, used, bundle))
            if all(map(le, after, rest)):
                # Fault (finding 12): this adds cost(j, x), and not what the next agent pays for its own bundle.
                cost = cost_before + designated_cost
                row[after] = min(row.get(after, cost), cost)
        rows.append(row)
    return rows


def result(instance: MinCostEFx) -> int | None:
    """The least entry in which all items are given out, over all designated agents and bundles. None stands for ∞."""
    types = Types(instance)
    costs = []
    for designated in types.vectors(types.supply):
        rest = types.rest(designated)
        for agent in range(instance.agent_count):
            last_row = table(types, agent, designated)[-1]
            if rest in last_row:
                costs.append(last_row[rest])
    return min(costs, default=None)


class WithoutLeast(Types):
    """The types of an instance, with the bound that the paper's LaTeX source has in a comment."""

    def bound(self, designated: Counts) -> int:
        """The value of the designated bundle without its least item."""
        return self.worth(designated) - self.least(designated)
