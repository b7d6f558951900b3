"""The mutants that come from editing a gadget's syntax tree in one place.

A constant is changed in the source, and not in the built instance, so that every use of it changes with it.
The edits rely on the shape that all files in `reductions/` have: a function `layout`, perhaps a function
`offset`, and bounds that are given as lambdas.
"""

from __future__ import annotations

import ast
import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from types import ModuleType

from reductions import Reduction

OFF_BY_ONE = "constant off by one"
BOUND_SHIFTED = "bound off by one"
ITEM_DROPPED = "extra item dropped"

CONSTRUCTION_FUNCTIONS = ("layout", "offset")
BOUND_KEYWORDS = ("yes_at_most", "no_at_least")
# Only the witness maps read these arguments, so they are no part of the construction.
WITNESS_KEYWORDS = ("owner", "part_owners")


@dataclass(frozen=True)
class Edit:
    """A module's syntax `tree` after one edit. `change` says what was changed, for the report."""

    kind: str
    change: str
    tree: ast.Module
    module_name: str

    def reduction(self) -> Reduction:
        """Run the edited module, and return the reduction that it defines."""
        edited = ModuleType(self.module_name)
        exec(compile(ast.fix_missing_locations(self.tree), "<mutant>", "exec"), vars(edited))
        reduction: Reduction = edited.reduction
        return reduction


@dataclass(frozen=True)
class _Site:
    """A place to edit: the `node` to change, and the smallest piece of code around it that is worth quoting."""

    kind: str
    node: ast.expr
    quoted: ast.AST


def edits(module: ModuleType) -> Iterator[Edit]:
    """Every edit of a gadget's module: each number raised and lowered by one, and each extra item dropped."""
    text = inspect.getsource(module)

    def fresh_copy(index: int) -> tuple[ast.Module, _Site]:
        """A tree that may be changed, and the site with this index in it."""
        # Parsing the text again is several times quicker than copying the tree.
        tree = ast.parse(text)
        return tree, next(islice(_sites(tree), index, None))

    for index, site in enumerate(_sites(ast.parse(text))):
        before = _quote(site)
        if site.kind == ITEM_DROPPED:
            tree, copy = fresh_copy(index)
            _Replace(copy.node, None).visit(tree)
            yield Edit(site.kind, f"{before} at line {site.node.lineno}", tree, module.__name__)
            continue
        for step in (1, -1):
            tree, copy = fresh_copy(index)
            _Replace(copy.node, _shifted(copy.node, step)).visit(tree)
            yield Edit(site.kind, f"{before} → {_quote(copy)}", tree, module.__name__)


def _quote(site: _Site) -> str:
    return f"`{ast.unparse(site.quoted).removeprefix('return ')}`"


def _shifted(node: ast.expr, step: int) -> ast.expr:
    """The expression plus `step`, which is 1 or -1."""
    if isinstance(node, ast.Constant) and isinstance(node.value, int):
        return ast.Constant(node.value + step)
    return ast.BinOp(node, ast.Add() if step > 0 else ast.Sub(), ast.Constant(1))


class _Replace(ast.NodeTransformer):
    """Puts `new` in the place of the node `old`. None removes it."""

    def __init__(self, old: ast.AST, new: ast.AST | None) -> None:
        self.old = old
        self.new = new

    def visit(self, node: ast.AST) -> ast.AST | None:
        return self.new if node is self.old else self.generic_visit(node)


def _sites(tree: ast.Module) -> Iterator[_Site]:
    for node in ast.walk(tree):
        if isinstance(node, ast.keyword) and node.arg in BOUND_KEYWORDS and isinstance(node.value, ast.Lambda):
            yield _Site(BOUND_SHIFTED, node.value.body, quoted=node)
        elif isinstance(node, ast.FunctionDef) and node.name in CONSTRUCTION_FUNCTIONS:
            yield from _sites_in_construction(node)


def _sites_in_construction(function: ast.FunctionDef) -> Iterator[_Site]:
    quoted: ast.AST = function
    for node in _in_source_order(function):
        if _is_worth_quoting(node):
            quoted = node
        if isinstance(node, ast.keyword) and node.arg == "extras" and isinstance(node.value, ast.List):
            for item in node.value.elts:
                yield _Site(ITEM_DROPPED, item, quoted=item)
        for number in _numbers_under(node):
            # Shifting `x + 1` is the same as shifting its 1, which is a site of its own.
            if not _ends_in_integer(number):
                yield _Site(OFF_BY_ONE, number, quoted)
        if isinstance(node, ast.Constant) and _is_integer(node):
            yield _Site(OFF_BY_ONE, node, quoted)


def _in_source_order(node: ast.AST) -> Iterator[ast.AST]:
    """The node and all below it, except what only the witness maps read."""
    if isinstance(node, ast.keyword) and node.arg in WITNESS_KEYWORDS:
        return
    yield node
    for child in ast.iter_child_nodes(node):
        yield from _in_source_order(child)


def _is_worth_quoting(node: ast.AST) -> bool:
    """Is this a statement, an item, or an argument of a layout that makes sense on its own?"""
    if isinstance(node, ast.keyword):
        return node.arg in ("each", "factors", "epsilon")
    if isinstance(node, ast.Call):
        return isinstance(node.func, ast.Name) and node.func.id == "Item"
    return isinstance(node, ast.Return | ast.Assign)


def _numbers_under(node: ast.AST) -> list[ast.expr]:
    """The expressions directly under `node` that stand for a number of the target."""
    if isinstance(node, ast.keyword) and node.arg in ("value", "epsilon"):
        return [node.value]
    if isinstance(node, ast.keyword) and node.arg == "costs" and isinstance(node.value, ast.Tuple):
        return node.value.elts
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.BinOp):
        return [node.value]
    return []


def _is_integer(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and type(node.value) is int


def _ends_in_integer(node: ast.AST) -> bool:
    """Is this an integer, or a sum whose last term is one?"""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _is_integer(node.right)
    return _is_integer(node)
