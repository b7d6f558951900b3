import csv
import io
import json
import re
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction

import pytest
from markdown_it import MarkdownIt

from efxcheck import MinCostEFx
from efxcheck.campaign import stored
from efxcheck.checks import codec
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.claims.findings import FINDINGS, FLAW, HYPOTHESIS, SLIP, TYPO
from efxcheck.paper.pages import overview, render, upper_bounds
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import worked
from efxcheck.report.markdown import escape
from efxcheck.report.single_page import single_page


@pytest.fixture(scope="module")
def document(root):
    return stored.load_results(root / "reports/results.json")


@pytest.fixture(scope="module")
def files(document):
    return render(document)


def test_the_pages_come_from_results_json_alone(root, files):
    for name, text in files.items():
        if not name.endswith(".svg"):
            assert (root / "reports" / name).read_text(encoding="utf-8") == text, name


def test_results_survive_their_types(root, document):
    assert codec.encode(document) == json.loads((root / "reports/results.json").read_text(encoding="utf-8"))


def test_every_numbered_result_has_a_claim_and_every_failure_a_finding():
    numbered = {f"Theorem {k}" for k in (1, 2, 3, 5, 8, 9, 10, 11, 13, 14)} | {f"Lemma {k}" for k in (4, 6, 7, 12, 15)}
    numbered |= {f"Observation {k}" for k in (1, 2, 3)} | {f"Corollary {k}" for k in (1, 2, 3, 4)} | {"Example 1"}
    assert numbered <= {claim.paper for claim in CLAIMS.values()}
    failing = {name for name, claim in CLAIMS.items() if (claim.form, claim.expected) == ("printed", "refuted")}
    assert failing == {name for finding in FINDINGS for name in finding.claims}
    assert failing == {name for claim in CLAIMS.values() for name in claim.repairs}
    assert {name for claim in CLAIMS.values() for name in claim.rests_on} <= set(CLAIMS)
    assert {name for finding in FINDINGS for name in finding.support} <= set(CLAIMS)


def test_the_headline_follows_the_verdicts(document):
    assert Standing(document).results("open") == []
    broken = deepcopy(document)
    next(entry for entry in broken.claims if entry.id == "lemma-15-repaired").verdict = "undecided"
    assert Standing(broken).results("open") == ["Lemma 15", "Theorem 8", "Corollary 3", "Theorem 13"]
    assert "Not all are confirmed" in overview.paper(Standing(broken), {})


def test_a_selection_does_not_vouch_for_what_it_left_out(document):
    chosen = [e for e in document.claims if e.id in ("theorem-13-algebra", "corollary-3-repaired", "example-1-printed")]
    results = Standing(replace(document, claims=chosen)).results
    assert (results("printed"), results("partial")) == (["Example 1"], ["Corollary 3", "Theorem 13"])


def test_a_faulty_step_touches_what_rests_on_its_repair(document):
    assert Standing(document).touched("lemma-4-printed") == ["Lemma 4", "Corollary 2"]


def test_the_gap_table_is_consistent_and_nears_the_limit(files):
    rows = list(csv.DictReader(io.StringIO(files["tables/theorem-13-gap.csv"])))
    assert (rows[0]["m"], rows[-1]["m"]) == ("4", "1000")
    for row in rows:
        assert Fraction(row["ratio"]) == Fraction(int(row["least no"]), int(row["yes optimum"]))
        assert float(row["paper's bound"]) <= float(row["sharper bound"]) <= float(row["decimal"])
    assert rows[-1]["decimal"] == "1.3330"
    assert files["tables/theorem-13-gap.tex"].count(r"\\") == len(rows) + 1


def test_the_single_page_needs_nothing_else(root, files):
    saved = {f"counterexamples/{path.name}": path.read_text() for path in root.glob("reports/counterexamples/*.json")}
    page = single_page(files | saved)
    ids = re.findall(r' id="([^"]*)"', page)
    assert len(ids) == len(set(ids))
    for address in re.findall(r' (?:href|src)="([^"]*)"', page):
        assert address.startswith("data:") or address[1:] in ids
    assert "<script" not in page
    contents = page.partition("</nav>")[0]
    assert contents.count("<summary>") + contents.count("<p>") == sum(name.endswith(".md") for name in files)
    assert 'alt="The claims, and what each rests on"' in page


@pytest.mark.parametrize(
    "name", ["<script>x</script>", "a|b", "[x](y)", "*a* _b_ `c`", "&amp; $x$ \\", "![i](j)", "__a__", "_a_b_"]
)
def test_names_render_as_they_stand(name):
    record = MinCostEFx([1], [[1]], item_names=[name])
    tokens = MarkdownIt().enable("table").parse(worked.instance_table(record))
    heading = [token for token in tokens if token.type == "inline"][1]
    assert [(child.type, child.content) for child in heading.children] == [("text", name)]
    assert "\n" not in escape("a\nb")


def test_the_overview_has_one_row_for_each_result(document, files):
    rows = re.findall(r"^\| \[(.*?)\]\(claims.md.*? \| (.*?) \|", files["README.md"], re.MULTILINE)
    assert len(rows) == len({claim.paper for claim in CLAIMS.values()} - {"Cited", "Textbook"})
    fates = Standing(document).fates()
    assert [fates[f"Theorem {k}"] for k in (1, 5, 8, 10, 11)] == ["printed", FLAW, HYPOTHESIS, TYPO, SLIP]


def test_each_range_is_given_once(document, files):
    cells = re.findall(r"\| ([^|]*) \|$", files["claims.md"], re.MULTILINE)
    assert all(cells.count(escape(entry.range)) == 1 for entry in document.claims)


def test_our_bounds_are_shown_only_while_they_are_proved(document, files):
    assert "3,4/3,3/2,5/3,4/3,43/30,4/3,settled" in files["tables/upper-bounds.csv"]
    broken = deepcopy(document)
    next(entry for entry in broken.claims if entry.id == "abstract-greedy-ratio").verdict = "undecided"
    assert upper_bounds.argument(Standing(broken)) is upper_bounds.section(Standing(broken), {}) is None
    assert Standing(broken).results("open") == ["Abstract"]
