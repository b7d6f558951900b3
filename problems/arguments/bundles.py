"""Allocations by name and by number.

Inside efxcheck an allocation is a list with a bundle of item numbers for each agent. A user may instead write a dict
from the agents' names to lists of the items' names, or use the items' names within a list.
"""

from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any, TypeGuard

from problems.arguments.labels import is_labelled
from problems.arguments.lines import as_plain, is_row
from problems.arguments.names import Name, matched_keys
from problems.errors import InputError, brief, wrong_type
from problems.integers import listed
from problems.witness import Groups


def is_by_number(bundles: Any) -> TypeGuard[Groups]:
    """Is this a sequence of bundles of item numbers? It need not be an allocation."""
    if isinstance(bundles, Mapping | str) or hasattr(bundles, "iloc") or not hasattr(bundles, "__len__"):
        return False
    return all(is_row(bundle) and all(isinstance(item, Integral) for item in bundle) for bundle in bundles)


def named_bundles(bundles: Groups, agents: Sequence[Name], items: Sequence[Name] | None) -> dict[Name, list[Name]]:
    """Return each agent's bundle by name. Items that have no names keep their numbers."""
    named: dict[Name, list[Name]] = {}
    for agent, bundle in zip(agents, bundles, strict=True):
        named[agent] = [items[item] for item in bundle] if items else list(bundle)
    return named


def numbered_bundles(bundles: object, agents: Sequence[Name], items: Sequence[Name], partial: bool = False) -> Groups:
    """Return an allocation as lists of item numbers, and raise `InputError` if it is none.

    In a dict, everything is a name. In a list, text is an item's name and an integer is its number. With `partial`,
    items may be left out, provided that no name is used.

    >>> numbered_bundles({"Bo": ["tent"], "Ann": ["map"]}, ["Ann", "Bo"], ["tent", "map"])
    [[1], [0]]
    """
    given = as_plain(bundles, "bundles")
    number_of: dict[object, int]
    if is_labelled(given):
        by_owner = {agent: given[agent] for agent in matched_keys(given, tuple(agents), "bundles")}
        number_of = {name: item for item, name in enumerate(items)}
    else:
        by_owner = dict(enumerate(given))
        number_of = {name: item for item, name in enumerate(items) if isinstance(name, str)}
        number_of |= {item: item for item in range(len(items))}
    if len(by_owner) != len(agents):
        raise InputError(f"bundles: there are {len(by_owner)} for {len(agents)} agents")

    groups = []
    unallocated = set(range(len(items)))
    uses_names = is_labelled(given)
    for owner, bundle in by_owner.items():
        field = f"bundles[{brief(owner)}]"
        group = []
        for entry in listed(bundle, field):
            item = _item_number(entry, number_of, field)
            if item not in unallocated:
                raise InputError(f"{field}: {brief(entry)} is given twice")
            unallocated.remove(item)
            group.append(item)
            if isinstance(entry, str):
                uses_names = True
        groups.append(group)
    if unallocated and (uses_names or not partial):
        raise InputError(f"bundles: nobody has the item {brief(items[min(unallocated)])}")
    return groups


def _item_number(entry: object, number_of: Mapping[object, int], field: str) -> int:
    if isinstance(entry, bool) or not isinstance(entry, str | Integral):
        raise wrong_type(field, "an item", entry)
    if entry not in number_of:
        raise InputError(f"{field}: {brief(entry)} is none of the items")
    return number_of[entry]
