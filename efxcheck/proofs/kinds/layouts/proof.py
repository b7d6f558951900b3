"""An attempt at a proof from a layout, from start to end. A subclass states the two obligations."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from contextlib import suppress

from efxcheck.proofs.encoding.summaries import PartSummary, consistent, unknown_parts
from efxcheck.proofs.formulas import Formulas, FormulaWriter, columns_of, other_unknowns
from efxcheck.proofs.kinds.layouts.branches import EfxBranch, LayoutBranch, ListBranch, RuledOut
from efxcheck.proofs.kinds.layouts.cross_check import find_mismatch
from efxcheck.proofs.kinds.layouts.execution import NUMBER, LayoutExecution
from efxcheck.proofs.kinds.real_runs import RealGadget
from efxcheck.proofs.obligations import Findings, Obligation, all_hold, linear_search, satisfiable
from efxcheck.proofs.smt import RESOURCE_LIMIT, Model
from efxcheck.proofs.symbolic.context import Path, value_in
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.values import Number, Truth, Value
from problems import LEAST, InputError, Source

LONGEST_SUSPECT = 2000
HYPOTHESES_LIMIT = RESOURCE_LIMIT // 10


class LayoutProof(ABC):
    """The promise about the paths of one `LayoutExecution`.

    What a guard rules out is shown to be no yes-instance. That the fixed no-instance in its place keeps the promise is
    left to the caller, who can simply check it.
    """

    def __init__(self, execution: LayoutExecution) -> None:
        self.execution = execution
        self.context = execution.context
        self.source = execution.source
        self.kind = execution.kind
        # Proved facts about products, which are gathered while an obligation is stated and then added to it.
        self.hints: list[Truth] = []

    @abstractmethod
    def completeness(self) -> Obligation:
        """Ask for a yes-instance whose declared allocation is unfair or too dear, or which a guard rules out."""

    @abstractmethod
    def soundness(self) -> Obligation:
        """Ask for a no-instance with a fair allocation that is too cheap."""

    def findings(self, real: RealGadget) -> Findings:
        """Attempt both obligations, and cross-check the formulas against `real` if they hold."""
        context, paths = self.context, self.execution.paths
        if stopped := [path for path in paths if path.error]:
            models = [context.example([path.condition]) for path in stopped]
            return Findings(obstacle=stopped[0].error, suspects=self._suspects(models))
        if NUMBER in context.involved(path.condition for path in paths):
            # Two numbers of one list could then take different paths.
            raise NotSymbolic("its layout branches on a single number")
        obligations = [self.completeness(), self.soundness()]
        if all_hold(obligations) and (mismatch := find_mismatch(self.execution, real)):
            return Findings(obstacle=NotSymbolic("its layout does not describe what it builds"), suspects=[mismatch])
        suspects = self._suspects(obligation.search.model for obligation in obligations)
        return Findings(obligations, suspects=suspects, formulas=self._formulas())

    def _unknown_parts(self, part_count: int, suffix: str = "") -> tuple[list[PartSummary], Truth]:
        """Return the summaries of an unknown grouping of the numbers, and what holds of those of every real one."""
        parts = unknown_parts(self.context, part_count, suffix)
        return parts, consistent(self.context, self.source, parts, self.kind.least_number)

    def _unknown_extra_owners(self, branch: EfxBranch) -> list[Number]:
        return [self.context.integer(f"owner_of_extra_{i}") for i in range(len(branch.extra_owners))]

    def _breaks_completeness(self, path: Path[LayoutBranch], promise_kept: Truth) -> Truth:
        """Return the condition that an instance takes this path, and the target is malformed or the promise broken."""
        context = self.context
        return context.all([path.condition, context.not_(context.all([path.valid, promise_kept]))])

    def _breaks_soundness(self, path: Path[LayoutBranch], hypotheses: list[Truth], too_good: Truth) -> Truth:
        """Return the condition that the hypotheses hold, and the target is malformed or a solution too good."""
        context = self.context
        return context.all([*hypotheses, context.any([context.not_(path.valid), too_good])])

    def _is_too_cheap(self, branch: EfxBranch, cost: Value) -> Truth:
        return self.context.any([cost < branch.no_at_least, cost <= branch.yes_at_most])

    def _example(self) -> Truth:
        """One size at which the hypotheses hold shows that they can, and keeps that question easy."""
        return self.context.all([self.source.count == 6, self.source.total == 60])

    def _obligation(
        self, direction: str, *, breaches: list[Truth], reached: list[Truth], given: Truth = True
    ) -> Obligation:
        """Ask whether any of the `breaches` can happen, and whether any construction is `reached` at all."""
        context = self.context
        known = [*self.hints, given]
        self.hints = []
        search = linear_search(context, [*known, context.any(breaches)], RESOURCE_LIMIT)
        hypotheses = satisfiable(context, [*known, context.any(reached)], HYPOTHESES_LIMIT, self._example())
        return Obligation(direction, search, hypotheses)

    def _suspects(self, models: Iterable[Model | None]) -> list[Source]:
        """Return lists with each model's length and total: one that also has its largest number, and an even one."""
        found = []
        for model in filter(None, models):
            if 0 < value_in(model, self.source.count) <= LONGEST_SUSPECT:
                for first in ([int(value_in(model, self.source.largest))], []):
                    with suppress(InputError):
                        found.append(self.execution.real_instance(model, first))
        return found

    def _formulas(self) -> Formulas:
        others = other_unknowns(self.kind, self.source.part_count)
        unknowns = f"any one number of the source, its length (written count), total and largest number{others}"
        writer = FormulaWriter(self.context, unknowns)
        for path in self.execution.paths:
            branch = path.result
            if path.valid is False:
                # The proof shows that no instance takes this path.
                continue
            if branch is None:
                writer.does_not_apply(path.condition)
            elif isinstance(branch, RuledOut):
                writer.rules_out(path.condition)
            elif isinstance(branch, ListBranch):
                images = [image.at(self.execution.number) for image in branch.images]
                summary = f"{writer.target_in_words(self.execution.copy.target)} {writer.promise_in_words(None)}"
                writer.builds(path.condition, summary, ["for each number"] * len(images), {"new number": images})
            else:
                summary = writer.target_in_words(branch.target)
                summary += " " + writer.promise_in_words(LEAST, branch.yes_at_most, branch.no_at_least)
                if branch.agent_for_each_bin:
                    summary += " The last factor is that of one agent for each bin."
                items = ["for each number", *(f"extra {i + 1}" for i in range(len(branch.extra_owners)))]
                writer.builds(path.condition, summary, items, columns_of(branch.target))
        return writer.formulas
