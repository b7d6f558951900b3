"""The problems: what an instance is, what solves it, and what that costs. Everything is checked against these.

Start with `efx.py`, which defines the paper's problem.

    Definitions
        efx.py, division.py     MinCost-EFx, and fair division in general
        rules.py, efficiency/   the fairness rules, and the two notions of efficiency
        partition.py, packing.py, three_partition.py
                                the problems that the paper's reductions start from
        textbook/               Subset Sum, 3-SAT, Vertex Cover, Exact Cover and 3-Dimensional Matching
    Base classes
        base.py                 `Problem`: what efxcheck asks of any problem, a reader's own included
        grouping.py, witness.py problems whose solutions put items into groups, as the paper's do
        allocation.py, lists.py their two kinds: items go to agents, or numbers go into parts
        subclasses.py           whether a reader's subclass has changed a definition
    Input and output
        arguments/              tables and allocations as Python programs pass them
        integers.py, frames.py  exact numbers, and pandas objects
        formats/, limits.py     files, and what they may hold
        plain.py                a reader's own problem as JSON
    The rest
        bookkeeping/            records, sizes, shrinking and generators
        errors.py, digits.py, frozen.py, locks.py
"""

from problems.allocation import AllocationProblem
from problems.base import GREATEST, LEAST, Exact, Problem, Record, Recorded
from problems.division import FairDivision
from problems.efx import MinCostEFx
from problems.errors import InputError, Unsupported
from problems.grouping import GroupingProblem
from problems.lists import NumberList
from problems.packing import TightBinPacking
from problems.partition import EqualCardinalityPartition, Partition, RestrictedPartition, Split
from problems.rules import EF1, EFX, EFX_POSITIVE, FAIRNESS_RULES
from problems.textbook.base import TextbookProblem
from problems.textbook.exact_cover import ExactCover
from problems.textbook.subset_sum import SubsetSum
from problems.textbook.three_matching import ThreeMatching
from problems.textbook.three_sat import ThreeSat
from problems.textbook.vertex_cover import VertexCover
from problems.three_partition import ThreePartition
from problems.witness import Groups

# Other names for two base classes, which read better in a signature.
Source = NumberList
Instance = Problem
# The name under which c9296d7 exported it.
Dealing = GroupingProblem

# The built-in problems, by the names that files and flags give them.
PROBLEMS: dict[str, type[Problem]] = {
    kind.problem: kind
    for kind in (
        Partition,
        EqualCardinalityPartition,
        RestrictedPartition,
        TightBinPacking,
        ThreePartition,
        MinCostEFx,
        FairDivision,
        SubsetSum,
        ThreeSat,
        VertexCover,
        ExactCover,
        ThreeMatching,
    )
}
# Those of them that are lists of numbers to be split into parts, which the paper's reductions start from.
SOURCES = tuple(kind for kind in PROBLEMS.values() if issubclass(kind, NumberList))

__all__ = [
    "EF1",
    "EFX",
    "EFX_POSITIVE",
    "FAIRNESS_RULES",
    "GREATEST",
    "LEAST",
    "PROBLEMS",
    "SOURCES",
    "AllocationProblem",
    "Dealing",
    "EqualCardinalityPartition",
    "Exact",
    "ExactCover",
    "FairDivision",
    "GroupingProblem",
    "Groups",
    "InputError",
    "Instance",
    "MinCostEFx",
    "NumberList",
    "Partition",
    "Problem",
    "Record",
    "Recorded",
    "RestrictedPartition",
    "Source",
    "Split",
    "SubsetSum",
    "TextbookProblem",
    "ThreeMatching",
    "ThreePartition",
    "ThreeSat",
    "TightBinPacking",
    "Unsupported",
    "VertexCover",
]
