"""A gadget declared as a layout, which Z3 can prove for lists of every length.

efxcheck verify --profile quick --gadget examples/layout_gadget.py
"""

from efxcheck import Item, Layout, Partition, gadget


def layout(s):
    return Layout(
        each=lambda number: Item(value=2 * number, costs=(0, number)),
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
