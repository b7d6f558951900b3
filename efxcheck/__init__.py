"""Checks Eva Deltl's *Minimizing the Cost of EFx Allocations* by running it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from efxcheck import siblings

__version__ = "0.1.0"

siblings.load()

if TYPE_CHECKING:
    from efxcheck.checks.check import Outcome, check
    from efxcheck.gadgets import assert_reduction
    from problems import (
        EqualCardinalityPartition,
        FairDivision,
        InputError,
        MinCostEFx,
        Partition,
        Problem,
        RestrictedPartition,
        ThreePartition,
        TightBinPacking,
        Unsupported,
    )
    from problems.formats import read_instances
    from reductions import Guard, Reduction, chain, lookup
    from reductions.layout import Item, Layout, gadget
    from solvers import Allocation, Decision, Division, Refusal, solve

__all__ = [
    "Allocation",
    "Decision",
    "Division",
    "EqualCardinalityPartition",
    "FairDivision",
    "Guard",
    "InputError",
    "Item",
    "Layout",
    "MinCostEFx",
    "Outcome",
    "Partition",
    "Problem",
    "Reduction",
    "Refusal",
    "RestrictedPartition",
    "ThreePartition",
    "TightBinPacking",
    "Unsupported",
    "assert_reduction",
    "chain",
    "check",
    "gadget",
    "lookup",
    "read_instances",
    "solve",
]
_HOMES = (
    "problems",
    "reductions",
    "reductions.layout",
    "solvers",
    "problems.formats",
    "efxcheck.checks.check",
    "efxcheck.gadgets",
)

import_module("solvers.base").Shown.html = staticmethod(
    lambda result: import_module("efxcheck.report.notebook").html(result)
)


def __getattr__(name: str) -> Any:
    # Looked up on first use, so that `--help` does not wait for the engine.
    if name in __all__:
        for home in _HOMES:
            if hasattr(module := import_module(home), name):
                globals()[name] = getattr(module, name)
                return globals()[name]
    raise AttributeError(f"module 'efxcheck' has no attribute {name!r}")
