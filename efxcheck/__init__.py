"""Checks Eva Deltl's *Minimizing the Cost of EFx Allocations* by running it.

A program imports all that it needs from here, and docs/api.md describes it:

>>> from efxcheck import MinCostEFx, Partition, check, lookup, solve
>>> solve(MinCostEFx(values=[3, 1, 0], costs=[[0, 0, 0], [3, 1, 3]])).cost
3
>>> outcome = check(lookup("partition-to-efx"), Partition([3, 1, 2]))
>>> outcome.source_answer, outcome.target_answer, outcome.failure
('yes', 'yes', None)

The code is in four packages. To see why a verdict can be trusted, read them in this order.

- `problems` defines each problem and what counts as a solution of it. Everything else is checked against these
  definitions. Start at `problems/efx.py`.
- `reductions` has the paper's gadgets, one to a file. Start at `reductions/partition_to_efx.py`, which is Theorem 1.
- `solvers` has the algorithms that solve an instance. None of them knows which gadget made its input. Start at
  `solvers/portfolio.py`, which picks among them.
- `efxcheck` puts the paper's claims to the test with those three, and writes the reports. Start at
  `efxcheck/paper/claims/`, which states each claim and names the method that tests it.

docs/architecture.md shows how they fit together. To check a gadget of your own, start from a file in `examples/`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from efxcheck import siblings

__version__ = "0.1.0"

# These imports are for type checkers and editors. At run time, `__getattr__` below supplies the same names.
if TYPE_CHECKING:
    from efxcheck.checks.check import Outcome, check
    from efxcheck.gadgets import assert_reduction
    from problems import (
        EqualCardinalityPartition,
        ExactCover,
        FairDivision,
        InputError,
        MinCostEFx,
        Partition,
        Problem,
        RestrictedPartition,
        SubsetSum,
        ThreeMatching,
        ThreePartition,
        ThreeSat,
        TightBinPacking,
        Unsupported,
        VertexCover,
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
    "ExactCover",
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
    "SubsetSum",
    "ThreeMatching",
    "ThreePartition",
    "ThreeSat",
    "TightBinPacking",
    "Unsupported",
    "VertexCover",
    "assert_reduction",
    "chain",
    "check",
    "gadget",
    "lookup",
    "read_instances",
    "solve",
]
# The modules that define the public names, with the quickest to import first.
_HOMES = (
    "problems",
    "reductions",
    "reductions.layout",
    "solvers",
    "problems.formats",
    "efxcheck.checks.check",
    "efxcheck.gadgets",
)


def __getattr__(name: str) -> object:
    """Import a public name when it is first used, so that `efxcheck --help` does not wait for the provers."""
    if name in __all__:
        for home in _HOMES:
            module = import_module(home)
            if hasattr(module, name):
                globals()[name] = getattr(module, name)
                return globals()[name]
    raise AttributeError(f"module 'efxcheck' has no attribute {name!r}")


def _notebook_html(result: object) -> str | None:
    """Return the page that a notebook shows for a result. The report's code is imported only then."""
    html: str | None = import_module("efxcheck.report.notebook").html(result)
    return html


siblings.load()
# The solvers may not import the report, so their results are handed this function.
import_module("solvers.base").Shown.html = staticmethod(_notebook_html)
