"""The proof for lists of any length in any number of bins, as Theorem 10 needs.

The layout has a few named agents, and then one *bin agent* for each bin, all with the same cost factor. There may be
any number of those, so they are known only by the total of their values and by the poorest and the richest of them.
Two trusted rules connect these: `summing_rule` and `exchange_rule`. The tests check both on real allocations.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from efxcheck.proofs.encoding import facts
from efxcheck.proofs.encoding.instances import bundle_is_fair
from efxcheck.proofs.encoding.summaries import EMPTY_PART, ListSummary, PartSummary
from efxcheck.proofs.kinds.layouts.branches import EfxBranch, ListBranch
from efxcheck.proofs.kinds.layouts.execution import LayoutExecution
from efxcheck.proofs.kinds.layouts.proof import LayoutProof
from efxcheck.proofs.kinds.real_runs import RealGadget
from efxcheck.proofs.obligations import Findings, Obligation
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.lengths import RepeatedList, UnknownRange
from efxcheck.proofs.symbolic.subset.bytecode import OutsideSubset
from efxcheck.proofs.symbolic.values import Truth, Value
from problems import EFX, TightBinPacking
from reductions import Reduction
from reductions.layout import Layout


def prove(context: Context, copy: Reduction, real: RealGadget) -> Findings:
    """Attempt the proof for a gadget whose source is a packing. The checked `copy` runs on unknowns."""
    # `row += [1] * s.bins` changes a list that other names may share, and no real list can take that length.
    if places := context.copier.in_place_operators:
        raise OutsideSubset("a proof for any number of bins takes no `+=` or `*=`", places[0])
    context.length_unknown = "bins"
    bins = context.integer("bins")
    context.assume(bins >= 1)
    return _AnyBins(_AnyBinsExecution(context, copy, bins)).findings(real)


def summing_rule(context: Context, *, agent_count: Value, total: Value, poorest: Value, one: Value) -> Truth:
    """Each of some agents has at least the poorest one's value, so their `total` leaves that much beside any `one`."""
    return context.all([poorest >= 0, poorest <= one, one + (agent_count - 1) * poorest <= total])


def exchange_rule(
    context: Context, source: TightBinPacking | ListSummary, *, richest: Value, strays: Value, large_extras: Value
) -> Truth:
    """Return a condition under which the source is a yes-instance.

    Even the `richest` bin agent's bundle fits a bin, and so does every number. The `strays` are the numbers that no bin
    agent holds. Each can take the place of one of the `large_extras`: those that fill a bin agent's bin on their own.
    """
    return context.all([source.largest <= source.capacity, richest <= source.capacity, strays <= large_extras])


class _AnyBinsExecution(LayoutExecution):
    """In a branch's target, the last agent stands for all the bin agents."""

    agent_for_each_bin = True

    def _efx_target(self, current: ListBranch, stage: Reduction, layout: Layout) -> EfxBranch:
        factors: object = layout.factors
        owners: object = layout.part_owners
        if type(factors) is not RepeatedList or type(owners) is not UnknownRange:
            raise NotSymbolic("its layout does not end in one agent for each bin")
        # The repeated factor is there once for each bin, and those agents own the parts.
        self.context.demand(factors.repeats == self.source.bins)
        self.context.demand(owners.length == self.source.bins)
        self.context.demand(owners.start == len(factors.front))
        # The constructor of the target checks that they are integers.
        folded = replace(layout, factors=cast(list[int], [*factors.front, factors.entry]))
        branch = super()._efx_target(current, stage, folded)
        slope, offset = branch.value.slope, branch.value.offset
        if not (type(slope) is int and type(offset) is int and (slope, offset) == (1, 0)):
            raise NotSymbolic("it does not keep the sizes as values")
        return branch


class _Evaluation(NamedTuple):
    """Whether no named agent is strongly envied, the cost, each named agent's value, and the bin agents' together."""

    fair: Truth
    cost: Value
    named_worths: list[Value]
    bin_agents_worth: Value


