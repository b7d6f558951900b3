"""Facts that are added to an obligation to help the solver. Z3 proves each before it is first used."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import cache, wraps
from itertools import combinations, count
from typing import Any

from efxcheck.proofs import smt
from efxcheck.proofs.symbols import Condition, polynomial
from efxcheck.proofs.world import Term, World

Schema = Callable[..., Term]


class FalseFact(AssertionError):
    """Z3 did not prove a fact that we meant to add. This is a bug in efxcheck."""


def _shape(value: Any) -> Any:
    if isinstance(value, Sequence):
        return tuple(map(_shape, value))
    return "flag" if type(value) in (bool, Condition) else "integer" if polynomial(value)[1] else "real"


def _fresh(world: World, shape: Any, numbers: Iterator[int]) -> Any:
    if isinstance(shape, tuple):
        return [_fresh(world, part, numbers) for part in shape]
    return getattr(world, shape)(f"x{next(numbers)}")


@cache
def _prove(schema: Schema, shape: Any) -> None:
    world = World()
    denial = world.no(schema(world, *_fresh(world, shape, count())))
    # A context of its own, since threads cannot share one, and the proof in hand must not depend on what was known.
    with closing(world.solver):
        if world.solver.ask(world.script([denial]), smt.THOROUGH_LIMIT, with_model=False)[0] != "unsat":
            raise FalseFact(f"{schema.__name__} is not proved for {shape}")


def require(schema: Schema, *arguments: Any) -> None:
    """Prove a statement for all arguments of these sorts."""
    _prove(schema, _shape(arguments))


def proved(schema: Schema) -> Schema:
    """A fact about any arguments of the same sorts. It is proved for fresh unknowns, and so for these."""

    @wraps(schema)
    def fact(world: World, *arguments: Any) -> Term:
        require(schema, *arguments)
        return schema(world, *arguments)

    return fact


@proved
def equal_multiples(world: World, a: Any, b: Any, factor: Any) -> Term:
    return world.implies(a == b, a * factor == b * factor)


@proved
def greater_multiple(world: World, more: Any, less: Any, factor: Any) -> Term:
    """True of whole multipliers only."""
    return world.implies(world.all([more > less, factor >= 0]), more * factor >= less * factor + factor)


@proved
def monotone(world: World, less: Any, more: Any, factor: Any) -> Term:
    return world.implies(world.all([less <= more, factor >= 0]), less * factor <= more * factor)


@proved
def cancelled(world: World, less: Any, more: Any, factor: Any) -> Term:
    return world.implies(world.all([less * factor <= more * factor, factor > 0]), less <= more)


def multiples(world: World, multipliers: Sequence[Any], factor: Any) -> list[Term]:
    """How whole multiples of `factor` compare. Stating it turns a non-linear question into a linear one."""
    facts = []
    for a, b in combinations(multipliers, 2):
        facts.append(equal_multiples(world, a, b, factor))
        facts += [greater_multiple(world, a, b, factor), greater_multiple(world, b, a, factor)]
    return facts


def exactly_one(world: World, flags: Sequence[Term]) -> Term:
    return world.all([world.any(flags), *(world.no(world.all(pair)) for pair in combinations(flags, 2))])


@proved
def within(world: World, held: Term, number: Any) -> Term:
    """Obvious, but unsaid it costs the solver a case for each subset."""
    portion = world.pick(held, number)
    return world.implies(number >= 0, world.all([portion >= 0, portion <= number]))


@proved
def conserved(world: World, holders: Sequence[Term], number: Any) -> Term:
    """An item with one holder is counted once."""
    return world.implies(exactly_one(world, holders), sum(world.pick(held, number) for held in holders) == number)
