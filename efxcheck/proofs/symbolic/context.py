"""Following code down every path, and asking Z3 about the conditions that come of it.

Python cannot fork a running function, so the function is run once for each path. A run repeats the decisions of an
earlier run up to some branch, and takes the other side there. The invariant is that every real input meets the path
condition of a finished run, of the current run, or of a pending one. A side is dropped only when Z3 shows that it
cannot happen. So when nothing is pending, the paths cover every input.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import prod
from typing import Generic, NamedTuple, TypeVar

from efxcheck.proofs import smt
from efxcheck.proofs.symbolic.errors import NotSymbolic, TooManyPaths
from efxcheck.proofs.symbolic.subset.copier import Copier
from efxcheck.proofs.symbolic.unknowns import Unknowns
from efxcheck.proofs.symbolic.values import Condition, Operand, Truth, terms_of
from solvers.waiting import Stalled

Result = TypeVar("Result", covariant=True)
Made = TypeVar("Made")

MAX_PATHS = 20
MAX_PENDING = 3 * MAX_PATHS
MAX_DECISIONS = 300
# These are Z3's steps for telling whether a branch can happen, and for finding an example.
BRANCH_LIMIT = 200_000
EXAMPLE_LIMIT = 5 * BRANCH_LIMIT


@dataclass(frozen=True)
class Path(Generic[Result]):
    """One way through some code, which ends in a `result` or an `error`.

    `condition` is the path condition: an input goes this way exactly when it holds. `valid` is what the code's
    validations demanded on the way, such as that a cost is not negative; a proof has to show that. `comparisons` are
    all that the code made on unknowns, whether or not it branched on them.
    """

    condition: Truth
    valid: Truth
    result: Result | None = None
    error: BaseException | None = None
    comparisons: Sequence[Condition] = ()


class Decision(NamedTuple):
    """At a branch on the condition with this SMT-LIB `text`, the code took this `side`."""

    text: str
    side: bool


@dataclass
class _Run:
    """A run in progress. It repeats the `decisions` that it was given, and then adds its own."""

    decisions: list[Decision]
    # For each branch passed so far, the condition or its negation.
    taken: list[Truth] = field(default_factory=list)
    demands: list[Truth] = field(default_factory=list)


class Context(Unknowns):
    """All that one proof works with: its unknowns, what is assumed of them, its copies of code, and its line to Z3."""

    def __init__(self, session: smt.Session | None = None) -> None:
        super().__init__()
        self.assumptions: list[Truth] = []
        self.solver = session or smt.Session()
        # A gadget's code runs on unknowns only as a checked copy.
        self.copier = Copier()
        self._run: _Run | None = None
        # For each path that is still to be followed, the decisions that lead to it.
        self._pending: list[list[Decision]] = []

    def assume(self, *conditions: Truth) -> None:
        """Add conditions to every later question."""
        self.assumptions += conditions

    def script(self, conditions: Sequence[Truth], linear: bool = False, about: Sequence[object] = ()) -> str:
        """Write the SMT-LIB text that asks whether the conditions can hold together with the assumptions.

        The unknowns of the values in `about` are declared and defined too. With `linear`, a product such as `x*y` is
        left as an unknown of its own. That only adds models, so "unsat" is still right, but "sat" may not be.
        """
        stated = [*self.assumptions, *conditions]
        names = sorted(self.involved([*stated, *about]))
        rules = [rule for name in names for rule in self.rules_of(name)]
        texts = []
        for condition in (*rules, *stated):
            if condition is not True:
                texts.append(condition.text if type(condition) is Condition else "false")
        products = [] if linear else [name for name in names if "*" in name]
        texts += map(self._product_rule, products)
        return smt.script({name: self.sorts[name] for name in names}, texts, linear=not products)

    def _product_rule(self, product: str) -> str:
        sort = self.sorts[product]
        factors = [name if self.sorts[name] == sort else f"(to_real {name})" for name in product.split("*")]
        return f"(= {product} (* {' '.join(factors)}))"

    def example(self, conditions: Sequence[Truth], about: Sequence[object] = ()) -> smt.Model | None:
        """Return values that meet the conditions, for every unknown in them and in `about`, if Z3 finds some."""
        answer = self.solver.ask(self.script(conditions, about=about), EXAMPLE_LIMIT)
        return answer.model if answer.result == "sat" else None

    def rules_out(self, conditions: Sequence[Truth], linear: bool) -> bool:
        """Does Z3 show that the conditions cannot hold? If it cannot tell, they are not ruled out."""
        return self.solver.ask(self.script(conditions, linear), BRANCH_LIMIT, with_model=False).result == "unsat"

    def _current_run(self) -> _Run:
        if self._run is None:
            # Nobody would follow the other side of the branch, or prove what was demanded.
            raise AssertionError("code branches on an unknown, or validates one, outside `Context.paths`")
        return self._run

    def demand(self, value: Operand) -> None:
        """Go on as if a validation had passed, and leave it to the proof to show that it does."""
        self._current_run().demands.append(self.truth(value))

    def decide(self, value: Operand) -> bool:
        """Answer `if value` for the current run."""
        condition = self.truth(value)
        if isinstance(condition, bool):
            return condition
        run = self._current_run()
        if len(run.taken) > MAX_DECISIONS or len(self._pending) > MAX_PENDING:
            raise TooManyPaths("it loops on a number, or branches in too many ways")
        if len(run.taken) == len(run.decisions):
            run.decisions.append(self._new_decision(run, condition))
        decision = run.decisions[len(run.taken)]
        if decision.text != condition.text:
            raise NotSymbolic("it does not run the same way twice")
        run.taken.append(condition if decision.side else self.not_(condition))
        return decision.side

    def _new_decision(self, run: _Run, condition: Condition) -> Decision:
        """Take the true side of a new branch if it can happen. If the false side can too, leave that pending."""
        false_side = Decision(condition.text, side=False)
        if self.rules_out([*run.taken, condition], linear=True):
            return false_side
        if not self.rules_out([*run.taken, self.not_(condition)], linear=True):
            self._pending.append([*run.decisions, false_side])
        return Decision(condition.text, side=True)

    def _follow(self, function: Callable[[], Made], decisions: list[Decision]) -> Path[Made]:
        """Run `function` once, beginning with these decisions."""
        run = self._run = _Run(decisions)
        self.comparisons = {}
        result: Made | None = None
        error: BaseException | None = None
        try:
            returned = function()
            self.copier.require_unchanged()
            if len(run.taken) < len(run.decisions):
                raise NotSymbolic("it does not run the same way twice")
            result = returned
        except Stalled:
            raise
        except (NotSymbolic, Exception, SystemExit) as raised:
            error = raised
        finally:
            self._run = None
        return Path(self.all(run.taken), self.all(run.demands), result, error, list(self.comparisons.values()))

    def paths(self, function: Callable[[], Made]) -> list[Path[Made]]:
        """Run `function` down every path. If some paths were not followed, the last one has an error that says so."""
        found: list[Path[Made]] = []
        self._pending = [[]]
        for _ in range(MAX_PATHS):
            path = self._follow(function, self._pending.pop())
            if isinstance(path.error, TooManyPaths):
                # A loop on a number has no end of paths, and one is enough to lose the proof.
                return [*found, path]
            # Branches are told apart without their products, so an error may lie on a path that cannot happen.
            if path.error is None or not self.rules_out([path.condition], linear=False):
                found.append(path)
            if not self._pending:
                return found
        unseen = TooManyPaths(f"it branches in more than {MAX_PATHS} ways")
        return [*found, Path(condition=False, valid=True, error=unseen)]

    def assume_valid(self, constructor: Callable[[], Made]) -> Made:
        """Build something from unknowns, and assume of them just what its own validation demands.

        This is how a proof comes to be about every instance that the constructor accepts, and no other.
        """
        [path] = self.paths(constructor)
        if path.result is None:
            raise path.error or AssertionError("nothing was built")
        self.assume(path.valid)
        return path.result


def value_in(model: smt.Model, number: object) -> int | Fraction:
    """Return what a number comes to in a model. An unknown that the model leaves out counts as 0."""
    terms = terms_of(number).items()
    return sum(weight * prod(model.get(name, 0) for name in monomial) for monomial, weight in terms)
