"""The dynamic program for the Nash welfare, against enumeration and against gadgets whose optimum is known."""

from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import prod
from random import Random

import networkx as nx
import pytest

from efxcheck import FairDivision, Refusal, solve
from solvers.budget import Budget
from solvers.division import nash
from solvers.division.nash import bound, logarithms
from solvers.division.nash.logarithms import UNIT, log_above, log_below, power_above
from solvers.division.nash.steps import kinds_of, steps_in_order, types_of
from solvers.division.nash.table import Table
from solvers.division.scores import first_progress


def division(rng, agents=4, items=6):
    """An instance with zeros, identical items and identical agents, and with fractions or huge numbers at times."""
    n = rng.randint(1, agents)
    m = rng.randint(n - 1, items)
    density, largest = rng.choice([0.5, 0.8, 1]), rng.choice([2, 9, 99])
    scale = rng.choice([1, 1, Fraction(1, 6), 2**63, 10**400])

    def number():
        if rng.random() > density:
            return 0
        multiple = rng.randint(1, largest) * scale
        # Huge numbers differ in the last bit too, which a logarithm would lose, or are small beside the others.
        return rng.choice([multiple, multiple + 1, multiple + 1, 1]) if scale > 1 else multiple

    def with_repeats(lines):
        return [rng.choice(lines) for _ in lines] if rng.random() < 0.4 else lines

    columns = with_repeats([[number() for _ in range(n)] for _ in range(m)])
    return FairDivision(with_repeats([[column[agent] for column in columns] for agent in range(n)]), objective="nash")


def greatest_welfare(instance):
    """The greatest product over the utilities of all allocations."""
    outcomes = {(0,) * instance.agent_count}
    for column in zip(*instance.values, strict=True):
        outcomes = {
            (*utilities[:agent], utilities[agent] + value, *utilities[agent + 1 :])
            for utilities, (agent, value) in product(outcomes, enumerate(column))
        }
    return max(map(prod, outcomes))


@cache
def cases():
    rng = Random(0)
    instances = [division(rng) for _ in range(300)]
    return [(instance, greatest_welfare(instance)) for instance in instances]


def searched(instance, work=None):
    progress = first_progress(instance)
    with suppress(TimeoutError):
        nash.search(progress, Budget(work=work))
    return progress


def cover_gadget(graph, k):
    """A gadget from Vertex Cover in a cubic graph: an agent for each vertex and each edge, and k identical items."""
    ends = [(vertex, edge) for edge in graph.edges for vertex in edge]
    rows = []
    for vertex in graph:
        rows.append([15] * k + [0] * len(graph.edges) + [5 if owner == vertex else 0 for owner, _ in ends])
    for edge in graph.edges:
        own_item = [9 if other == edge else 0 for other in graph.edges]
        rows.append([0] * k + own_item + [6 if other == edge else 0 for _, other in ends])
    return FairDivision([[Fraction(value, 15) for value in row] for row in rows], objective="nash")


# A table of width 1 is too narrow even for these instances, so they need the later tables and prices too.
@pytest.mark.parametrize("first_width", [1, nash.FIRST_WIDTH])
def test_it_agrees_with_enumeration(first_width, monkeypatch):
    monkeypatch.setattr(nash, "FIRST_WIDTH", first_width)
    for instance, optimum in cases():
        progress = searched(instance)
        assert (progress.closed, progress.value) == (True, optimum), instance
    assert 20 < sum(optimum == 0 for _, optimum in cases()) < 150


def test_a_limit_leaves_valid_bounds(monkeypatch):
    monkeypatch.setattr(nash, "FIRST_WIDTH", 1)
    rng = Random(0)
    tightened = 0
    for instance, optimum in cases():
        progress = searched(instance, work=rng.uniform(0, 0.002))
        assert (progress.value or 0) <= optimum <= progress.bound, instance
        if not progress.closed and progress.bound < first_progress(instance).bound:
            tightened += 1
    assert tightened > 0


def test_it_improves_on_an_allocation_that_another_solver_found():
    for instance, optimum in cases()[:60]:
        progress = first_progress(instance)
        n, m = instance.agent_count, instance.item_count
        progress.offer([list(range(agent, m, n)) for agent in range(n)])
        nash.search(progress, Budget())
        assert (progress.closed, progress.value) == (True, optimum), instance


def test_any_prices_give_a_bound():
    rng = Random(0)
    for instance, optimum in cases():
        if optimum > 0 and all(isinstance(value, int) for value in instance.all_numbers()):
            kinds = kinds_of(instance.values)
            market = bound.Market(kinds, steps_in_order(kinds, Budget()), Budget())
            prices = [rng.choice([0, rng.randrange(2 * UNIT)]) for _ in kinds]
            assert optimum <= power_above(market.bound(prices, Budget()).logarithm), instance


