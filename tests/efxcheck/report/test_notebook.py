import pytest

from efxcheck import MinCostEFx, Partition, check, lookup, solve
from efxcheck.report.notebook import html

pytestmark = pytest.mark.usefixtures("blank_figures")


def test_an_allocation_is_a_table_and_a_drawing():
    shown = html(solve(MinCostEFx({"tent": 3, "map": 1}, {"Ann": [0, 9], "Bo": [9, 1]})))
    assert "<strong>optimal</strong>, cost 1" in shown
    assert "<td>Ann</td>\n<td>tent</td>" in shown
    assert '<img src="data:image/svg' in shown


def test_a_long_part_is_cut_short():
    assert "and 5 more" in html(solve(Partition([1] * 70)))


def test_a_check_says_why_a_source_is_a_trivial_no_instance():
    outcome = check(lookup("partition-to-efx"), Partition([1, 2]))
    assert "the total is odd" in html(outcome)
