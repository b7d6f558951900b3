"""A reduction is three maps and a promise.

`build` maps an instance of the source problem to one of the target problem. `lift` carries a solution forward, and
`extract` carries one back. The promise says what the target's optimum is for a yes-instance and for a no-instance.

`Reduction` holds the maps, and `Reduced` is what they make of one instance. A map's argument is typed `Any`, since it
is of whichever class the reduction names as its source.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from inspect import getattr_static
from typing import Any, NamedTuple, cast

from problems import GREATEST, LEAST, Exact, InputError, Instance, MinCostEFx, Problem, Source, Split, Unsupported
from problems.errors import InexactFloat, NothingBuilt
from problems.frozen import set_field
from problems.integers import Symbolic, rational

Bound = Callable[[Any], Exact]
WitnessMap = Callable[[Any, Any], Any]
# For each sense of an objective, the fields of a `Reduction` that bound it for a yes and for a no.
PROMISES = {LEAST: ("yes_at_most", "no_at_least"), GREATEST: ("yes_at_least", "no_at_most")}
# The fields of a `Reduction` that hold functions.
MAPS = ("build", "applies", "lift", "extract", *PROMISES[LEAST], *PROMISES[GREATEST])
# From here on, a float cannot hold every integer.
FLOAT_LIMIT = 2**53


class Bounds(NamedTuple):
    """A promise for one instance: the optimum is no worse than `yes` for a yes, and no better than `no` for a no."""

    sense: int
    yes: Exact
    no: Exact

    def within(self, value: Exact) -> bool:
        """Is this as good as a yes-instance's optimum must be?"""
        return self.sense * value <= self.sense * self.yes

    def named(self) -> dict[str, Exact]:
        """Return the two bounds under the names that a `Reduction` has for them."""
        return dict(zip(PROMISES[self.sense], (self.yes, self.no), strict=True))


def exact(bound: object, name: str) -> Exact:
    """Return what the bound `name` gave as an exact number, or raise `InputError`."""
    if isinstance(bound, float) and abs(bound) >= FLOAT_LIMIT:
        raise InexactFloat(f"{name}: the float {bound} is too large to be exact")
    if type(bound) is int:
        return bound
    fraction = rational(bound, name)
    # An unknown integer must stay an integer, as a real one does.
    return cast(int, bound) if isinstance(bound, Symbolic) else fraction


@dataclass(frozen=True)
class Guard:
    """A test that recognises a trivial no-instance: `fires(source)` is true of it, for the `reason` given."""

    reason: str
    fires: Callable[[Any], bool]


ODD_TOTAL = Guard("the total is odd", lambda s: s.total % 2 == 1)
ODD_COUNT = Guard("the count is odd", lambda s: s.count % 2 == 1)
ABOVE_HALF = Guard("a number exceeds half the total", lambda s: s.largest > s.half)


@dataclass(frozen=True)
class Declared:
    """A `build` that follows from a layout, as `layout.py` describes.

    The layout is kept inside the `build`. So whoever replaces the `build` loses the layout too, and a proof about the
    layout is never taken for one about another construction.
    """

    layout: Callable[[Any], Any]
    construct: Callable[[Any, tuple[int, ...]], Instance]

    def __call__(self, source: Source) -> Instance:
        return self.construct(self.layout(source), source.numbers)


