"""The linear program of a node, solved by column generation.

It may use a pattern a fractional number of times, up to the number of bins in all, and leaves as little of the items
unpacked as it can. Its dual values are prices for the kinds of item. A pattern that is worth more than a bin's own
price would improve the program, so it is added, and the program is solved again.

The program is in floats, so nothing that it says is trusted. `rule_out` is valid for any prices whatever.
"""

from collections import Counter
from math import isfinite

from ortools.linear_solver import pywraplp

from solvers.budget import Budget
from solvers.prices.fillings import Fillings
from solvers.prices.node import Node, Pattern

# How many times the program uses each pattern.
Usage = dict[Pattern, float]
# A whole price for each kind of item.
Prices = dict[int, int]

# A dual value is kept within these limits and multiplied by `SCALE`, so that sums of prices fit into 64 bits.
LOWEST_DUAL = -1000
HIGHEST_DUAL = 2
SCALE = 2**30
# A float below this counts as 0.
TINY = 1e-7
# The most patterns that a round adds, and how many for each kind of item are passed on to the next node.
MOST_NEW_PATTERNS = 60
POOL_PER_KIND = 3
# The work of a round. The simplex method looks at every column once, and again in each iteration.
WORK_PER_ROUND = 2e-4
WORK_PER_NEW_PATTERN = 1e-5
WORK_PER_COLUMN = 2e-6
WORK_PER_COLUMN_AND_ITERATION = 2e-8
COLUMNS_PER_ROW = 5


def rule_out(node: Node, prices: Prices, best_bin: int) -> bool:
    """Are the items worth more than all the bins could hold, if no bin can be worth more than `best_bin`?"""
    return sum(prices[kind] * count for kind, count in node.supply.items()) > node.bins * best_bin


class _Program:
    """The program over the patterns added so far. It has a row for the bins, and one for each kind of item."""

    def __init__(self, node: Node) -> None:
        self.solver = pywraplp.Solver.CreateSolver("GLOP")
        self.solver.SetSolverSpecificParametersAsString("use_preprocessing: false use_scaling: false")
        self.unpacked = self.solver.Objective()
        self.bins_row = self.solver.Constraint(-self.solver.infinity(), node.bins)
        self.rows = {kind: self.solver.Constraint(count, count) for kind, count in node.supply.items()}
        for kind, row in self.rows.items():
            left_over = self.solver.NumVar(0, self.solver.infinity(), "")
            row.SetCoefficient(left_over, 1)
            self.unpacked.SetCoefficient(left_over, node.sizes[kind] / node.capacity)
        self.uses: dict[Pattern, pywraplp.Variable] = {}

    def solve_with(self, new_patterns: list[Pattern], budget: Budget) -> bool:
        """Add some patterns and solve the program again. Did that reach an optimum?"""
        for pattern in new_patterns:
            self.uses[pattern] = use = self.solver.NumVar(0, self.solver.infinity(), "")
            self.bins_row.SetCoefficient(use, 1)
            for kind, count in Counter(pattern).items():
                self.rows[kind].SetCoefficient(use, count)
        if isfinite(budget.seconds):
            milliseconds = int(1000 * budget.seconds)
            self.solver.SetTimeLimit(max(milliseconds, 1))
        solved: bool = self.solver.Solve() == self.solver.OPTIMAL
        columns = len(self.uses) + COLUMNS_PER_ROW * len(self.rows)
        per_column = WORK_PER_COLUMN + WORK_PER_COLUMN_AND_ITERATION * self.solver.iterations()
        budget.charge(WORK_PER_ROUND + WORK_PER_NEW_PATTERN * len(new_patterns) + per_column * columns)
        return solved

    def packs_everything(self) -> bool:
        return bool(self.unpacked.Value() < TINY)

    def prices(self) -> Prices:
        duals = {kind: row.dual_value() for kind, row in self.rows.items()}
        return {kind: round(max(min(dual, HIGHEST_DUAL), LOWEST_DUAL) * SCALE) for kind, dual in duals.items()}

    def price_of_a_bin(self) -> int:
        """What a pattern must exceed to improve the program. It is not negative, since a bin may stay empty."""
        dual: float = self.bins_row.dual_value()
        return max(round((TINY / 10 - dual) * SCALE), 0)

    def usage(self) -> Usage:
        amounts = {pattern: use.solution_value() for pattern, use in self.uses.items()}
        return {pattern: amount for pattern, amount in amounts.items() if amount > TINY}


def _most_valuable(patterns: list[Pattern], prices: Prices) -> list[Pattern]:
    by_worth = sorted(patterns, key=lambda pattern: sum(map(prices.__getitem__, pattern)), reverse=True)
    return by_worth[:MOST_NEW_PATTERNS]


def relax(node: Node, budget: Budget) -> Usage | None:
    """None if the node is proved to have no packing. Otherwise the program's solution, which is only advice.

    The advice is empty if the program could not be solved. The node's `pool` gets the patterns that were of use.
    """
    slack = node.slack
    if slack < 0:
        return None
    if not node.supply:
        return {}
    program = _Program(node)
    fillings = Fillings(node)
    pool = dict.fromkeys(node.pool)
    new_patterns = [pattern for pattern in pool if node.allows(pattern) and node.capacity - node.load(pattern) <= slack]
    while True:
        if not program.solve_with(new_patterns, budget):
            return {}
        if program.packs_everything():
            break
        prices = program.prices()
        best_bin, improving = fillings.best(prices, program.price_of_a_bin(), budget)
        if rule_out(node, prices, best_bin):
            return None
        new_patterns = _most_valuable([pattern for pattern in improving if pattern not in program.uses], prices)
        if not new_patterns:
            break
    usage = program.usage()
    latest = list(program.uses)[-POOL_PER_KIND * len(node.supply) :]
    node.pool = [*usage, *latest]
    return usage
