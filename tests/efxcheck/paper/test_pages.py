import csv
import io
import json
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from efxcheck.campaign import stored
from efxcheck.checks import codec
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.coq import THEOREMS
from efxcheck.paper.findings import DEFINITION, FINDINGS, FLAW, SLIP, TYPO
from efxcheck.paper.pages import coq, gadget_table, our_results, overview, render, upper_bounds
from efxcheck.paper.pages.standing import Standing
from efxcheck.paper.pages.statements import STATEMENTS
from efxcheck.report.markdown import anchor, escape


@pytest.fixture(scope="module")
def document(root):
    return stored.load_results(root / "reports/results.json")


@pytest.fixture(scope="module")
def files(document):
    return render(document)


def with_undecided(document, claim):
    """The standing of the same run, had it left one claim undecided."""
    entries = [replace(entry, verdict="undecided") if entry.id == claim else entry for entry in document.claims]
    return Standing(replace(document, claims=entries))


def test_the_pages_come_from_results_json_alone(root, files):
    for name, text in files.items():
        if not name.endswith(".svg"):
            assert (root / "reports" / name).read_text(encoding="utf-8") == text, name


def test_results_survive_their_types(root, document):
    assert codec.encode(document) == json.loads((root / "reports/results.json").read_text(encoding="utf-8"))


def test_every_numbered_result_has_a_claim():
    numbered = {f"Theorem {k}" for k in (1, 2, 3, 5, 8, 9, 10, 11, 13, 14)} | {f"Lemma {k}" for k in (4, 6, 7, 12, 15)}
    numbered |= {f"Observation {k}" for k in (1, 2, 3)} | {f"Corollary {k}" for k in (1, 2, 3, 4)} | {"Example 1"}
    assert numbered <= {claim.paper for claim in CLAIMS.values()}


def test_every_failure_has_a_finding_and_a_repair():
    failing = {name for name, claim in CLAIMS.items() if (claim.form, claim.expected) == ("printed", "refuted")}
    assert failing == {name for finding in FINDINGS for name in finding.claims}
    assert failing == {name for claim in CLAIMS.values() for name in claim.repairs}


def test_premises_and_findings_name_claims_that_exist():
    assert {name for claim in CLAIMS.values() for name in claim.rests_on} <= set(CLAIMS)
    assert {name for finding in FINDINGS for name in finding.support} <= set(CLAIMS)


def test_the_headline_follows_the_verdicts(document):
    assert Standing(document).results("open") == []
    broken = with_undecided(document, "lemma-15-repaired")
    assert broken.results("open") == ["Lemma 15", "Theorem 8", "Corollary 3", "Theorem 13"]
    assert "Not all are confirmed" in overview.paper(broken, {})


def test_a_selection_does_not_vouch_for_what_it_left_out(document):
    chosen = ("theorem-13-algebra", "corollary-3-repaired", "example-1-printed")
    standing = Standing(replace(document, claims=[entry for entry in document.claims if entry.id in chosen]))
    assert standing.results("printed") == ["Example 1"]
    assert standing.results("partial") == ["Corollary 3", "Theorem 13"]


def test_a_faulty_step_touches_what_rests_on_its_repair(document):
    assert Standing(document).touched("lemma-4-printed") == ["Lemma 4", "Corollary 2", "Table 1"]


def test_the_gap_table_is_consistent_and_nears_the_limit(files):
    rows = list(csv.DictReader(io.StringIO(files["tables/theorem-13-gap.csv"])))
    assert (rows[0]["m"], rows[-1]["m"]) == ("4", "1000")
    for row in rows:
        assert Fraction(row["ratio"]) == Fraction(int(row["least no"]), int(row["yes optimum"]))
        assert float(row["paper's bound"]) <= float(row["sharper bound"]) <= float(row["decimal"])
    assert rows[-1]["decimal"] == "1.3330"
    assert files["tables/theorem-13-gap.tex"].count(r"\\") == len(rows) + 1


def test_the_overview_has_one_row_for_each_result_with_its_statement(files):
    rows = re.findall(r"^\| \[.*?\]\(claims.md.*? \| (.*?) \|", files["README.md"], re.MULTILINE)
    assert set(STATEMENTS) == {claim.paper for claim in CLAIMS.values()} - {"Cited", "Ours", "Textbook"}
    assert sorted(rows) == sorted(escape(words) for result, words in STATEMENTS.items() if result != "Table 1")


@pytest.mark.parametrize("theorem", THEOREMS, ids=lambda theorem: theorem.name)
def test_the_overview_links_each_result_to_its_statement_in_coq(files, theorem):
    [row] = [line for line in files["README.md"].splitlines() if f"](claims.md#{anchor(theorem.result)}) |" in line]
    assert f"[{theorem.part}](../formal/Statements.v#L{theorem.line})" in row


