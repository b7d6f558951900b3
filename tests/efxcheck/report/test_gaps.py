import csv
from dataclasses import replace

import pytest

from efxcheck.checks.results import GapRow, GapRows, Worst
from efxcheck.report import gaps
from problems import GREATEST, LEAST
from reductions import Bounds


@pytest.mark.parametrize(
    ("bounds", "optimum", "margin", "slack"),
    [(Bounds(LEAST, yes=10, no=12), 15, "5", "3"), (Bounds(GREATEST, yes=10, no=9), 7, "3", "2")],
)
def test_a_kept_promise_has_a_positive_margin_in_either_sense(entries, blank_figures, bounds, optimum, margin, slack):
    worst = Worst(numbers=None, optimum=optimum, bounds=bounds, sharper=None)
    row = GapRow("4", count=4, top=0, undecided=0, failure=None, yes_cases=1, no_cases=1, worst=worst, yes_optimum=10)
    model = entries["theorem-1-margin"]
    files = {}
    gaps.section(replace(model, id="mine", details=replace(model.details, gaps=GapRows("own", [row]))), files)
    [cells] = csv.DictReader(files["tables/mine.csv"].splitlines())
    assert cells["margin"] == margin
    assert cells["slack"] == slack
    assert "figures/mine.svg" in files
