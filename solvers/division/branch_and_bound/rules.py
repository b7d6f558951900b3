"""The fairness rules as the search sees them: what each agent compares itself with, and what may be set aside.

An agent that is behind may set aside one good of the other side, or one chore of its own. The search keeps, for each
bundle, only the *removable* good and chore: the ones that decide whether the rule holds.
"""

# An agent compares the value of its own bundle with: nothing; each other bundle, as it values that itself; each other
# bundle, as the owner values that; or its proportional part of all the items.
NO_COMPARISON, ENVY, EQUITY, PROPORTION = range(4)
# It must have caught up after setting aside: no item; one of its choice; any one; or any one that is not worth 0.
NO_ITEM, SOME_ITEM, ANY_ITEM, ANY_NONZERO_ITEM = range(4)

RULES = {
    "none": (NO_COMPARISON, NO_ITEM),
    "ef": (ENVY, NO_ITEM),
    "ef1": (ENVY, SOME_ITEM),
    "efx": (ENVY, ANY_ITEM),
    "efx-positive": (ENVY, ANY_NONZERO_ITEM),
    "prop": (PROPORTION, NO_ITEM),
    "prop1": (PROPORTION, SOME_ITEM),
    "eq1": (EQUITY, SOME_ITEM),
    "eqx": (EQUITY, ANY_NONZERO_ITEM),
}

# This stands for the removable good or chore of a bundle that has none. It is less than any real one.
NOTHING = -1


def removable_after(removal: int, before: int, size: int) -> int:
    """The size of a bundle's removable good, or chore, once the bundle gets one of this size.

    It is the largest if the agent may choose, and the smallest if any must do. A negative size is an item of the other
    sort, which changes nothing.
    """
    if removal == NO_ITEM or size < 0 or (size == 0 and removal == ANY_NONZERO_ITEM):
        return before
    if removal == SOME_ITEM or before == NOTHING:
        return max(before, size)
    return min(before, size)


def relief(removal: int, good: int, chore: int) -> int:
    """How far an agent may be behind, given the other side's removable good and its own removable chore.

    Items that are still to come can be ignored. Setting one of them aside would only undo the harm that it does.
    """
    if removal == SOME_ITEM or good == NOTHING or chore == NOTHING:
        return max(good, chore, 0)
    return min(good, chore)
