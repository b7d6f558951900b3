"""Each reason for which the search may skip a branch, and why no optimum is lost by it.

In all of these, the items before `depth` are placed and the others are left. A *better* allocation is a fair one that
gives the placed items to the same owners and costs less than `best_cost`. The tests try each function alone, and
check that it would lose an optimum if it went one step further.
"""

from solvers.branch_and_bound.state import State
from solvers.branch_and_bound.tables import BUCKETS, NO_TWIN, Tables, buckets

# Among this many items, a scan is quicker than bisection.
SHORT_SCAN = 8


# Symmetries. Of allocations that differ only by such swaps, the search keeps the one that it reaches first.


def twin_was_tried(tables: Tables, state: State, agent: int) -> bool:
    """Is there an earlier agent with the same costs and the same load?

    The two could swap all the items that are still to come, and the earlier one is tried first. Under EF1 their
    bundles must also have first items of the same value, since those are the ones that the rule removes.
    """
    load = state.loads[agent]
    first_item_matters = tables.instance.is_ef1 and load > 0
    twin = tables.twins[agent]
    while twin != NO_TWIN:
        if state.loads[twin] == load and (
            not first_item_matters or state.first_values[twin] == state.first_values[agent]
        ):
            return True
        twin = tables.twins[twin]
    return False


def first_choice(tables: Tables, depth: int, previous_choice: int) -> int:
    """Where in its ranking the next item starts. Identical items can swap owners, so they take them in that order."""
    return previous_choice if tables.is_repeat[depth] else 0


# Needs: values that particular agents must reach. They follow from cost factors.


def need_of_cheapest_agent(tables: Tables, best_cost: int) -> int:
    """The value that the cheapest agent holds at least, in any better allocation.

    The others pay at least the second lowest factor. So if the cheapest agent holds x, the cost is at least
    second_lowest * total - (second_lowest - lowest) * x, and that must be less than the best cost.
    """
    discount = tables.factors.second_lowest - tables.factors.lowest
    excess = tables.factors.second_lowest * tables.instance.total_value - best_cost
    if discount > 0 and excess >= 0:
        return excess // discount + 1
    return 0


def note_swap_needs(tables: Tables, state: State) -> None:
    """Set each agent's need to the highest load among the agents with a higher factor.

    No optimum leaves an agent poorer than a dearer one. If the two swapped bundles, the allocation would be just as
    fair, and cheaper.
    """
    # The largest item ranks the agents by factor, unless all values are 0, and then so are all needs.
    by_factor = tables.ranking[0]
    need = 0
    highest_load = 0
    previous_factor = 0
    for rank in range(tables.n - 1, -1, -1):
        agent = by_factor[rank]
        if tables.factors.of_agent[agent] < previous_factor:
            need = highest_load
        state.needs[agent] = need
        highest_load = max(highest_load, state.loads[agent])
        previous_factor = tables.factors.of_agent[agent]


# Floors: values that the poorest bundle must reach in any better allocation.


def floor_with_room(tables: Tables, state: State, depth: int, floor: int, best_cost: int) -> int:
    """The floor, raised until the bundles have room for all the value, and cheap bundles for enough of it.

    A bundle that still grows ends at most one removable item above the poorest. If the poorest ended at the floor,
    that would cap each bundle. For each unit that it ends higher, each cap rises by at most one.
    """
    factors = tables.factors
    room = 0
    most_saved = 0
    for agent in range(tables.n):
        load = state.loads[agent]
        removable = state.first_values[agent] if tables.instance.is_ef1 and load > 0 else tables.values[depth]
        cap = max(load, floor + removable)
        room += cap
        most_saved += (factors.highest - factors.of_agent[agent]) * cap

    # The caps must add up to the total value.
    total = tables.instance.total_value
    rise = 0
    if room < total:
        rise = (total - room + tables.n - 1) // tables.n
    # The cost is that of all the value at the highest factor, less what the cheaper agents save.
    excess = factors.highest * total - most_saved - best_cost
    if factors.total_discount > 0 and excess >= 0:
        rise = max(rise, excess // factors.total_discount + 1)
    return floor + rise


def floor_from_cheapest_agent(tables: Tables, state: State, depth: int, need: int) -> int:
    """A floor from the number of items that the cheapest agent must still take to reach its need.

    At best they are the smallest items of all, and the rule removes the very smallest. This does not hold under EF1,
    which removes the largest, nor with an item worth 0, which a rule may pass over.
    """
    load = state.loads[tables.factors.cheapest_agent]
    smallest = tables.values[tables.m - 1]
    if need <= load or tables.instance.is_ef1 or smallest == 0:
        return 0
    count = items_needed(tables, depth, need - load)
    if count == 0:
        return 0
    return load + tables.value_left[tables.m - count] - smallest


def floor_from_need(tables: Tables, depth: int, need: int) -> int:
    """A floor from a bundle that is short of its need. Except under EF1, the rule removes an item still to come."""
    return need - tables.values[depth]


# What it takes to finish.


def cheapest_finish(tables: Tables, depth: int) -> int:
    """The least that the items left can cost, which is when each goes to the agent that pays least for it."""
    return tables.least_cost_left[depth]


def least_surcharge(tables: Tables, depth: int, agent: int, gain: int) -> int:
    """What an agent pays at least, above the cheapest finish, to gain this much value from the items left."""
    if tables.has_surcharges:
        return tables.surcharges[depth][agent][min(buckets(gain, tables.shift), BUCKETS - 1)]
    return (tables.factors.of_agent[agent] - tables.factors.lowest) * gain


def items_needed(tables: Tables, depth: int, gain: int) -> int:
    """How many of the items left it takes to gain this much, even with the largest. If all fall short, it is all."""
    # The items from `depth` up to `end` are enough once those from `end` on are worth no more than this.
    most_left = tables.value_left[depth] - gain
    # numba cannot compile the library's `bisect`.
    end, last = depth, tables.m
    while last - end > SHORT_SCAN:
        middle = (end + last) // 2
        if tables.value_left[middle] > most_left:
            end = middle
        else:
            last = middle
    while end < tables.m and tables.value_left[end] > most_left:
        end += 1
    return end - depth
