"""The proofs in steps, for any number of agents and items: each fails for a wrong statement."""

from dataclasses import replace
from fractions import Fraction

import pytest

from efxcheck.campaign.verification import verify
from efxcheck.checks.argument import Argument, Lemma
from efxcheck.checks.formula import Formula
from efxcheck.paper.claims import CLAIMS

OBSERVATIONS = "efxcheck.paper.claims.observations."
RATIOS = "efxcheck.paper.claims.approximation."
# For each claim: a function or bound that it is about, and a wrong version of that.
WRONG = [
    ("observation-1-printed", OBSERVATIONS + "widest", lambda top: top - 1),
    ("observation-2-printed", OBSERVATIONS + "floor_times_n", lambda total, top: total - top + 1),
    ("observation-3-printed", OBSERVATIONS + "fewest_agents", lambda items: items - 1),
    ("theorem-5-level", "solvers.value_dp.may_join", lambda load, level: load <= level + 1),
    ("theorem-5-level", "solvers.value_dp.may_join", lambda load, level: load < level),
    ("theorem-5-level", "solvers.value_dp.reaches", lambda load, level: load >= level - 1),
    ("theorem-5-level", "solvers.value_dp.reaches", lambda load, level: load > level),
    ("theorem-11-level", "solvers.type_dp.is_admissible", lambda worth, least, level: worth - least <= level),
    ("theorem-11-level", "solvers.type_dp.is_admissible", lambda worth, least, level: level <= worth),
    ("theorem-11-level", "solvers.type_dp.is_admissible", lambda worth, least, level: worth - least < level <= worth),
    ("abstract-greedy-ratio", RATIOS + "GREEDY", Formula("2 − 101/(100·n)")),
    ("abstract-greedy-ratio", "solvers.greedy.ratio", lambda n: 5),
    ("abstract-approximate-ratio", RATIOS + "BY_SIGMA", Formula("2 − (2 − σ/2)/n")),
    ("abstract-approximate-ratio", RATIOS + "CROWDING", Formula("2·n − 2")),
    ("abstract-approximate-ratio", RATIOS + "SEARCH", Formula("2 − 2/n + 1/(K + 1)")),
    ("abstract-approximate-ratio", "solvers.approximate.ratio", lambda n, share: 2 - (1 - share) * Fraction(1, n)),
    ("abstract-approximate-ratio", "solvers.approximate.crowding", lambda n: 200 * n),
]


def proof_of(claim, lemmas=None):
    """Verify a claim by its lemmas alone, or by other ones, without the test beside them."""
    method = Argument(lemmas or claim.method.lemmas, "")
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(CLAIMS, claim.id, replace(claim, method=method))
        return verify([CLAIMS[claim.id]], "quick")[0].claims[0]


@pytest.mark.parametrize(("name", "place", "wrong"), WRONG)
def test_a_wrong_statement_is_not_proved(name, place, wrong, monkeypatch):
    monkeypatch.setattr(place, wrong)
    entry = proof_of(CLAIMS[name])
    assert entry.verdict == "undecided"
    failed = [row.about for row in entry.details.lemmas if row.result == "sat"]
    if isinstance(wrong, Formula):
        # A bound that is too tight must fail in the mathematics, and not only in the comparison with the solver's.
        failed = [about for about in failed if "solver" not in about]
    assert failed


def test_every_argument_has_a_wrong_version():
    arguments = {name for name, claim in CLAIMS.items() if isinstance(claim.method, Argument)}
    assert {name for name, *_ in WRONG} == arguments


@pytest.mark.parametrize(("least", "verdict"), [(0, "proved"), (9, "undecided")])
def test_a_step_about_nothing_proves_nothing(least, verdict):
    def lemmas(context):
        x = context.integer("x")
        return [Lemma("small", [x > least, x < 5], x < 6)]

    assert proof_of(CLAIMS["theorem-5-level"], lemmas).verdict == verdict
