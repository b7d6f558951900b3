"""The solver for one cheap agent among dearer ones who are alike."""

from random import Random

from efxcheck import MinCostEFx, Refusal, lookup, solve
from tests.solvers.known_packings import answered


def test_it_settles_a_packing_that_is_posed_as_an_allocation():
    for packing, answer in answered()[:100]:
        result = solve(lookup("bin-packing-to-efx").reduce(packing).target, "even-shares")
        if answer == "yes":
            assert result.lower_bound <= result.cost == packing.total
        else:
            assert result.cost >= result.lower_bound > packing.total


def test_it_never_overstates_the_bound():
    rng = Random(2)
    statuses = []
    for _ in range(600):
        factors = [rng.randint(0, 1)] + [2] * rng.randint(1, 3)
        values = [rng.randint(0, 6) for _ in range(rng.randint(1, 8))]
        instance = MinCostEFx.with_factors(values, rng.sample(factors, len(factors)))
        try:
            result = solve(instance, "even-shares")
        except Refusal:
            continue
        assert result.lower_bound <= solve(instance, "branch-and-bound").cost <= result.cost
        statuses.append(result.status)
    assert statuses.count("optimal") > 200
