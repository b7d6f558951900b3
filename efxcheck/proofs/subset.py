"""The subset of Python that runs alike on unknowns and on integers, as lists of what is allowed.

It is the bytecode that is read, since that is what runs, with or without a source file.
"""

from __future__ import annotations

import dis
import linecache
import re
from collections.abc import Iterator
from pathlib import Path
from types import CodeType
from typing import NamedTuple

from efxcheck.proofs.symbols import NotSymbolic

# The instructions of Python 3.11 to 3.14 for expressions, local names, control flow, calls and `raise`.
PLAIN = re.compile(
    r"BINARY_(OP|SLICE|SUBSCR)|BUILD_(CONST_KEY_MAP|LIST|MAP|SET|SLICE|STRING|TUPLE)|CALL(_FUNCTION_EX|_KW)?"
    r"|COMPARE_OP|CONTAINS_OP|CONVERT_VALUE|COPY(_FREE_VARS)?|DICT_(MERGE|UPDATE)|END_(FOR|SEND)|CLEANUP_THROW"
    r"|EXTENDED_ARG|FORMAT_(VALUE|SIMPLE|WITH_SPEC)|FOR_ITER|GET_(YIELD_FROM_)?ITER|(POP_)?JUMP\w*|KW_NAMES"
    r"|LIST_(APPEND|EXTEND|TO_TUPLE)|LOAD_(ASSERTION_ERROR|CLOSURE|(COMMON_)?CONST(ANT)?|DEREF|GLOBAL|SMALL_INT)"
    r"|(LOAD|STORE|DELETE)_FAST\w*|MAKE_(CELL|FUNCTION)|MAP_ADD|NOP|NOT_TAKEN|POP_(TOP|ITER)|PRECALL|PUSH_NULL"
    r"|RAISE_VARARGS|RERAISE|RESUME|RETURN_(CONST|GENERATOR|VALUE)|SEND|SET_(ADD|UPDATE|FUNCTION_ATTRIBUTE)"
    r"|(STORE|DELETE)_(SLICE|SUBSCR)|SWAP|TO_BOOL|UNARY_(NEGATIVE|NOT|POSITIVE)|UNPACK_(EX|SEQUENCE)|YIELD_VALUE"
)
INTRINSICS = ("INTRINSIC_LIST_TO_TUPLE", "INTRINSIC_STOPITERATION_ERROR", "INTRINSIC_UNARY_POSITIVE")
MUTATORS = {"append", "extend", "insert", "pop", "remove", "reverse", "sort", "clear", "update", "setdefault"}
ATTRIBUTES = {
    *("numbers", "count", "total", "half", "largest", "epsilon", "sizes", "bins", "capacity", "part_count"),
    *("values", "costs", "factors", "fairness", "agent_count", "item_count", "under", "with_factors"),
    *("value", "owner", "_replace", "each", "extras", "part_owners"),
    *("build", "applies", "yes_at_most", "no_at_least", "yes_at_least", "no_at_most"),
    *("objective", "layout", "reduce", "target", "bounds"),
    *(*MUTATORS, "copy", "index", "items", "keys", "get", "from_iterable"),
}
# Only for the message: whatever is not allowed above is refused.
CAUSES = {
    "IS_OP": "it tests identity with `is`",
    "MATCH_|GET_LEN": "it uses `match`",
    "PUSH_EXC_INFO|BEFORE_WITH|LOAD_SPECIAL": "it handles exceptions",
    "(STORE|DELETE)_(GLOBAL|ATTR|DEREF)": "it keeps state between calls",
    "IMPORT_": "it imports inside a function",
    "LOAD_BUILD_CLASS": "it defines a class",
}
MATCH = re.compile(r"\s*match\s.*:\s*(#.*)?$")


class Place(NamedTuple):
    file: str
    line: int

    @property
    def source(self) -> str:
        return linecache.getline(self.file, self.line).strip()

    def __str__(self) -> str:
        return f"{Path(self.file).name}, line {self.line}" + (f" (`{self.source}`)" if self.source else "")


class Outside(NotSymbolic):
    """Code that is outside the subset, and where."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.cause, self.place = cause, place


class Instruction(NamedTuple):
    """`outer` marks a use of a name from outside the function: a global, or a variable that it closes over."""

    step: dis.Instruction
    place: Place
    outer: bool


def instructions(code: CodeType, free: frozenset[str] | None = None) -> Iterator[Instruction]:
    """Those of a function, then those of the functions and comprehensions inside it."""
    free = frozenset(code.co_freevars) if free is None else free.intersection(code.co_freevars)
    line = code.co_firstlineno
    for step in dis.get_instructions(code):
        line = (step.positions and step.positions.lineno) or line
        outer = step.opname.endswith("_GLOBAL") or (step.opname.endswith("_DEREF") and step.argval in free)
        if step.opname != "EXTENDED_ARG":
            yield Instruction(step, Place(code.co_filename, line), outer)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from instructions(constant, free)


def is_attribute(step: dis.Instruction) -> bool:
    return step.opname in ("LOAD_ATTR", "LOAD_METHOD")


def require_allowed(instruction: Instruction, before: dis.Instruction | None) -> None:
    step, place, outer = instruction
    name = step.opname
    if name == "IS_OP" and before:
        # `is None`, and the compiler's own test for a built-in function.
        allowed = before.opname == "LOAD_COMMON_CONSTANT" or (before.opname, before.argval) == ("LOAD_CONST", None)
    elif name in ("STORE_DEREF", "DELETE_DEREF"):
        allowed = not outer
    elif is_attribute(step):
        allowed = step.argval in ATTRIBUTES
    else:
        allowed = bool(PLAIN.fullmatch(name)) or (name == "CALL_INTRINSIC_1" and step.argrepr in INTRINSICS)
    if MATCH.match(place.source):
        raise Outside("it uses `match`", place)
    if not allowed:
        what = f".{step.argval}" if is_attribute(step) else name
        cause = next((cause for start, cause in CAUSES.items() if re.match(start, name)), None)
        raise Outside(cause or f"`{what}` is not known to run alike on unknowns", place)
