import sys
from fractions import Fraction

import pytest

from efxcheck import FairDivision, InputError, MinCostEFx, Partition, check, lookup, read_instances, solve

# Python's own limit is 4,300 digits.
DIGITS = 5000
LONG = 10**DIGITS


@pytest.fixture(autouse=True)
def the_hosts_limit_is_left_as_it_was():
    before = sys.get_int_max_str_digits()
    yield
    assert sys.get_int_max_str_digits() == before > 0


def test_long_numbers_can_be_read_checked_and_shown(tmp_path):
    numeral = "1" + "0" * DIGITS
    path = tmp_path / "long.json"
    path.write_text(f'{{"problem": "partition", "numbers": [{numeral}, {numeral}]}}')
    [source] = read_instances(path)
    outcome = check(lookup("partition-to-efx"), source)
    for shown in (source, outcome, outcome.result):
        assert len(repr(shown)) > DIGITS
    assert outcome._repr_html_()


def test_results_with_long_numbers_can_be_shown_and_stored():
    division = solve(FairDivision([[Fraction(LONG, 3)]], objective="nash"))
    greedy = solve(MinCostEFx.with_factors([LONG, LONG + 1, 3], [1, 2]), "approximate")
    for result in (division, greedy):
        assert len(repr(result)) > DIGITS
        assert result.to_record()
    assert division._repr_html_()


def test_rho_may_be_long():
    gap = lookup("rho-gap", LONG)
    assert len(repr(gap.reduce(gap.fixed_no).target)) > DIGITS


@pytest.mark.parametrize("bad", [-LONG, Fraction(LONG, 3)], ids=["negative", "a fraction"])
def test_a_long_number_can_be_refused(bad):
    with pytest.raises(InputError, match="numbers"):
        Partition([bad])
