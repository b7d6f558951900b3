"""claims.md: every claim, grouped by the paper's result that it belongs to."""

from collections import Counter
from itertools import groupby

from efxcheck.checks.results import AnyEntry
from efxcheck.paper.pages.statements import STATEMENTS
from efxcheck.report import glossary
from efxcheck.report.markdown import escape, page, table

INTRODUCTION = (
    "A *claim* is one statement that we check. Its *form* is `printed` if it is as the paper has it, `repaired` if it "
    "has our repair, and `variant` if it is a related statement of ours.",
    "The claims are grouped by the paper's results. *Cited* has what the paper takes from elsewhere, *Ours* has our "
    "ratio 4/3 + ε, and *Textbook* has a standard reduction that we added. The data is in "
    "[results.json](results.json), and the [glossary](glossary.md) defines our other terms.",
)
HEADERS = ["claim", "form", "statement", "verdict", "cases", "range"]


def claims(entries: list[AnyEntry]) -> str:
    """Return the page, with a table for each result."""
    verdicts = Counter(entry.verdict for entry in entries)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items()))
    blocks = ["# Every claim", *INTRODUCTION, glossary.verdicts(), f"This run: {tally}."]
    # Ranges are long and often the same, so each is written out only for the first claim that has it.
    first_with_range: dict[str, str] = {}
    for result, its_entries in groupby(entries, key=lambda entry: entry.paper):
        rows = []
        for entry in its_entries:
            first = first_with_range.setdefault(entry.range, entry.id)
            scope = escape(entry.range) if first == entry.id else f"the same as for `{first}`"
            cases = entry.cases or None
            rows.append([f"`{entry.id}`", entry.form, escape(entry.statement), _verdict(entry), cases, scope])
        blocks += [f"## {result}", escape(STATEMENTS.get(result, "")), table(HEADERS, rows)]
    return page(*blocks)


def _verdict(entry: AnyEntry) -> str:
    verdict = f"[refuted]({entry.certificate})" if entry.certificate else entry.verdict
    if entry.verdict != entry.expected:
        return f"**{verdict}, but {entry.expected} was expected**"
    return verdict
