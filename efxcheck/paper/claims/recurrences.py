"""The EFx tests in the recurrences of the repaired Theorems 5 and 11, proved for any number of agents and items.

Both repairs rest on one fact. An allocation is EFx exactly if there is a number τ such that every bundle is worth at
least τ, and at most τ without its least item. The value of the poorest bundle is then such a τ.

The lemmas are about the very functions that the two solvers call: `asked` runs their code on unknowns. The rest of
each solver is tested, in `value_table.py` and `item_types.py`. The whole recurrences are proved in formal/.
"""

from collections.abc import Iterator
from functools import partial

from efxcheck.checks.argument import Argument, Lemma, returns_true
from efxcheck.checks.claim import Claim, Scope
from efxcheck.proofs.encoding.bundles import Bundle
from efxcheck.proofs.symbolic.context import Context
from solvers import type_dp, value_dp

PROVED_FOR = "any number of agents and items"


def value_table_lemmas(context: Context) -> Iterator[Lemma]:
    """Theorem 5's table gives out the items largest first, and lets one join a bundle that is worth at most τ.

    At the end it accepts if the poorest bundle reaches τ. The first two lemmas show that it accepts only EFx
    allocations, and the third that it misses none. A `load` is the value of a bundle at some step.
    """
    bundle = Bundle.unknown(context, "a")
    other = Bundle.unknown(context, "b")
    tau, item, load = map(context.integer, ("tau", "item", "load"))
    may_join = partial(returns_true, context, value_dp.may_join)
    reaches = partial(returns_true, context, value_dp.reaches)

    empty = Bundle(size=0, worth=0, least=0)
    grown = bundle.plus(item)
    yield Lemma(
        about="items come largest first, so after each step a bundle less its least item is at most τ",
        hypotheses=[bundle.is_possible(context), bundle.may_take(context, item), tau >= 0, may_join(bundle.worth, tau)],
        conclusion=context.all([empty.is_efx_against(tau), grown.is_possible(context), grown.is_efx_against(tau)]),
    )
    yield Lemma(
        about="so if the poorest bundle passes the final test, no bundle is strongly envied",
        hypotheses=[
            bundle.is_possible(context),
            other.is_possible(context),
            bundle.is_efx_against(tau),
            load <= other.worth,
            reaches(load, tau),
        ],
        conclusion=bundle.is_efx_against(other.worth),
    )
    yield Lemma(
        about=(
            "conversely, if τ is the value of an EFx allocation's poorest bundle, every step to it is allowed and "
            "the final test is passed"
        ),
        hypotheses=[
            bundle.is_possible(context),
            bundle.is_efx_against(tau),
            tau <= bundle.worth,
            load >= 0,
            # The least item comes last, so the bundle was worth no more than this whenever an item joined it.
            load <= bundle.worth - bundle.least,
        ],
        conclusion=context.all([may_join(load, tau), reaches(bundle.worth, tau)]),
    )


def type_table_lemmas(context: Context) -> Iterator[Lemma]:
    """Theorem 11's table takes τ from the designated bundle, and admits only bundles that fit this τ.

    The first lemma shows that it builds only EFx allocations, and the second that it misses none in which the
    designated bundle is a poorest one.
    """
    bundle = Bundle.unknown(context, "a")
    other = Bundle.unknown(context, "b")
    designated = Bundle.unknown(context, "designated")
    are_bundles = [bundle.is_possible(context), other.is_possible(context), designated.is_possible(context)]
    bundle_admitted = returns_true(context, type_dp.is_admissible, bundle.worth, bundle.least, designated.worth)
    other_admitted = returns_true(context, type_dp.is_admissible, other.worth, other.least, designated.worth)
    yield Lemma(
        about="the designated bundle and those that satisfy the constraints cause no strong envy",
        hypotheses=[*are_bundles, bundle_admitted, other_admitted],
        conclusion=context.all(
            [
                bundle.is_efx_against(other.worth),
                bundle.is_efx_against(designated.worth),
                designated.is_efx_against(bundle.worth),
            ]
        ),
    )
    yield Lemma(
        about="conversely, if an EFx allocation's poorest bundle is designated, all others satisfy the constraints",
        hypotheses=[*are_bundles, designated.worth <= bundle.worth, bundle.is_efx_against(designated.worth)],
        conclusion=bundle_admitted,
    )


CLAIMS = [
    Claim(
        id="theorem-5-level",
        paper="Theorem 5",
        form="repaired",
        expected="proved",
        statement=(
            "The repaired DP table lets an item join only a bundle worth at most τ, and accepts only if every bundle "
            "ends at τ or more. Over all guesses of τ, these two tests admit exactly the EFx allocations."
        ),
        method=Argument(lemmas=value_table_lemmas, scope=PROVED_FOR),
        scope=Scope(proof=PROVED_FOR),
    ),
    Claim(
        id="theorem-11-level",
        paper="Theorem 11",
        form="repaired",
        expected="proved",
        statement=(
            "The constraints that the DP table puts on each bundle admit exactly the EFx allocations in which the "
            "designated bundle is a poorest one."
        ),
        method=Argument(lemmas=type_table_lemmas, scope=PROVED_FOR),
        scope=Scope(proof=PROVED_FOR),
    ),
]
