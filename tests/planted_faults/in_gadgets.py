"""Faults in the instances that the reductions build."""

from dataclasses import replace

from efxcheck import MinCostEFx
from reductions import bin_packing_to_efx
from reductions.layout import laid_out
from tests.planted_faults.planting import wrong_function, wrong_value

# Every built-in reduction makes its target by calling this.
BUILD = "reductions.base.Declared.__call__"


@wrong_function(
    BUILD,
    caught_by=[
        "theorem-1-margin",
        "theorem-1-ef1-hinted",
        "theorem-8-bundle-repaired",
        "theorem-8-gap",
        "theorem-8-ef1-hinted",
        "theorem-9-ef1-hinted",
    ],
)
def everything_is_free(right, declared, source):
    """Every agent has the cost factor 0."""
    target = right(declared, source)
    if not isinstance(target, MinCostEFx):
        return target
    return MinCostEFx(target.values, factors=[0] * target.agent_count, fairness=target.fairness)


@wrong_function(
    BUILD,
    caught_by=[
        "theorem-9-margin",
        "theorem-9-efx-positive",
        "theorem-10-margin",
        "theorem-10-efx-positive",
        "theorem-10-ef1",
        "theorem-13-gap",
        "theorem-13-worst-case",
        "theorem-13-efx-positive",
    ],
)
def last_extra_is_halved(right, declared, source):
    """The last item that a gadget with factor costs adds has half its value."""
    target = right(declared, source)
    if not isinstance(target, MinCostEFx):
        return target
    *others, last = target.values
    return MinCostEFx([*others, last // 2], factors=target.factors, fairness=target.fairness)


@wrong_value("reductions.bin_packing_to_efx.reduction", caught_by=["theorem-10-index-repaired"])
def packing_gadget_has_no_extras(right):
    """The two items that are each worth a bin are missing."""

    def layout(source):
        return replace(bin_packing_to_efx.layout(source), extras=[])

    return replace(right, **laid_out(layout))


@wrong_value("reductions.bin_packing_to_efx.reduction", caught_by=["corollary-4-parameter"])
def packing_gadget_has_an_agent_for_each_item(right):
    """The number of agents grows with the items, and not with the bins."""

    def layout(source):
        return replace(bin_packing_to_efx.layout(source), factors=[0] + [1] * source.count)

    return replace(right, **laid_out(layout))


@wrong_function("efxcheck.MinCostEFx.under", caught_by=["theorem-13-ef1-gap"])
def rule_is_not_changed(right, instance, fairness):
    """The gadget stays under EFx when it is asked for under EF1."""
    return instance
