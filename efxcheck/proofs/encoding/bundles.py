"""A bundle of any number of items, as the lemmas about EFx see it."""

from __future__ import annotations

from typing import NamedTuple

from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.values import Truth, Value


class Bundle(NamedTuple):
    """How many items a bundle has, their total value, and the least of their values, which is 0 if there is none."""

    size: Value
    worth: Value
    least: Value

    @classmethod
    def unknown(cls, context: Context, name: str) -> Bundle:
        """Declare a bundle. Nothing is known of it until `is_possible` is assumed."""
        return cls(*(context.integer(f"{name}_{field}") for field in cls._fields))

    def is_possible(self, context: Context) -> Truth:
        """Return what holds of every real bundle: it is empty, or one item, or worth at least twice its least."""
        empty = context.all([self.size == 0, self.worth == 0, self.least == 0])
        single = context.all([self.size == 1, self.worth == self.least])
        several = context.all([self.size >= 2, self.worth >= 2 * self.least])
        return context.all([self.least >= 0, context.any([empty, single, several])])

    def is_efx_against(self, worth: Value) -> Truth:
        """Return the condition that an agent who has `worth` does not envy this bundle, whichever item leaves it."""
        return self.worth - self.least <= worth

    def may_take(self, context: Context, item: Value) -> Truth:
        """Return the condition that an item may come next when items are handed out from the largest down."""
        return context.all([item >= 0, context.any([self.size == 0, item <= self.least])])

    def plus(self, item: Value) -> Bundle:
        """Return this bundle with one more item, which it `may_take`."""
        return Bundle(self.size + 1, self.worth + item, item)
