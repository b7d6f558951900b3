"""Proving a statement by Z3, step by step, while it is also tested on real instances."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from efxcheck.checks.claim import Conclusion, Key, Method, Run, Scope
from efxcheck.checks.property_check import Property, Trials
from efxcheck.checks.proving import Answered
from efxcheck.checks.results import Argued, LemmaRow, Measured, Violation
from efxcheck.profiles import Profile
from efxcheck.proofs.obligations import refutation, satisfiable
from efxcheck.proofs.smt import RESOURCE_LIMIT
from efxcheck.proofs.world import Term, World
from problems import Record


class Lemma(NamedTuple):
    """One step. `example` is a condition under which it is easy to see that the hypotheses can hold."""

    about: str
    hypotheses: Sequence[Term]
    conclusion: Term
    example: Term = True


def asked(world: World, guard: Callable[..., Any], *arguments: Any) -> Term:
    """When a function of the product returns true. Its own code runs on the unknowns, down every branch."""
    copy = world.copies.of(guard)
    paths = world.paths(lambda: world.truth(copy(*arguments)))
    if error := next((path.error for path in paths if path.error), None):
        raise AssertionError(f"{guard.__name__} does not run on unknowns: {error}")
    return world.any(world.all([path.when, path.result]) for path in paths)


@dataclass
class Shard:
    trials: Trials | None = None
    answers: list[Answered] | None = None


@dataclass(frozen=True)
class Argument(Method[Shard]):
    """Proved, for `scope`, if Z3 confirms every lemma and none is vacuous. Otherwise the `test` has the last word."""

    shard_type = Shard

    lemmas: Callable[[World], Iterable[Lemma]]
    scope: str
    test: Property | None = None

    def shards(self, profile: Profile) -> list[Key]:
        return [("proof",), *(self.test.shards(profile) if self.test else ())]

    def run(self, run: Run, key: Key) -> Shard:
        if self.test and key != ("proof",):
            return Shard(self.test.run(run, key))
        world, answers = World(), []
        for about, hypotheses, conclusion, example in self.lemmas(world):
            result, _, text = refutation(world, [*hypotheses, world.no(conclusion)], RESOURCE_LIMIT, False)
            answers.append(Answered(about, result, satisfiable(world, hypotheses, RESOURCE_LIMIT, example), text))
        world.solver.close()
        return Shard(answers=answers)

    def examine(self, case: Record) -> Violation | None:
        return self.test.examine(case) if self.test else None

    def conclude(self, run: Run, shards: list[Shard]) -> Conclusion:
        answers, trials = shards[0].answers or [], [shard.trials for shard in shards if shard.trials]
        result = self.test.conclude(run, trials) if self.test else Conclusion("undecided", "Z3 did not confirm it")
        rows = [
            LemmaRow(a.direction, a.result, a.hypotheses, f"proofs/{run.claim}/step-{k}.smt2")
            for k, a in enumerate(answers, 1)
        ]
        result.details = Argued(rows, result.details.measures if isinstance(result.details, Measured) else None)
        for row, answer in zip(rows, answers, strict=True):
            result.files[row.file] = f"; {run.claim}: unsat means that this step holds.\n{answer.text}"
        result.lost = [f"the step “{row.about}”" for row in rows if (row.result, row.hypotheses) != ("unsat", "sat")]
        if result.counterexample or result.lost or not rows:
            return result
        tested = f"; tested on {result.range}" if self.test else ""
        return replace(result, verdict="proved", range=f"proved for {self.scope}{tested}", scope=Scope(self.scope))
