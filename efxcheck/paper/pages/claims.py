"""claims.md: every claim, grouped by the result that it belongs to."""

from collections import Counter
from itertools import groupby

from efxcheck.checks.results import AnyEntry
from efxcheck.report.markdown import escape, page, table

VERDICTS = (
    "`proved`: for all numbers, at the sizes stated. `tested`: no counterexample in the range stated. `refuted`: a "
    "counterexample that replays. `undecided`: a limit was reached. `assumed`: cited, or resting on something cited."
)


def _verdict(entry: AnyEntry) -> str:
    text = f"[refuted]({entry.certificate})" if entry.certificate else entry.verdict
    return text if entry.verdict == entry.expected else f"**{text}, but {entry.expected} was expected**"


def claims(entries: list[AnyEntry]) -> str:
    first = {entry.range: entry for entry in reversed(entries)}

    def row(entry: AnyEntry) -> list[object]:
        scope = escape(entry.range) if first[entry.range] is entry else f"as for `{first[entry.range].id}`"
        return [f"`{entry.id}`", entry.form, escape(entry.statement), _verdict(entry), entry.cases or None, scope]

    tally = Counter(entry.verdict for entry in entries)
    return page(
        "# Every claim",
        f"{VERDICTS} This run: {', '.join(f'{count} {name}' for name, count in sorted(tally.items()))}.",
        "A claim is `printed` as the paper has it, `repaired`, or a `variant` of ours. The data is in "
        "[results.json](results.json).",
        *(
            f"## {paper}\n\n" + table(["claim", "form", "statement", "verdict", "cases", "range"], map(row, group))
            for paper, group in groupby(entries, lambda entry: entry.paper)
        ),
    )
