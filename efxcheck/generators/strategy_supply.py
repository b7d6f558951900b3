"""The supply of instances for a reader's own problem, which are drawn from its Hypothesis strategy."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from inspect import getattr_static, signature
from math import log
from random import Random
from types import FunctionType
from typing import ClassVar

from efxcheck.generators.strategies import smallest_wanted
from efxcheck.generators.tasks import AnswerOf, Key
from efxcheck.profiles import Profile
from problems import Problem, Unsupported

MOST_DRAWN_TASKS = 8
# The instances in one batch of a search.
SEARCH_DRAWS = 150
# A failing instance is sought again in at most this many batches, so that Hypothesis can shrink it.
SHRINKING_BATCHES = 12
# An instance is on the next rung if its JSON is longer by this factor.
RUNG_RATIO = 1.12
# How many instances are drawn to choose worked examples from.
EXAMPLE_DRAWS = 60


@dataclass(frozen=True)
class StrategySupply:
    """The instances of the problem `kind` that a profile asks for. The methods are those of `ListSupply`.

    There is one family of instances, "drawn", which takes what the strategy gives.
    """

    kind: type[Problem]
    profile: Profile

    def exhaustive(self) -> str:
        """Return the report's words for what was tested exhaustively. Here nothing is, so they are empty."""
        return ""

    def keys(self, constants: Sequence[int], searched: bool) -> list[Key]:
        """Return the key of every task. The gadget's constants play no part, and there are no lists to search for."""
        return [("drawn", index) for index in range(min(self.profile.tasks_per_family, MOST_DRAWN_TASKS))]

    def sources(self, key: Key, rng: Random, constants: Sequence[int], answer_of: AnswerOf) -> Iterator[Problem]:
        """Return the instances of the task with this key."""
        return iter(self._batch(self.profile.cases_per_task, rng))

    def shrunk(self, source: Problem, key: Key, rng: Random, fails: Callable[[Problem], bool]) -> Problem:
        """Return a smaller instance that `fails`, or `source` itself if none is found.

        Hypothesis shrinks only what it drew itself. So `rng` must be the task's stream from its start, and the same
        batches are drawn again.
        """
        for _ in range(SHRINKING_BATCHES):
            smallest = self._find(fails, self.profile.cases_per_task, rng)
            if smallest is not None:
                return smallest
        return source

    search_batches: ClassVar[int] = 24

    def rung(self, source: Problem) -> int:
        """Return a measure of the instance's size. Nothing is known of the problem, so it goes by the JSON's length."""
        return round(log(len(json.dumps(source.to_record())), RUNG_RATIO))

    def smallest(self, rng: Random) -> list[Problem]:
        """Return the first batch of a search. Hypothesis begins with small instances."""
        return self._batch(SEARCH_DRAWS, rng)

    def search(
        self, batch: int, rng: Random, constants: Sequence[int], answer_of: AnswerOf, scarce: str
    ) -> list[Problem]:
        """Return one more batch of instances, with an eye on the `scarce` answer.

        Every other batch has Hypothesis shrink the first instance with that answer. On the way down it meets many
        smaller ones with the same answer, and all are kept.
        """
        if batch % 2 == 0:
            return self._batch(SEARCH_DRAWS, rng)
        met: list[Problem] = []

        def is_scarce(source: Problem) -> bool:
            met.append(source)
            return answer_of(source) == scarce

        self._find(is_scarce, SEARCH_DRAWS, rng)
        return met

    def growing_numbers(self, rng: Random) -> Iterator[Iterator[Problem]]:
        """Yield nothing, since only the strategy can make instances."""
        return iter(())

    growing_lengths = growing_numbers

    def plain(self, rng: Random) -> Iterator[Problem]:
        """Return instances that make good worked examples, the simplest first."""
        drawn = sorted(self._batch(EXAMPLE_DRAWS, rng), key=self.kind.size_key)
        # The smallest quarter are mostly empty.
        return iter(drawn[len(drawn) // 4 :])

    def comparable(self, rng: Random, count: int, tries: int) -> Iterator[Problem]:
        """Return instances of any size for the gap table, which compares the optima of yes- and no-instances.

        Drawing is slow, so there are only a quarter as many as `tries`. The smallest come first, since the row ends
        where they become too hard.
        """
        return iter(sorted(self._batch(tries // 4, rng), key=self.rung))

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

        # Hypothesis is imported only when it is used.
        from hypothesis.errors import InvalidArgument

        method = f"{self.kind.__name__}.instances"
        if isinstance(getattr_static(self.kind, "instances"), FunctionType) and _takes_arguments(self.kind.instances):
            raise Unsupported(f"{method}: put @classmethod above it")
        strategy = self.kind.instances()
        if not hasattr(strategy, "flatmap"):
            raise Unsupported(f"{method}: expected a Hypothesis strategy")
        try:
            return smallest_wanted(strategy, checked, examples, seed=rng.getrandbits(64))
        except InvalidArgument as error:
            raise Unsupported(f"{method}: Hypothesis cannot draw from it: {error}") from None


def _takes_arguments(function: Callable[..., object]) -> bool:
    return any(each.default is each.empty for each in signature(function).parameters.values())
