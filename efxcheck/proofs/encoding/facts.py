"""Facts that are added to an obligation to help the solver.

A false fact would make any obligation unsatisfiable, and so prove anything. So before a fact is first used, Z3 proves
it for fresh unknowns of the same sorts as its arguments. It then holds for the arguments too.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import cache, wraps
from itertools import combinations, count
from typing import Concatenate, Literal, ParamSpec

from efxcheck.proofs import smt
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.values import Operand, Truth, Value, is_integer, is_truth

Arguments = ParamSpec("Arguments")
# The sort of one argument. For a list, it is the sorts of its entries.
Sort = Literal["flag", "integer", "real"] | tuple["Sort", ...]


class FalseFact(AssertionError):
    """Z3 did not prove a fact that we meant to add. This is a bug in efxcheck."""


def require_always_true(statement: Callable[[Context], Truth], name: str) -> None:
    """Raise `FalseFact` unless Z3 proves a statement for all values of the unknowns that it declares."""
    # It gets a context of its own, so that the proof in hand does not depend on which facts were known already.
    context = Context()
    denial = context.script([context.not_(statement(context))])
    with closing(context.solver):
        if context.solver.ask(denial, smt.THOROUGH_LIMIT, with_model=False).result != "unsat":
            raise FalseFact(f"{name} is not proved")


def _sort_of(argument: object) -> Sort:
    if isinstance(argument, list | tuple):
        return tuple(map(_sort_of, argument))
    if is_truth(argument):
        return "flag"
    return "integer" if is_integer(argument) else "real"


def _fresh_unknown(context: Context, sort: Sort, indices: Iterator[int]) -> object:
    if isinstance(sort, tuple):
        return [_fresh_unknown(context, entry, indices) for entry in sort]
    declare = {"flag": context.flag, "integer": context.integer, "real": context.real}[sort]
    return declare(f"x{next(indices)}")


@cache
def _prove_for_sorts(fact: Callable[..., Truth], sorts: tuple[Sort, ...]) -> None:
    def statement(context: Context) -> Truth:
        indices = count()
        return fact(context, *[_fresh_unknown(context, sort, indices) for sort in sorts])

    require_always_true(statement, f"{fact.__name__} for {sorts}")


def proved(fact: Callable[Concatenate[Context, Arguments], Truth]) -> Callable[Concatenate[Context, Arguments], Truth]:
    """Decorate a fact so that it is proved before it is stated. Its arguments must be given by position."""

    @wraps(fact)
    def state(context: Context, /, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Truth:
        _prove_for_sorts(fact, tuple(map(_sort_of, arguments)))
        return fact(context, *arguments, **keywords)

    return state


@proved
def equal_multiples(context: Context, first: Operand, second: Operand, factor: Operand) -> Truth:
    """Equal numbers have equal multiples."""
    return context.implies(first == second, first * factor == second * factor)


@proved
def greater_multiple(context: Context, more: Operand, less: Operand, factor: Operand) -> Truth:
    """A greater multiplier adds the factor at least once more. This is true of whole multipliers only."""
    return context.implies(context.all([more > less, factor >= 0]), more * factor >= less * factor + factor)


@proved
def monotone(context: Context, less: Operand, more: Operand, factor: Operand) -> Truth:
    """An inequality may be multiplied by a factor that is not negative."""
    return context.implies(context.all([less <= more, factor >= 0]), less * factor <= more * factor)


@proved
def cancelled(context: Context, less: Operand, more: Operand, factor: Operand) -> Truth:
    """An inequality may be divided by a positive factor."""
    return context.implies(context.all([less * factor <= more * factor, factor > 0]), less <= more)


def multiples(context: Context, multipliers: Sequence[Value], factor: Value) -> list[Truth]:
    """State how whole multiples of `factor` compare. This is often all that Z3 needs to know about the products."""
    facts = []
    for first, second in combinations(multipliers, 2):
        facts.append(equal_multiples(context, first, second, factor))
        facts.append(greater_multiple(context, first, second, factor))
        facts.append(greater_multiple(context, second, first, factor))
    return facts


def exactly_one(context: Context, conditions: Sequence[Truth]) -> Truth:
    """Return the condition that one of these holds and no two do. It is no fact, but `conserved` is stated with it."""
    some = context.any(conditions)
    return context.all([some, *(context.not_(context.all(pair)) for pair in combinations(conditions, 2))])


@proved
def within(context: Context, held: Truth, number: Value) -> Truth:
    """What a holder gets of a number is between 0 and that number. Unsaid, this costs Z3 a case for each subset."""
    portion = context.pick(held, number)
    return context.implies(number >= 0, context.all([portion >= 0, portion <= number]))


@proved
def conserved(context: Context, holders: Sequence[Truth], number: Value) -> Truth:
    """An item with one holder is counted once."""
    has_one_holder = exactly_one(context, holders)
    return context.implies(has_one_holder, sum(context.pick(held, number) for held in holders) == number)
