"""The instructions and attributes that a gadget's code may use. Whatever is not listed here is refused.

It is the bytecode that is read, since that is what runs, with or without a source file.
"""

from __future__ import annotations

import dis
import linecache
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from types import CodeType
from typing import NamedTuple

from efxcheck.proofs.symbolic.errors import NotSymbolic

# The instructions of Python 3.11 to 3.14 for expressions, local names, control flow, calls and `raise`.
ALLOWED_INSTRUCTIONS = re.compile(
    r"BINARY_(OP|SLICE|SUBSCR)|BUILD_(CONST_KEY_MAP|LIST|MAP|SET|SLICE|STRING|TUPLE)|CALL(_FUNCTION_EX|_KW)?"
    r"|COMPARE_OP|CONTAINS_OP|CONVERT_VALUE|COPY(_FREE_VARS)?|DICT_(MERGE|UPDATE)|END_(FOR|SEND)|CLEANUP_THROW"
    r"|EXTENDED_ARG|FORMAT_(VALUE|SIMPLE|WITH_SPEC)|FOR_ITER|GET_(YIELD_FROM_)?ITER|(POP_)?JUMP\w*|KW_NAMES"
    r"|LIST_(APPEND|EXTEND|TO_TUPLE)|LOAD_(ASSERTION_ERROR|CLOSURE|(COMMON_)?CONST(ANT)?|DEREF|GLOBAL|SMALL_INT)"
    r"|(LOAD|STORE|DELETE)_FAST\w*|MAKE_(CELL|FUNCTION)|MAP_ADD|NOP|NOT_TAKEN|POP_(TOP|ITER)|PRECALL|PUSH_NULL"
    r"|RAISE_VARARGS|RERAISE|RESUME|RETURN_(CONST|GENERATOR|VALUE)|SEND|SET_(ADD|UPDATE|FUNCTION_ATTRIBUTE)"
    r"|(STORE|DELETE)_(SLICE|SUBSCR)|SWAP|TO_BOOL|UNARY_(NEGATIVE|NOT|POSITIVE)|UNPACK_(EX|SEQUENCE)|YIELD_VALUE"
)
ALLOWED_INTRINSICS = ("INTRINSIC_LIST_TO_TUPLE", "INTRINSIC_STOPITERATION_ERROR", "INTRINSIC_UNARY_POSITIVE")
# The methods that change a list or a dict.
MUTATORS = {"append", "extend", "insert", "pop", "remove", "reverse", "sort", "clear", "update", "setdefault"}
# The attributes that code may read: those of instances, layouts and reductions, and the methods of lists and dicts.
ATTRIBUTES = {
    *("numbers", "count", "total", "half", "largest", "epsilon", "sizes", "bins", "capacity", "part_count"),
    *("values", "costs", "factors", "fairness", "agent_count", "item_count", "under", "with_factors"),
    *("value", "owner", "_replace", "each", "extras", "part_owners"),
    *("build", "applies", "yes_at_most", "no_at_least", "yes_at_least", "no_at_most"),
    *("objective", "efficiency", "layout", "reduce", "target", "bounds"),
    *(*MUTATORS, "copy", "index", "items", "keys", "get", "from_iterable"),
}
# These serve only to word the message, by how an instruction's name starts. Whatever is not allowed above is refused.
CAUSES = {
    "IS_OP": "it tests identity with `is`",
    "MATCH_|GET_LEN": "it uses `match`",
    "PUSH_EXC_INFO|BEFORE_WITH|LOAD_SPECIAL": "it handles exceptions",
    "(STORE|DELETE)_(GLOBAL|ATTR|DEREF)": "it keeps state between calls",
    "IMPORT_": "it imports inside a function",
    "LOAD_BUILD_CLASS": "it defines a class",
}
# A `match` on constants compiles to plain comparisons, so it is recognised by its source line.
MATCH_STATEMENT = re.compile(r"\s*match\s.*:\s*(#.*)?$")
# The instructions of this many functions are kept.
MOST_REMEMBERED = 64


class Place(NamedTuple):
    """A line of a source file."""

    file: str
    line: int

    @property
    def source(self) -> str:
        """The text of the line, or nothing if the file cannot be read."""
        return linecache.getline(self.file, self.line).strip()

    def __str__(self) -> str:
        where = f"{Path(self.file).name}, line {self.line}"
        return f"{where} (`{self.source}`)" if self.source else where


class OutsideSubset(NotSymbolic):
    """Some code is outside the allowed subset, for this `cause`, and at this `place` if that is known."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.cause = cause
        self.place = place


class Instruction(NamedTuple):
    """One `step` of bytecode. It is `outer` if it uses a global, or a variable that the function closes over."""

    step: dis.Instruction
    place: Place
    outer: bool


def instructions(code: CodeType) -> tuple[Instruction, ...]:
    """Return the instructions of a function, then those of the functions and comprehensions inside it."""
    # Equal code in two files counts as equal, but its instructions have different places.
    return _disassembled(code, code.co_filename)


@lru_cache(maxsize=MOST_REMEMBERED)
def _disassembled(code: CodeType, file: str) -> tuple[Instruction, ...]:
    """Every proof of a gadget, and of its mutants, reads the same few functions."""
    return tuple(_instructions(code, frozenset(code.co_freevars)))


def _instructions(code: CodeType, closed_over: frozenset[str]) -> Iterator[Instruction]:
    """`closed_over` has those free variables of `code` that come from outside the outermost function."""
    line = code.co_firstlineno
    for step in dis.get_instructions(code):
        if step.positions and step.positions.lineno:
            line = step.positions.lineno
        outer = step.opname.endswith("_GLOBAL") or (step.opname.endswith("_DEREF") and step.argval in closed_over)
        if step.opname != "EXTENDED_ARG":
            yield Instruction(step, Place(code.co_filename, line), outer)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant, closed_over.intersection(constant.co_freevars))


def is_attribute(step: dis.Instruction) -> bool:
    """Does this instruction read an attribute or a method?"""
    return step.opname in ("LOAD_ATTR", "LOAD_METHOD")


def _is_allowed(instruction: Instruction, previous: dis.Instruction | None) -> bool:
    step = instruction.step
    if step.opname == "IS_OP" and previous:
        # `is` may test for None, and the compiler itself uses it to test for a built-in function.
        loads_none = previous.opname == "LOAD_CONST" and previous.argval is None
        return loads_none or previous.opname == "LOAD_COMMON_CONSTANT"
    if step.opname in ("STORE_DEREF", "DELETE_DEREF"):
        return not instruction.outer
    if is_attribute(step):
        return step.argval in ATTRIBUTES
    if step.opname == "CALL_INTRINSIC_1":
        return step.argrepr in ALLOWED_INTRINSICS
    return ALLOWED_INSTRUCTIONS.fullmatch(step.opname) is not None


def _cause_of_refusal(step: dis.Instruction) -> str:
    for start, cause in CAUSES.items():
        if re.match(start, step.opname):
            return cause
    what = f".{step.argval}" if is_attribute(step) else step.opname
    return f"`{what}` is not known to run alike on unknowns"


def require_allowed(instruction: Instruction, previous: dis.Instruction | None) -> None:
    """Raise `OutsideSubset` unless this instruction is allowed after the `previous` one."""
    if MATCH_STATEMENT.match(instruction.place.source):
        raise OutsideSubset("it uses `match`", instruction.place)
    if not _is_allowed(instruction, previous):
        raise OutsideSubset(_cause_of_refusal(instruction.step), instruction.place)
