"""A claim, and the interface of the methods that put one to the test."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from efxcheck.checks.results import Counterexample, Details, Files, Form, Verdict, Violation
from efxcheck.checks.tasks import TaskKey
from efxcheck.profiles import Profile
from problems import InputError, Record

TaskResult = TypeVar("TaskResult")


@dataclass(frozen=True)
class Claim:
    """A statement, where the `paper` makes it, and the `method` that tests it.

    `rests_on` names the claims that its argument uses, and `repairs` the printed ones that it replaces.

    `expected` is the verdict that we expect, and `scope` the evidence that we promise beside it. The method sees
    neither, so they sway no result. A run that gets another verdict or less evidence says so, and fails.
    """

    id: str
    paper: str
    form: Form
    expected: Verdict
    statement: str
    method: Method[Any]
    rests_on: tuple[str, ...] = ()
    repairs: tuple[str, ...] = ()
    scope: Scope | None = None


@dataclass(frozen=True)
class Scope:
    """How far evidence goes: the sizes that a `proof` covers, and the solvers that agreed with enumeration."""

    proof: str = ""
    cross_checks: tuple[str, ...] = ()

    def missing_from(self, reached: Scope) -> list[str]:
        """What this scope has and the one `reached` lacks, in words."""
        missing = []
        if self.proof and self.proof != reached.proof:
            instead = f"there is one for {reached.proof}" if reached.proof else "there is none"
            missing.append(f"the proof for {self.proof} ({instead})")
        missing += [f"the cross-check by {name}" for name in self.cross_checks if name not in reached.cross_checks]
        return missing


@dataclass(frozen=True)
class Run:
    """All that a method may know about a run: the id of its claim, the profile and the seed.

    A reader's gadget may do `effort` times the usual work.
    """

    claim: str
    profile: Profile
    seed: int
    effort: float = 1.0


@dataclass
class Conclusion:
    """What a method makes of its tasks: a verdict, the `range` that it holds for in words, and the number of cases.

    `details` go into results.json, and `files` beside it. `scope` is how far the evidence went, and `lost` names
    what the method set out to show and could not.
    """

    verdict: Verdict
    range: str
    cases: int = 0
    details: Details | None = None
    counterexample: Counterexample | None = None
    files: Files = field(default_factory=dict)
    scope: Scope = field(default_factory=Scope)
    lost: list[str] = field(default_factory=list)

    def refute(self, case: Record, violation: Violation | None, culprit: str) -> None:
        """Record a case that failed, given the `violation` from testing it once more.

        A failure that does not repeat is no verdict, so then this raises an error that names the `culprit`.
        """
        if violation is None:
            raise InputError(f"{culprit} failed once on {case} and then passed: it is not repeatable")
        self.verdict = "refuted"
        self.counterexample = Counterexample(case, violation.summary, violation.evidence)


class Method(Generic[TaskResult]):
    """A way to test a claim. It cuts its work into tasks, runs each, and concludes from their results.

    A task's result must depend on its key and the `Run` alone. Then tasks can run in any order and in any
    process, and a stopped run can resume.
    """

    # The dataclass that `run` returns. It travels and is stored as JSON, so its fields are part of the format.
    result_type: ClassVar[type]

    def tasks(self, profile: Profile) -> Sequence[TaskKey]:
        """The keys of the tasks to run."""
        return []

    def is_heavy(self, key: TaskKey) -> bool:
        """Does this task take far more time or memory than most? Such tasks are started first."""
        return False

    def run(self, run: Run, key: TaskKey) -> TaskResult:
        """Do one task."""
        raise NotImplementedError

    def conclude(self, run: Run, results: list[TaskResult]) -> Conclusion:
        """Give the verdict. The results come in the order of `tasks`."""
        raise NotImplementedError

    def examine(self, case: Record) -> Violation | None:
        """Test one stored case afresh, as `replay` does. Returns None if the claim holds on it."""
        return None


@dataclass(frozen=True)
class Assumed(Method[None]):
    """The method of a claim that is taken on trust, for the reason given."""

    reason: str

    def conclude(self, run: Run, results: list[None]) -> Conclusion:
        return Conclusion("assumed", self.reason)


class Derived(Method[None]):
    """The method of a corollary. Once the claims that it rests on have their verdicts, it gets the weakest."""

    def conclude(self, run: Run, results: list[None]) -> Conclusion:
        # This only holds the place until `campaign.entries.settle` fills it in.
        return Conclusion("undecided", "")
