"""Would the suite notice a faulty gadget? Every mutant must be caught, or proved to be still correct.

A mutant (`mutation.py`) goes through up to three trials, and the first that settles it gives its fate:

1. It is checked on each of the probes (`probes.py`). A failure catches it.
2. Z3 tries to prove its promise for lists of any length. A proof shows that the change did no harm.
3. Z3 searches the lists of each small length for one on which it fails. Such a list catches it.

A mutant that is still unsettled is unexplained, and leaves the claim undecided.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from functools import cache, partial
from types import ModuleType

from efxcheck.checks import probes, proving
from efxcheck.checks.check import check
from efxcheck.checks.claim import Conclusion, Method, Run
from efxcheck.checks.failing_sources import smallest_failure
from efxcheck.checks.failures import MALFORMED, NO_TO_YES, YES_TO_NO
from efxcheck.checks.mutation import MAP_BROKEN, Mutant, mutants
from efxcheck.checks.results import MutantRow, Mutants
from efxcheck.checks.tasks import Numbered, TaskKey
from efxcheck.profiles import QUICK, STANDARD, Profile
from efxcheck.proofs.smt import Session
from problems import Problem
from problems.formats.records import instance_of
from reductions import Reduction, chain
from reductions.layout import held_by_owners, is_derived

# The fates of a mutant, as the report words them. The first three are ways to be caught.
WRONG = "gave a wrong answer"
INVALID = "built no valid instance"
MAPS = "broke only a witness map or a size formula"
CORRECT = "were proved to be still correct"
UNCHANGED = "changed no instance tried"
OPEN = "are unexplained"
FATES = (WRONG, INVALID, MAPS, CORRECT, UNCHANGED, OPEN)

FIRST_HALF, SECOND_HALF = Numbered(0), Numbered(1)
_mutants = cache(mutants)


def fate(row: MutantRow) -> str:
    """Which of the `FATES` a mutant met."""
    if row.failure in (YES_TO_NO, NO_TO_YES):
        return WRONG
    if row.failure == MALFORMED:
        return INVALID
    if row.failure:
        return MAPS
    if row.unchanged:
        return UNCHANGED
    return CORRECT if row.proof else OPEN


@dataclass(frozen=True)
class MutantCheck(Method[Mutants]):
    """The method that judges the mutants of the `reduction` in a `module`, in two tasks.

    Each mutant is chained after the reductions in `before`, as the paper uses the gadget.
    """

    result_type = Mutants

    module: ModuleType
    before: tuple[Reduction, ...] = ()

    def tasks(self, profile: Profile) -> list[TaskKey]:
        return [FIRST_HALF, SECOND_HALF]

    def is_heavy(self, key: TaskKey) -> bool:
        return True

    def run(self, run: Run, key: TaskKey) -> Mutants:
        every = _mutants(self.module)
        middle = len(every) // 2
        half = every[:middle] if key == FIRST_HALF else every[middle:]
        # Mutants differ in one place, so their proofs ask many of the same questions.
        session = Session()
        return Mutants([self._judge(mutant, session) for mutant in half], gadget=self._original().name)

    def conclude(self, run: Run, results: list[Mutants]) -> Conclusion:
        rows = [row for half in results for row in half.mutants]
        fates = Counter(map(fate, rows))
        return Conclusion(
            verdict="undecided" if fates[OPEN] else "tested",
            range=", ".join(f"{fates[name]} {name}" for name in FATES if fates[name]),
            cases=len(rows),
            details=Mutants(rows, gadget=results[0].gadget),
        )

    def _original(self) -> Reduction:
        return chain(*self.before, self.module.reduction)

    def _judge(self, mutant: Mutant, session: Session) -> MutantRow:
        unexplained = MutantRow(mutant.kind, mutant.change, failure=None, source=None, proof="")
        stage = _with_the_papers_maps(mutant.make())
        reduction = chain(*self.before, stage)

        probe = probes.first_failure(reduction)
        if mutant.kind == MAP_BROKEN:
            # The proofs are about the promise alone, so they cannot excuse a broken map.
            return unexplained if probe is None else _caught(unexplained, reduction, probe.source)
        if probe is not None:
            # A wrong optimum says more than a witness or a size that no longer fits, so look for one.
            # The earlier probes passed the whole check, and so would pass this part of it.
            promise_alone = chain(*self.before, replace(stage, lift=None, extract=None, size={}))
            graver = probes.first_failure(promise_alone, start=probe.place)
            if graver is not None:
                return _caught(unexplained, promise_alone, graver.source)
            return _caught(unexplained, reduction, probe.source)

        if scope := _proof_for_any_length(reduction, session):
            return replace(unexplained, proof=scope, unchanged=probes.builds_alike(reduction, self._original()))

        source = _failure_found_by_z3(reduction)
        return unexplained if source is None else _caught(unexplained, reduction, source)


def _with_the_papers_maps(reduction: Reduction) -> Reduction:
    """The gadget with the witness maps of the paper's proofs as its own.

    A check only notes the fault of a map that we derived from a layout. Here such a fault must catch the mutant.
    """
    lift = reduction.lift
    if lift and is_derived(lift):
        # The lambda hides where the map came from.
        reduction = replace(reduction, lift=lambda source, parts: lift(source, parts))
    if reduction.layout and is_derived(reduction.extract):
        reduction = replace(reduction, extract=partial(held_by_owners, reduction.layout))
    return reduction


def _caught(row: MutantRow, reduction: Reduction, source: Problem) -> MutantRow:
    """The row of a mutant that fails on `source`, with the smallest such instance found."""
    smallest = smallest_failure(reduction, source, random=False)
    return replace(row, failure=check(reduction, smallest).failure, source=smallest)


def _proof_for_any_length(reduction: Reduction, session: Session) -> str:
    """What Z3 proves the promise for, in words. It is empty if there is no proof."""
    attempts = []
    for length, bins in proving.plan(reduction, ("every",), QUICK):
        attempt = proving.attempt(reduction, None, length, bins, session)
        attempts.append(attempt)
        if attempt.holds and attempt.bins == 0:
            # This proof is for any number of bins, which makes the others needless.
            break
    return proving.scope(attempts)


def _failure_found_by_z3(reduction: Reduction) -> Problem | None:
    """An instance from the first proof for a fixed length that fails. The exact solvers have confirmed it."""
    for length, bins in proving.plan(reduction, ("fixed",), STANDARD):
        if failure := proving.attempt(reduction, None, length, bins).failure:
            return instance_of(reduction.source, failure)
    return None
