"""A claim, and the interface of the methods that put one to the test."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from efxcheck.checks.results import Counterexample, Details, Files, Form, Verdict, Violation
from efxcheck.profiles import Profile
from problems import InputError, Record

Key = tuple[Any, ...]
Shard = TypeVar("Shard")


@dataclass(frozen=True)
class Run:
    """What a method may know. The expected verdict is not part of it."""

    claim: str
    profile: Profile
    seed: int


@dataclass(frozen=True)
class Scope:
    """How far evidence goes: the sizes that a `proof` covers, and the solvers that agreed with enumeration."""

    proof: str = ""
    cross_checks: tuple[str, ...] = ()

    def missing_from(self, reached: Scope) -> list[str]:
        """What this scope has and the one `reached` lacks, in words."""
        missing = [f"the cross-check by {name}" for name in self.cross_checks if name not in reached.cross_checks]
        if self.proof and self.proof != reached.proof:
            instead = f"there is one for {reached.proof}" if reached.proof else "there is none"
            missing.insert(0, f"the proof for {self.proof} ({instead})")
        return missing


@dataclass
class Conclusion:
    """`details` go into results.json and `files` beside it.

    `scope` is how far the evidence went, and `lost` names what the method set out to show and could not.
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
        """Record a case that failed, given what came of testing it once more."""
        if violation is None:
            raise InputError(f"{culprit} failed once on {case} and then passed: it is not repeatable")
        self.verdict, self.counterexample = "refuted", Counterexample(case, violation.summary, violation.evidence)


class Method(Generic[Shard]):
    """Work cut into shards. A shard depends on its key and the run alone, and is a dataclass of `shard_type`."""

    shard_type: ClassVar[type]

    def shards(self, profile: Profile) -> list[Key]:
        return []

    def run(self, run: Run, key: Key) -> Shard:
        raise NotImplementedError

    def conclude(self, run: Run, shards: list[Shard]) -> Conclusion:
        raise NotImplementedError

    def examine(self, case: Record) -> Violation | None:
        """Test one stored case afresh. `replay` calls this."""
        return None


@dataclass(frozen=True)
class Claim:
    """`rests_on` names the claims that the argument uses, and `repairs` the printed ones it replaces.

    `scope` is the evidence that it promises beside its verdict. Like `expected`, it sways no result: a run that
    gets less says so, and fails.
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
class Assumed(Method[None]):
    """Taken on trust, for the reason given."""

    reason: str

    def conclude(self, run: Run, shards: list[None]) -> Conclusion:
        return Conclusion("assumed", self.reason)


class Derived(Method[None]):
    """Follows from what it rests on, and takes the weakest of those verdicts once they are known."""

    def conclude(self, run: Run, shards: list[None]) -> Conclusion:
        return Conclusion("undecided", "")
