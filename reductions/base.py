"""A reduction is three maps (instance, witness forward, witness back) and a promise."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple, cast

from problems import GREATEST, LEAST, Exact, InputError, Instance, MinCostEFx, Problem, Source, Split, Unsupported
from problems.frozen import set_field
from problems.integers import Symbolic, rational

Bound = Callable[[Any], int | Fraction]
WitnessMap = Callable[[Any, Any], Any]
PROMISES = {LEAST: ("yes_at_most", "no_at_least"), GREATEST: ("yes_at_least", "no_at_most")}
MAPS = ("build", "applies", "lift", "extract", *PROMISES[LEAST], *PROMISES[GREATEST])


class Bounds(NamedTuple):
    """A promise for one instance: the optimum is no worse than `yes` for a yes, and no better than `no` for a no."""

    sense: int
    yes: Exact
    no: Exact

    def within(self, value: Exact) -> bool:
        """Is this as good as a yes-instance's optimum must be?"""
        return self.sense * value <= self.sense * self.yes

    def named(self) -> dict[str, Exact]:
        return dict(zip(PROMISES[self.sense], (self.yes, self.no), strict=True))


def exact(bound: object, name: str) -> int | Fraction:
    """What a promise returned, as an exact number."""
    if isinstance(bound, float) and abs(bound) >= 2**53:
        raise Unsupported(f"{name}: the float {bound} is too large to be exact; use // or Fraction")
    if type(bound) is int:
        return bound
    fraction = rational(bound, name)
    # An unknown integer must stay an integer, as a real one does.
    return cast(int, bound) if isinstance(bound, Symbolic) else fraction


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

    A least optimum is at most `yes_at_most(s)` when s is a yes-instance, and at least `no_at_least(s)`
    otherwise. A greatest one has `yes_at_least` and `no_at_most`. Without either, the target has s's answer.
    `lift(s, parts)` and `extract(s, bundles)` carry witnesses there and back.

    Instances outside `applies` are not the reduction's concern. Those that a guard recognises
    are: `fixed_no` is reduced in their place. `size` maps "items" and "agents" to formulas in m,
    the source's count, and n, its bins.

    A partition with an odd total is a no-instance. The paper's problems exclude it, so its reductions
    between them promise an `even_total`.
    """

    name: str
    source: type[Problem]
    build: Callable[[Any], Instance]
    yes_at_most: Bound | None = None
    no_at_least: Bound | None = None
    applies: Callable[[Any], bool] | None = None
    lift: WitnessMap | None = None
    extract: WitnessMap | None = None
    target: type[Instance] = MinCostEFx
    guards: tuple[Guard, ...] = ()
    fixed_no: Problem | None = None
    size: Mapping[str, str] = field(default_factory=dict)
    description: str = ""
    yes_at_least: Bound | None = None
    no_at_most: Bound | None = None
    even_total: bool = False
    # Set by `chain` alone. An altered copy loses them, so it is judged by its own functions.
    links: tuple[Reduction, ...] = field(default=(), init=False)
    # What `lookup` takes to give this one again, if it is built in.
    recipe: tuple[Any, ...] = field(default=(), init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError("name: a reduction needs a name")
        for name, kind in (("source", self.source), ("target", self.target)):
            if not (isinstance(kind, type) and issubclass(kind, Problem)):
                raise InputError(f"{name}: expected a class such as Partition, or a subclass of Problem")
        if not issubclass(self.source, Source) and self.source.instances.__func__ is Problem.instances.__func__:  # type: ignore[attr-defined]
            raise InputError(f"source: {self.source.__name__} has no `instances`, so it cannot be a source")
        promised = [sense for sense, names in PROMISES.items() if any(getattr(self, name) for name in names)]
        if promised[1:]:
            raise InputError("yes_at_least: a reduction promises a least optimum or a greatest one, not both")
        if self.target is MinCostEFx and promised == [GREATEST]:
            raise InputError("target: MinCostEFx has no greatest optimum; set target=FairDivision")
        needed = ("build", *PROMISES.get(promised[0] if promised else LEAST * (self.target is MinCostEFx), ()))
        for name in MAPS:
            given = getattr(self, name)
            if not callable(given) and (given is not None or name in needed):
                raise InputError(f"{name}: expected a function of the source instance")
        if not all(isinstance(guard, Guard) and callable(guard.fires) for guard in self.guards):
            raise InputError("guards: expected a tuple of Guard(reason, function)")
        if self.guards and type(self.fixed_no) is not self.source:
            raise InputError(f"fixed_no: guards need a no-instance of {self.source.__name__} to stand in")

    def __copy__(self) -> Reduction:
        """Return a new object, even for a built-in reduction. It has no `recipe`, since it may then be altered."""
        made = replace(self)
        set_field(made, "links", self.links)
        return made

    @property
    def sense(self) -> int | None:
        """`LEAST` or `GREATEST`, or None where the promise is an answer."""
        return LEAST if self.yes_at_most else GREATEST if self.yes_at_least else None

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

    def covers(self, source: Problem) -> bool:
        return self.applies is None or bool(self.applies(source))

    def reduce(self, source: Problem) -> Reduced:
        """Take an instance through the guards and the construction of every stage."""
        if type(source) is not self.source:
            raise InputError(f"problem: {self.name} takes {self.source.problem}, not {source.problem}")
        steps = []
        current: Any = source
        for stage in self.stages:
            guard = next((guard for guard in stage.guards if guard.fires(current)), None)
            used = stage.fixed_no if guard else current
            current = stage.build(used)
            if not isinstance(current, stage.target):
                kind = InputError if current is None else Unsupported
                raise kind(f"build: returned {type(current).__name__}, not {stage.target.__name__}")
            if current.objective_sense != stage.sense:
                wanted = " and ".join(PROMISES.get(current.objective_sense or 0, ("no bounds",)))
                raise Unsupported(f"build: the objective of what it returned calls for {wanted}")
            steps.append(Step(stage, used, guard, current))
        return Reduced(steps)


@dataclass(slots=True)
class Step:
    """One stage at work. Where a guard fired, `source` is the stand-in."""

    reduction: Reduction
    source: Any
    guard: Guard | None
    target: Instance

    def defect(self) -> str | None:
        """Why the target is not of the kind that the reduction promises, if it is not."""
        if isinstance(self.target, Split) and not self.reduction.even_total:
            return None
        return self.target.target_defect()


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

    def promise(self) -> Bounds | None:
        last = self.steps[-1]
        sense = last.reduction.sense
        if sense is None:
            return None
        return Bounds(sense, *[exact(getattr(last.reduction, name)(last.source), name) for name in PROMISES[sense]])

    def bounds(self) -> tuple[Exact, Exact]:
        """What the target's optimum is at worst for a yes-instance, and at best for a no-instance."""
        promise = self.promise()
        if promise is None:
            raise InputError(f"{self.steps[-1].reduction.name} promises an answer, not a cost")
        return promise.yes, promise.no

    def lift(self, parts: Any) -> Any:
        for step in self.steps:
            if step.reduction.lift is None:
                raise InputError(f"{step.reduction.name} has no lift")
            parts = step.reduction.lift(step.source, parts)
        return parts

    def extract(self, groups: Any) -> Any:
        for step in reversed(self.steps):
            if step.reduction.extract is None:
                raise InputError(f"{step.reduction.name} has no extract")
            groups = step.reduction.extract(step.source, groups)
        return groups
