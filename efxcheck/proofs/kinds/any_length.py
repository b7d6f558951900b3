"""The proof for lists of any length.

The gadget's own layout runs on a summary of the source. A bundle is known only by how many of the numbers it holds,
their total, the least of them, and which extras it has. Every real allocation has such a summary, and its fairness and
cost follow from that. So if no summary breaks the promise, no allocation does.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from efxcheck.proofs.encoding import facts
from efxcheck.proofs.encoding.instances import bundle_is_fair
from efxcheck.proofs.encoding.sources import reveals_solution, solves
from efxcheck.proofs.encoding.summaries import EMPTY_PART, Part, PartSummary
from efxcheck.proofs.kinds.layouts.branches import EfxBranch, LinearMap, ListBranch
from efxcheck.proofs.kinds.layouts.execution import LayoutExecution
from efxcheck.proofs.kinds.layouts.proof import LayoutProof
from efxcheck.proofs.kinds.real_runs import RealGadget
from efxcheck.proofs.obligations import Findings, Obligation
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.values import Truth, Value, key_of
from problems import EFX, Split
from reductions import Reduction


def prove(context: Context, copy: Reduction, real: RealGadget, *, part_count: int) -> Findings:
    """Attempt the proof for a source with this many parts or bins. The checked `copy` runs on unknowns."""
    return _AnyLength(LayoutExecution(context, copy, part_count), part_count).findings(real)


class _AnyLength(LayoutProof):
    def __init__(self, execution: LayoutExecution, part_count: int) -> None:
        super().__init__(execution)
        self.part_count = part_count
        # The same multiples come up for several agents' costs and in both obligations, and are compared only once.
        self._compared_multiples: dict[tuple[object, ...], list[Truth]] = {}

    def completeness(self) -> Obligation:
        context = self.context
        solution, is_consistent = self._unknown_parts(self.part_count)
        breaches, reached = [], []
        for path in self.execution.paths:
            branch = path.result
            if isinstance(branch, EfxBranch):
                part_of = dict(zip(branch.part_owners, solution, strict=True))
                parts = [part_of.get(j, EMPTY_PART) for j in range(branch.target.agent_count)]
                fair, cost = self._fairness_and_cost(branch, parts, branch.extra_owners)
                promise_kept = context.all([fair, cost <= branch.yes_at_most])
                reached.append(path.condition)
            elif isinstance(branch, ListBranch):
                # Each further image of a number goes with the first, or each goes to the other side.
                choices = product((solution, solution[::-1]), repeat=len(branch.images) - 1)
                promise_kept = context.any(self._solves_new_list(branch, [solution, *more]) for more in choices)
                reached.append(path.condition)
            else:
                # Nothing is promised where the gadget does not apply, but a guard must not rule out a yes-instance.
                promise_kept = branch is None
            breaches.append(self._breaks_completeness(path, promise_kept))
        is_yes = context.all([is_consistent, solves(context, self.kind, self.source, solution)])
        return self._obligation("completeness", breaches=breaches, reached=reached, given=is_yes)

    def soundness(self) -> Obligation:
        context = self.context
        breaches, reached = [], []
        for path in self.execution.paths:
            branch = path.result
            parts, is_consistent = self._unknown_parts(
                branch.target.agent_count if isinstance(branch, EfxBranch) else 2
            )
            hypotheses = [path.condition, is_consistent, self._reveals_no_solution(parts)]
            too_good: Truth = False
            if isinstance(branch, EfxBranch):
                owners = self._unknown_extra_owners(branch)
                hypotheses += [context.all([owner >= 0, owner < len(parts)]) for owner in owners]
                fair, cost = self._fairness_and_cost(branch, parts, owners)
                too_good = context.all([fair, self._is_too_cheap(branch, cost)])
                reached.append(context.all([*hypotheses, fair]))
            elif isinstance(branch, ListBranch):
                # Each further image of the numbers may be split in a way of its own.
                splits = [parts]
                for image in range(1, len(branch.images)):
                    split, is_consistent = self._unknown_parts(2, suffix=f"_{image}")
                    hypotheses.append(context.all([is_consistent, self._reveals_no_solution(split)]))
                    splits.append(split)
                too_good = self._solves_new_list(branch, splits)
                reached.append(context.all(hypotheses))
            breaches.append(self._breaks_soundness(path, hypotheses, too_good))
        return self._obligation("soundness", breaches=breaches, reached=reached)

    def _reveals_no_solution(self, parts: Sequence[Part]) -> Truth:
        return self.context.not_(reveals_solution(self.context, self.kind, self.source, parts))

    def _fairness_and_cost(
        self, branch: EfxBranch, parts: Sequence[PartSummary], extra_owners: Sequence[Value]
    ) -> tuple[Truth, Value]:
        """Return whether it is EFx to give agent j `parts[j]` and the extras to these owners, and what that costs."""
        context = self.context
        self._add_hints(branch, parts, branch.value, branch.costs)
        worths: list[Value] = []
        removable: list[list[tuple[Truth, Value]]] = []
        cost: Value = 0
        for j, part in enumerate(parts):
            holds_extra = [owner == j for owner in extra_owners]
            worths.append(branch.value.summed_over(part) + sum(map(context.pick, holds_extra, branch.extra_values)))
            # Of a bundle's numbers only the least matters: if envy ends without that one, it ends without any.
            least_item = (part.number_count >= 1, branch.value.at(part.least))
            removable.append([least_item, *zip(holds_extra, branch.extra_values, strict=True)])
            if branch.target.factors:
                cost += branch.target.factors[j] * worths[j]
            else:
                cost += branch.costs[j].summed_over(part) + sum(map(context.pick, holds_extra, branch.extra_costs(j)))
        conditions = []
        for j, items in enumerate(removable):
            conditions += bundle_is_fair(context, EFX, items, worths[j], others=worths[:j] + worths[j + 1 :])
        return context.all(conditions), cost

    def _solves_new_list(self, branch: ListBranch, splits: Sequence[Sequence[Part]]) -> Truth:
        """Return whether the target list is solved when the i-th images of the numbers are split as `splits[i]`."""
        self._add_hints(branch, splits[0], branch.shift, costs=())
        sides = []
        for parts in zip(*splits, strict=True):
            size = sum(part.number_count for part in parts)
            total = sum(image.summed_over(part) for image, part in zip(branch.images, parts, strict=True))
            sides.append(Part(size, total))
        kind = self.execution.copy.target
        assert issubclass(kind, Split)
        return solves(self.context, kind, branch.summary, sides)

    def _add_hints(
        self, branch: EfxBranch | ListBranch, parts: Sequence[Part], value: LinearMap, costs: Sequence[LinearMap]
    ) -> None:
        """Add facts about the products that these parts give rise to, since Z3 is not told what a product is.

        Each is proved before it is added. So leaving one out can cost a proof, but no choice here can make one wrong.
        """
        context, source, summary = self.context, self.source, branch.summary
        sizes = [part.number_count for part in parts]
        m = source.count
        half = source.total // 2

        def compare(multipliers: Sequence[Value], factor: Value) -> None:
            key = tuple(map(key_of, [*multipliers, factor]))
            if key not in self._compared_multiples:
                self._compared_multiples[key] = facts.multiples(context, multipliers, factor)
            self.hints += self._compared_multiples[key]

        compare([0, 1, 2, m], half)
        if summary is not source and hasattr(summary, "largest"):
            # An earlier stage has shifted the numbers, as Lemma 15 does by m·T.
            compare([m, 2 * (m // 2)], summary.largest - source.largest)
            compare([source.largest, half], m)
        for linear in (value, *costs):
            if isinstance(linear.offset, int):
                continue
            compare([0, *sizes], linear.offset)
            compare([m, sum(sizes)], linear.offset)
            if linear is value:
                for size in sizes:
                    compare([size, m - size, m // 2], linear.offset)
        if hasattr(summary, "epsilon"):
            # The weight bound is stated multiplied out, and a promise may state it as a ratio.
            excess = summary.largest - summary.epsilon
            for definition in list(context.definitions.values()):
                if definition.function == "ratio":
                    _, divisor = definition.arguments
                    self.hints.append(facts.monotone(context, definition.unknown, excess, divisor))
