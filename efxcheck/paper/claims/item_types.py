"""The table over item types: Lemma 12 and Theorem 11. Each fault is tested with the others repaired."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import RAN, Measure, Property, drawn
from efxcheck.checks.results import TableEntry, Violation
from efxcheck.generators.allocations import Box, Shape
from efxcheck.paper.claims.common import also_large, lines_of, wrong_entry, wrong_optimum, wrong_solver
from problems import Groups, MinCostEFx
from solvers import type_dp
from solvers.base import Budget
from solvers.enumeration import fair_allocations
from solvers.printed import type_dp as printed
from solvers.type_dp import Counts, Types

SHAPE = Shape(agents=(1, 4), items=(1, 5), values=(0, 4), costs=(0, 4), factors=True)
# Counterexamples come from here, so that none can be put down to a worthless item or an idle agent.
PLAIN = Shape(agents=(2, 3), items=(3, 5), values=(1, 4), costs=(0, 4), factors=True)
Entry = Callable[[Types, int, Counts], int | None]


def printed_entry(types: Types, agent: int, anchor: Counts) -> int | None:
    return printed.table(types, agent, anchor)[-1].get(types.rest(anchor))


def repaired_entry(types: Types, agent: int, anchor: Counts) -> int | None:
    found = type_dp.table(types, agent, anchor, Budget())[-1].get(types.rest(anchor))
    return found[0] if found else None


def _counts(instance: MinCostEFx, types: Types, bundle: Sequence[int]) -> Counts:
    return tuple(sum(instance.values[item] == size for item in bundle) for size in types.sizes)


def _is_plain(instance: MinCostEFx) -> bool:
    return 0 not in instance.values and instance.item_count >= instance.agent_count


def entries(entry: Entry, poorest_only: bool, finite_only: bool, instance: MinCostEFx) -> Violation | None:
    """Agent 0's final entries against enumeration. Earlier entries are the final ones of smaller instances."""
    types = Types(instance)
    best: dict[Counts, tuple[int, Groups]] = {}
    for bundles in fair_allocations(instance):
        if not poorest_only or instance.worth(bundles[0]) == min(map(instance.worth, bundles)):
            anchor, priced = _counts(instance, types, bundles[0]), (instance.objective_value(bundles), bundles)
            best[anchor] = min(best.get(anchor, priced), priced)
    truth = {anchor: cost for anchor, (cost, _) in best.items()}
    for anchor in types.vectors(types.supply):
        held = entry(types, 0, anchor)
        if held != truth.get(anchor) and not (finite_only and held is None):
            holds = _values(types, anchor)
            where = TableEntry(items=list(range(instance.item_count)), first_holds=holds)
            name = f"the final entry in which agent 0 has the values {holds}"
            shown = {"shown": best[anchor][1]} if anchor in best else {}
            return wrong_entry(instance, where, name, held, truth.get(anchor), **shown)
    return None


def search(test: Callable[[MinCostEFx], Violation | None], reading: str = "") -> Property:
    return Property(test=test, cases=drawn(300, PLAIN), range=f"{RAN}{reading}", once=True, applies=_is_plain)


def _values(types: Types, counts: Counts) -> list[int]:
    return [size for size, count in zip(types.sizes, counts, strict=True) for _ in range(count)]


def printed_optimum(instance: MinCostEFx) -> Violation | None:
    types, n = Types(instance), instance.agent_count
    trace = [
        f"With agent {agent} holding the values {_values(types, anchor)}, cost(j, x) is "
        f"{types.factors[agent] * types.worth(anchor)}. Charged for all {n} agents, that gives {held}."
        for anchor, agent in product(types.vectors(types.supply), range(n))
        if (held := printed_entry(types, agent, anchor)) is not None
    ]
    return wrong_optimum(instance, printed.result(instance), "the table", trace=trace)


def without_zero_counts(instance: MinCostEFx) -> Violation | None:
    types, costs, trace = Types(instance), [], []
    for anchor in filter(all, types.vectors(types.supply)):
        found = [repaired_entry(types, agent, anchor) for agent in range(instance.agent_count)]
        costs += [cost for cost in found if cost is not None]
        outcome = (
            "the other items cannot be dealt fairly at that level, so the entry is ∞"
            if None in found
            else f"the entries are {found}"
        )
        trace.append(f"The designated bundle needs an item of every type. With {_values(types, anchor)}, {outcome}.")
    return wrong_optimum(instance, min(costs, default=None), "the last line", trace=trace)


