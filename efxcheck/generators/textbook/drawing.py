"""What the generators of the textbook problems share."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from random import Random
from typing import TypeVar

Drawn = TypeVar("Drawn")
# The arguments of a problem's class, in their order.
Arguments = tuple[object, ...]
Family = Callable[[Random, int], Arguments]

# A family gives up its aim after this many draws, since a small size may have no instance with the answer aimed at.
MOST_DRAWS = 40


@dataclass(frozen=True, kw_only=True)
class Generators:
    """The ways to make instances of one problem. The functions in `__init__.py` say what each is."""

    families: Mapping[str, Family]
    sizes: range
    every_small: Callable[[], Iterator[Arguments]]
    every_small_in_words: str


def coin(rng: Random) -> bool:
    """Return true half of the time."""
    return rng.random() < 0.5


def first_wanted(draw: Callable[[], Drawn], is_wanted: Callable[[Drawn], bool]) -> Drawn:
    """Draw until the result is wanted. If none is, return one more."""
    for _ in range(MOST_DRAWS):
        drawn = draw()
        if is_wanted(drawn):
            return drawn
    return draw()
