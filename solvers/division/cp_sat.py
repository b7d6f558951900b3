"""A fair division as a CP-SAT model, with a Boolean for each agent and item.

Every built-in rule compares an agent's utility with some standard: its proportional part, what it makes of another
bundle, or another agent's utility. The agent's *lead* is the difference. A rule demands a lead of at least 0, either
outright or once a good of the other side, or a chore of the agent's own, is set aside.

With an efficiency, only an item's possible owners have a Boolean for it. Pareto optimality is added as it is needed:
where a solution has an improving trade, a clause forbids the traded items to have those owners, and CP-SAT runs again.
"""

from itertools import permutations
from typing import NamedTuple

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr, LiteralT

from problems import FairDivision, Groups
from problems.efficiency import PARETO, possible_owners
from solvers.budget import Budget
from solvers.division import pareto
from solvers.division.scores import Scores
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.sat import EXACT_BELOW, Run

# The rules by their standard. Those of envy are the rest.
PROPORTIONAL = ("prop", "prop1")
EQUITABLE = ("eq1", "eqx")
# The rules by what they set aside. The rest set nothing aside.
UP_TO_ONE_ITEM = ("ef1", "prop1", "eq1")
UP_TO_ANY_ITEM = ("efx", "efx-positive", "eqx")

# The model has a term for each item and each pair of agents.
MOST_TERMS = 100_000
WORK_PER_TERM = 1e-5
# Under Pareto optimality most constraints are clauses, which every run reads and simplifies again.
WORK_PER_CONSTRAINT = 2e-5


class _Relief(NamedTuple):
    """An item that can be set aside if `applies` is true, which adds `gain` to an agent's lead."""

    applies: LiteralT
    gain: int


class _Model:
    """The fair allocations of an instance. `holds[i][item]` says whether agent i has an item that it may hold."""

    def __init__(self, rule: str, scores: Scores, owners: list[list[int]]) -> None:
        self.rule = rule
        self.values = scores.values
        self.gains = scores.gains
        self.model = cp_model.CpModel()
        in_reach: list[list[int]] = [[] for _ in self.values]
        for item, agents in enumerate(owners):
            for agent in agents:
                in_reach[agent].append(item)
        self.holds = [{item: self.model.new_bool_var("") for item in items} for items in in_reach]
        for item, agents in enumerate(owners):
            self.model.add_exactly_one(self.holds[agent][item] for agent in agents)
        self.utilities = [self._new_utility(row) for row in self.values]
        self._define_utilities()
        if rule in PROPORTIONAL:
            self._compare_with_proportional_parts()
        elif rule != "none":
            self._compare_in_pairs()

    def _new_utility(self, values: list[int]) -> IntVar:
        all_chores = sum(value for value in values if value < 0)
        all_goods = sum(value for value in values if value > 0)
        return self.model.new_int_var(all_chores, all_goods, "")

    def _worth(self, row: list[int], j: int) -> LinearExpr:
        """The sum of a row over the bundle of agent j."""
        return LinearExpr.weighted_sum(list(self.holds[j].values()), [row[item] for item in self.holds[j]])

    def _define_utilities(self) -> None:
        """Agents who are alike can swap bundles, so the earlier one may be taken to have the greater utility."""
        latest_alike: dict[tuple[int, ...], int] = {}
        for i, row in enumerate(self.values):
            self.model.add(self.utilities[i] == self._worth(row, i))
            tastes = (*row, *self.gains[i])
            if tastes in latest_alike:
                self.model.add(self.utilities[latest_alike[tastes]] >= self.utilities[i])
            latest_alike[tastes] = i

    def _own_chores(self, i: int) -> list[_Relief]:
        row = self.values[i]
        return [_Relief(held, -row[item]) for item, held in self.holds[i].items() if row[item] < 0]

    def _compare_with_proportional_parts(self) -> None:
        n = len(self.values)
        for i, row in enumerate(self.values):
            # Utilities are whole numbers, so the part can be rounded up.
            part = (sum(row) + n - 1) // n
            lacks: dict[int, LiteralT] = {item: ~held for item, held in self.holds[i].items()}
            goods = [_Relief(lacks.get(item, True), value) for item, value in enumerate(row) if value > 0]
            self._require_fair(self.utilities[i] - part, goods + self._own_chores(i))

    def _compare_in_pairs(self) -> None:
        widest_lead = 2 * max(sum(map(abs, row)) for row in self.values)
        # Only plain EFx also sets aside an item that is worth nothing.
        least_good = 0 if self.rule == "efx" else 1
        chores = [self._own_chores(i) for i in range(len(self.values))]
        for i, j in permutations(range(len(self.values)), 2):
            standard: LinearExpr
            if self.rule in EQUITABLE:
                row = self.values[j]
                standard = self.utilities[j]
            else:
                row = self.values[i]
                standard = self._worth(row, j)
                if not chores[i] and all(row[item] <= 0 for item in self.holds[j]):
                    # Agent i cannot envy j. Where values are sparse, this leaves out most pairs.
                    continue
            lead = self.model.new_int_var(-widest_lead, widest_lead, "")
            self.model.add(lead == self.utilities[i] - standard)
            goods = [_Relief(held, row[item]) for item, held in self.holds[j].items() if row[item] >= least_good]
            self._require_fair(lead, goods + chores[i])

    def _require_fair(self, lead: LinearExpr, reliefs: list[_Relief]) -> None:
        """The lead must reach 0 with the help of some one of the reliefs, of any one, or of none, as the rule says."""
        gains = [relief.gain for relief in reliefs]
        if self.rule in UP_TO_ONE_ITEM:
            chosen = [self.model.new_bool_var("") for _ in reliefs]
            for is_chosen, relief in zip(chosen, reliefs, strict=True):
                self.model.add_implication(is_chosen, relief.applies)
            self.model.add_at_most_one(chosen)
            self.model.add(lead + LinearExpr.weighted_sum(chosen, gains) >= 0)
        elif self.rule in UP_TO_ANY_ITEM:
            for relief in reliefs:
                self.model.add(lead >= -relief.gain).only_enforce_if(relief.applies)
            # This is implied, since a lead is below 0 only if some relief applies. It helps the linear relaxation.
            self.model.add(lead >= -max(gains, default=0))
        else:
            self.model.add(lead >= 0)

    def new_score(self, objective: str | None, least: int, most: int) -> IntVar:
        """A variable for the allocation's score, which must lie from `least` to `most`."""
        score = self.model.new_int_var(least, most, "")
        if objective == "egalitarian":
            self.model.add_min_equality(score, self.utilities)
        else:
            self.model.add(score == LinearExpr.sum([self._worth(row, i) for i, row in enumerate(self.gains)]))
        return score

    def forbid(self, owners: dict[int, int]) -> None:
        """Rule out that all of these items have these owners."""
        self.model.add_bool_or([~self.holds[owner][item] for item, owner in owners.items()])

    def allocation(self, run: Run) -> Groups:
        """The bundles of the solution that a run found."""
        return [[item for item, held in row.items() if run.value(held) == 1] for row in self.holds]


