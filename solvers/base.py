"""What `solve` returns: an `Allocation`, a `Division` or a `Decision`.

Pickles name this module, for the results and for the errors, so all of them must stay importable from here.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import MISSING, Field, dataclass, field, fields
from fractions import Fraction
from typing import Any, ClassVar, Literal

from problems import Exact, FairDivision, Groups, MinCostEFx, Problem, Record
from problems.arguments.names import Name
from problems.digits import spelt_out, unlimited_digits
from problems.plain import shown
from solvers.errors import Breakdown as Breakdown
from solvers.errors import Refusal as Refusal
from solvers.errors import SolverFault as SolverFault

NamedBundles = dict[Name, list[Name]]


class Shown:
    """The base of every result: a notebook can display it, and a pickle of an earlier release can be loaded into it."""

    __slots__ = ()
    __dataclass_fields__: ClassVar[dict[str, Field[object]]]
    # The pages are written above the solvers, so the package efxcheck puts its own function here.
    html: ClassVar[Callable[[object], str | None]] = staticmethod(lambda result: None)

    def _repr_html_(self) -> str | None:
        return Shown.html(self)

    def __setstate__(self, state: tuple[dict[str, object] | None, dict[str, object]]) -> None:
        """Load a pickle. A field that its release did not have takes its default."""
        defaults = {each.name: each.default for each in fields(self) if each.default is not MISSING}
        of_subclass, stored = state
        for name, value in (defaults | stored | (of_subclass or {})).items():
            setattr(self, name, value)


@dataclass(slots=True)
class Allocation(Shown):
    """The answer to MinCost-EFx: fair `bundles` of item numbers, one for each agent, and their `cost`.

    No fair allocation costs less than `lower_bound`. The status is `optimal` if the two are equal, and `bounded`
    if a limit came first. `solver` names the last solver that ran, and `work` is what all of them did.
    From an approximation, the cost is at most `guarantee` times the optimum, and `wanted` is the ratio asked for.
    """

    status: Literal["optimal", "bounded"]
    cost: int
    lower_bound: int
    bundles: Groups
    solver: str
    instance: MinCostEFx = field(repr=False)
    work: float = field(default=0.0, repr=False, compare=False)
    guarantee: Fraction | None = field(default=None, repr=False)
    wanted: Fraction | None = field(default=None, repr=False)

    __repr__ = spelt_out

    @property
    def value(self) -> int:
        """The cost, under the name that it has in a `Division`."""
        return self.cost

    @property
    def bound(self) -> int:
        """The lower bound, under the name that it has in a `Division`."""
        return self.lower_bound

    @property
    def named_bundles(self) -> NamedBundles:
        """The bundles by the names of agents and items. Numbers stand in where the instance has no names."""
        return self.instance.named(self.bundles)

    @unlimited_digits()
    def to_record(self) -> Record:
        """The result as JSON, as `solve --json` prints it."""
        record: Record = {
            "status": self.status,
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            "bundles": self.bundles,
            "solver": self.solver,
        }
        if self.guarantee is not None:
            record["guarantee"] = str(self.guarantee)
        if self.instance.item_names or self.instance.agent_names:
            record["named_bundles"] = self.named_bundles
        return record


@dataclass(slots=True)
class Division(Shown):
    """The answer to a fair division with an objective: fair `bundles` of item numbers, and their `value`.

    No fair allocation is better than `bound`. The status is `optimal`, or `infeasible` if no allocation is fair.
    At a limit it is `bounded`, or `unknown` if no fair allocation was found.
    """

    status: Literal["optimal", "bounded", "infeasible", "unknown"]
    value: Exact | None
    bound: Exact | None
    bundles: Groups | None
    solver: str
    instance: FairDivision = field(repr=False)
    work: float = field(default=0.0, repr=False, compare=False)

    __repr__ = spelt_out

    @property
    def named_bundles(self) -> NamedBundles | None:
        """The bundles by the names of agents and items. Numbers stand in where the instance has no names."""
        return None if self.bundles is None else self.instance.named(self.bundles)

    @unlimited_digits()
    def to_record(self) -> Record:
        """The result as JSON, as `solve --json` prints it."""
        record = {name: shown(getattr(self, name)) for name in ("status", "value", "bound", "bundles", "solver")}
        if self.instance.item_names or self.instance.agent_names:
            record["named_bundles"] = self.named_bundles
        return record


@dataclass(slots=True)
class Decision(Shown):
    """The answer to whether a solution exists. It is `unknown` if a limit came first.

    `parts` is the witness of a yes: lists of item numbers, or whatever a reader's own problem takes as a solution.
    A no is `on_trust` if only the problem's own `decide` says so.
    """

    answer: Literal["yes", "no", "unknown"]
    parts: Any = None
    solver: str = ""
    work: float = field(default=0.0, repr=False, compare=False)
    instance: Problem | None = field(default=None, repr=False, compare=False)
    on_trust: bool = field(default=False, repr=False, compare=False)

    def __bool__(self) -> bool:
        """True for a yes and False for a no. An `unknown` raises `TypeError`."""
        if self.answer == "unknown":
            raise TypeError("this Decision is unknown, so it is neither true nor false; look at its `answer`")
        return self.answer == "yes"

    @property
    def bundles(self) -> Any:
        """The witness, under the name that it has in a fair division."""
        return self.parts

    @property
    def named_bundles(self) -> NamedBundles | None:
        """The witness of a fair division, by the names of agents and items. Other problems have None."""
        if isinstance(self.instance, FairDivision) and self.parts:
            return self.instance.named(self.parts)
        return None

    def to_record(self) -> Record:
        """The result as JSON, as `solve --json` prints it."""
        return {"answer": self.answer, "parts": shown(self.parts), "solver": self.solver}


# The answer to a problem with an objective.
Optimum = Allocation | Division
