"""Making sure that a gadget's `lift` and `extract` cannot change what its construction reads."""

from __future__ import annotations

import dis
from types import FunctionType

from efxcheck import origins
from efxcheck.proofs import reach
from efxcheck.proofs.stand_ins import FUNCTIONS, KNOWN_NAMES, is_constant
from efxcheck.proofs.subset import ATTRIBUTES, MUTATORS, Outside, instructions, is_attribute
from reductions import Reduction, layout


def _could_change(function: FunctionType, step: dis.Instruction) -> bool:
    """Could this instruction change a list or a dict? A library's function could, unless it is one that we know."""
    if is_attribute(step):
        return step.argval in MUTATORS or step.argval not in ATTRIBUTES | KNOWN_NAMES
    if step.opname in ("LOAD_GLOBAL", "LOAD_DEREF"):
        value = reach.outer_values(function).get(step.argval)
        is_readers = type(value) is FunctionType and origins.is_foreign(value.__code__.co_filename)
        return callable(value) and id(value) not in FUNCTIONS and not is_readers and not is_constant(value)
    if step.opname == "BINARY_OP":
        return step.argrepr.endswith("=")
    return step.opname in ("STORE_SUBSCR", "STORE_SLICE", "DELETE_SUBSCR")


def require_undisturbed(reduction: Reduction) -> None:
    """The witness maps are not copied, so they must not be able to change what the construction reads."""
    read = reach.reachable(reach.construction(reduction))
    containers = {id(value) for value in read if type(value) in (list, dict)}
    maps = [each for stage in reduction.stages for each in (stage.lift, stage.extract) if not layout.is_derived(each)]
    shared = any(id(value) in containers for value in reach.reachable(maps))
    for function in reach.foreign_functions(maps):
        for step, place, outer in instructions(function.__code__):
            writes = step.opname.startswith(("STORE_", "DELETE_"))
            if (writes and (outer or step.opname.endswith("_ATTR"))) or (shared and _could_change(function, step)):
                raise Outside("a witness map could change what the construction reads", place)
