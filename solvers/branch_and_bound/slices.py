"""Running the walk in slices, in plain Python or compiled, and charging the budget for them."""

from problems import MinCostEFx
from solvers.arrays import Row, bundles_of, for_compiled_code, new_row
from solvers.branch_and_bound.sorting import SortedInstance, sort
from solvers.branch_and_bound.state import Position, State, new_state
from solvers.branch_and_bound.tables import Tables, new_tables
from solvers.branch_and_bound.walk import explore
from solvers.budget import Budget
from solvers.compiled import CompiledFunction, steps_allowed
from solvers.errors import Refusal
from solvers.memo import Memo, grown, no_memo
from solvers.progress import Progress

# The work of a step, compiled and in plain Python. Numbers that fit in 64 bits are charged the first, however they
# are in fact run, so that the work never depends on whether numba happens to be loaded.
STEP = 1.2e-8
PLAIN_STEP = 1.5e-6
# Each time that the numbers get this much longer, a step takes as long again.
BITS_PER_PLAIN_STEP = 2000
# The steps in the first slice. Each further one is twice as long, up to a limit.
FIRST_SLICE = 2**14
FIRST_PLAIN_SLICE = 256
MOST_PLAIN_AGENTS = 20_000
# Up to this many items, one slice is nearly always enough.
FEW_ITEMS = 14


def _in_one_slice(instance: SortedInstance, cost_to_beat: int, owners: Row) -> tuple[bool, int]:
    """Run a first slice that cannot be resumed. Returns whether it was enough, and the cost that goes with `owners`.

    This is a shortcut for compiled code. Making a search's arrays in Python and passing them to numba takes longer
    than solving a small instance, so here they are made within.
    """
    tables = new_tables(instance, True)
    state = new_state(tables.m, tables.n, True)
    root = Position(prepared=0, depth=0, best_cost=cost_to_beat, steps=0)
    _, depth, best_cost, _ = explore(tables, state, no_memo(True), root, FIRST_SLICE)
    for item in range(tables.m):
        owners[item] = state.best_owners[item]
    return depth < 0, best_cost


def _slice(tables: Tables, state: State, memo: Memo, start: Position, most_steps: int) -> tuple[int, int, int, int]:
    """Call `explore`. As a helper it is analysed only once, and compiled without the cost of counting references."""
    return explore(tables, state, memo, start, most_steps)


_compiled_in_one_slice = CompiledFunction(_in_one_slice)
_compiled_slice = CompiledFunction(_slice)


class SlicedSearch:
    """One search of an instance with at least one item. It is compiled from the slice at which that is worth it."""

    def __init__(self, progress: Progress[MinCostEFx], budget: Budget) -> None:
        self.progress = progress
        self.budget = budget
        instance = progress.instance
        n, m = instance.agent_count, instance.item_count
        self.n = n
        self.m = m
        total = sum(instance.values)
        # No allocation costs as much as `too_dear`.
        if instance.factors:
            highest_factor = max(instance.factors)
            too_dear = highest_factor * total + 1
        else:
            highest_factor = 0
            too_dear = sum(map(sum, instance.costs)) + 1
        self.cost_to_beat = too_dear if progress.cost is None else progress.cost

        # A bound adds up a few terms for each agent, and none of them exceeds these numbers.
        self.fits_64_bits = 8 * n * (total + too_dear + highest_factor) < 2**63
        if self.fits_64_bits:
            self.steps = FIRST_SLICE
            self.work_per_step = STEP
            self.compiled = _compiled_slice.worth_compiling(n * m * PLAIN_STEP)
        elif n <= MOST_PLAIN_AGENTS:
            self.steps = FIRST_PLAIN_SLICE
            self.work_per_step = PLAIN_STEP * (1 + (total + too_dear).bit_length() / BITS_PER_PLAIN_STEP)
            self.compiled = False
        else:
            raise Refusal(f"with numbers beyond 64 bits it takes {MOST_PLAIN_AGENTS:,} agents")

    def run(self) -> None:
        """Search until the tree is done or the budget is spent, and record what was found."""
        order, instance = sort(self.progress.instance, self.compiled)
        complete = False
        if self.compiled and self.m <= FEW_ITEMS:
            owners = new_row(self.m, compiled=True)
            try:
                complete, cost = _compiled_in_one_slice(self.budget, instance, self.cost_to_beat, owners)
            except TimeoutError:
                # The deadline came while the compiled code was being loaded.
                return
        if not complete:
            complete, cost, owners = self._in_slices(instance)

        if cost < self.cost_to_beat:
            self.progress.offer(bundles_of(owners, order, self.n), cost)
        if complete:
            self.progress.close()

    def _in_slices(self, instance: SortedInstance) -> tuple[bool, int, Row]:
        """Run the walk from the root. Returns whether it is complete, and the best cost with its owners."""
        tables = new_tables(instance, self.compiled)
        state = new_state(self.m, self.n, self.compiled)
        memo = no_memo(self.compiled)
        position = Position(prepared=0, depth=0, best_cost=self.cost_to_beat, steps=0)
        while True:
            if self.compiled:
                try:
                    position = Position(*_compiled_slice(self.budget, tables, state, memo, position, self.steps))
                except TimeoutError:
                    # The deadline came while the compiled code was being loaded. What was found before still counts.
                    break
            else:
                position = Position(*explore(tables, state, memo, position, self.steps))
            if position.depth < 0:
                break
            self.budget.spend(self.steps * self.work_per_step)
            if self.budget.spent:
                break

            self.steps = min(2 * self.steps, steps_allowed(self.budget, self.work_per_step))
            if self.fits_64_bits and not self.compiled and _compiled_slice.worth_compiling(self.steps * PLAIN_STEP):
                self.compiled = True
                tables, state, memo = for_compiled_code(tables), for_compiled_code(state), for_compiled_code(memo)
            # Under EF1 the future depends on each bundle's first item too, which the memo does not hold.
            if not instance.is_ef1:
                memo = grown(memo, self.n, position.steps, self.compiled)

        if self.fits_64_bits and not self.compiled:
            CompiledFunction.note_plain_run(position.steps * PLAIN_STEP)
        return position.depth < 0, position.best_cost, state.best_owners
