"""The proofs for any number of agents, items or bins: each fails for a wrong statement, and each rule is true."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from efxcheck import Item, MinCostEFx, gadget, lookup, solve
from efxcheck.campaign.verification import verify
from efxcheck.checks import proving
from efxcheck.checks.argument import Argument, Lemma
from efxcheck.checks.formula import Formula
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.pages.proofs import RULES
from efxcheck.proofs import any_bins
from efxcheck.proofs.bundles import Bundle
from efxcheck.proofs.world import World
from problems.witness import grouped
from reductions.layout import Renumbering, renumbering
from solvers import approximate, enumeration, greedy, type_dp, value_dp
from solvers.base import Budget, Progress
from tests.strategies import packings

OBSERVATIONS = "efxcheck.paper.claims.observations."
RATIOS = "efxcheck.paper.claims.approximation."
WRONG = [
    ("observation-1-printed", OBSERVATIONS + "widest", lambda top: top - 1),
    ("observation-2-printed", OBSERVATIONS + "floor_times_n", lambda total, top: total - top + 1),
    ("observation-3-printed", OBSERVATIONS + "fewest_agents", lambda items: items - 1),
    ("theorem-5-level", (value_dp, "may_join"), lambda load, level: load <= level + 1),
    ("theorem-5-level", (value_dp, "may_join"), lambda load, level: load < level),
    ("theorem-5-level", (value_dp, "reaches"), lambda load, level: load >= level - 1),
    ("theorem-5-level", (value_dp, "reaches"), lambda load, level: load > level),
    ("theorem-11-level", (type_dp, "is_admissible"), lambda worth, least, level: worth - least <= level),
    ("theorem-11-level", (type_dp, "is_admissible"), lambda worth, least, level: level <= worth),
    ("theorem-11-level", (type_dp, "is_admissible"), lambda worth, least, level: worth - least < level <= worth),
    ("abstract-greedy-ratio", RATIOS + "GREEDY", Formula("2 − 101/(100·n)")),
    ("abstract-greedy-ratio", (greedy, "ratio"), lambda n: 5),
    ("abstract-approximate-ratio", RATIOS + "BY_SHARE", Formula("2 − (2 − share/2)/n")),
    ("abstract-approximate-ratio", RATIOS + "CROWDING", Formula("2·n − 2")),
    ("abstract-approximate-ratio", RATIOS + "SEARCH", Formula("2 − 2/n + 1/(K + 1)")),
    ("abstract-approximate-ratio", (approximate, "ratio"), lambda n, share: 2 - (1 - share) * Fraction(1, n)),
    ("abstract-approximate-ratio", (approximate, "crowding"), lambda n: 200 * n),
]


def proof_of(claim, lemmas=None):
    """Without the tests beside it."""
    method = Argument(lemmas or claim.method.lemmas, "")
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(CLAIMS, claim.id, replace(claim, method=method))
        return verify([CLAIMS[claim.id]], "quick")[0].claims[0]


@pytest.mark.parametrize(("name", "place", "wrong"), WRONG)
def test_a_wrong_statement_is_not_proved(name, place, wrong, monkeypatch):
    monkeypatch.setattr(*([place] if isinstance(place, str) else place), wrong)
    entry = proof_of(CLAIMS[name])
    assert entry.verdict == "undecided"
    failed = [row.about for row in entry.details.lemmas if row.result == "sat"]
    # A bound that is too tight must fail in the mathematics, and not only in the comparison with the solver's.
    assert [about for about in failed if "solver" not in about] if isinstance(wrong, Formula) else failed


def test_every_argument_has_a_wrong_version():
    assert {name for name, *_ in WRONG} == {name for name, c in CLAIMS.items() if isinstance(c.method, Argument)}


@pytest.mark.parametrize(("least", "verdict"), [(0, "proved"), (9, "undecided")])
def test_a_step_about_nothing_proves_nothing(least, verdict):
    def lemmas(world):
        x = world.integer("x")
        return [Lemma("small", [x > least, x < 5], x < 6)]

    assert proof_of(CLAIMS["theorem-5-level"], lemmas).verdict == verdict


def rebuilt(make, name, layout, *fields):
    right = lookup(name)
    return make(layout, **{key: getattr(right, key) for key in ("name", "source", "guards", "fixed_no", *fields)})


PACKING = lookup("bin-packing-to-efx")
LAYOUTS = {
    "right": lambda s: {},
    "one extra": lambda s: {"extras": [Item(s.capacity, owner=0)]},
    "a larger extra": lambda s: {"extras": [Item(s.capacity, owner=0), Item(s.capacity + 1, owner=0)]},
    "smaller extras": lambda s: {"extras": [Item(s.capacity - 1, owner=0)] * 2},
    "a spare payer": lambda s: {"factors": [0] + [1] * (s.bins + 1)},
    "dearer payers": lambda s: {"factors": [0] + [2] * s.bins},
    "wrong from 50 bins on": lambda s: {"factors": [0] + [1 if s.bins < 50 else 0] * s.bins},
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_theorem_10_for_any_number_of_bins(name):
    change, right = LAYOUTS[name], PACKING.layout

    def layout(s):
        # The fixed no-instance has two bins, and would give the fault away before any proof.
        return replace(right(s), **change(s)) if s.bins > 2 else right(s)

    made = rebuilt(gadget, PACKING.name, layout, "yes_at_most", "no_at_least")
    shard = proving.attempt(made, None, 0, 0)
    assert not shard.obstacle
    assert shard.holds == (name == "right")


@pytest.mark.parametrize(("shift", "filler", "holds"), [(1, 1, True), (2, 2, True), (1, 2, False), (2, 1, False)])
def test_the_textbook_step(shift, filler, holds):
    def layout(s):
        return Renumbering(each=lambda number: [number + shift, filler])

    made = rebuilt(renumbering, "partition-to-equal-partition", layout, "target", "lift", "extract")
    assert proving.attempt(made, None, 0, 2).holds == holds


@st.composite
def deals(draw, values=None, agents=None):
    """The values in each bundle of some allocation."""
    values = draw(st.lists(st.integers(0, 9), max_size=7)) if values is None else values
    agents = agents or draw(st.integers(1, 4))
    owners = draw(st.lists(st.integers(0, agents - 1), min_size=len(values), max_size=len(values)))
    return values, grouped(owners, agents)


def test_every_named_rule_is_tested():
    assert all(f"test_rule_{name.replace(' ', '_')}" in globals() for name in RULES)


@given(deals())
def test_rule_bundle(deal):
    values, bundles = deal
    held = [[values[i] for i in bundle] for bundle in bundles]
    summaries = [Bundle(len(items), sum(items), min(items, default=0)) for items in held]
    assert all(summary.real(World()) is True for summary in summaries)
    fair = MinCostEFx.with_factors(values, [0] * len(bundles)).is_fair(bundles)
    assert fair == all(a.spares(b.worth) for a in summaries for b in summaries)


@given(deals())
def test_rule_summing(deal):
    worths = [sum(deal[0][i] for i in bundle) for bundle in deal[1]]
    assert all(any_bins.summed(World(), len(worths), sum(worths), min(worths), one) is True for one in worths)


@given(packings())
def test_rule_full_bins(source):
    parts = solve(source, "enumeration").parts
    assert parts is None or {sum(source.sizes[i] for i in part) for part in parts} == {source.capacity}


@settings(max_examples=300)
@given(packings(), st.data())
def test_rule_exchange(source, data):
    values = [*source.sizes, *data.draw(st.lists(st.integers(0, source.capacity + 1), max_size=2))]
    _, (strays, *payers) = data.draw(deals(values, source.bins + 1))
    richest = max(sum(values[i] for i in bundle) for bundle in payers)
    large = sum(i >= source.count and values[i] >= source.capacity for bundle in payers for i in bundle)
    if any_bins.exchanged(World(), source, richest, sum(i < source.count for i in strays), large) is True:
        assert solve(source, "enumeration").answer == "yes"


@given(deals())
def test_rule_top_items(deal):
    values, bundles = deal
    leasts = [min((values[i] for i in bundle), default=0) for bundle in bundles[1:]]
    assert sum(leasts) <= sum(sorted(values, reverse=True)[: len(leasts)])


@given(deals())
def test_rule_richest_bundles(deal):
    values, bundles = deal
    worths = sorted((sum(values[i] for i in bundle) for bundle in bundles), reverse=True)
    assert all(sum(items) <= sum(worths[:k]) for k in range(len(bundles)) for items in combinations(values, k))


@given(st.lists(st.integers(0, 30), min_size=1, max_size=6, unique=True), st.data())
def test_rule_missed_optimum(values, data):
    """The search returns the best of all those in which at most one bundle holds a small item."""
    instance = MinCostEFx.with_factors(values, data.draw(st.lists(st.integers(0, 3), min_size=1, max_size=3)))
    free = data.draw(st.integers(0, len(values)))
    small = set(sorted(range(len(values)), key=lambda i: -values[i])[free:])
    tried = [x for x in enumeration.fair_allocations(instance) if sum(bool(small & set(b)) for b in x) <= 1]
    greedy.start(progress := Progress(instance))
    first = progress.cost
    assert approximate.with_free_items(progress, free, Budget())
    assert progress.cost == min([first, *map(instance.cost, tried)])
