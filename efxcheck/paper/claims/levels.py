"""The lemmas that our repairs of Theorems 5 and 11 stand on, about the very guards that the two solvers call."""

from collections.abc import Iterator
from functools import partial

from efxcheck.checks.argument import Argument, Lemma, asked
from efxcheck.checks.claim import Claim, Scope
from efxcheck.proofs.bundles import Bundle
from efxcheck.proofs.world import World
from solvers import type_dp, value_dp

ANY = "any number of agents and items"


def value_table(world: World) -> Iterator[Lemma]:
    a, b = Bundle.unknown(world, "a"), Bundle.unknown(world, "b")
    level, item, load = map(world.integer, ("level", "item", "load"))
    may_join, reaches = partial(asked, world, value_dp.may_join), partial(asked, world, value_dp.reaches)
    given = [a.real(world), a.takes(world, item), level >= 0, may_join(a.worth, level)]
    step = world.all([Bundle(0, 0, 0).spares(level), a.plus(item).real(world), a.plus(item).spares(level)])
    yield Lemma("items come largest first, so after each step a bundle less its least item is at most τ", given, step)
    given = [a.real(world), b.real(world), a.spares(level), load <= b.worth, reaches(load, level)]
    yield Lemma("so if the poorest load is accepted, no bundle is strongly envied", given, a.spares(b.worth))
    given = [a.real(world), a.spares(level), level <= a.worth, load >= 0, load <= a.worth - a.least]
    about = (
        "conversely, with τ the poorest value of an EFx allocation, every step to it is allowed and its end accepted"
    )
    yield Lemma(about, given, world.all([may_join(load, level), reaches(a.worth, level)]))


def type_table(world: World) -> Iterator[Lemma]:
    a, b, anchor = (Bundle.unknown(world, name) for name in ("a", "b", "anchor"))
    real = [bundle.real(world) for bundle in (a, b, anchor)]
    first, second = (asked(world, type_dp.is_admissible, x.worth, x.least, anchor.worth) for x in (a, b))
    fair = world.all([a.spares(b.worth), a.spares(anchor.worth), anchor.spares(a.worth)])
    yield Lemma(
        "admissible bundles and the designated one do not strongly envy each other", [*real, first, second], fair
    )
    given = [*real, anchor.worth <= a.worth, a.spares(anchor.worth)]
    yield Lemma("conversely, beside a poorest bundle of an EFx allocation, every other is admissible", given, first)


CLAIMS = [
    Claim(
        id="theorem-5-level",
        paper="Theorem 5",
        form="repaired",
        expected="proved",
        statement="The table's two guards, over all levels τ, admit exactly the EFx allocations.",
        method=Argument(lemmas=value_table, scope=ANY),
        scope=Scope(proof=ANY),
    ),
    Claim(
        id="theorem-11-level",
        paper="Theorem 11",
        form="repaired",
        expected="proved",
        statement=(
            "The table's guard admits exactly the EFx allocations in which the designated bundle is a poorest one."
        ),
        method=Argument(lemmas=type_table, scope=ANY),
        scope=Scope(proof=ANY),
    ),
]
