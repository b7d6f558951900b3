"""The supply of instances for a reader's own problem, which are drawn from its Hypothesis strategy."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from efxcheck.generators.strategies import smallest_wanted
from efxcheck.generators.tasks import LEAST_PER_ANSWER, AnswerOf, Key
from efxcheck.profiles import Profile
from problems import Problem, Unsupported

MOST_DRAWN_TASKS = 8
# The family "searched" draws at most this many batches. It stops once each answer has `ENOUGH` instances.
SEARCH_BATCHES = 12
ENOUGH = LEAST_PER_ANSWER + 5
# While it waits for the rarer answer, it keeps no more than this many instances with the other.
MOST_PER_ANSWER = 2 * LEAST_PER_ANSWER
# How many instances are drawn to choose worked examples from.
EXAMPLE_DRAWS = 60


@dataclass(frozen=True)
class StrategySupply:
    """The instances of the problem `kind` that a profile asks for. The methods are those of `ListSupply`.

    There are two families of instances. "drawn" takes what the strategy gives. "searched" goes on drawing until it
    has enough instances with each answer, since a strategy may give one of them rarely.
    """

    kind: type[Problem]
    profile: Profile

    def exhaustive(self) -> str:
        """Return the report's words for what was tested exhaustively. Here nothing is, so they are empty."""
        return ""

    def keys(self, constants: Sequence[int], searched: bool) -> list[Key]:
        """Return the key of every task. There is always a search, and the gadget's constants play no part."""
        keys: list[Key] = [("drawn", index) for index in range(min(self.profile.tasks_per_family, MOST_DRAWN_TASKS))]
        return [*keys, ("searched", 0)]

    def sources(self, key: Key, rng: Random, constants: Sequence[int], answer_of: AnswerOf) -> Iterator[Problem]:
        """Yield the instances of the task with this key."""
        family, *_ = key
        if family == "drawn":
            yield from self._batch(self.profile.cases_per_task, rng)
        else:
            yield from self._searched(rng, answer_of)

    def _searched(self, rng: Random, answer_of: AnswerOf) -> Iterator[Problem]:
        yielded: dict[str, set[str]] = {"yes": set(), "no": set()}
        for _ in range(SEARCH_BATCHES):
            for source in self._batch(self.profile.cases_per_task, rng):
                answer = answer_of(source)
                if answer not in yielded:
                    continue
                cases = yielded[answer]
                if len(cases) < MOST_PER_ANSWER and source.case_key() not in cases:
                    cases.add(source.case_key())
                    yield source
            if all(len(cases) >= ENOUGH for cases in yielded.values()):
                return

    def shrunk(self, source: Problem, key: Key, rng: Random, fails: Callable[[Problem], bool]) -> Problem:
        """Return a smaller instance that `fails`, or `source` itself if none is found.

        Hypothesis shrinks only what it drew itself. So `rng` must be the task's stream from its start, and the same
        batches are drawn again.
        """
        for _ in range(SEARCH_BATCHES):
            smallest = self._find(fails, self.profile.cases_per_task, rng)
            if smallest is not None:
                return smallest
        return source

    def plain(self, rng: Random) -> Iterator[Problem]:
        """Return instances that make good worked examples, the simplest first."""
        drawn = sorted(self._batch(EXAMPLE_DRAWS, rng), key=self.kind.size_key)
        # The smallest quarter are mostly empty.
        return iter(drawn[len(drawn) // 4 :])

    def comparable(self, rng: Random, count: int, tries: int) -> Iterator[Problem]:
        """Return instances of any size for the gap table, which compares the optima of yes- and no-instances.

        Drawing is slow, so there are only a quarter as many as `tries`.
        """
        return iter(self._batch(tries // 4, rng))

    def gap_counts(self) -> list[int]:
        """Return the one row of the gap table. Its length 0 stands for instances of any size."""
        return [0]

    def _batch(self, examples: int, rng: Random) -> list[Problem]:
        """Draw up to `examples` instances, by a search that wants none and notes each one that it is offered."""
        drawn: list[Problem] = []

        def note(source: Problem) -> bool:
            drawn.append(source)
            return False

        self._find(note, examples, rng)
        return drawn

    def _find(self, wanted: Callable[[Problem], bool], examples: int, rng: Random) -> Problem | None:
        """Search the problem's strategy. It is the reader's code, so it and all that it draws are checked first."""

        def checked(source: Problem) -> bool:
            if type(source) is not self.kind:
                raise Unsupported(f"{self.kind.__name__}.instances: drew a {type(source).__name__}")
            return wanted(source)

        strategy = self.kind.instances()
        if not hasattr(strategy, "flatmap"):
            raise Unsupported(f"{self.kind.__name__}.instances: expected a Hypothesis strategy")
        return smallest_wanted(strategy, checked, examples, seed=rng.getrandbits(64))
