from fractions import Fraction

import pytest

from efxcheck.report.markdown import decimal, escape, label, listing, page, table


def test_escaped_text_stays_on_one_line():
    assert escape("a\nb") == "a b"


def test_a_table_has_no_padding():
    assert table(["m", "cases"], [[4, 6396], ["a long cell", None]]).splitlines() == [
        "| m | cases |",
        "|---|---|",
        "| 4 | 6,396 |",
        "| a long cell | |",
    ]


def test_a_page_leaves_out_empty_blocks():
    assert page("# Title", None, "", "Text.") == "# Title\n\nText.\n"


@pytest.mark.parametrize(
    ("number", "text"), [("4/3", "1.3333"), ("-1/200", "-0.0050"), (Fraction(10**20 + 1), f"{10**20 + 1}.0000")]
)
def test_decimals_are_exact(number, text):
    assert decimal(number) == text


@pytest.mark.parametrize(
    ("names", "in_a_table", "in_a_sentence"),
    [
        (["Abstract"], "Abstract", "Abstract"),
        (["Corollary 2", "Corollary 1"], "Corollaries 1 and 2", "Corollaries 1 and 2"),
        (["Lemma 4", "Theorem 5"], "Lemma 4; Theorem 5", "Lemma 4 and Theorem 5"),
        (["Theorem 13", "Lemma 15", "Theorem 8"], "Theorems 8 and 13; Lemma 15", "Theorems 8 and 13, and Lemma 15"),
    ],
)
def test_results_are_listed_by_kind(names, in_a_table, in_a_sentence):
    assert listing(names) == in_a_table
    assert listing(names, prose=True) == in_a_sentence


@pytest.mark.parametrize(("given", "short"), [(999, "999"), (-(2**50), "≈-2^50"), ("x" * 15, "x" * 13 + "…")])
def test_labels_are_short(given, short):
    assert label(given) == short