def test_a_table_that_drops_nothing_holds_the_optimum_when_two_agents_are_alike():
    """In a whole search, the bound cuts most entries before they can be merged, which would hide a faulty merge."""
    rng = Random(0)
    for _ in range(100):
        rows = [[rng.choice([0, 1, 2, 3]) for _ in range(6)] for _ in range(3)]
        rows.append(rows[0])
        if optimum := greatest_welfare(FairDivision(rows, objective="nash")):
            kinds = kinds_of(rows)
            steps = steps_in_order(kinds, Budget())
            free_of_charge = bound.Market(kinds, steps, Budget()).bound([0] * len(kinds), Budget())
            table = Table(types_of(rows), free_of_charge, needed=0, width=4**6)
            assert table.fill(steps, Budget()).product == optimum, rows


def test_a_bound_that_cuts_too_much_is_noticed(monkeypatch):
    monkeypatch.setattr(bound, "log_above", lambda number: log_above(number) - 1)
    assert any(searched(instance).value != optimum for instance, optimum in cases())


def test_the_logarithms_enclose_the_true_one(monkeypatch):
    # With fewer squarings, the exact power is short enough to be computed.
    monkeypatch.setattr(logarithms, "SQUARINGS", 6)
    near_powers = [2**bits + offset for bits in (31, 63, 64, 65, 200) for offset in (-1, 0, 1)]
    for number in [*range(1, 200), *near_powers, 10**400]:
        assert 2 ** log_below(number) < number**64 < 2 ** log_above(number)


@pytest.mark.parametrize("number", [1, 2, 1000, 2**24 - 1, 2**24, 3**50, 2**200 - 1, 10**400], ids=int.bit_length)
def test_the_power_undoes_the_logarithm(number):
    assert number <= power_above(log_above(number)) <= number + number // 10**6


@pytest.mark.parametrize("graph", [nx.complete_bipartite_graph(3, 3), nx.circular_ladder_graph(3)])
@pytest.mark.parametrize("k", range(1, 6))
def test_a_gadget_from_vertex_cover_takes_little_work(graph, k):
    has_cover = any(all(u in cover or v in cover for u, v in graph.edges) for cover in combinations(graph, k))
    progress = searched(cover_gadget(graph, k), work=0.03)
    assert progress.closed
    assert (progress.value >= Fraction(7, 5) ** (3 * k - 9)) == has_cover


def test_the_automatic_plan_gives_it_a_turn_under_a_small_limit():
    result = solve(cover_gadget(nx.complete_bipartite_graph(3, 3), 2), work_limit=0.05)
    assert (result.status, result.solver) == ("optimal", "nash-dp")


def test_identical_agents_take_little_work():
    # No three of these even numbers have the odd sum 101, so at best three agents have 100 and three have 102.
    triples = [(26, 30, 44), (28, 32, 40), (26, 36, 38), (26, 28, 48), (30, 34, 38), (28, 32, 42)]
    numbers = [number for triple in triples for number in triple]
    progress = searched(FairDivision([numbers] * 6, objective="nash"), work=0.2)
    assert (progress.closed, progress.value) == (True, (100 * 102) ** 3)


def test_agents_who_share_too_few_items_give_zero_at_once():
    rng = Random(0)
    rows = [[rng.randint(1, 99) for _ in range(19)] + [0] * 40 for _ in range(20)]
    rows.append([rng.randint(1, 10**9) for _ in range(59)])
    progress = searched(FairDivision(rows, objective="nash"), work=0.01)
    assert (progress.closed, progress.value) == (True, 0)


def test_it_stops_when_the_work_is_spent():
    instance = cover_gadget(nx.dodecahedral_graph(), 11)
    progress, budget = first_progress(instance), Budget(work=0.1)
    with pytest.raises(TimeoutError):
        nash.search(progress, budget)
    assert budget.used < 0.105
    assert 0 < progress.value < progress.bound


def test_a_table_that_outgrows_its_room_is_refused_with_valid_bounds(monkeypatch):
    instance = cover_gadget(nx.petersen_graph(), 5)
    optimum = searched(instance).value
    monkeypatch.setattr(nash, "MOST_BYTES", 10_000)
    progress = first_progress(instance)
    with pytest.raises(Refusal, match="would not fit"):
        nash.search(progress, Budget())
    assert 0 < progress.value <= optimum <= progress.bound


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (FairDivision([[1]], objective="nash", efficiency="welfare"), "no rule of fairness or efficiency"),
        (FairDivision([[1]], fairness="ef1", objective="nash"), "only the objective nash"),
        (FairDivision([[1]], fairness=lambda values, bundles: True, objective="nash"), "only the objective nash"),
        (FairDivision([[-1]], objective="egalitarian"), "only the objective nash"),
        (FairDivision([[1]]), "only the objective nash"),
        (FairDivision([[2**bit for bit in range(30)]] * 2, objective="nash"), "too many different utilities"),
        (FairDivision([[1] * 50_001] * 2, objective="nash"), "would not fit"),
    ],
)
def test_it_refuses_what_it_cannot_take(instance, reason):
    with pytest.raises(Refusal, match=reason):
        searched(instance)
