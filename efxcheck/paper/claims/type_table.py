"""Lemma 12: the entries of the table over item types, for factor costs.

Items of equal value are of one type, so a bundle is a vector of counts. The table fixes a designated agent j and its
bundle x, and then serves the other agents one by one. A final entry is meant to be the least cost of an EFx allocation
in which j holds x. We compare the final entries with enumeration; earlier ones are final in smaller instances.

Two things fail as printed. The recurrence charges every agent the cost of x. And the table covers only the allocations
in which x is a poorest bundle. Each fault is tested with the other repaired. `item_types.py` goes on to Theorem 11.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from efxcheck.checks.claim import Claim
from efxcheck.checks.property_check import RAN, Property, drawn
from efxcheck.checks.results import TableEntry, Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.common import wrong_entry
from problems import Groups, MinCostEFx
from solvers import type_dp
from solvers.budget import Budget
from solvers.enumeration import fair_allocations
from solvers.printed import type_dp as printed
from solvers.type_dp import Counts, Types

FACTOR_COSTS = Shape(agents=(1, 4), items=(1, 5), values=(0, 4), costs=(0, 4), factors=True)
# Counterexamples come from here, so that none can be put down to a worthless item or an idle agent.
PLAIN = Shape(agents=(2, 3), items=(3, 5), values=(1, 4), costs=(0, 4), factors=True)
# Given the designated agent and its bundle, this returns the final entry, or None for ∞.
FinalEntry = Callable[[Types, int, Counts], int | None]


def printed_entry(types: Types, agent: int, designated: Counts) -> int | None:
    """The final entry of the printed recurrence, which charges every agent the cost of the designated bundle."""
    last_row = printed.table(types, agent, designated)[-1]
    return last_row.get(types.rest(designated))


def repaired_entry(types: Types, agent: int, designated: Counts) -> int | None:
    """The final entry of the repaired recurrence, which charges each agent for its own bundle."""
    last_row = type_dp.table(types, agent, designated, Budget())[-1]
    cost, _ = last_row.get(types.rest(designated), (None, None))
    return cost


def counts_of(instance: MinCostEFx, types: Types, bundle: Sequence[int]) -> Counts:
    """A bundle as the table sees it: how many items it has of each type."""
    values = [instance.values[item] for item in bundle]
    return tuple(values.count(size) for size in types.sizes)


def values_of(types: Types, counts: Counts) -> list[int]:
    """The values of the items in a bundle with these counts."""
    return [size for size, count in zip(types.sizes, counts, strict=True) for _ in range(count)]


class Priced(NamedTuple):
    """An allocation and its cost. Of two, the cheaper is the smaller."""

    cost: int
    bundles: Groups


def _true_entries(instance: MinCostEFx, types: Types, poorest_only: bool) -> dict[Counts, Priced]:
    """For each bundle that agent 0 holds in some EFx allocation, the cheapest such allocation, by enumeration."""
    cheapest: dict[Counts, Priced] = {}
    for bundles in fair_allocations(instance):
        if poorest_only and instance.worth(bundles[0]) > min(map(instance.worth, bundles)):
            continue
        designated = counts_of(instance, types, bundles[0])
        priced = Priced(instance.objective_value(bundles), bundles)
        cheapest[designated] = min(cheapest.get(designated, priced), priced)
    return cheapest


def entries_are_right(
    final_entry: FinalEntry,
    instance: MinCostEFx,
    *,
    poorest_only: bool = False,
    finite_only: bool = False,
    with_bound: type[Types] = Types,
) -> Violation | None:
    """A violation at the first final entry, with agent 0 designated, that differs from enumeration.

    With `poorest_only`, an entry stands only for the allocations in which the designated bundle is a poorest one.
    With `finite_only`, an entry of ∞ is never held against the table. `with_bound` is the class that says what
    every bundle must reach.
    """
    types = with_bound(instance)
    cheapest = _true_entries(instance, types, poorest_only)
    for designated in types.vectors(types.supply):
        held = final_entry(types, 0, designated)
        truth, bundles = cheapest.get(designated, (None, None))
        if held == truth or (finite_only and held is None):
            continue
        values = values_of(types, designated)
        entry = TableEntry(items=list(range(instance.item_count)), first_holds=values)
        name = f"the final entry in which agent 0 has the values {values}"
        return wrong_entry(instance, entry, name, held=held, truth=truth, shown=bundles)
    return None


def _is_plain(instance: MinCostEFx) -> bool:
    return 0 not in instance.values and instance.item_count >= instance.agent_count


def on_plain_instances(test: Callable[[MinCostEFx], Violation | None], range_in_words: str = RAN) -> Property:
    """A search for a counterexample that has no worthless item and no more agents than items, even once shrunk."""
    return Property(test=test, cases=drawn(300, PLAIN), range=range_in_words, once=True, applies=_is_plain)


CLAIMS = [
    Claim(
        id="lemma-12-printed",
        paper="Lemma 12",
        form="printed",
        expected="refuted",
        statement="A finite entry of the printed recurrence is the least cost of the allocations it stands for.",
        method=on_plain_instances(partial(entries_are_right, printed_entry, finite_only=True)),
    ),
    Claim(
        id="lemma-12-meaning-printed",
        paper="Lemma 12",
        form="printed",
        expected="refuted",
        statement=(
            "Given the right costs, an entry is finite whenever an EFx allocation gives the designated agent that "
            "bundle."
        ),
        method=on_plain_instances(partial(entries_are_right, repaired_entry)),
    ),
    Claim(
        id="lemma-12-bound-restored",
        paper="Lemma 12",
        form="variant",
        expected="refuted",
        statement=(
            "Let the bound be the designated bundle's value without its least item. An entry is then finite whenever "
            "an EFx allocation gives the designated agent that bundle."
        ),
        method=on_plain_instances(partial(entries_are_right, repaired_entry, with_bound=printed.WithoutLeast)),
    ),
    Claim(
        id="lemma-12-repaired",
        paper="Lemma 12",
        form="repaired",
        expected="tested",
        statement=(
            "Let the recurrence charge each agent for its own bundle. An entry is then the least cost of an EFx "
            "allocation in which the designated bundle is a poorest one."
        ),
        method=Property(
            test=partial(entries_are_right, repaired_entry, poorest_only=True),
            cases=drawn(150, FACTOR_COSTS),
            range=f"final entries, for {RAN}",
        ),
        repairs=("lemma-12-printed", "lemma-12-meaning-printed"),
    ),
]
