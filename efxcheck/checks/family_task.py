"""One task of a reduction's test: checking it on some instances of one family.

A family is a named way of drawing instances, such as "planted" or "near-miss". `efxcheck.generators` has them all.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from random import Random

from efxcheck.checks import closest
from efxcheck.checks.check import check, covers, ruled_out
from efxcheck.checks.failing_sources import SHORT_WORK_LIMIT, WORK_LIMIT
from efxcheck.checks.tally import Tally
from efxcheck.checks.tasks import TaskKey
from efxcheck.generators import seeded
from efxcheck.generators.supply import supply
from efxcheck.profiles import Profile
from problems import Problem
from reductions import Reduction
from solvers import Decision, solve

# The family of all short lists of small numbers.
EXHAUSTIVE = "small"
# In these families an instance may be of any difficulty. It gets a short limit, and may stay undecided.
OPEN_ENDED = ("long", "constants", "searched")
# A task gives up once this many of its instances were too hard.
MOST_UNDECIDED = 3
# Lists up to this length get the profile's quota of enumerations. Any other task gets only a few.
SHORT_LIST = 6
FEW_ENUMERATIONS = 2
# The solver work allowed for finding a source's answer, where a search wants instances of each answer.
ANSWER_WORK_LIMIT = SHORT_WORK_LIMIT / 10


@dataclass(frozen=True)
class RandomKey(TaskKey):
    """The key of the task with this `index` among those of a random family."""

    family: str
    index: int


@dataclass(frozen=True)
class ExhaustiveKey(TaskKey):
    """The key of the task that takes one `part`, out of so many `parts`, of all the small lists of one `length`."""

    family: str
    length: int
    part: int
    parts: int


FamilyKey = RandomKey | ExhaustiveKey


def family_key(fields: Sequence[str | int]) -> FamilyKey:
    """The key with these fields, as a supply of instances lists them."""
    family, *numbers = fields
    kind = ExhaustiveKey if family == EXHAUSTIVE else RandomKey
    return kind(str(family), *map(int, numbers))


def nontrivial_answer(reduction: Reduction, source: Problem) -> str | None:
    """The answer to an instance that reaches the reduction's construction, and None for any other."""
    if not covers(reduction, source) or ruled_out(reduction, source):
        return None
    decision = solve(source, work_limit=ANSWER_WORK_LIMIT)
    return decision.answer if isinstance(decision, Decision) else None


@dataclass(frozen=True, kw_only=True)
class FamilyTask:
    """One task, ready to run."""

    reduction: Reduction
    key: FamilyKey
    profile: Profile
    # With the key, these seed the instances. `stream` is a name that keeps one test's random numbers from another's.
    seed: int
    stream: str
    # The integers in the reduction's code, near which some families draw their numbers.
    constants: Sequence[int]
    # A light task has fewer instances.
    light: bool

    def run(self) -> Tally:
        """Check one instance after another, until one fails or too many are undecided."""
        tally = Tally.empty(self.key.family)
        work_limit = self._work_limit()
        no_instances = []
        for source in self.distinct_sources():
            if not covers(self.reduction, source):
                tally.skipped = True
                continue
            limit = self.enumeration_limit(tally)
            outcome = check(self.reduction, source, work_limit=work_limit, enumerate_up_to=limit, optimum=True)
            tally.add(outcome)
            if no_instance := closest.as_worst(outcome):
                no_instances.append(no_instance)
            if outcome.failure:
                tally.failure = source.to_record()
            if outcome.failure or tally.count("undecided") >= MOST_UNDECIDED:
                tally.whole = False
                break
        tally.closest = closest.closest_of(no_instances)
        return tally

    def rng(self) -> Random:
        """The task's random numbers, from their start."""
        return seeded(self.seed, self.stream, *self.key)

    def distinct_sources(self) -> Iterator[Problem]:
        """The task's instances without repeats. Two orders of one list are both checked, but count as one case."""
        sources = supply(self.reduction.source, self.profile, self.light)
        answer = partial(nontrivial_answer, self.reduction)
        seen = set()
        for source in sources.sources(tuple(self.key), self.rng(), self.constants, answer):
            text = repr(source.to_record())
            if text not in seen:
                seen.add(text)
                yield source

    def _work_limit(self) -> float:
        """The solver work allowed for each side of one check."""
        return SHORT_WORK_LIMIT if self.key.family in OPEN_ENDED else WORK_LIMIT

    def enumeration_limit(self, tally: Tally) -> int:
        """The most candidates with which the next instance is cross-checked. It is 0 once the quota is used."""
        if tally.count("enumerated") < self._enumeration_quota:
            return self.profile.enumeration_limit
        return 0

    @cached_property
    def _enumeration_quota(self) -> int:
        """How many instances are cross-checked by enumeration, which costs as much as a thousand other checks."""
        short_lists = isinstance(self.key, ExhaustiveKey) and self.key.length <= SHORT_LIST
        # The instances of a reader's own problem are "drawn" by Hypothesis, which favours small ones.
        small_instances = short_lists or self.key.family == "drawn"
        if self.light:
            quota = 1
        elif small_instances:
            quota = self.profile.enumerations_per_task
        else:
            quota = FEW_ENUMERATIONS
        if small_instances and self.reduction.stages[-1].layout is None:
            # Without a layout, `extract` is written by hand, and only enumeration shows it every tied solution.
            quota *= 2
        return quota
