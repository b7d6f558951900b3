"""Making sure that a gadget's `lift` and `extract` cannot change what its construction reads.

The witness maps are not copied and not proved, but they run between real constructions. If one changed a table that the
construction reads, the gadget that runs would no longer be the one that was proved.
"""

from __future__ import annotations

import dis
from types import FunctionType

from efxcheck.proofs.symbolic.subset import reach
from efxcheck.proofs.symbolic.subset.bytecode import (
    ATTRIBUTES,
    MUTATORS,
    Instruction,
    OutsideSubset,
    instructions,
    is_attribute,
)
from efxcheck.proofs.symbolic.subset.stand_ins import FUNCTIONS, HARMLESS_NAMES, is_constant
from reductions import Reduction, layout


def _rebinds(instruction: Instruction) -> bool:
    """Does this instruction assign to, or delete, an outer name or an attribute?"""
    name = instruction.step.opname
    return name.startswith(("STORE_", "DELETE_")) and (instruction.outer or name.endswith("_ATTR"))


def _could_change_a_container(function: FunctionType, step: dis.Instruction) -> bool:
    """Could this instruction change a list or a dict? A library's function could, unless it is one that we know."""
    if is_attribute(step):
        return step.argval in MUTATORS or step.argval not in ATTRIBUTES | HARMLESS_NAMES
    if step.opname in ("LOAD_GLOBAL", "LOAD_DEREF"):
        value = reach.outer_values(function).get(step.argval)
        # A reader's own function is read in its turn.
        is_known = id(value) in FUNCTIONS or reach.is_readers_function(value) or is_constant(value)
        return callable(value) and not is_known
    if step.opname == "BINARY_OP":
        return step.argrepr.endswith("=")
    return step.opname in ("STORE_SUBSCR", "STORE_SLICE", "DELETE_SUBSCR")


def require_harmless_witness_maps(reduction: Reduction) -> None:
    """Raise `OutsideSubset` if a witness map could change what the construction reads.

    A map may never rebind an outer name or an attribute. If it can reach a list or a dict that the construction can
    reach too, it may not change any list or dict.
    """
    maps = [each for stage in reduction.stages for each in (stage.lift, stage.extract) if not layout.is_derived(each)]
    read_by_construction = reach.reachable(reach.construction(reduction))
    containers = {id(value) for value in read_by_construction if type(value) in (list, dict)}
    shares_a_container = any(id(value) in containers for value in reach.reachable(maps))
    for function in reach.foreign_functions(maps):
        for instruction in instructions(function.__code__):
            if _rebinds(instruction) or (shares_a_container and _could_change_a_container(function, instruction.step)):
                raise OutsideSubset("a witness map could change what the construction reads", instruction.place)
