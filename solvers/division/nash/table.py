"""The dynamic program: a table of partial allocations, carried from each step to the next.

The ways to finish a partial allocation depend only on its *state*: the utilities of the open agents, and how many
copies of the present kind are taken. So the table keeps one entry for each state, the one with the greatest product
of utilities over the agents who have had their last step.
"""

from typing import NamedTuple

from solvers.budget import Budget
from solvers.division.nash.bound import Bound
from solvers.division.nash.logarithms import LOG_OF_ZERO
from solvers.division.nash.steps import Kind, Step

WORK_PER_STEP = 2e-6
# The work of trying a choice, of making an entry for it, and of each agent in that entry.
WORK_PER_CHOICE = 6e-7
WORK_PER_ENTRY = 1.5e-6
WORK_PER_AGENT = 2e-8
# The work for each agent of sorting an entry's utilities.
WORK_PER_SORTED_AGENT = 2e-7
# The work of a multiplication, for each pair of a bit of one number and a bit of the other.
WORK_PER_BIT_PAIR = 1e-12
# A table of this many entries takes twice as long for each, since it outgrows the processor's caches.
LARGE_TABLE = 12_000
# The budget is charged whenever this much work has been done.
WORK_BETWEEN_CHARGES = 1e-3


class Entry(NamedTuple):
    """A partial allocation. However it is finished, the logarithm of its welfare is at most `outlook`."""

    outlook: int
    product: int
    # The number of copies given at each step so far, as the digits of one number. A step's base is its copies plus 1.
    choices: int


# A state has a utility for every agent, which is 0 unless the agent is open, and the number of copies taken.
State = tuple[tuple[int, ...], int]


class Table:
    """The partial allocations whose outlook is at least `needed`, or the `width` of them with the best outlook.

    Invariant: if the logarithm of an allocation's welfare is at least `needed` and above `best_dropped`, then some
    entry can be finished to as great a welfare.
    """

    def __init__(self, types: list[int], bound: Bound, needed: int, width: int) -> None:
        self.types = types
        self.has_twins = len(set(types)) < len(types)
        self.bound = bound
        self.needed = needed
        self.width = width
        self.entries: dict[State, Entry] = {((0,) * len(types), 0): Entry(bound.logarithm, product=1, choices=0)}
        # The best outlook of an entry that was dropped for lack of room.
        self.best_dropped = LOG_OF_ZERO

    def fill(self, steps: list[Step], budget: Budget) -> Entry | None:
        """Take every step. No agent is open after the last, so at most one entry is left, which is returned."""
        for number, step in enumerate(steps):
            self._take(number, step, budget)
        return next(iter(self.entries.values()), None)

    def _take(self, number: int, step: Step, budget: Budget) -> None:
        """Extend each entry in every way that this step allows."""
        before, after, price = self.bound.before[number], self.bound.after[number], self.bound.prices[step.kind]
        earlier, self.entries = self.entries, {}
        slowdown = 1 + len(earlier) / LARGE_TABLE
        work = WORK_PER_STEP
        for (utilities, taken), entry in earlier.items():
            had, left = utilities[step.agent], step.copies - taken
            # More never harms, so the last agent who values a kind gets all that is left of it.
            fewest = left if step.is_last_of_kind else 0
            for copies in range(fewest, left + 1):
                work += WORK_PER_CHOICE
                utility = had + copies * step.value
                # The outlook falls by the surplus that the agent forgoes with this choice.
                outlook = entry.outlook - before[had] + after[utility] - copies * price
                if outlook < self.needed:
                    continue
                work += WORK_PER_ENTRY + WORK_PER_AGENT * len(utilities)
                product = entry.product
                remembered = list(utilities)
                if step.is_last_of_agent:
                    work += WORK_PER_BIT_PAIR * product.bit_length() * utility.bit_length()
                    product *= utility
                    remembered[step.agent] = 0
                else:
                    remembered[step.agent] = utility
                state = (tuple(remembered), 0 if step.is_last_of_kind else taken + copies)
                self._keep(state, Entry(outlook, product, entry.choices * (step.copies + 1) + copies))
            if work > WORK_BETWEEN_CHARGES:
                budget.charge(slowdown * work)
                work = 0
        budget.charge(slowdown * work)
        if step.is_last_of_kind and self.has_twins:
            self._merge_twins(budget)
        self._trim()

    def _keep(self, state: State, entry: Entry) -> None:
        """Enter a partial allocation, unless one that is as good has the same state."""
        rival = self.entries.get(state)
        if rival is None or rival.product < entry.product:
            self.entries[state] = entry
        if len(self.entries) > 2 * self.width:
            self._trim()

    def _merge_twins(self, budget: Budget) -> None:
        """Keep the best of the entries that differ only in which agent of a type has which utility.

        Between two kinds, agents of one type have the same choices ahead, so such entries have the same future.
        """
        best: dict[tuple[int, ...], State] = {}
        for state, entry in self.entries.items():
            budget.charge(WORK_PER_ENTRY + WORK_PER_SORTED_AGENT * len(self.types))
            utilities, _ = state
            by_type = tuple(utility for _, utility in sorted(zip(self.types, utilities, strict=True)))
            if by_type not in best or self.entries[best[by_type]].product < entry.product:
                best[by_type] = state
        self.entries = {state: self.entries[state] for state in best.values()}

    def _trim(self) -> None:
        """Drop the entries of worst outlook, until they are at most `width`."""
        if len(self.entries) > self.width:
            ranked = sorted(self.entries.items(), key=lambda pair: pair[1].outlook, reverse=True)
            _, first_dropped = ranked[self.width]
            self.best_dropped = max(self.best_dropped, first_dropped.outlook)
            self.entries = dict(ranked[: self.width])


def bundles_chosen(choices: int, steps: list[Step], kinds: list[Kind], agent_count: int) -> list[list[int]]:
    """The bundles that a finished entry's choices stand for. They lack the items that nobody values."""
    bundles: list[list[int]] = [[] for _ in range(agent_count)]
    left = [list(kind.items) for kind in kinds]
    for step in reversed(steps):
        choices, copies = divmod(choices, step.copies + 1)
        bundles[step.agent] += [left[step.kind].pop() for _ in range(copies)]
    return bundles
