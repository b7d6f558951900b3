"""A faulty gadget: the worthless item costs the paying agent nothing, so nothing pins it on the free one.

efxcheck verify --profile quick --gadget examples/faulty_gadget.py
"""

from efxcheck import MinCostEFx, Partition, Reduction


def build(s):
    free = [0] * (len(s.numbers) + 1)
    return MinCostEFx(values=[*s.numbers, 0], costs=[free, [*s.numbers, 0]])


reduction = Reduction(
    name="faulty-gadget",
    source=Partition,
    applies=lambda s: sum(s.numbers) % 2 == 0,
    build=build,
    yes_at_most=lambda s: s.half,
    no_at_least=lambda s: s.half + 1,
)
