"""Obligations as SMT-LIB text. Z3 reads the same text that is saved for other solvers."""

from collections.abc import Iterator, Sequence
from typing import Any

import z3

from efxcheck.engine.claim import Json
from efxcheck.proofs.symbols import Term, World

# Counted in Z3's own steps, so a verdict does not depend on the machine's speed.
RESOURCE_LIMIT = 10_000_000


def _multiplications(formula: Term) -> Iterator[Term]:
    """Through Z3's C interface, since wrapping every subterm in Python would cost more than the proof."""
    context, seen, stack = formula.ctx.ref(), set(), [formula.as_ast()]
    while stack:
        node = stack.pop()
        if node.value not in seen:
            seen.add(node.value)
            count = z3.Z3_get_app_num_args(context, node)
            stack += [z3.Z3_get_app_arg(context, node, i) for i in range(count)]
            if count > 1 and z3.Z3_get_decl_kind(context, z3.Z3_get_app_decl(context, node)) == z3.Z3_OP_MUL:
                yield z3.ArithRef(node, formula.ctx)


def _products(formula: Term) -> list[tuple[Term, Term]]:
    """Each product of unknowns, and the same with one fresh unknown named after its factors."""
    pairs = []
    for term in _multiplications(formula):
        parts = term.children()
        numerals = [part for part in parts if z3.is_int_value(part) or z3.is_rational_value(part)]
        factors = [p.arg(0) if z3.is_to_real(p) else p for p in parts if not any(map(p.eq, numerals))]
        if len(factors) > 1 and all(map(z3.is_const, factors)):
            name = "*".join(sorted(factor.decl().name() for factor in factors))
            fresh = (z3.Int if all(map(z3.is_int, factors)) else z3.Real)(name, term.ctx)
            fresh = z3.ToReal(fresh) if z3.is_real(term) and z3.is_int(fresh) else fresh
            pairs.append((term, z3.Product([*numerals, fresh]) if numerals else fresh))
    return pairs


def script(world: World, conditions: Sequence[Term], linear: bool = False) -> str:
    """With `linear`, products of unknowns become unknowns. That only adds models, so unsat carries back."""
    terms = list({term.get_id(): term for term in (*world.assumed, *conditions)}.values())
    if linear:
        formula = z3.simplify(world.all(terms), som=True, som_blowup=1000)
        formula = z3.substitute(formula, *_products(formula))
        terms = formula.children() if z3.is_and(formula) else [formula]
    solver = z3.Solver(ctx=world.context)
    solver.add(*terms)
    return f"(set-logic ALL)\n{solver.sexpr()}(check-sat)\n"


def ask(text: str, limit: int = RESOURCE_LIMIT) -> tuple[str, dict[str, Any]]:
    """ "sat", "unsat" or "unknown", and the numbers of a model."""
    # The plain solver, since Z3's default tactics switch methods by the clock.
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set("rlimit", limit)
    solver.set("ctrl_c", False)
    solver.from_string(text)
    result = str(solver.check())
    if result != "sat":
        return result, {}
    model = solver.model()
    values = {declaration.name(): model[declaration] for declaration in model.decls()}
    numbers = {name: value.as_long() for name, value in values.items() if z3.is_int_value(value)}
    return result, numbers | {n: v.as_fraction() for n, v in values.items() if z3.is_rational_value(v)}


def obligation(
    world: World,
    direction: str,
    hypotheses: Term,
    failure: Term,
    limit: int = RESOURCE_LIMIT,
    linear: bool = False,
) -> Json:
    """Ask whether `failure` can happen, and whether `hypotheses` can, lest the proof be vacuous."""
    text = script(world, [*world.hints, failure], linear)
    result, model = ask(text, limit)
    satisfiable = ask(script(world, [hypotheses]), limit)[0]
    return {"direction": direction, "result": result, "hypotheses": satisfiable, "text": text, "model": model}
