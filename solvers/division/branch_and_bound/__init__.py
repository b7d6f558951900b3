"""Depth-first branch and bound for a fair division, under every built-in rule and objective.

The search places the items one by one, as in `order.py`. At each node every agent has a *need*: value that it must
still receive, for the allocation to end fair and better than the best so far. A branch is cut when the items left
cannot meet all the needs, or cannot beat the best score.

Start with `walk.py`, which is the search itself, and `bounds.py`, which has the reasons to cut. `rules.py` describes
the fairness rules to them. They read `tables.py` and `regrets.py`, and change only what is in `state.py`. This file
runs the walk in slices, in plain Python or compiled.

With an efficiency, each item goes only to its `possible_owners`, which settles the welfare. For Pareto optimality,
`leaves.py` tests each allocation that the walk would accept, and `dominated.py` keeps the walk from those that fail for
a reason already known. Swapping identical agents or items keeps an allocation efficient, so the symmetries still hold.
"""

from problems import FairDivision
from solvers.arrays import as_row, bundles_of, for_compiled_code
from solvers.budget import Budget
from solvers.compiled import CompiledFunction, steps_allowed
from solvers.division.branch_and_bound.bounds import least_utilities
from solvers.division.branch_and_bound.dominated import words_in_use
from solvers.division.branch_and_bound.even_start import even_allocation
from solvers.division.branch_and_bound.leaves import ParetoTest
from solvers.division.branch_and_bound.order import item_order
from solvers.division.branch_and_bound.regrets import with_regrets
from solvers.division.branch_and_bound.state import Position, State, new_state
from solvers.division.branch_and_bound.tables import Column, Tables, columns_of, new_tables
from solvers.division.branch_and_bound.walk import explore
from solvers.division.scores import Scores
from solvers.errors import Refusal
from solvers.progress import Progress

# The work of a node for each pair of agents, with numbers that fit in 64 bits and with longer ones.
STEP = 6e-9
PLAIN_STEP = 5e-7
# The work of making the tables, for each pair of an agent and an item.
TABLE_STEP = 2e-6
MOST_TABLE_ENTRIES = 200_000

# The first slice has at most so many nodes, and about so many steps. Each further one is longer by this factor.
FIRST_SLICE_NODES = 256
FIRST_SLICE_STEPS = 20_000
SLICE_GROWTH = 4
# The regrets are worth computing once a slice has more nodes than this, for fewer than so many agents times items.
LONG_SEARCH = 10_000
TOO_LARGE_FOR_REGRETS = 2000
# Under an efficiency, a search among so few allocations nearly always ends sooner than numba would load.
FEW_ALLOCATIONS = 10**6
EXTRA_PATIENCE = 5
# `least_utility` takes a power for each bit of the total, which is quick only while the powers have this many bits.
MOST_BITS_IN_A_POWER = 2000

_compiled_explore = CompiledFunction(explore)


def search(progress: Progress[FairDivision], budget: Budget) -> None:
    """Search for an allocation that beats the best so far. This takes exponential time in the worst case."""
    instance = progress.instance
    n, m = instance.agent_count, instance.item_count
    if callable(instance.fairness):
        raise Refusal("it takes only the built-in rules")
    if n * max(n, m) > MOST_TABLE_ENTRIES:
        raise Refusal("its tables would not fit")
    if m == 0:
        progress.offer([[] for _ in range(n)])
        return

    columns = columns_of(Scores(instance), instance.efficiency)
    order = item_order(columns)
    tables = new_tables(instance, [columns[item] for item in order], ceiling=-progress.lower_bound)
    budget.spend(n * m * TABLE_STEP)
    if instance.objective == "nash" and tables.has_efficiency and not tables.tests_leaves and progress.cost is None:
        bundles = [sorted(bundle) for bundle in even_allocation(columns, n, budget)]
        if instance.is_fair(bundles):
            progress.offer(bundles)
        if progress.closed:
            return
    test = ParetoTest(progress, order, budget)
    start = Position(depth=0, has_best=progress.cost is not None, best_score=-(progress.cost or 0), nodes=0)
    end, state = _explore_in_slices(instance, tables, start, _fits_64_bits(instance, columns), test, budget)

    if end.has_best and progress.beaten_by(-end.best_score):
        progress.offer(bundles_of(state.best_owners, order, n), -end.best_score)
    if end.depth < 0:
        progress.close()


