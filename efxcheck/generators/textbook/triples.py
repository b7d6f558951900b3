"""Instances of Exact Cover and of 3-Dimensional Matching. The size q is the number of triples in a solution.

Both are drawn as triples over the elements 0 to 3q − 1. For a matching, these are its three sets one after another,
and a triple takes an element of each. In a random instance, every element is in some triple, and no triple is repeated.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations, product
from random import Random

from efxcheck.generators.textbook.drawing import Arguments, Family, Generators, coin, first_wanted

Triples = list[tuple[int, ...]]
# A larger instance is not searched for a cover, so it is not known to have none.
LARGEST_SEARCHED = 10


def _has_cover(triples: Triples, uncovered: set[int]) -> bool:
    """Try each triple that holds the least uncovered element, and holds none that is covered."""
    if not uncovered:
        return True
    least = min(uncovered)
    fitting = (triple for triple in triples if least in triple and uncovered.issuperset(triple))
    return any(_has_cover(triples, uncovered.difference(triple)) for triple in fitting)


@dataclass(frozen=True)
class _Drawing:
    """Draws triples for one instance."""

    rng: Random
    size: int
    is_matching: bool

    def dealt(self, degrees: Sequence[int]) -> Triples:
        """Deal `degrees[element]` copies of each element into triples at random. A triple may get an element twice."""
        copies = [element for element, degree in enumerate(degrees) for _ in range(degree)]
        if not self.is_matching:
            self.rng.shuffle(copies)
        count = len(copies) // 3
        thirds = [self.rng.sample(copies[place * count : (place + 1) * count], count) for place in range(3)]
        return [tuple(sorted(triple)) for triple in zip(*thirds, strict=True)]

    def degrees(self, least: int, most: int) -> list[int]:
        """How many triples each element is to be in. Each third of the elements has the same total."""
        third = [self.rng.randint(least, most) for _ in range(self.size)]
        return [degree for _ in range(3) for degree in self.rng.sample(third, self.size)]

    def with_degrees(self, least: int, most: int, *, planted: bool) -> Triples:
        """Different triples, of which each element is in `least` to `most`. If `planted`, some of them are a cover."""
        while True:
            degrees = self.degrees(least, most)
            if planted:
                triples = self.dealt([1] * len(degrees)) + self.dealt([degree - 1 for degree in degrees])
            else:
                triples = self.dealt(degrees)
            if len(set(triples)) == len(triples) and all(len(set(triple)) == 3 for triple in triples):
                return triples

    def any_triple(self) -> tuple[int, ...]:
        if self.is_matching:
            return tuple(place * self.size + self.rng.randrange(self.size) for place in range(3))
        return tuple(sorted(self.rng.sample(range(3 * self.size), 3)))

    def cover_and_more(self) -> Triples:
        """A cover, followed by some other triples."""
        cover = self.dealt([1] * 3 * self.size)
        return cover + [self.any_triple() for _ in range(self.rng.randint(1, self.size + 1))]

    def broken_cover(self) -> Triples:
        """As `cover_and_more`, but one triple of the cover gives way to two that hold its elements between them."""
        lost, *others = self.cover_and_more()
        place = self.rng.randrange(3)
        # The next triple is one of the cover too, so it shares no element with the lost one.
        overlapping = tuple(sorted((*lost[:place], others[0][place], *lost[place + 1 :])))
        return [overlapping, self.any_triple_with(lost[place]), *others]

    def any_triple_with(self, element: int) -> tuple[int, ...]:
        """A random triple that holds this element."""
        triple = list(self.any_triple())
        if element not in triple:
            triple[element // self.size] = element
        return tuple(sorted(triple))

    def without_cover(self, draw: Callable[[], Triples]) -> Triples:
        """Draw until there is no cover, where that can be told."""
        if self.size > LARGEST_SEARCHED:
            return draw()
        return first_wanted(draw, lambda triples: not _has_cover(triples, set(range(3 * self.size))))

    def arguments(self, triples: Triples) -> Arguments:
        """The arguments of the problem's class, with the triples in a random order."""
        different = list(dict.fromkeys(triples))
        self.rng.shuffle(different)
        if self.is_matching:
            return self.size, [[element % self.size for element in triple] for triple in different]
        return 3 * self.size, different


def _planted(drawing: _Drawing) -> Triples:
    return drawing.cover_and_more()


def _near_miss(drawing: _Drawing) -> Triples:
    return drawing.without_cover(drawing.broken_cover)


def _hubs(drawing: _Drawing) -> Triples:
    """One to three elements are each in many triples. Half of the instances are built around a cover."""

    def around_hubs() -> Triples:
        hubs = drawing.any_triple()[: drawing.rng.randint(1, 3)]
        return [drawing.any_triple_with(drawing.rng.choice(hubs)) for _ in range(2 * drawing.size)]

    if coin(drawing.rng):
        return drawing.cover_and_more() + around_hubs()
    return drawing.without_cover(lambda: drawing.broken_cover() + around_hubs())


def _with_degrees(least: int, most: int, drawing: _Drawing) -> Triples:
    if coin(drawing.rng):
        return drawing.with_degrees(least, most, planted=True)
    return drawing.without_cover(partial(drawing.with_degrees, least, most, planted=False))


def _draw(triples_of: Callable[[_Drawing], Triples], is_matching: bool, rng: Random, size: int) -> Arguments:
    # With a size of 1 there is only one triple.
    drawing = _Drawing(rng, max(size, 2), is_matching)
    return drawing.arguments(triples_of(drawing))


def _families(*, is_matching: bool) -> dict[str, Family]:
    ways: dict[str, Callable[[_Drawing], Triples]] = {
        "uniform": partial(_with_degrees, 1, 4),
        "planted": _planted,
        "near-miss": _near_miss,
        "hubs": _hubs,
        "at-most-three": partial(_with_degrees, 1, 3),
        "two-or-three": partial(_with_degrees, 2, 3),
        "exactly-three": partial(_with_degrees, 3, 3),
    }
    return {name: partial(_draw, way, is_matching) for name, way in ways.items()}


def _every_small_set_system() -> Iterator[Arguments]:
    for elements in (3, 6):
        for count in (1, 2):
            for triples in combinations(combinations(range(elements), 3), count):
                yield elements, triples


def _every_small_matching() -> Iterator[Arguments]:
    for size in (1, 2):
        for count in range(1, size**3 + 1):
            for triples in combinations(product(range(size), repeat=3), count):
                yield size, triples


EXACT_COVER = Generators(
    families=_families(is_matching=False),
    sizes=range(2, 7),
    every_small=_every_small_set_system,
    every_small_in_words="every set of 1 or 2 triples on 3 or 6 elements",
)
THREE_MATCHING = Generators(
    families=_families(is_matching=True),
    sizes=range(2, 7),
    every_small=_every_small_matching,
    every_small_in_words="every set of one or more triples on three sets of 1 or 2 elements",
)