class _AnyBins(LayoutProof):
    def completeness(self) -> Obligation:
        """In a tight packing every bin is full, so each bin agent gets exactly the capacity, and envies no other."""
        context, source = self.context, self.source
        # This is the least size in any one bin.
        least = context.integer("least")
        breaches, reached = [], []
        for path in self.execution.paths:
            branch = path.result
            if isinstance(branch, EfxBranch):
                parts = [EMPTY_PART] * (branch.target.agent_count - 1)
                parts.append(PartSummary(source.count, source.total, least))
                declared = self._evaluate(branch, parts, branch.extra_owners, poorest=source.capacity)
                bins_unenvied = context.all(source.capacity - least <= worth for worth in declared.named_worths)
                promise_kept = context.all([declared.fair, bins_unenvied, declared.cost <= branch.yes_at_most])
                reached.append(path.condition)
            else:
                # Nothing is promised where the gadget does not apply, but a guard must not rule out a yes-instance.
                promise_kept = branch is None
            breaches.append(self._breaks_completeness(path, promise_kept))
        self.hints += facts.multiples(context, [0, 1, source.bins], source.capacity)
        is_yes = context.all([source.largest <= source.capacity, least >= 0, least <= source.capacity])
        return self._obligation("completeness", breaches=breaches, reached=reached, given=is_yes)

    def soundness(self) -> Obligation:
        """Of EFx, only the half about the named agents' bundles is assumed. Assuming less cannot make a proof wrong."""
        context, source = self.context, self.source
        poorest = context.integer("poorest_bin_agent")
        richest = context.integer("richest_bin_agent")
        self.hints += facts.multiples(context, [0, 1, source.bins], source.capacity)
        self.hints += facts.multiples(context, [poorest, source.capacity], source.bins - 1)
        breaches, reached = [], []
        for path in self.execution.paths:
            branch = path.result
            hypotheses = [path.condition]
            too_good: Truth = False
            if isinstance(branch, EfxBranch):
                parts, is_consistent = self._unknown_parts(branch.target.agent_count)
                bin_agents = len(parts) - 1
                owners = self._unknown_extra_owners(branch)
                allocation = self._evaluate(branch, parts, owners, poorest)
                large_extras = sum(
                    context.pick(context.all([owner == bin_agents, value >= source.capacity]), 1)
                    for owner, value in zip(owners, branch.extra_values, strict=True)
                )
                strays = source.count - parts[bin_agents].number_count
                total = allocation.bin_agents_worth
                is_yes = exchange_rule(context, source, richest=richest, strays=strays, large_extras=large_extras)
                hypotheses += [
                    is_consistent,
                    *(context.all([owner >= 0, owner <= bin_agents]) for owner in owners),
                    summing_rule(context, agent_count=source.bins, total=total, poorest=poorest, one=richest),
                    context.not_(is_yes),
                ]
                too_good = context.all([allocation.fair, self._is_too_cheap(branch, allocation.cost)])
                reached.append(context.all([*hypotheses, allocation.fair]))
            breaches.append(self._breaks_soundness(path, hypotheses, too_good))
        return self._obligation("soundness", breaches=breaches, reached=reached)

    def _evaluate(
        self, branch: EfxBranch, parts: Sequence[PartSummary], extra_owners: Sequence[Value], poorest: Value
    ) -> _Evaluation:
        """Evaluate an allocation. The last part is all the bin agents' numbers, and `poorest` their least value."""
        context, factors = self.context, branch.target.factors
        assert factors is not None
        extras_of = [
            [(owner == j, value) for owner, value in zip(extra_owners, branch.extra_values, strict=True)]
            for j in range(len(parts))
        ]
        worths = [
            part.total + sum(context.pick(held, value) for held, value in extras)
            for part, extras in zip(parts, extras_of, strict=True)
        ]
        *named_worths, bin_agents_worth = worths
        conditions = []
        for j, worth in enumerate(named_worths):
            items = [(parts[j].number_count >= 1, parts[j].least), *extras_of[j]]
            conditions += bundle_is_fair(context, EFX, items, worth, others=[*named_worths, poorest])
        cost = sum(factor * worth for factor, worth in zip(factors, worths, strict=True))
        return _Evaluation(context.all(conditions), cost, named_worths, bin_agents_worth)

    def _example(self) -> Truth:
        return self.context.all([super()._example(), self.source.bins == 3])
