"""A claim, and the interface of the methods that put one to the test."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

from efxcheck.engine.profiles import Profile
from problems import InputError

Json = dict[str, Any]
Key = tuple[Any, ...]
Verdict = Literal["proved", "tested", "refuted", "undecided", "assumed"]
STANDING = ("proved", "tested")


@dataclass(frozen=True)
class Run:
    """What a method may know. The expected verdict is not part of it."""

    claim: str
    profile: Profile
    seed: int


@dataclass
class Violation:
    """A case on which a claim fails. docs/formats.md describes `evidence`."""

    summary: str
    evidence: Json


@dataclass
class Conclusion:
    """`details` go into results.json and `files` beside it. A counterexample is a case and its violation."""

    verdict: Verdict
    range: str
    cases: int = 0
    details: Json = field(default_factory=dict)
    counterexample: tuple[Json, Violation] | None = None
    files: dict[str, str] = field(default_factory=dict)

    def refute(self, case: Json, violation: Violation | None, culprit: str) -> None:
        """Record a case that failed, given what came of testing it once more."""
        if violation is None:
            raise InputError(f"{culprit} failed once on {case} and then passed: it is not repeatable")
        self.verdict, self.counterexample = "refuted", (case, violation)


class Method:
    """Work cut into shards. A shard depends on its key and the run alone, and returns plain JSON."""

    def shards(self, profile: Profile) -> list[Key]:
        return []

    def run(self, run: Run, key: Key) -> Json:
        raise NotImplementedError

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        raise NotImplementedError

    def examine(self, case: Json) -> Violation | None:
        """Test one stored case afresh. `replay` calls this."""
        return None


@dataclass(frozen=True)
class Claim:
    """`rests_on` names the claims that the argument uses, and `repairs` the printed ones it replaces."""

    id: str
    paper: str
    form: Literal["printed", "repaired", "variant"]
    expected: Verdict
    statement: str
    method: Method
    rests_on: tuple[str, ...] = ()
    repairs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Assumed(Method):
    """Taken on trust, for the reason given."""

    reason: str

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        return Conclusion("assumed", self.reason)


class Derived(Method):
    """Follows from what it rests on. `results.settle` gives it the weakest of those verdicts."""

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        return Conclusion("undecided", "")
