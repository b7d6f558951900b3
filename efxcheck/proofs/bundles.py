"""A bundle of any number of items, as the lemmas about EFx see it."""

from __future__ import annotations

from typing import Any, NamedTuple

from efxcheck.proofs.world import Term, World


class Bundle(NamedTuple):
    """How many items it has, their total value, and the least of them, which is 0 if there is none."""

    size: Any
    worth: Any
    least: Any

    @classmethod
    def unknown(cls, world: World, name: str) -> Bundle:
        return cls(*(world.integer(f"{name}_{part}") for part in cls._fields))

    def real(self, world: World) -> Term:
        """What holds of every bundle."""
        size, worth, least = self
        cases = [world.all([size == 0, worth == 0, least == 0]), world.all([size == 1, worth == least])]
        return world.all([least >= 0, world.any([*cases, world.all([size >= 2, worth >= 2 * least])])])

    def spares(self, worth: Any) -> Term:
        """EFx: an agent who has this much does not envy the bundle, whichever item leaves it."""
        return self.worth - self.least <= worth

    def plus(self, item: Any) -> Bundle:
        """With one more item, no larger than those it has."""
        return Bundle(self.size + 1, self.worth + item, item)

    def takes(self, world: World, item: Any) -> Term:
        return world.all([item >= 0, world.any([self.size == 0, item <= self.least])])