def test_a_page_that_links_to_coq_says_that_verify_does_not_check_it(files):
    linking = [name for name, text in files.items() if "Statements.v" in text]
    assert linking == ["gaps.md", "our-results.md", "coq.md", "README.md"]
    assert all(coq.WHO_CHECKS in files[name] for name in linking)


def test_the_overview_opens_with_the_verdict_the_reductions_and_the_plot(files):
    landmarks = ["**Yes, with repairs.**", "| reduction |", "figures/theorem-13-gap.svg", "| result |"]
    positions = [files["README.md"].index(landmark) for landmark in landmarks]
    assert positions == sorted(positions)


def test_the_table_of_reductions_has_the_worst_gaps(document):
    rows = [line.split(" | ") for line in gadget_table.gadget_table(Standing(document)).splitlines()[2:]]
    assert [row[4] for row in rows] == [
        "+1 seen, +1 promised",
        "no gap",
        "×3 seen, ×2 promised, at ρ = 2",
        "+1 seen, +1 promised",
        "+1 seen, +1 promised",
        "×1.222 seen, ×1.028 promised, at m = 4; both tend to 4/3",
    ]


def test_the_table_of_reductions_claims_no_proof_that_the_run_lacks(document):
    table = gadget_table.gadget_table(with_undecided(document, "theorem-9-printed"))
    assert table.count("nothing: **undecided**") == 1


def test_the_readme_repeats_the_table_of_reductions(root, document):
    table = gadget_table.gadget_table(Standing(document)).replace("](", "](reports/")
    assert table in (root / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("result", "fate"),
    [
        ("Theorem 1", "printed"),
        ("Theorem 5", FLAW),
        ("Theorem 8", DEFINITION),
        ("Corollary 3", DEFINITION),
        ("Theorem 10", TYPO),
        ("Theorem 11", SLIP),
    ],
)
def test_a_result_fares_as_its_gravest_finding(document, result, fate):
    assert Standing(document).fates()[result] == fate


@pytest.mark.parametrize(
    ("result", "is_true_as_stated"),
    [("Theorem 8", True), ("Corollary 3", True), ("Theorem 13", True), ("Theorem 5", False), ("Lemma 4", False)],
)
def test_the_overview_says_whether_a_statement_itself_changes(files, result, is_true_as_stated):
    [row] = [line for line in files["README.md"].splitlines() if line.startswith(f"| [{result}](claims.md")]
    assert ("holds as stated" in row) == is_true_as_stated


def test_each_range_is_given_once(document, files):
    cells = re.findall(r"\| ([^|]*) \|$", files["claims.md"], re.MULTILINE)
    assert all(cells.count(escape(entry.range)) == 1 for entry in document.claims)


def test_every_fixed_number_of_agents_is_settled(files):
    rows = list(csv.DictReader(io.StringIO(files["tables/upper-bounds.csv"])))
    assert [(row["agents"], row["hard to beat"], row["the truth"]) for row in rows] == [
        ("2", "1", "settled"),
        ("3", "4/3", "settled"),
        ("4", "4/3", "settled"),
        ("5", "4/3", "settled"),
    ]
    assert all(Fraction(row["four-thirds, worst seen"]) <= Fraction(row["hard to beat"]) for row in rows)


@pytest.mark.parametrize("claim", ["four-thirds-step-2", "theorem-13-more-agents", "theorem-13-repaired"])
def test_four_agents_are_not_called_settled_without_the_evidence(document, claim):
    broken = with_undecided(document, claim)
    files = {"figures/opening.svg": ""}
    assert "settled" not in upper_bounds.section(broken, files)
    assert "4,4/3,19/12,7/4,3/2,8/5,3/2,not in this run,," in files["tables/upper-bounds.csv"]
    assert "settled" not in our_results.our_results(broken, files)


def test_our_bounds_are_shown_only_while_they_are_proved(document):
    broken = with_undecided(document, "abstract-greedy-ratio")
    assert upper_bounds.section(broken, {}) is None
    assert broken.results("open") == ["Abstract"]


@pytest.mark.parametrize(
    ("claim", "title"),
    [("abstract-greedy-ratio", our_results.ANY_NUMBER_TITLE), ("four-thirds-step-2", our_results.FOUR_THIRDS_TITLE)],
)
def test_an_argument_is_shown_only_while_its_claims_stand(document, files, claim, title):
    assert title in files["our-results.md"]
    assert title not in our_results.our_results(with_undecided(document, claim), {"figures/opening.svg": ""})


def test_a_proof_for_some_numbers_of_agents_says_so_wherever_it_is_named(files):
    assert "`abstract-greedy-ratio` is **proved for any number of items, and 2 to 5 agents**" in files["our-results.md"]
    assert not any("`abstract-greedy-ratio` is **proved**" in text for text in files.values())
