"""Counting the instances on which a reduction was checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from efxcheck.checks import coverage
from efxcheck.checks.check import Outcome
from efxcheck.checks.results import Closest, Family
from problems import Record
from problems.plain import shortened

# The counts that the report gives for each family. They are the fields of `Family`.
COLUMNS = ("yes", "no", "guarded", "enumerated", "undecided")


@dataclass
class Miss:
    """Why an instance of a reader's gadget was not decided, or was the last of its size, and what would help.

    It is `by_clock` if a limit on time had a part in it, so that another run may not have it.
    """

    cause: str
    advice: str
    by_clock: bool = False


@dataclass
class Log:
    """What a task of a reader's gadget met, beside the cases that it counted. The dicts are by the source's answer."""

    first_decided: dict[str, Record] = field(default_factory=dict)
    spans: dict[str, coverage.Spans] = field(default_factory=dict)
    misses: dict[str, Miss] = field(default_factory=dict)
    # The answers that a search could hardly find.
    scarce: dict[str, Miss] = field(default_factory=dict)
    # A sentence on the sources that the gadget was not given, since their targets would be too large.
    limit: str | None = None
    # What ended this task early, and what ended all testing of the gadget.
    cut_short: Miss | None = None
    fatal: Miss | None = None
    # The reader's methods `decide` that were used. Then the marks of the cases in which one said no: those where
    # enumeration confirmed it, and the others.
    own_methods: list[str] = field(default_factory=list)
    confirmed: str = ""
    on_trust: str = ""


@dataclass
class Tally:
    """What one task found on its instances of one family."""

    family: str
    # For each of the `COLUMNS`, the marks of the instances that count there; see `coverage.py`.
    met: dict[str, str]
    # The sizes of the instances that were decided.
    spans: coverage.Spans = field(default_factory=dict)
    # Did the task get through all its instances, and decide each?
    whole: bool = True
    # Was there an instance to which the reduction does not apply?
    skipped: bool = False
    failure: Record | None = None
    # The first fault of a witness map that we derived from the layout.
    derived_map_fault: str | None = None
    # The solvers that agreed with enumeration.
    cross_checks: list[str] = field(default_factory=list)
    closest: Closest | None = None
    log: Log | None = None

    @classmethod
    def empty(cls, family: str) -> Tally:
        """The tally before the first instance."""
        return cls(family, met=dict.fromkeys(COLUMNS, ""))

    def count(self, column: str) -> int:
        """How many instances are in this column."""
        return len(self.met[column]) // coverage.MARK_LENGTH

    def add(self, outcome: Outcome) -> None:
        """Count one more check."""
        mark = coverage.mark(outcome.source)
        if outcome.decided and outcome.source_answer != "unknown":
            self.met[outcome.source_answer] += mark
            if outcome.guarded:
                self.met["guarded"] += mark
            coverage.include(self.spans, outcome.source)
        else:
            self.met["undecided"] += mark
            self.whole = False
        if outcome.enumerated:
            self.met["enumerated"] += mark
        self.cross_checks += [name for name in outcome.cross_checked_by if name not in self.cross_checks]
        if outcome.derived_map_faults and not outcome.failure and not self.derived_map_fault:
            self.derived_map_fault = f"on {shortened(outcome.source.in_words())}, {outcome.derived_map_faults[0]}"


def distinct_by_family(tallies: Sequence[Tally]) -> list[Family]:
    """The counts of each family. An instance that several tasks met counts once, for the first of them."""
    counts = {tally.family: dict.fromkeys(COLUMNS, 0) for tally in tallies}
    decided = coverage.marks("".join(tally.met["yes"] + tally.met["no"] for tally in tallies))
    for column in COLUMNS:
        # An instance that was too hard for one task may have been decided by another.
        seen = set(decided) if column == "undecided" else set()
        for tally in tallies:
            new = coverage.marks(tally.met[column]) - seen
            counts[tally.family][column] += len(new)
            seen |= new
    return [Family(family, **columns) for family, columns in counts.items()]
