"""A reduction's proof obligations, and what came of them."""

from efxcheck.checks.results import (
    Checked,
    Entry,
    ObligationRow,
)
from efxcheck.report.markdown import bullets, escape, page, table


def obligations(entry: Entry[Checked]) -> str:
    def cell(row: ObligationRow) -> str:
        vacuous = {"sat": "", "unsat": " (no instances)", "unknown": " (hypotheses unknown)"}[row.hypotheses]
        return f"[{row.result}]({row.file}){vacuous}"

    rows = entry.details.proof.obligations if entry.details.proof else []
    sizes = [
        f"{row.count}"
        + (f", {'any number of' if row.bins == 'every' else row.bins} bin{'s' * (row.bins != 1)}" if row.bins else "")
        for row in rows
    ]
    return table(
        ["count", "completeness", "soundness"],
        [[sizes[i], cell(rows[i]), cell(rows[i + 1])] for i in range(0, len(rows), 2)],
    )


def formulas(entry: Entry[Checked]) -> str | None:
    """The gadget as the prover saw it, so that a reader can compare that with what was meant."""
    seen = entry.details.proof.formulas if entry.details.proof else None
    if seen is None:
        return None
    blocks = [f"The gadget as the prover saw it, in terms of {seen.unknowns}:"]
    for branch in sorted(seen.branches, key=lambda branch: not branch.rows):
        when = "Always" if branch.when == "always" else f"If {escape(branch.when)}"
        blocks.append(f"**{when}.** {escape(branch.summary)}")
        if branch.rows:
            blocks.append(table(branch.columns, [list(map(escape, row)) for row in branch.rows]))
    if seen.names:
        blocks += ["In these formulas:", bullets(map(escape, seen.names))]
    return page(*blocks).strip()


def proof_note(entry: Entry[Checked]) -> str:
    proof = entry.details.proof
    assert proof is not None
    if entry.verdict == "proved":
        beyond = f" There is no wider proof: {proof.obstacle}." if proof.obstacle else ""
        return (
            f"Z3 proved the promise for {proof.scope}. Anything else, such as the witness maps, is tested only.{beyond}"
        )
    if entry.verdict == "refuted":
        return "There is no proof, since the gadget is refuted."
    if proof.obstacle:
        return f"There is no proof: {proof.obstacle}."
    rows = proof.obligations
    if proof.scope:
        return f"Z3 proved the promise for {proof.scope}, but the tests fell short."
    if any(row.result == "sat" for row in rows):
        return "There is no proof: Z3 could not rule out a failure, and no real instance confirmed one."
    empty = [
        answer
        for answer, direction in (("yes", "completeness"), ("no", "soundness"))
        if all(row.hypotheses == "unsat" for row in rows if row.direction == direction)
    ]
    if empty:
        kinds = "instances" if empty[1:] else f"{empty[0]}-instances"
        return f"There is no proof: at the counts tried, the obligations have no {kinds}."
    return "There is no proof: Z3 did not settle the obligations."
