"""What the built-in problems have in common: a solution puts each item into one of several groups."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import product
from typing import ClassVar, SupportsIndex

from problems.base import Exact, Problem
from problems.errors import InputError, Unsupported
from problems.plain import shortened
from problems.witness import Groups, grouped

# From this many items on, an instance never counts as small enough to enumerate, and n^m is not worked out.
TOO_MANY_ITEMS = 30


class GroupingProblem(Problem):
    """A problem whose witnesses are groupings: allocations, partitions or packings."""

    # Whether every instance has a solution. If so, a proof's hypotheses are checked together with one.
    never_infeasible: ClassVar[bool] = False

    def _count_groups_and_items(self) -> tuple[int, int]:
        raise NotImplementedError

    @property
    def grouping_shape(self) -> tuple[int, int]:
        """The number of groups in a witness, and the number of items."""
        # A reader's subclass may override the older name, so the answer has to come by way of it.
        return self.deal_shape

    @property
    def deal_shape(self) -> tuple[int, int]:
        """The older name of `grouping_shape`."""
        return self._count_groups_and_items()

    def all_numbers(self) -> list[Exact]:
        """Return every number in the instance."""
        raise NotImplementedError

    def candidates(self) -> Iterator[Groups]:
        """Yield all n^m ways to put m items into n groups."""
        group_count, item_count = self.grouping_shape
        return (grouped(owners, group_count) for owners in product(range(group_count), repeat=item_count))

    def candidates_within(self, most: int) -> bool:
        """Are there at most `most` groupings?"""
        group_count, item_count = self.grouping_shape
        return item_count < TOO_MANY_ITEMS and bool(group_count**item_count <= most)

    def as_witness(self, returned: Iterable[Iterable[SupportsIndex]] | None, name: str) -> Groups:
        """Turn what the witness map `name` returned into lists of Python integers, or raise `InputError`."""
        if returned is None:
            raise InputError(f"{name}: returned nothing")
        if not isinstance(returned, Mapping):
            with suppress(TypeError, AttributeError):
                return [[item.__index__() for item in group] for group in returned]
        raise Unsupported(f"{name}: expected a list of lists of item numbers, got {shortened(repr(returned))}")
