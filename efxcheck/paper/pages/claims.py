"""claims.md: every claim, grouped by the paper's result that it belongs to."""

from collections import Counter
from itertools import groupby

from efxcheck.checks.results import AnyEntry
from efxcheck.report.markdown import escape, page, table

VERDICTS = (
    "`proved`: for all numbers, at the sizes stated. `tested`: no counterexample in the range stated. `refuted`: a "
    "counterexample that replays. `undecided`: a limit was reached. `assumed`: cited, or resting on something cited."
)
FORMS = (
    "A claim is `printed` as the paper has it, `repaired`, or a `variant` of ours. The data is in "
    "[results.json](results.json)."
)
HEADERS = ["claim", "form", "statement", "verdict", "cases", "range"]


def claims(entries: list[AnyEntry]) -> str:
    """Return the page, with a table for each result."""
    verdicts = Counter(entry.verdict for entry in entries)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items()))
    blocks = ["# Every claim", f"{VERDICTS} This run: {tally}.", FORMS]
    # Ranges are long and often the same, so each is written out only for the first claim that has it.
    first_with_range: dict[str, str] = {}
    for result, its_entries in groupby(entries, key=lambda entry: entry.paper):
        rows = []
        for entry in its_entries:
            first = first_with_range.setdefault(entry.range, entry.id)
            scope = escape(entry.range) if first == entry.id else f"as for `{first}`"
            cases = entry.cases or None
            rows.append([f"`{entry.id}`", entry.form, escape(entry.statement), _verdict(entry), cases, scope])
        blocks += [f"## {result}", table(HEADERS, rows)]
    return page(*blocks)


def _verdict(entry: AnyEntry) -> str:
    verdict = f"[refuted]({entry.certificate})" if entry.certificate else entry.verdict
    if entry.verdict != entry.expected:
        return f"**{verdict}, but {entry.expected} was expected**"
    return verdict
