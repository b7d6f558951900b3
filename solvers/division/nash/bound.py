"""A bound on the Nash welfare from a price for each kind of item: a Lagrangian relaxation.

An agent's *surplus* is the logarithm of its utility, less the price of its bundle. In any allocation, the logarithm
of the welfare is the sum of the surpluses plus the price of all items. So it is at most that sum with each agent
buying its bundle of greatest surplus, whatever the others buy. This holds for any prices.
"""

from dataclasses import dataclass

from solvers.budget import Budget
from solvers.division.nash.logarithms import log_above
from solvers.division.nash.steps import Kind, Step
from solvers.errors import Refusal

# The most utilities that are listed over all steps. Each so many bits of one count as another, in room and in work.
MOST_UTILITIES = 200_000
LONG_NUMBER_BITS = 1000

WORK_PER_STEP = 3e-6
WORK_PER_UTILITY = 2e-7
WORK_PER_LOGARITHM = 6e-6

# For each utility that an agent may have so far, its greatest surplus if it pays only for what it buys from now on.
Surpluses = dict[int, int]


@dataclass(frozen=True)
class Bound:
    """No allocation's welfare has a greater `logarithm`, as these `prices` show.

    For each step it has the surpluses of that step's agent, `before` and `after` the step.
    """

    logarithm: int
    prices: list[int]
    before: list[Surpluses]
    after: list[Surpluses]


class Market:
    """The agents as buyers. Each finds its best bundle as in the knapsack problem, with a table of its utilities."""

    def __init__(self, kinds: list[Kind], steps: list[Step], budget: Budget) -> None:
        """List the utilities that each agent can reach. Raises `Refusal` if they are too many."""
        self.kinds = kinds
        self.steps = steps
        self.weight = 1 + max(step.value for step in steps).bit_length() / LONG_NUMBER_BITS
        # For each step, the utilities that its agent can have before it.
        self.reachable: list[set[int]] = []
        latest = {step.agent: {0} for step in steps}
        room = MOST_UTILITIES / self.weight
        for step in steps:
            before = latest[step.agent]
            after = set(before)
            for copies in range(1, step.copies + 1):
                self._charge_for(before, budget)
                after.update(utility + copies * step.value for utility in before)
                if len(after) > room:
                    raise Refusal("the agents can reach too many different utilities")
            room -= len(after)
            self.reachable.append(before)
            latest[step.agent] = after

        logarithms = {}
        for utility in set().union(*latest.values()):
            budget.charge(WORK_PER_LOGARITHM * self.weight**2)
            logarithms[utility] = log_above(utility)
        # After its last step an agent buys nothing more, so its surplus is the logarithm of its utility.
        self.last_surpluses = dict.fromkeys(latest, logarithms)

    def _charge_for(self, utilities: set[int], budget: Budget) -> None:
        budget.charge(WORK_PER_STEP + WORK_PER_UTILITY * self.weight * len(utilities))

    def bound(self, prices: list[int], budget: Budget) -> Bound:
        """The bound at these prices. The surpluses are found from the last step back to the first."""
        surpluses = dict(self.last_surpluses)
        befores, afters = [], []
        for step, utilities in zip(reversed(self.steps), reversed(self.reachable), strict=True):
            after = surpluses[step.agent]
            before = {utility: after[utility] for utility in utilities}
            for copies in range(1, step.copies + 1):
                self._charge_for(utilities, budget)
                gain, price = copies * step.value, copies * prices[step.kind]
                for utility in utilities:
                    surplus = after[utility + gain] - price
                    if surplus > before[utility]:
                        before[utility] = surplus
            befores.append(before)
            afters.append(after)
            surpluses[step.agent] = before
        price_of_all = sum(price * len(kind.items) for price, kind in zip(prices, self.kinds, strict=True))
        surplus_of_all = sum(by_utility[0] for by_utility in surpluses.values())
        return Bound(logarithm=price_of_all + surplus_of_all, prices=prices, before=befores[::-1], after=afters[::-1])

    def demand(self, bound: Bound) -> list[int]:
        """How many copies of each kind the agents want in all, if each buys a best bundle at the bound's prices."""
        demand = [0] * len(self.kinds)
        utilities = dict.fromkeys(self.last_surpluses, 0)
        for step, before, after in zip(self.steps, bound.before, bound.after, strict=True):
            utility, price = utilities[step.agent], bound.prices[step.kind]
            copies = 0
            while after[utility + copies * step.value] - copies * price < before[utility]:
                copies += 1
            demand[step.kind] += copies
            utilities[step.agent] += copies * step.value
        return demand
