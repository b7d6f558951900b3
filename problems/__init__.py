"""Instance types and their witness checkers. File formats are in `problems.formats`."""

from problems.base import GREATEST, LEAST, Exact, Problem, Record, Recorded
from problems.division import FairDivision
from problems.efx import EF1, EFX, EFX_POSITIVE, FAIRNESS_RULES, MinCostEFx
from problems.errors import InputError, Unsupported
from problems.grouping import GroupingProblem
from problems.lists import NumberList
from problems.packing import TightBinPacking
from problems.partition import EqualCardinalityPartition, Partition, RestrictedPartition, Split
from problems.three_partition import ThreePartition
from problems.witness import Groups

Source = NumberList
Instance = Problem
Dealing = GroupingProblem  # FORWARDER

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
    )
}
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
    "Dealing",  # FORWARDER
    "EqualCardinalityPartition",
    "Exact",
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
    "ThreePartition",
    "TightBinPacking",
    "Unsupported",
]