@dataclass(frozen=True)
class Reduction:
    """A map `build` from instances of the class `source` to instances of the class `target`, with a promise.

    A least optimum is at most `yes_at_most(s)` when s is a yes-instance, and at least `no_at_least(s)` otherwise.
    A greatest one has `yes_at_least` and `no_at_most`. Without either pair, the target has the answer that s has.

    The other fields are optional:

    - `applies(s)` says which instances the reduction is about. The others are not its concern.
    - `lift(s, witness)` carries a solution of s to the target, and `extract(s, witness)` carries one back.
    - `guards` recognise trivial no-instances. The no-instance `fixed_no` is reduced in their place.
    - `size` maps "items" and "agents" to formulas in m, the length of the source's list, and n, its number of bins.
    - `even_total` promises that a target partition has an even total, as the paper's problems are defined to have.
      Without it, an odd total is just a no-instance.

    >>> from problems import Partition
    >>> doubling = Reduction("doubling", Partition, lambda s: Partition([2 * x for x in s.numbers]), target=Partition)
    >>> doubling.reduce(Partition([3, 1, 2])).target
    Partition(numbers=(6, 2, 4))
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
    # The reductions that a chain is made of. Only `chain` sets this, and `dataclasses.replace` drops it. So a chain
    # that has been altered is judged by its new functions, and not by its old links.
    links: tuple[Reduction, ...] = field(default=(), init=False)
    # For a built-in reduction, the arguments with which `lookup` gives it again.
    recipe: tuple[object, ...] = field(default=(), init=False, repr=False, compare=False)

    @property
    def sense(self) -> int | None:
        """`LEAST` or `GREATEST`, or None where the promise is only that the answer is kept."""
        if self.yes_at_most:
            return LEAST
        if self.yes_at_least:
            return GREATEST
        return None

    @property
    def layout(self) -> Callable[[Any], Any] | None:
        """The layout from which `build` follows, if there is one."""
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
        """Does the reduction apply to this instance?"""
        return self.applies is None or bool(self.applies(source))

    def reduce(self, source: Problem) -> Reduced:
        """Take an instance through the guards and the construction of every stage, and return all the steps."""
        if type(source) is not self.source:
            raise InputError(f"problem: {self.name} takes {self.source.problem}, not {source.problem}")
        steps = []
        for stage in self.stages:
            step = _take_step(stage, source)
            steps.append(step)
            source = step.target
        return Reduced(steps)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError("name: a reduction needs a name")
        _require_problems(self)
        _require_functions(self)
        if not all(isinstance(guard, Guard) and callable(guard.fires) for guard in self.guards):
            raise InputError("guards: expected a tuple of Guard(reason, function)")
        if self.guards and type(self.fixed_no) is not self.source:
            raise InputError(f"fixed_no: guards need a no-instance of {self.source.__name__} to stand in")

    def __copy__(self) -> Reduction:
        """Return a new object, even for a built-in reduction. It has no `recipe`, since it may then be altered."""
        # As in any copy, no constructor runs, since that of a reader's subclass may take other arguments.
        made = type(self).__new__(type(self))
        for name, value in vars(self).items():
            set_field(made, name, value)
        set_field(made, "recipe", ())
        return made


def _require_problems(reduction: Reduction) -> None:
    """Raise `InputError` unless source and target are problems, and instances of the source can be generated."""
    source = reduction.source
    for name, kind in (("source", source), ("target", reduction.target)):
        if not (isinstance(kind, type) and issubclass(kind, Problem)):
            raise InputError(f"{name}: expected a class such as Partition, or a subclass of Problem")
    if not issubclass(source, Source) and getattr_static(source, "instances") is getattr_static(Problem, "instances"):
        raise InputError(f"source: {source.__name__} has no `instances`, so it cannot be a source")


def _require_functions(reduction: Reduction) -> None:
    """Raise `InputError` unless there is a `build`, a whole pair of bounds or none, and all maps are functions."""
    promises_least = any(getattr(reduction, name) for name in PROMISES[LEAST])
    promises_greatest = any(getattr(reduction, name) for name in PROMISES[GREATEST])
    if promises_least and promises_greatest:
        raise InputError("yes_at_least: a reduction promises a least optimum or a greatest one, not both")
    if promises_greatest and reduction.target is MinCostEFx:
        raise InputError("target: MinCostEFx has no greatest optimum; set target=FairDivision")
    if reduction.target is MinCostEFx and not promises_least:
        raise InputError(
            "target: name the class that `build` returns, as in target=FairDivision; "
            "the default is MinCostEFx, which needs yes_at_most and no_at_least"
        )
    needed = ["build"]
    if promises_greatest:
        needed += PROMISES[GREATEST]
    if promises_least:
        needed += PROMISES[LEAST]
    for name in MAPS:
        given = getattr(reduction, name)
        if given is None and name in needed:
            raise InputError(f"{name}: it is missing; expected a function of the source instance")
        if given is not None and not callable(given):
            raise InputError(f"{name}: expected a function of the source instance")


def _take_step(stage: Reduction, source: Problem) -> Step:
    """Apply one stage: try its guards, build the target, and make sure that this is of the kind declared."""
    guard = next((guard for guard in stage.guards if guard.fires(source)), None)
    used = stage.fixed_no if guard else source
    target = stage.build(used)
    if not isinstance(target, stage.target):
        returned = type(target).__name__
        mismatch = f"build: returned {returned}, not {stage.target.__name__}"
        if isinstance(target, Problem):
            raise Unsupported(f"{mismatch}; if that is meant, set target={returned}")
        # Returning nothing is a fault of the gadget. Any other type may be meant, and is merely not supported.
        error = NothingBuilt if target is None else Unsupported
        raise error(mismatch)
    sense = target.objective_sense
    if sense != stage.sense:
        wanted = " and ".join(PROMISES[sense]) if sense in PROMISES else "no bounds"
        raise Unsupported(f"build: the objective of what it returned calls for {wanted}")
    return Step(stage, used, guard, target)


@dataclass(slots=True)
class Step:
    """What one stage made of one instance. Where a `guard` fired, `source` is the stage's `fixed_no`."""

    reduction: Reduction
    source: Any
    guard: Guard | None
    target: Instance

    def defect(self) -> str | None:
        """Say why the target is not of the kind that the reduction promises. None means that it is."""
        if isinstance(self.target, Split) and not self.reduction.even_total:
            return None
        return self.target.target_defect()


@dataclass(slots=True)
class Reduced:
    """One instance after a reduction: a step for each stage, with the promise and witness maps that belong to it."""

    steps: list[Step]

    @property
    def target(self) -> Instance:
        """The instance that the last stage built."""
        return self.steps[-1].target

    @property
    def guard(self) -> Guard | None:
        """The first guard that fired, if any did."""
        return next((step.guard for step in self.steps if step.guard), None)

    def promise(self) -> Bounds | None:
        """Return the last stage's bounds for this instance, or None if it promises only to keep the answer."""
        last = self.steps[-1]
        sense = last.reduction.sense
        if sense is None:
            return None
        yes, no = [exact(getattr(last.reduction, name)(last.source), name) for name in PROMISES[sense]]
        return Bounds(sense, yes, no)

    def bounds(self) -> tuple[Exact, Exact]:
        """Return what the target's optimum is at worst for a yes-instance, and at best for a no-instance."""
        promise = self.promise()
        if promise is None:
            raise InputError(f"{self.steps[-1].reduction.name} promises an answer, not a cost")
        return promise.yes, promise.no

    def lift(self, parts: object) -> Any:
        """Carry a solution of the source through every stage, and return the witness for the target."""
        for step in self.steps:
            if step.reduction.lift is None:
                raise InputError(f"{step.reduction.name} has no lift")
            parts = step.reduction.lift(step.source, parts)
        return parts

    def extract(self, groups: object) -> Any:
        """Carry a solution of the target back through every stage, and return the witness for the source."""
        for step in reversed(self.steps):
            if step.reduction.extract is None:
                raise InputError(f"{step.reduction.name} has no extract")
            groups = step.reduction.extract(step.source, groups)
        return groups
