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


@pytest.mark.parametrize(
    ("claim", "leading"),
    [
        ("theorem-13-gap", "| m | ratio, rounded | paper's bound |"),
        ("theorem-13-worst-case", "| m | ratio, rounded | paper's bound |"),
        ("theorem-8-gap", "| ρ | ratio |"),
        ("theorem-1-margin", "| m | margin | bound for a yes |"),
        ("theorem-10-margin", "| bins | m | margin |"),
    ],
)
def test_a_table_leads_with_its_gap_and_describes_its_sample(entries, blank_figures, claim, leading):
    text = gaps.section(entries[claim], {})
    assert f"\n{leading}" in text
    assert "**The sample.**" in text


def test_theorem_10_is_tabulated_for_twenty_bins_and_more(entries):
    files = {}
    gaps.section(entries["theorem-10-margin"], files)
    rows = list(csv.DictReader(files["tables/theorem-10-margin.csv"].splitlines()))
    assert [int(row["bins"]) for row in rows] == [2, 3, 4, 6, 8, 12, 16, 20, 24]
    for row in rows:
        assert int(row["threshold"]) == int(row["yes optimum"]) == 40 * int(row["bins"]) < int(row["least no"])