def search(progress: Progress[FairDivision], budget: Budget) -> None:
    """Look for an allocation that beats the best so far. It takes the built-in rules and the linear objectives."""
    instance = progress.instance
    n = instance.agent_count
    if callable(instance.fairness) or instance.objective == "nash":
        raise Refusal("it takes only the built-in rules, and linear objectives")
    owners = [possible_owners(instance.efficiency, column) for column in zip(*instance.values, strict=True)]
    terms = n * sum(map(len, owners))
    if max(terms, n * n) > MOST_TERMS:
        raise Refusal("the model would not fit")
    scores = Scores(instance)
    magnitude = sum(sum(map(abs, row)) for row in (*scores.values, *scores.gains))
    if 4 * n * n * magnitude >= EXACT_BELOW:
        raise Refusal("its numbers, made whole, are too large for it: it takes totals below 2^50 / 4n²")

    built = _Model(instance.fairness, scores, owners)
    # A score is minus the cost that `progress` records.
    ceiling = -progress.lower_bound
    least_wanted = -magnitude if progress.cost is None else -progress.cost + 1
    score = built.new_score(instance.objective, least_wanted, ceiling)
    # `Run` bounds only an objective that cannot be negative, so the model minimises the distance from the ceiling.
    built.model.minimize(ceiling - score)
    if instance.efficiency == PARETO:
        _search_pareto(progress, built, magnitude, terms, budget)
        return

    budget.spend(terms * WORK_PER_TERM)
    run = Run(built.model, budget, magnitude)
    if run.found:
        progress.offer(built.allocation(run), -run.value(score))
    progress.raise_bound(run.lower_bound - ceiling)
    if run.complete:
        progress.close()


def _search_pareto(progress: Progress[FairDivision], built: _Model, magnitude: int, terms: int, budget: Budget) -> None:
    """Solve the model until its solution is Pareto optimal. It admits all that are, so its bounds are always valid."""
    ceiling = -progress.lower_bound
    for pair in pareto.dominated_pairs(list(zip(*built.values, strict=True)), budget):
        built.forbid(pair)
    has_objective = progress.instance.objective is not None
    if not has_objective:
        # Any solution will do, and one of great welfare is by far the likeliest to be Pareto optimal.
        built.model.maximize(LinearExpr.sum(built.utilities))
    while True:
        budget.spend(terms * WORK_PER_TERM + len(built.model.proto.constraints) * WORK_PER_CONSTRAINT)
        run = Run(built.model, budget, magnitude)
        if has_objective:
            progress.raise_bound(run.lower_bound - ceiling)
        if not run.found:
            break
        bundles = built.allocation(run)
        trade = pareto.trade_within(progress.instance, bundles, budget)
        if trade is None:
            pareto.offer(progress, bundles, budget)
            break
        built.forbid({item: owner for owner, bundle in enumerate(bundles) for item in bundle if item in trade})
    if run.complete:
        progress.close()
