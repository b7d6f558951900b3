"""Two agents under EFx, by meeting in the middle.

Take the items in descending order of value, and call the value that an agent holds so far its *load*. The newest item
of a bundle is its least, so the rule asks that the other agent end with at least the load before that item. With two
agents, what the other ends with follows from the total. Whether an agent may take an item therefore depends on its own
load alone, and of all the ways to reach a load, only the cheapest matters.

`large_items.py` has a table of the loads that the large items can give agent 0. `small_items.py` lists every
allocation of the other items, and finds the cheapest entry of the table that each of them fits.
"""

from problems import EFX, MinCostEFx
from solvers.arrays import Row, Table, as_row, bundles_of, new_row, scratch_table
from solvers.budget import Budget
from solvers.compiled import CompiledFunction
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.two_agents.large_items import Items, add_row, has_room, new_load_table, trace_back
from solvers.two_agents.small_items import all_allocations, cheapest_match, note_owners

# The work for an entry of the table, with numbers that fit in 64 bits and with longer ones.
STEP = 1e-8
PLAIN_STEP = 1e-6
MOST_ENTRIES = 2**21
# Each time that the numbers get so many bits longer, an entry takes as long again, and fewer are allowed.
MOST_PLAIN_ENTRIES = 2**15
BITS_PER_PLAIN_STEP = 2000

# An allocation of the small items takes about as long to match as this many entries take to fill.
ENTRIES_PER_ALLOCATION = 8
# There are always fewer small items than this, so that counting their allocations cannot overflow.
TOO_MANY_SMALL_ITEMS = 30
NO_ROOM = -1


def optimum(items: Items, too_dear: int, memory: Table, owners: Row) -> int:
    """The least cost of an EFx allocation, which is noted in `owners`, or `NO_ROOM` if the table outgrows `memory`."""
    m = len(items.values)
    table = new_load_table(m, memory)

    # Items count as large until the last row is long enough to balance the allocations of the others.
    large = 0
    placed_value = 0
    while large < m:
        row_length = table.starts[large + 1] - table.starts[large]
        if m - large < TOO_MANY_SMALL_ITEMS and row_length >= ENTRIES_PER_ALLOCATION << (m - large):
            break
        if not has_room(table, large):
            return NO_ROOM
        add_row(table, items, large, placed_value)
        placed_value += items.values[large]
        large += 1

    cost, allocation, entry = cheapest_match(table, large, all_allocations(items, large), too_dear)
    note_owners(allocation, large, owners)
    trace_back(table, items, large, entry, owners)
    return cost


_compiled_optimum = CompiledFunction(optimum)


def _expected_entries(m: int, total: int) -> int:
    """About how long the table gets. A row is at most twice as long as the one before, and has each load only once."""
    most_large_items = min(m, m // 2 + 3)
    return min(4 * 2**most_large_items + 32 * m, (m + 8) * (total + 1))


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Find the optimum in O(2^(m/2) m) steps, or in O(m) for each sum of values if that is less.

    The table's size is limited so that this takes a tenth of a second at most. It therefore needs no slices.
    """
    instance = progress.instance
    if instance.agent_count != 2 or instance.fairness != EFX:
        raise Refusal(f"it takes two agents and the rule {EFX}")
    values, m = instance.values, len(instance.values)
    costs_0, costs_1 = instance.costs
    total = sum(values)
    too_dear = sum(costs_0) + sum(costs_1) + 1
    fits_64_bits = total + too_dear < 2**60
    if fits_64_bits:
        most_entries = MOST_ENTRIES
    else:
        bits = (total + too_dear).bit_length()
        most_entries = MOST_PLAIN_ENTRIES * BITS_PER_PLAIN_STEP // (BITS_PER_PLAIN_STEP + bits)
    entries = min(_expected_entries(m, total), most_entries)
    # The table would have only a few entries for each item, so it is not worth starting.
    if m > entries // 8 + 2:
        raise Refusal("its table would not fit")
    if budget.spent:
        return

    compiled = fits_64_bits and _compiled_optimum.worth_compiling(entries * PLAIN_STEP)
    order = sorted(range(m), key=values.__getitem__, reverse=True)
    items = Items(
        values=as_row(sorted(values, reverse=True), compiled),
        costs_0=as_row([costs_0[item] for item in order], compiled),
        costs_1=as_row([costs_1[item] for item in order], compiled),
        total=total,
    )
    # It is one block, and made by numpy, since the system hands that out twice as fast as two blocks or numba's.
    memory = scratch_table(2, 2 * entries + 3, compiled)
    owners = new_row(m, compiled)
    if compiled:
        cost = _compiled_optimum(budget, items, too_dear, memory, owners)
    else:
        cost = optimum(items, too_dear, memory, owners)
    budget.spend(entries * (STEP if fits_64_bits else PLAIN_STEP))
    if cost == NO_ROOM:
        raise Refusal("its table would not fit")
    progress.offer(bundles_of(owners, order, 2), cost)
    progress.close()
