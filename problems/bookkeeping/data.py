"""The attributes of the allocation problems that the bookkeeping reads."""

from typing import ClassVar, Protocol

from problems.arguments.names import Names
from problems.arguments.tables import Rows


class AllocationData(Protocol):
    """An `AllocationProblem`."""

    problem: ClassVar[str]

    @property
    def agent_count(self) -> int: ...
    @property
    def item_count(self) -> int: ...
    @property
    def agent_names(self) -> Names: ...
    @property
    def item_names(self) -> Names: ...


class EfxData(AllocationData, Protocol):
    """A `MinCostEFx`."""

    @property
    def values(self) -> tuple[int, ...]: ...
    @property
    def costs(self) -> tuple[tuple[int, ...], ...]: ...
    @property
    def factors(self) -> tuple[int, ...] | None: ...
    @property
    def fairness(self) -> str: ...


class DivisionData(AllocationData, Protocol):
    """A `FairDivision`."""

    @property
    def values(self) -> Rows: ...
    @property
    def costs(self) -> Rows | None: ...
    @property
    def fairness(self) -> object: ...
    @property
    def objective(self) -> str | None: ...
    @property
    def efficiency(self) -> str | None: ...
