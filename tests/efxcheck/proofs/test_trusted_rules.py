"""The rules that the proofs for any number of agents, items or bins take on trust hold on real allocations."""

from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from efxcheck import MinCostEFx, solve
from efxcheck.paper.pages.proofs import RULES
from efxcheck.proofs.encoding.bundles import Bundle
from efxcheck.proofs.kinds.any_bins import exchange_rule, summing_rule
from efxcheck.proofs.symbolic.context import Context
from problems.witness import grouped
from solvers import approximate, enumeration, greedy
from solvers.budget import Budget
from solvers.progress import Progress
from tests.strategies import packings


@st.composite
def allocations(draw, values=None, agents=None):
    """The items' values, and the bundles of any allocation of them."""
    if values is None:
        values = draw(st.lists(st.integers(0, 9), max_size=7))
    if agents is None:
        agents = draw(st.integers(1, 4))
    owners = draw(st.lists(st.integers(0, agents - 1), min_size=len(values), max_size=len(values)))
    return values, grouped(owners, agents)


def worths_of(values, bundles):
    return [sum(values[i] for i in bundle) for bundle in bundles]


def test_every_named_rule_is_tested():
    assert all(f"test_rule_{name.replace(' ', '_')}" in globals() for name in RULES)


@given(allocations())
def test_rule_bundle(allocation):
    values, bundles = allocation
    held = [[values[i] for i in bundle] for bundle in bundles]
    summaries = [Bundle(len(items), sum(items), min(items, default=0)) for items in held]
    assert all(summary.is_possible(Context()) is True for summary in summaries)
    fair = MinCostEFx.with_factors(values, [0] * len(bundles)).is_fair(bundles)
    assert fair == all(one.is_efx_against(other.worth) for one in summaries for other in summaries)


@given(allocations())
def test_rule_summing(allocation):
    worths = worths_of(*allocation)
    for one in worths:
        assert summing_rule(Context(), agent_count=len(worths), total=sum(worths), poorest=min(worths), one=one) is True


@given(packings())
def test_rule_full_bins(source):
    parts = solve(source, "enumeration").parts
    assert parts is None or {sum(source.sizes[i] for i in part) for part in parts} == {source.capacity}


@settings(max_examples=300)
@given(packings(), st.data())
def test_rule_exchange(source, data):
    values = [*source.sizes, *data.draw(st.lists(st.integers(0, source.capacity + 1), max_size=2))]
    _, (named_agent, *bin_agents) = data.draw(allocations(values, source.bins + 1))
    richest = max(worths_of(values, bin_agents))
    strays = [i for i in named_agent if i < source.count]
    large = [i for bundle in bin_agents for i in bundle if i >= source.count and values[i] >= source.capacity]
    if exchange_rule(Context(), source, richest=richest, strays=len(strays), large_extras=len(large)):
        assert solve(source, "enumeration").answer == "yes"


@given(allocations())
def test_rule_top_items(allocation):
    values, bundles = allocation
    leasts = [min((values[i] for i in bundle), default=0) for bundle in bundles[1:]]
    assert sum(leasts) <= sum(sorted(values, reverse=True)[: len(leasts)])


@given(allocations())
def test_rule_richest_bundles(allocation):
    values, bundles = allocation
    worths = sorted(worths_of(values, bundles), reverse=True)
    for k in range(len(bundles)):
        assert all(sum(items) <= sum(worths[:k]) for items in combinations(values, k))


@given(st.lists(st.integers(0, 30), min_size=1, max_size=6, unique=True), st.data())
def test_rule_missed_optimum(values, data):
    """The search returns the best of all those in which at most one bundle holds a small item."""
    instance = MinCostEFx.with_factors(values, data.draw(st.lists(st.integers(0, 3), min_size=1, max_size=3)))
    free = data.draw(st.integers(0, len(values)))
    small = set(sorted(range(len(values)), key=lambda i: -values[i])[free:])

    def is_tried(bundles):
        with_small_items = [bundle for bundle in bundles if small.intersection(bundle)]
        return len(with_small_items) <= 1

    tried = filter(is_tried, enumeration.fair_allocations(instance))
    progress = Progress(instance)
    greedy.start(progress)
    first = progress.cost
    assert approximate.with_free_items(progress, free, Budget())
    assert progress.cost == min([first, *map(instance.cost, tried)])
