"""A gadget that is declared as a layout, which Z3 can prove for lists of any length.

A layout says what each number becomes and which items are added. `build`, `lift` and `extract` follow from it.

This is a variant of correct_gadget.py. The values are doubled, and the worthless item costs agent 1 the whole total.
Neither change harms the argument.

    efxcheck verify --profile quick --gadget examples/layout_gadget.py
"""

from efxcheck import Item, Layout, Partition, gadget


def layout(s):
    """Describe the target for the source instance `s`. This may use `s.total` or `s.count`, but not `s.numbers`."""
    return Layout(
        # An item has one value, and a cost for each agent.
        each=lambda number: Item(value=2 * number, costs=(0, number)),
        # For a yes-instance, an added item goes to its owner, and the two parts go to the agents 0 and 1.
        extras=[Item(value=0, costs=(0, s.total), owner=0)],
        part_owners=(0, 1),
    )


reduction = gadget(
    layout,
    name="layout-gadget",
    source=Partition,
    applies=lambda s: s.total % 2 == 0,
    yes_at_most=lambda s: s.half,
    no_at_least=lambda s: s.half + 1,
)
