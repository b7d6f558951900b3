"""A faulty gadget, to show what a refutation looks like. It is correct_gadget.py with one cost changed.

Here the worthless item costs agent 1 nothing, so nothing forces it on agent 0. Take the no-instance that has the
single number 2. Agent 0 gets that item and agent 1 the worthless one. This is EFx and costs 0, where the promise is
at least 2.

    efxcheck verify --profile quick --gadget examples/faulty_gadget.py
"""

from efxcheck import MinCostEFx, Partition, Reduction


def build(s):
    """Return the target instance for the source instance `s`."""
    values = [*s.numbers, 0]
    costs_of_agent_0 = [0] * len(values)
    # This is the fault: the last cost should be s.half + 1.
    costs_of_agent_1 = [*s.numbers, 0]
    return MinCostEFx(values, costs=[costs_of_agent_0, costs_of_agent_1])


reduction = Reduction(
    name="faulty-gadget",
    source=Partition,
    applies=lambda s: s.total % 2 == 0,
    build=build,
    yes_at_most=lambda s: s.half,
    no_at_least=lambda s: s.half + 1,
)