def _fits_64_bits(instance: FairDivision, columns: list[Column]) -> bool:
    """Does every number fit that the search can meet? Each is a few sums of a row for each agent, or their product."""
    n = instance.agent_count
    largest_sum = 1 + sum(max(map(abs, column.values + column.gains)) for column in columns)
    largest: int = largest_sum**n if instance.objective == "nash" else 4 * n * largest_sum
    return largest < 2**62


def _is_worth_compiling(instance: FairDivision, nodes: int) -> bool:
    """Should a slice of so many nodes run compiled? A small search for an efficient allocation is slower to say so."""
    seconds = nodes * instance.agent_count**2 * PLAIN_STEP
    if instance.efficiency is not None and instance.candidates_within(FEW_ALLOCATIONS):
        seconds /= EXTRA_PATIENCE
    return _compiled_explore.worth_compiling(seconds)


def _explore_in_slices(
    instance: FairDivision,
    plain_tables: Tables,
    position: Position,
    fits_64_bits: bool,
    test: ParetoTest,
    budget: Budget,
) -> tuple[Position, State]:
    """Run the walk until it is done or the budget is spent. It is compiled from the slice at which that is worth it."""
    n, m = instance.agent_count, instance.item_count
    step = STEP if fits_64_bits else PLAIN_STEP
    work_per_node = n * n * step
    nodes = min(FIRST_SLICE_NODES, FIRST_SLICE_STEPS // (n * n) + 1)
    regrets_would_help = instance.objective in ("cost", "utilitarian") and n * m < TOO_LARGE_FOR_REGRETS
    total = plain_tables.most_value_left[0]
    needs_would_help = instance.objective == "nash" and n * total.bit_length() <= MOST_BITS_IN_A_POWER
    tables, state = plain_tables, new_state(m, n, plain_tables.tests_leaves)
    compiled = False

    if tables.tests_leaves:
        test.learn_swaps(plain_tables, state)
    # A test for Pareto optimality interrupts a slice, which then goes on.
    nodes_left = nodes

    while position.depth >= 0 and not budget.spent:
        if regrets_would_help and nodes > LONG_SEARCH and not tables.has_regrets:
            tables = with_regrets(plain_tables)
            if compiled:
                tables = for_compiled_code(tables)
        is_new_slice = nodes_left == nodes
        if is_new_slice and position.has_best and needs_would_help:
            needs = least_utilities(plain_tables, position.best_score)
            tables = tables._replace(least_utilities=as_row(needs, compiled))
            budget.spend(n * m * PLAIN_STEP)
        if is_new_slice and fits_64_bits and not compiled and _is_worth_compiling(instance, nodes):
            compiled = True
            tables, state = for_compiled_code(tables), for_compiled_code(state)
        if compiled:
            try:
                position = Position(*_compiled_explore(budget, tables, state, position, nodes_left))
            except TimeoutError:
                # The deadline came while the compiled code was being loaded. What was found until then still counts.
                break
        else:
            position = Position(*explore(tables, state, position, nodes_left))
        budget.spend(position.nodes * (n * n + words_in_use(state.dominated) // 4) * step)
        nodes_left -= position.nodes
        if position.depth == m:
            position = test.judge(plain_tables, state)
        if nodes_left == 0:
            nodes = nodes_left = min(SLICE_GROWTH * nodes, steps_allowed(budget, work_per_node))
    return position, state
