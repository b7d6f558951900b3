"""Allocations by name and by number."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

from problems.errors import InputError, brief, wrong_type
from problems.integers import listed
from problems.labels import is_row
from problems.names import Names, in_order, settled
from problems.witness import Groups


def named_bundles(bundles: Groups, agents: Names, items: Names) -> dict[Any, list[Any]]:
    """The bundles by name. Numbers stand in where no names were given."""
    owners = agents or range(len(bundles))
    return {agent: [items[i] if items else i for i in bundle] for agent, bundle in zip(owners, bundles, strict=True)}


def by_number(bundles: Any) -> bool:
    """Is this a sequence of bundles of item numbers, however wrong?"""
    if isinstance(bundles, Mapping | str) or hasattr(bundles, "iloc") or not hasattr(bundles, "__len__"):
        return False
    return all(is_row(bundle) and all(isinstance(item, Integral) for item in bundle) for bundle in bundles)


def numbered_bundles(
    bundles: Any, agents: Names, items: Names, shape: tuple[int, int], partial: bool = False
) -> Groups:
    """An allocation by numbers. A dict goes by names, as `named_bundles` does, and so does text in a list.

    With `partial`, bundles that are given by number may leave items out.
    """
    bundles, (n, m) = settled(bundles, "bundles"), shape
    named = isinstance(bundles, Mapping)
    owners = in_order(bundles, agents or tuple(range(n)), "bundles") if named else range(n)
    if len(bundles) != n:
        raise InputError(f"bundles: there are {len(bundles)} for {n} agents")
    names = {name: item for item, name in enumerate(items or range(m))}
    places: dict[Any, int] = names if named else {x: k for x, k in names.items() if isinstance(x, str)}
    places |= {} if named else {k: k for k in range(m)}
    groups, left, by_name = [], set(range(m)), named
    for owner in owners:
        field = f"bundles[{brief(owner)}]"
        groups.append(group := list[int]())
        for name in listed(bundles[owner], field):
            if isinstance(name, bool) or not isinstance(name, str | Integral):
                raise wrong_type(field, "an item", name)
            if (item := places.get(name)) not in left:
                raise InputError(f"{field}: {brief(name)} is {'none of the items' if item is None else 'given twice'}")
            left.remove(item)
            group.append(item)
            by_name = by_name or isinstance(name, str)
    if left and (by_name or not partial):
        raise InputError(f"bundles: nobody has the item {brief(items[min(left)] if items else min(left))}")
    return groups
