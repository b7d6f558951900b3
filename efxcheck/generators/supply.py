"""Where the source instances for a reduction's check come from."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import comb
from random import Random
from typing import Any

from efxcheck.generators import drawing, special
from efxcheck.generators.sources import draw, family_names, with_common_total
from efxcheck.profiles import Profile
from problems import InputError, Problem, Source, Unsupported
from problems.subclasses import OUR_CLASSES, additions

Key = tuple[Any, ...]
Label = Callable[[Any], str | None]
# Fewer distinct yes-instances or unguarded no-instances than this are no test.
FLOOR = 25
MOST_HUGE, LONGEST = 8, 64
SMALL_SHARD, SEARCH_TRIES, SEARCH_BATCHES = 4000, 20_000, 12
# Huge numbers take the uncompiled path and long lists a real search, so they get fewer cases.
RARITY, MOST_LONG = {"huge": 4, "long": 8}, 40


@dataclass(frozen=True)
class Lists:
    """The families of a source that is a list of numbers. A `light` supply has one short shard of each."""

    kind: type[Source]
    profile: Profile
    light: bool = False

    @property
    def _box(self) -> tuple[int, int]:
        return (6, 4) if self.light else (self.profile.small_count, self.profile.small_top)

    def exhaustive(self) -> str:
        """What the family "small" covers."""
        return "every multiset of up to {} numbers to {}".format(*self.kind.small_box(*self._box))

    def keys(self, constants: Sequence[int], searched: bool) -> list[Key]:
        keys: list[Key] = []
        for count in range(1, self.kind.small_box(*self._box)[0] + 1):
            parts = comb(count + self._box[1], count) // SMALL_SHARD + 1
            keys += [("small", count, part, parts) for part in range(parts)]
        shards = range(1 if self.light else self.profile.shards)
        keys += [(family, index) for family in family_names(self.kind) for index in shards]
        return keys + [("constants", 0)] * bool(special.notable(constants)) + [("searched", 0)] * searched

    def sources(self, key: Key, rng: Random, constants: Sequence[int], label: Label) -> Iterator[Problem]:
        kind, family, profile = self.kind, key[0], self.profile
        if family == "small":
            yield from islice(kind.small(key[1], kind.small_box(*self._box)[1]), key[2], None, key[3])
        elif family == "constants":
            yield from special.from_constants(kind, constants)
        elif family == "searched":
            wanted = min(max(2 * FLOOR, profile.shard_cases // 3), 500)
            yield from special.admitted(kind, label, rng, constants, wanted, SEARCH_TRIES)
        else:
            cases = profile.shard_cases // (5 if self.light else 1) // RARITY.get(family, 1)
            for index in range(min(cases, MOST_LONG) if family == "long" else cases):
                most = {"huge": MOST_HUGE, "long": LONGEST}.get(family, profile.most_numbers)
                # Every third long list is among the longest, so that even a short run gets there.
                least = 4 if family != "long" else 14 if index % 3 else most - 4
                yield draw(kind, family, rng, rng.randrange(least, most + 1, 1 + kind.equal_cardinality))

    def shrunk(self, source: Problem, key: Key, rng: Random, fails: Callable[[Any], bool]) -> Problem:
        """A list is shrunk later, and only the smallest of all that failed."""
        return source

    def plain(self, rng: Random) -> Iterator[Problem]:
        """Instances that make good worked examples, the simplest first."""
        for count in (4, 6):
            for source in sorted(self.kind.small(count, self.kind.small_box(6, 6)[1]), key=self.kind.size_key):
                if len(set(source.numbers)) > 2 and 0 not in source.numbers and source.part_count == 2:
                    yield source

    def comparable(self, rng: Random, count: int, tries: int) -> Iterator[Problem]:
        """Instances for one row of a gap table."""
        return (with_common_total(self.kind, rng, count) for _ in range(tries))

    def gap_counts(self) -> list[int]:
        return [count for count in range(4, 13) if count % (3 if self.kind.own_families else 2) == 0]


@dataclass(frozen=True)
class Drawn:
    """The instances of a reader's own problem, from its Hypothesis strategy."""

    kind: type[Problem]
    profile: Profile

    def exhaustive(self) -> str:
        return ""

    def keys(self, constants: Sequence[int], searched: bool) -> list[Key]:
        return [*(("drawn", index) for index in range(min(self.profile.shards, 8))), ("searched", 0)]

    def _find(self, wanted: Callable[[Any], bool], examples: int, rng: Random) -> Any:
        def checked(source: object) -> bool:
            if type(source) is not self.kind:
                raise Unsupported(f"{self.kind.__name__}.instances: drew a {type(source).__name__}")
            return wanted(source)

        strategy = self.kind.instances()
        if not hasattr(strategy, "flatmap"):
            raise Unsupported(f"{self.kind.__name__}.instances: expected a Hypothesis strategy")
        return drawing.found(strategy, checked, examples, rng.getrandbits(64))

    def _draw(self, examples: int, rng: Random) -> list[Problem]:
        drawn: list[Problem] = []
        self._find(lambda source: bool(drawn.append(source)), examples, rng)  # type: ignore[func-returns-value]
        return drawn

    def sources(self, key: Key, rng: Random, constants: Sequence[int], label: Label) -> Iterator[Problem]:
        """The family "searched" goes on, batch after batch, until each answer is well above the floor."""
        if key[0] == "drawn":
            yield from self._draw(self.profile.shard_cases, rng)
            return
        found: dict[str | None, set[str]] = {"yes": set(), "no": set()}
        for _ in range(SEARCH_BATCHES):
            for source in self._draw(self.profile.shard_cases, rng):
                met = found.get(label(source))
                if met is not None and len(met) < 2 * FLOOR and source.case_key() not in met:
                    met.add(source.case_key())
                    yield source
            if min(map(len, found.values())) >= FLOOR + 5:
                return

    def shrunk(self, source: Problem, key: Key, rng: Random, fails: Callable[[Any], bool]) -> Problem:
        """Hypothesis shrinks only what it drew itself, so it draws the same batches again."""
        batches = (self._find(fails, self.profile.shard_cases, rng) for _ in range(SEARCH_BATCHES))
        return next((found for found in batches if found is not None), source)

    def plain(self, rng: Random) -> Iterator[Problem]:
        drawn = sorted(self._draw(60, rng), key=self.kind.size_key)
        # The very smallest are mostly empty.
        return iter(drawn[len(drawn) // 4 :])

    def comparable(self, rng: Random, count: int, tries: int) -> Iterator[Problem]:
        return iter(self._draw(tries // 4, rng))

    def gap_counts(self) -> list[int]:
        return [0]


def _require_made_from_lists(kind: type[Source]) -> None:
    """A reader's subclass gets our own lists, so it must take them and have no others."""
    if "instances" in additions(kind):
        raise Unsupported(
            f"source: lists come from our own families, so {kind.__name__}.instances would be ignored; "
            "narrow them with `applies`, or derive the class from Problem"
        )
    try:
        kind.of_numbers([2] * 6)
    except TypeError as error:
        raise Unsupported(
            f"source: {kind.__name__} cannot be made from a list of numbers ({error}); "
            "derive it from Problem, and give it `instances`"
        ) from None
    except InputError:
        # It takes a list, though not this one.
        pass


def supply(kind: type[Problem], profile: Profile, light: bool = False) -> Lists | Drawn:
    if not issubclass(kind, Source):
        return Drawn(kind, profile)
    if kind not in OUR_CLASSES:
        _require_made_from_lists(kind)
    return Lists(kind, profile, light)
