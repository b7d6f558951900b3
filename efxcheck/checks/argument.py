"""Proving a statement by Z3, step by step, while it is also tested on real instances.

This is for statements about any number of agents and items, such as the paper's observations. Each step is a `Lemma`
about a few unknown bundles. Z3 confirms the steps, and putting them together, as by induction, is left to the reader.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import NamedTuple

from efxcheck.checks.claim import Conclusion, Method, Run, Scope
from efxcheck.checks.property_check import Property, Trials
from efxcheck.checks.proving import Answered
from efxcheck.checks.results import Argued, LemmaRow, Measured, Violation
from efxcheck.checks.tasks import Named, TaskKey
from efxcheck.profiles import Profile
from efxcheck.proofs.obligations import linear_search, satisfiable
from efxcheck.proofs.smt import RESOURCE_LIMIT
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.values import Truth, Value
from problems import Record

PROOF_TASK = Named("proof")


class Lemma(NamedTuple):
    """One step, `about` which the report prints a line: the `hypotheses` imply the `conclusion`.

    `example` is a condition under which it is easy to see that the hypotheses can hold.
    """

    about: str
    hypotheses: Sequence[Truth]
    conclusion: Truth
    example: Truth = True


def returns_true(context: Context, function: Callable[..., object], *arguments: Value) -> Truth:
    """Return the condition under which one of our functions returns true, so that a lemma is about its very code.

    >>> context = Context()
    >>> returns_true(context, lambda x: 2 * x > 9, context.integer("x")).text
    '(< 9 (* 2 x))'
    """
    copy = context.copier.copy(function)
    paths = context.paths(lambda: context.truth(copy(*arguments)))
    for path in paths:
        if path.error:
            raise AssertionError(f"{function.__name__} does not run on unknowns: {path.error}")
    return context.any(context.all([path.condition, path.result]) for path in paths)


@dataclass
class TaskResult:
    """What one task of an `Argument` stores: Z3's `answers` to all the lemmas, or some `trials` of the test."""

    trials: Trials | None = None
    answers: list[Answered] | None = None


def _answer(context: Context, lemma: Lemma) -> Answered:
    search = linear_search(context, [*lemma.hypotheses, context.not_(lemma.conclusion)], RESOURCE_LIMIT)
    hypotheses = satisfiable(context, lemma.hypotheses, RESOURCE_LIMIT, lemma.example)
    return Answered(direction=lemma.about, result=search.result, hypotheses=hypotheses, text=search.text)


@dataclass(frozen=True)
class Argument(Method[TaskResult]):
    """A method that proves a claim for `scope` if Z3 confirms every lemma, and finds that its hypotheses can hold.

    Otherwise the `test` has the last word. A counterexample from the test refutes the claim in either case.
    """

    result_type = TaskResult

    lemmas: Callable[[Context], Iterable[Lemma]]
    scope: str
    test: Property | None = None

    def tasks(self, profile: Profile) -> list[TaskKey]:
        """Return one task for all the lemmas, and then the test's tasks."""
        keys: list[TaskKey] = [PROOF_TASK]
        if self.test:
            keys += self.test.tasks(profile)
        return keys

    def run(self, run: Run, key: TaskKey) -> TaskResult:
        """Ask Z3 about the lemmas, or run one of the test's tasks."""
        if self.test and key != PROOF_TASK:
            return TaskResult(trials=self.test.run(run, key))
        context = Context()
        with closing(context.solver):
            return TaskResult(answers=[_answer(context, lemma) for lemma in self.lemmas(context)])

    def examine(self, case: Record) -> Violation | None:
        """Test one stored case afresh."""
        return self.test.examine(case) if self.test else None

    def conclude(self, run: Run, results: list[TaskResult]) -> Conclusion:
        """Return the test's conclusion with the lemmas added, and raised to "proved" if they all hold."""
        if self.test:
            result = self.test.conclude(run, [task.trials for task in results if task.trials])
        else:
            result = Conclusion("undecided", "Z3 did not confirm it")
        rows = []
        for step, answer in enumerate(results[0].answers or [], start=1):
            file = f"proofs/{run.claim}/step-{step}.smt2"
            rows.append(LemmaRow(about=answer.direction, result=answer.result, hypotheses=answer.hypotheses, file=file))
            result.files[file] = f"; {run.claim}: unsat means that this step holds.\n{answer.text}"
        measures = result.details.measures if isinstance(result.details, Measured) else None
        result.details = Argued(rows, measures)
        result.lost = [f"the step “{row.about}”" for row in rows if (row.result, row.hypotheses) != ("unsat", "sat")]
        if result.counterexample or result.lost or not rows:
            return result
        tested = f"; tested on {result.range}" if self.test else ""
        return replace(result, verdict="proved", range=f"proved for {self.scope}{tested}", scope=Scope(self.scope))
