"""What all solvers share: a budget, the best found so far, and the shape of a result."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields
from fractions import Fraction
from math import inf
from time import monotonic
from typing import Any, ClassVar, Literal

from problems import Exact, FairDivision, Groups, MinCostEFx, Record
from problems.digits import any_length, spelt_out
from problems.errors import brief
from problems.plain import shown


class Refusal(Exception):
    """A solver does not apply to this instance. That leaves the instance undecided."""


class Breakdown(Refusal):
    """A solver applies, but could not do its work. Another may stand in for it, though never without a word."""


class SolverFault(AssertionError):
    """A solver's answer failed its check. This is a bug in efxcheck, never a finding about the paper."""


class Budget:
    """A clock deadline and an allowance of work, either of which may be unlimited.

    Work is counted in steps scaled to about a second each unit. Unlike the clock, it runs out at
    the same point on every machine, so choices made by it are repeatable.
    """

    __slots__ = ("deadline", "parent", "used", "work")

    def __init__(self, seconds: float | None = None, work: float | None = None) -> None:
        self.deadline = inf if seconds is None else monotonic() + seconds
        self.work, self.used = inf if work is None else work, 0.0
        self.parent: Budget | None = None

    def share(self, work: float) -> Budget:
        """A smaller budget whose spending counts against this one."""
        child = Budget(None, work if work < self.work else self.work)
        child.deadline, child.parent = self.deadline, self
        return child

    def spend(self, work: float) -> None:
        self.work, self.used = self.work - work, self.used + work
        if self.parent:
            self.parent.spend(work)

    def charge(self, work: float) -> None:
        """Spend, and raise `TimeoutError` if nothing is left."""
        self.spend(work)
        if self.spent:
            raise TimeoutError

    @property
    def seconds(self) -> float:
        return self.deadline - monotonic()

    @property
    def limited(self) -> bool:
        return self.deadline < inf or self.work < inf

    @property
    def spent(self) -> bool:
        return self.work <= 0 or monotonic() >= self.deadline


@dataclass(slots=True)
class Progress:
    """The best allocation and lower bound so far. Solvers run in turn improve the same one."""

    instance: MinCostEFx
    bundles: Groups | None = None
    cost: int | None = None
    lower_bound: int = 0
    # Set by an approximation: the ratio to the optimum that it is sure of, and the one that it was asked for.
    guarantee: Fraction | None = None
    wanted: Fraction | None = None

    def offer(self, bundles: Groups, cost: int) -> None:
        """Keep an allocation if it is the best yet. It is checked against the definition first."""
        if not self.instance.is_solution(bundles) or self.instance.objective_value(bundles) != cost:
            raise SolverFault(f"{bundles} is not a fair allocation of cost {brief(cost)} for {self.instance}")
        if self.cost is None or cost < self.cost:
            self.bundles, self.cost = bundles, cost

    def raise_bound(self, bound: int) -> None:
        """Record that nothing cheaper than the best so far costs less than `bound`."""
        self.lower_bound = max(self.lower_bound, bound if self.cost is None else min(bound, self.cost))

    def close(self) -> None:
        """Record that a complete search found nothing cheaper."""
        if self.cost is None:
            raise SolverFault(f"no fair allocation was found for {self.instance}")
        self.raise_bound(self.cost)

    @property
    def closed(self) -> bool:
        return self.cost is not None and self.lower_bound >= self.cost


class Shown:
    """A result that a notebook can display. The pages live above the solvers, so efxcheck supplies the function."""

    __slots__ = ()
    html: ClassVar[Callable[[Any], str | None]] = staticmethod(lambda result: None)

    def _repr_html_(self) -> str | None:
        return Shown.html(self)

    def __setstate__(self, state: tuple[dict[str, Any] | None, dict[str, Any]]) -> None:
        """Load a pickle. A field that its release did not have takes its default."""
        defaults = {each.name: each.default for each in fields(self) if each.default is not MISSING}  # type: ignore[arg-type]
        own, slots = state
        # Only a subclass has attributes of its own.
        for name, value in (defaults | slots | (own or {})).items():
            setattr(self, name, value)


@dataclass(slots=True)
class Allocation(Shown):
    """The answer to MinCost-EFx. `bounded` means that a limit came before the proof of optimality.

    From an approximation, the cost is at most `guarantee` times the optimum; `wanted` is the ratio asked for.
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

    @any_length()
    def to_record(self) -> Record:
        """As `solve --json` prints it."""
        record = {name: getattr(self, name) for name in ("status", "cost", "lower_bound", "bundles", "solver")}
        record |= {"guarantee": str(self.guarantee)} if self.guarantee else {}
        named = self.instance.item_names or self.instance.agent_names
        return record | ({"named_bundles": self.named_bundles} if named else {})

    # The names that every optimum has, whatever its problem.
    @property
    def value(self) -> int:
        return self.cost

    @property
    def bound(self) -> int:
        return self.lower_bound

    @property
    def named_bundles(self) -> dict[Any, list[Any]]:
        return self.instance.named(self.bundles)


@dataclass(slots=True)
class Decision(Shown):
    """The answer to a question of existence. `parts` is the witness of a yes."""

    answer: Literal["yes", "no", "unknown"]
    parts: Any = None
    solver: str = ""
    work: float = field(default=0.0, repr=False, compare=False)
    instance: Any = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        """True for a yes and False for a no."""
        if self.answer == "unknown":
            raise TypeError("this Decision is unknown, so it is neither true nor false; look at its `answer`")
        return self.answer == "yes"

    @property
    def named_bundles(self) -> dict[Any, list[Any]] | None:
        """The witness of a fair division, by name."""
        return self.instance.named(self.parts) if self.parts and isinstance(self.instance, FairDivision) else None

    def to_record(self) -> Record:
        return {"answer": self.answer, "parts": shown(self.parts), "solver": self.solver}

    @property
    def bundles(self) -> Any:
        """The witness, under the name that it has in a fair division."""
        return self.parts


@dataclass(slots=True)
class Division(Shown):
    """The answer to a fair division with an objective. No fair allocation is better than `bound`.

    At a limit the status is `bounded`, or `unknown` if no fair allocation was found.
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
    def named_bundles(self) -> dict[Any, list[Any]] | None:
        return None if self.bundles is None else self.instance.named(self.bundles)

    @any_length()
    def to_record(self) -> Record:
        record = {name: shown(getattr(self, name)) for name in ("status", "value", "bound", "bundles", "solver")}
        named = self.instance.item_names or self.instance.agent_names
        return record | ({"named_bundles": self.named_bundles} if named else {})


Optimum = Allocation | Division
