"""A correct gadget: Theorem 1's reduction from Partition to MinCost-EFx, with each step written out.

Every number becomes an item of that value, and one more item is worth 0. Agent 0 pays nothing. Agent 1 pays an item's
value, and T + 1 for the worthless item, where T is half the total.

A cost of at most T leaves the worthless item and at least T of value with agent 0. Removing that item changes nothing,
so EFx lets agent 0 hold no more than agent 1. Both then hold exactly T, which is a partition.

    efxcheck verify --profile quick --gadget examples/correct_gadget.py
"""

from efxcheck import MinCostEFx, Partition, Reduction

# Each function takes the source instance `s`. It has the list `s.numbers`, its length `s.count`, its sum `s.total`
# and T as `s.half`. Items count from 0, so the numbers are the items below `s.count`, and the worthless one is next.


def build(s):
    """Return the target instance. `costs` has a row for each agent."""
    values = [*s.numbers, 0]
    costs_of_agent_0 = [0] * len(values)
    costs_of_agent_1 = [*s.numbers, s.half + 1]
    return MinCostEFx(values, costs=[costs_of_agent_0, costs_of_agent_1])


def lift(s, parts):
    """Turn a partition into an EFx allocation of cost T. A part, like a bundle, is a list of items."""
    worthless_item = s.count
    return [[*parts[0], worthless_item], parts[1]]


def extract(s, bundles):
    """Turn any EFx allocation of cost at most T back into a partition."""
    worthless_item = s.count
    return [[item for item in bundle if item != worthless_item] for bundle in bundles]


# efxcheck looks for this name.
reduction = Reduction(
    name="correct-gadget",
    source=Partition,
    # With an odd total, T is no integer, so such lists are skipped.
    applies=lambda s: s.total % 2 == 0,
    build=build,
    # This is the promise: the least cost is at most T for a yes-instance, and at least T + 1 for a no-instance.
    yes_at_most=lambda s: s.half,
    no_at_least=lambda s: s.half + 1,
    # These two are optional. If they are given, they are checked too.
    lift=lift,
    extract=extract,
)
