"""Running the walk in slices, in plain Python or compiled, and charging the budget for them."""

from contextlib import suppress

from problems import MinCostEFx
from solvers.arrays import bundles_of, for_compiled_code
from solvers.branch_and_bound.sorting import sort
from solvers.branch_and_bound.state import Position, State
from solvers.branch_and_bound.tables import Tables
from solvers.branch_and_bound.walk import begin, resume
from solvers.budget import Budget
from solvers.compiled import CompiledFunction, steps_allowed
from solvers.errors import Refusal
from solvers.memo import grown, no_memo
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

_compiled_begin = CompiledFunction(begin)
_compiled_resume = CompiledFunction(resume)


class SlicedSearch:
    """One search of an instance with at least one item. It is compiled from the slice at which that is worth it."""

    def __init__(self, progress: Progress[MinCostEFx], budget: Budget) -> None:
        self.progress = progress
        self.budget = budget
        instance = progress.instance
        self.n = n = instance.agent_count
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
            self.compiled = _compiled_begin.worth_compiling(n * len(instance.values) * PLAIN_STEP)
        elif n <= MOST_PLAIN_AGENTS:
            self.steps = FIRST_PLAIN_SLICE
            self.work_per_step = PLAIN_STEP * (1 + (total + too_dear).bit_length() / BITS_PER_PLAIN_STEP)
            self.compiled = False
        else:
            raise Refusal(f"with numbers beyond 64 bits it takes {MOST_PLAIN_AGENTS:,} agents")

    def run(self) -> None:
        """Search until the tree is done or the budget is spent, and record what was found."""
        order, instance = sort(self.progress.instance, self.compiled)
        if self.compiled:
            try:
                position, owners, unfinished = _compiled_begin(self.budget, instance, self.cost_to_beat, self.steps)
            except TimeoutError:
                # The deadline came while the compiled code was being loaded.
                return
        else:
            position, owners, unfinished = begin(instance, self.cost_to_beat, self.steps)
        if unfinished is not None:
            position, state = self._go_on(position, *unfinished)
            owners = state.best_owners
        if self.fits_64_bits and not self.compiled:
            CompiledFunction.note_plain_run(position.steps * PLAIN_STEP)

        if position.best_cost < self.cost_to_beat:
            self.progress.offer(bundles_of(owners, order, self.n), position.best_cost)
        if position.depth < 0:
            self.progress.close()

    def _go_on(self, position: Position, tables: Tables, state: State) -> tuple[Position, State]:
        """Run the slices after the first."""
        memo = for_compiled_code(no_memo()) if self.compiled else no_memo()
        # If the deadline comes while the compiled code is being loaded, what was found until then still counts.
        with suppress(TimeoutError):
            while position.depth >= 0:
                self.budget.spend(self.steps * self.work_per_step)
                if self.budget.spent:
                    break
                self.steps = min(2 * self.steps, steps_allowed(self.budget, self.work_per_step))
                if self._should_start_compiling():
                    self.compiled = True
                    tables, state, memo = for_compiled_code(tables), for_compiled_code(state), for_compiled_code(memo)
                # Under EF1 the future depends on each bundle's first item too, which the memo does not hold.
                if not tables.instance.is_ef1:
                    memo = grown(memo, self.n, position.steps, self.compiled)
                if self.compiled:
                    position = _compiled_resume(self.budget, tables, state, memo, position, self.steps)
                else:
                    position = resume(tables, state, memo, position, self.steps)
        return position, state

    def _should_start_compiling(self) -> bool:
        return self.fits_64_bits and not self.compiled and _compiled_resume.worth_compiling(self.steps * PLAIN_STEP)
