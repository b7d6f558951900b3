"""A reduction is three maps (instance, witness forward, witness back) and a promise."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from problems import PROBLEMS, SOURCES, Groups, InputError, Instance, MinCostEFx, Source, Unsupported
from problems.integers import rational

Bound = Callable[[Any], int | Fraction]
WitnessMap = Callable[[Any, Groups], Groups]


def exact(bound: object, name: str) -> int | Fraction:
    """What a promise returned, as an exact number."""
    if isinstance(bound, float) and abs(bound) >= 2**53:
        raise Unsupported(f"{name}: the float {bound} is too large to be exact; use // or Fraction")
    return bound if type(bound) is int else rational(bound, name)


@dataclass(frozen=True)
class Guard:
    """Recognises a kind of trivial no-instance."""

    reason: str
    fires: Callable[[Any], bool]


@dataclass(frozen=True)
class Declared:
    """A `build` that follows from a layout. They travel as one, so a proof is never about another gadget."""

    layout: Callable[[Any], Any]
    construct: Callable[[Any, Any], Instance]

    def __call__(self, source: Source) -> Instance:
        return self.construct(self.layout(source), source.numbers)


ODD_TOTAL = Guard("the total is odd", lambda s: s.total % 2 == 1)
ODD_COUNT = Guard("the count is odd", lambda s: s.count % 2 == 1)
ABOVE_HALF = Guard("a number exceeds half the total", lambda s: s.largest > s.half)


@dataclass(frozen=True)
class Reduction:
    """A map from `source` instances to `target` instances.

    For a MinCost-EFx target, the optimum is at most `yes_at_most(s)` when s is a yes-instance
    and at least `no_at_least(s)` otherwise. Any other target has the same answer as s.
    `lift(s, parts)` and `extract(s, bundles)` carry witnesses there and back.

    Instances outside `applies` are not the reduction's concern. Those that a guard recognises
    are: `fixed_no` is reduced in their place. `size` maps "items" and "agents" to formulas in m,
    the source's count, and n, its bins.
    """

    name: str
    source: type[Source]
    build: Callable[[Any], Instance]
    yes_at_most: Bound | None = None
    no_at_least: Bound | None = None
    applies: Callable[[Any], bool] | None = None
    lift: WitnessMap | None = None
    extract: WitnessMap | None = None
    target: type[Instance] = MinCostEFx
    guards: tuple[Guard, ...] = ()
    fixed_no: Source | None = None
    size: Mapping[str, str] = field(default_factory=dict)
    description: str = ""
    # Set by `chain` alone. An altered copy loses them, so it is judged by its own functions.
    links: tuple[Reduction, ...] = field(default=(), init=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError("name: a reduction needs a name")
        if self.source not in SOURCES:
            raise InputError(f"source: expected one of {', '.join(kind.__name__ for kind in SOURCES)}")
        if self.target not in PROBLEMS.values():
            raise InputError(f"target: expected one of {', '.join(kind.__name__ for kind in PROBLEMS.values())}")
        needed = ("build", "yes_at_most", "no_at_least") if self.target is MinCostEFx else ("build",)
        for name in ("build", "yes_at_most", "no_at_least", "applies", "lift", "extract"):
            given = getattr(self, name)
            if not callable(given) and (given is not None or name in needed):
                raise InputError(f"{name}: expected a function of the source instance")
        if not all(isinstance(guard, Guard) and callable(guard.fires) for guard in self.guards):
            raise InputError("guards: expected a tuple of Guard(reason, function)")
        if self.guards and type(self.fixed_no) is not self.source:
            raise InputError(f"fixed_no: guards need a no-instance of {self.source.__name__} to stand in")

    @property
    def layout(self) -> Callable[[Any], Any] | None:
        """The declaration behind `build`, if there is one."""
        return self.build.layout if isinstance(self.build, Declared) else None

    @property
    def stages(self) -> tuple[Reduction, ...]:
        """The links of a chain, or this reduction alone."""
        return self.links or (self,)

    @property
    def declared(self) -> bool:
        """Does every stage have a layout?"""
        return all(stage.layout for stage in self.stages)

    def covers(self, source: Source) -> bool:
        return self.applies is None or bool(self.applies(source))

    def reduce(self, source: Source) -> Reduced:
        """Take an instance through the guards and the construction of every stage."""
        if type(source) is not self.source:
            raise InputError(f"problem: {self.name} takes {self.source.problem}, not {source.problem}")
        steps = []
        current: Any = source
        for stage in self.stages:
            guard = next((guard for guard in stage.guards if guard.fires(current)), None)
            used = stage.fixed_no if guard and stage.fixed_no else current
            current = stage.build(used)
            if not isinstance(current, stage.target):
                kind = InputError if current is None else Unsupported
                raise kind(f"build: returned {type(current).__name__}, not {stage.target.__name__}")
            steps.append(Step(stage, used, guard, current))
        return Reduced(steps)


@dataclass(slots=True)
class Step:
    """One stage at work. Where a guard fired, `source` is the stand-in."""

    reduction: Reduction
    source: Source
    guard: Guard | None
    target: Instance


@dataclass(slots=True)
class Reduced:
    """One instance after a reduction, with the promise and witness maps that belong to it."""

    steps: list[Step]

    @property
    def target(self) -> Instance:
        return self.steps[-1].target

    @property
    def guard(self) -> Guard | None:
        return next((step.guard for step in self.steps if step.guard), None)

    def bounds(self) -> tuple[int | Fraction, int | Fraction]:
        """What a MinCost-EFx target costs at most for a yes-instance, and at least for a no-instance."""
        last = self.steps[-1]
        if last.reduction.yes_at_most is None or last.reduction.no_at_least is None:
            raise InputError(f"{last.reduction.name} promises an answer, not a cost")
        yes, no = last.reduction.yes_at_most(last.source), last.reduction.no_at_least(last.source)
        return exact(yes, "yes_at_most"), exact(no, "no_at_least")

    def lift(self, parts: Groups) -> Groups:
        for step in self.steps:
            if step.reduction.lift is None:
                raise InputError(f"{step.reduction.name} has no lift")
            parts = step.reduction.lift(step.source, parts)
        return parts

    def extract(self, groups: Groups) -> Groups:
        for step in reversed(self.steps):
            if step.reduction.extract is None:
                raise InputError(f"{step.reduction.name} has no extract")
            groups = step.reduction.extract(step.source, groups)
        return groups
