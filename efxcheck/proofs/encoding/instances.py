"""Each of our problems as formulas: when a symbolic allocation solves an instance, and what its objective value is.

These restate `is_solution` and `objective_value` in `problems`. The instance's numbers may be known or unknown.
"""

from collections.abc import Sequence
from typing import NamedTuple

from efxcheck.proofs.encoding import efficiency, fairness
from efxcheck.proofs.encoding.allocation import SymbolicAllocation
from efxcheck.proofs.encoding.sources import solves
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.subset.bytecode import ATTRIBUTES
from efxcheck.proofs.symbolic.values import Number, Truth, Value, is_integer
from problems import EF1, EFX, EFX_POSITIVE, FairDivision, GroupingProblem, MinCostEFx, NumberList, Problem
from problems.subclasses import additions, overridden


class Encoded(NamedTuple):
    """What an instance makes of an allocation that gives each item one holder. With no objective, that is 0."""

    is_solution: Truth
    objective: Value


def require_our_definition(kind: type[Problem]) -> None:
    """Raise `NotSymbolic` for a subclass that overrides anything of ours, since our formulas would not describe it.

    An attribute that it adds is refused too if a gadget may read it, because that would run unchecked code.
    """
    if issubclass(kind, GroupingProblem) and (overridden(kind) or ATTRIBUTES.intersection(additions(kind))):
        raise NotSymbolic(f"{kind.__name__} has code of its own, and the formulas know only our definitions")


def encode(instance: Problem, allocation: SymbolicAllocation) -> Encoded:
    """Encode an instance by its class. Raises `NotSymbolic` if we have no formulas for it."""
    require_our_definition(type(instance))
    if isinstance(instance, MinCostEFx):
        return _min_cost_efx(instance, allocation)
    if isinstance(instance, FairDivision):
        return _fair_division(instance, allocation)
    if isinstance(instance, NumberList):
        parts = allocation.parts(instance.numbers)
        return Encoded(solves(allocation.context, type(instance), instance, parts), objective=0)
    raise NotSymbolic("its target is neither an allocation, a partition nor a packing")


def _min_cost_efx(instance: MinCostEFx, allocation: SymbolicAllocation) -> Encoded:
    context = allocation.context
    worths = allocation.sums(instance.values)
    conditions = []
    for j, holds in enumerate(allocation.holds):
        items = [(held, value) for held, value in zip(holds, instance.values, strict=True) if held is not False]
        conditions += bundle_is_fair(context, instance.fairness, items, worths[j], worths[:j] + worths[j + 1 :])
    if instance.factors:
        cost = sum(factor * worth for factor, worth in zip(instance.factors, worths, strict=True))
    else:
        cost = sum(allocation.sums(costs, groups=[j])[0] for j, costs in enumerate(instance.costs))
    return Encoded(context.all(conditions), cost)


def bundle_is_fair(
    context: Context, rule: str, items: Sequence[tuple[Truth, Value]], worth: Value, others: Sequence[Value]
) -> list[Truth]:
    """Return the conditions under which nobody envies one bundle more than `rule` allows, when values are identical.

    The bundle is worth `worth`, and the other agents' bundles are worth `others`. `items` has a pair for each item
    that could be taken out of it: the condition that the bundle holds the item, and the item's value.
    """

    def unenvied_without(value: Value) -> Truth:
        return context.all(worth - value <= other for other in others)

    if rule == EFX:
        return [context.implies(held, unenvied_without(value)) for held, value in items]
    if rule == EFX_POSITIVE:
        return [context.implies(context.all([held, value > 0]), unenvied_without(value)) for held, value in items]
    if rule == EF1:
        with_one_out = [context.all([held, unenvied_without(value)]) for held, value in items]
        return [context.any([unenvied_without(0), *with_one_out])]
    raise NotSymbolic(f"there is no formula for the rule {rule}")


def _fair_division(instance: FairDivision, allocation: SymbolicAllocation) -> Encoded:
    if callable(instance.fairness):
        raise NotSymbolic("its fairness rule is a function")
    if instance.objective not in (None, "cost", "utilitarian", "egalitarian"):
        raise NotSymbolic("its objective is not linear")
    fair = fairness.is_fair(instance.fairness, instance.values, allocation)
    efficient = efficiency.is_efficient(instance.efficiency, instance.values, allocation)
    is_solution = fair if efficient is True else allocation.context.all([fair, efficient])
    if instance.objective is None:
        return Encoded(is_solution, objective=0)
    # An instance has costs exactly when its objective is the cost.
    own = [allocation.sums(row)[j] for j, row in enumerate(instance.costs or instance.values)]
    if instance.objective == "egalitarian":
        return Encoded(is_solution, _least(allocation.context, own))
    return Encoded(is_solution, sum(own))


def _least(context: Context, values: Sequence[Value]) -> Number:
    def rules(least: Number) -> list[Truth]:
        return [*(least <= value for value in values), context.any(least == value for value in values)]

    return context.define("least", values, rules, integer=all(map(is_integer, values)))