def anchored_as_in_proof(instance: MinCostEFx) -> Violation | None:
    """Anchor an optimal allocation at a bundle that is greatest without its least item; any tie will do."""
    facts, types = solved(instance), Types(instance)
    bundles = facts.allocation or []
    cores = [instance.worth(b) - instance.removed(b) for b in bundles]
    agents = [agent for agent, core in enumerate(cores) if core == max(cores)]
    if any(repaired_entry(types, j, _counts(instance, types, bundles[j])) is not None for j in agents):
        return None
    worth, poorest = instance.worth(bundles[agents[0]]), min(map(instance.worth, bundles))
    facts.shown, facts.agent, facts.promise = bundles, agents[0], promise("bundle_value", worth, "<=", poorest)
    return Violation(
        f"the proof anchors this allocation at agent {agents[0]}, whose bundle is worth {worth}; the table then "
        f"asks that much of every bundle, one is worth {poorest}, and the entry is ∞",
        facts,
    )


def with_the_bound_restored(instance: MinCostEFx) -> Violation | None:
    types = printed.WithoutLeast(instance)
    found = (repaired_entry(types, j, x) for x in types.vectors(types.supply) for j in range(instance.agent_count))
    return wrong_optimum(instance, min((cost for cost in found if cost is not None), default=None), "the table")


def growing(rng: Random) -> Iterator[MinCostEFx]:
    """With one type the bound is at its tightest, so there the agents and items grow most."""
    for n, m, kinds in (2, 4, 1), (2, 16, 1), (2, 64, 1), (16, 4, 1), (64, 4, 1), (4, 6, 2), (2, 12, 2), (3, 9, 3):
        sizes = rng.sample(range(3, 12), kinds)
        yield MinCostEFx.with_factors([sizes[i % kinds] for i in range(m)], [rng.randint(0, 5) for _ in range(n)])


def steps(instance: MinCostEFx) -> Measure:
    n, m, kinds = instance.agent_count, instance.item_count, len(set(instance.values))
    return Measure((n, m, kinds), lines_of(type_dp.search, instance), 10 * n**2 * m ** (3 * kinds))


CLAIMS = [
    Claim(
        id="lemma-12-printed",
        paper="Lemma 12",
        form="printed",
        expected="refuted",
        statement="A finite entry of the printed recurrence is the least cost of the allocations it stands for.",
        method=search(partial(entries, printed_entry, False, True)),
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
        method=search(partial(entries, repaired_entry, False, False)),
    ),
    Claim(
        id="lemma-12-repaired",
        paper="Lemma 12",
        form="repaired",
        expected="tested",
        statement=(
            "Charging each agent for its own bundle gives the least cost at which the designated bundle is a poorest "
            "one."
        ),
        method=Property(
            test=partial(entries, repaired_entry, True, False),
            cases=drawn(150, SHAPE),
            range=f"final entries, for {RAN}",
        ),
        repairs=("lemma-12-printed", "lemma-12-meaning-printed"),
    ),
    Claim(
        id="theorem-11-printed",
        paper="Theorem 11",
        form="printed",
        expected="refuted",
        statement="The least final entry of the printed recurrence is the optimum.",
        method=search(printed_optimum, "; counts from 0"),
    ),
    Claim(
        id="theorem-11-range-printed",
        paper="Theorem 11",
        form="printed",
        expected="refuted",
        statement="Given the right costs, it is enough to try designated bundles with counts in [m]^β, none of them 0.",
        method=search(without_zero_counts),
    ),
    Claim(
        id="theorem-11-anchor-printed",
        paper="Theorem 11",
        form="printed",
        expected="refuted",
        statement="The table finds an allocation under the bundle that is most valuable without its least item.",
        method=search(anchored_as_in_proof),
    ),
    Claim(
        id="theorem-11-repaired",
        paper="Theorem 11",
        form="repaired",
        expected="tested",
        statement=(
            "With the right costs, and every count from 0 tried for a poorest bundle, the table gives the optimum."
        ),
        method=Property(
            test=partial(wrong_solver, "type-dp"),
            cases=also_large(120, SHAPE),
            box=Box(agents=3, items=(2, 5), values=3, prices=2, factors=True),
        ),
        rests_on=("lemma-12-repaired", "theorem-11-level"),
        repairs=("theorem-11-printed", "theorem-11-range-printed", "theorem-11-anchor-printed"),
    ),
    Claim(
        id="theorem-11-bound-restored",
        paper="Theorem 11",
        form="variant",
        expected="tested",
        statement=(
            "With the right costs, and the designated bundle's least item taken off the bound, the table is exact."
        ),
        method=Property(test=with_the_bound_restored, cases=drawn(100, SHAPE)),
    ),
    Claim(
        id="theorem-11-time",
        paper="Theorem 11",
        form="repaired",
        expected="tested",
        statement="The repaired table takes O(n²·m^(3β)) steps.",
        method=Property(
            test=steps,
            cases=growing,
            range="1 type with up to 64 agents or items, and up to 3 types with fewer",
            columns=("n", "m", "β", "lines run", "10n²·m^(3β)"),
            once=True,
            shrunk=False,
        ),
    ),
]
