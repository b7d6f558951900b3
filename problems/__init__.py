"""Instance types and their witness checkers. File formats are in `problems.formats`."""

from problems.efx import EF1, EFX, EFX_POSITIVE, FAIRNESS_RULES, MinCostEFx
from problems.errors import InputError, Unsupported
from problems.packing import TightBinPacking
from problems.partition import EqualCardinalityPartition, Partition, RestrictedPartition, Split
from problems.witness import Groups

Source = Split | TightBinPacking
Instance = Source | MinCostEFx

SOURCES: tuple[type[Source], ...] = (
    Partition,
    EqualCardinalityPartition,
    RestrictedPartition,
    TightBinPacking,
)
PROBLEMS: dict[str, type[Instance]] = {kind.problem: kind for kind in SOURCES} | {MinCostEFx.problem: MinCostEFx}

__all__ = [
    "EF1",
    "EFX",
    "EFX_POSITIVE",
    "FAIRNESS_RULES",
    "PROBLEMS",
    "SOURCES",
    "EqualCardinalityPartition",
    "Groups",
    "InputError",
    "Instance",
    "MinCostEFx",
    "Partition",
    "RestrictedPartition",
    "Source",
    "Split",
    "TightBinPacking",
    "Unsupported",
]
