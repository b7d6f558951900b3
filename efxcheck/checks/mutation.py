"""Faulty versions of a gadget. Constants are changed in its source text, so that every use changes with them."""

from __future__ import annotations

import ast
import inspect
from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import replace
from functools import partial
from types import ModuleType
from typing import Any, NamedTuple

from problems import Groups
from reductions import Reduction
from reductions.layout import Layout, laid_out

CONSTRUCTION = ("layout", "offset")
BOUNDS = ("yes_at_most", "no_at_least")
WITNESS_KEYWORDS = ("owner", "part_owners")


class Mutant(NamedTuple):
    kind: str
    change: str
    make: Callable[[], Reduction]


def _walk(node: ast.AST) -> Iterator[ast.AST]:
    """In source order, without docstrings or the parts that only the witness maps read."""
    if isinstance(node, ast.keyword) and node.arg in WITNESS_KEYWORDS:
        return
    yield node
    for child in ast.iter_child_nodes(node):
        yield from _walk(child)


def _is_integer(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and type(node.value) is int


def _ends_in_integer(node: ast.AST) -> bool:
    """Then changing that integer by one is the same as changing the whole."""
    return _is_integer(node.right if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add) else node)


def _slots(node: ast.AST) -> list[ast.expr]:
    """The expressions directly under `node` that stand for a number of the instance."""
    if isinstance(node, ast.keyword) and node.arg in ("value", "epsilon"):
        return [node.value]
    if isinstance(node, ast.keyword) and node.arg == "costs" and isinstance(node.value, ast.Tuple):
        return node.value.elts
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.BinOp):
        return [node.value]
    return []


def _sites(tree: ast.Module) -> Iterator[tuple[str, ast.AST, ast.AST]]:
    """(kind, the smallest piece worth quoting, the node to change)."""
    for top in ast.walk(tree):
        if isinstance(top, ast.keyword) and top.arg in BOUNDS and isinstance(top.value, ast.Lambda):
            yield "bound shifted", top, top.value.body
        elif isinstance(top, ast.FunctionDef) and top.name in CONSTRUCTION:
            context: ast.AST = top
            for node in _walk(top):
                listed = isinstance(node, ast.keyword) and node.arg == "extras"
                if isinstance(node, ast.keyword) and listed and isinstance(node.value, ast.List):
                    yield from (("item dropped", item, item) for item in node.value.elts)
                elif isinstance(node, ast.Return | ast.Assign) or _opens_context(node):
                    context = node
                yield from (("constant off by one", context, s) for s in _slots(node) if not _ends_in_integer(s))
                if _is_integer(node):
                    yield "constant off by one", context, node


def _opens_context(node: ast.AST) -> bool:
    if isinstance(node, ast.keyword):
        return node.arg in ("each", "factors", "epsilon")
    return isinstance(node, ast.Call) and ast.unparse(node.func) == "Item"


class _Swap(ast.NodeTransformer):
    def __init__(self, old: ast.AST, new: ast.AST | None) -> None:
        self.old, self.new = old, new

    def visit(self, node: ast.AST) -> Any:
        return self.new if node is self.old else self.generic_visit(node)


def _run(tree: ast.Module, module: ModuleType) -> Reduction:
    namespace: dict[str, Any] = {"__name__": module.__name__}
    exec(compile(ast.fix_missing_locations(tree), "<mutant>", "exec"), namespace)
    reduction: Reduction = namespace["reduction"]
    return reduction


def _of_text(module: ModuleType) -> Iterator[Mutant]:
    original = ast.parse(inspect.getsource(module))
    for index, (kind, quoted, _) in enumerate(_sites(original)):
        for step in (0,) if kind == "item dropped" else (1, -1):
            tree = deepcopy(original)
            _, context, node = list(_sites(tree))[index]
            assert isinstance(node, ast.expr)
            new: ast.expr | None = ast.BinOp(node, ast.Add() if step > 0 else ast.Sub(), ast.Constant(1))
            if isinstance(node, ast.Constant) and isinstance(node.value, int):
                new = ast.Constant(node.value + step)
            _Swap(node, new if step else None).visit(tree)
            before, after = (ast.unparse(piece).removeprefix("return ") for piece in (quoted, context))
            change = f"`{before}` → `{after}`" if step else f"`{before}` at line {node.lineno}"
            yield Mutant(kind, change, partial(_run, tree, module))


def _swapped(reduction: Reduction, first: int, second: int) -> Reduction:
    def swap(row: Any) -> list[int]:
        return [row[{first: second, second: first}.get(j, j)] if len(row) > second else x for j, x in enumerate(row)]

    def layout(source: Any) -> Layout:
        assert reduction.layout is not None
        plan: Layout = reduction.layout(source)
        return replace(
            plan,
            each=lambda number: plan.each(number)._replace(costs=swap(plan.each(number).costs)),
            extras=[extra._replace(costs=swap(extra.costs)) for extra in plan.extras],
            factors=plan.factors and swap(plan.factors),
        )

    return replace(reduction, **laid_out(layout))


def _losing(groups: Groups) -> Groups:
    return [[item for item in group if item != 0] for group in groups]


def _misplacing(groups: Groups) -> Groups:
    holder = next(j for j, group in enumerate(groups) if 0 in group)
    return [[*group, 0] if j == (holder + 1) % len(groups) else group for j, group in enumerate(_losing(groups))]


def _broken(reduction: Reduction, name: str, fault: Callable[[Groups], Groups]) -> Reduction:
    intact = getattr(reduction, name)
    changes: dict[str, Any] = {name: lambda source, groups: fault(intact(source, groups))}
    return replace(reduction, **changes)


def mutants(module: ModuleType) -> list[Mutant]:
    """Every mutant of the `reduction` that a module defines."""
    reduction: Reduction = module.reduction
    found = list(_of_text(module))
    if "agents" in reduction.size:
        for pair in [(0, 1)] if reduction.size["agents"] == "2" else [(0, 1), (0, 2), (1, 2)]:
            found.append(
                Mutant(
                    "cost rows swapped",
                    f"agents {pair[0]} and {pair[1]}",
                    partial(_swapped, reduction, *pair),
                )
            )
    for guard in reduction.guards:
        others = tuple(other for other in reduction.guards if other is not guard)
        found.append(Mutant("guard removed", guard.reason, partial(replace, reduction, guards=others)))
    for name in ("lift", "extract"):
        for verb, fault in (("loses", _losing), ("misplaces", _misplacing)):
            found.append(
                Mutant("witness map broken", f"{name} {verb} item 0", partial(_broken, reduction, name, fault))
            )
    return found
