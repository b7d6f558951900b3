"""The list of all claims, and choosing from it by name."""

import pkgutil
from importlib import import_module

import pytest

from efxcheck.checks.claim import Derived
from efxcheck.paper import claims
from efxcheck.paper.claims import CLAIMS, select
from problems import InputError


def test_no_claim_is_lost_to_an_unlisted_module_or_a_repeated_id():
    modules = [import_module(f"{claims.__name__}.{found.name}") for found in pkgutil.iter_modules(claims.__path__)]
    declared = [claim.id for module in modules for claim in getattr(module, "CLAIMS", [])]
    assert sorted(declared) == sorted(CLAIMS)


def test_the_premises_of_a_derived_claim_come_before_it():
    order = list(CLAIMS)
    for claim in CLAIMS.values():
        if isinstance(claim.method, Derived):
            assert all(order.index(premise) < order.index(claim.id) for premise in claim.rests_on)


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("theorem-2", ["theorem-2-printed", "theorem-2-time"]),
        ("Theorem 2", ["theorem-2-printed", "theorem-2-time"]),
        ("theorem_2_time", ["theorem-2-time"]),
        # A whole id is not also taken as the first words of lemma-4-count-positive.
        ("lemma-4-count", ["lemma-4-count"]),
        ("corollary-1", ["theorem-2-printed", "theorem-2-time", "corollary-1-printed"]),
    ],
)
def test_a_name_selects_its_claims_and_the_premises_of_derived_ones(name, ids):
    assert [claim.id for claim in select([name])] == ids


def test_no_name_selects_everything():
    assert select() == list(CLAIMS.values())


@pytest.mark.parametrize("name", ["theorem-99", "theo", ""])
def test_an_unknown_name_is_refused(name):
    with pytest.raises(InputError, match="is unknown"):
        select([name])
