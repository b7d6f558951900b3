"""A reduction's proof obligations, and what came of them.

An obligation is one question to Z3: can the gadget break its promise? Each size of source has two, in this order:
completeness is about yes-instances, and soundness about no-instances.
"""

from efxcheck.checks.proving import proved_for
from efxcheck.checks.results import Checked, Entry, ObligationRow
from efxcheck.report.markdown import bullets, counted, escape, paragraphs, table

# What to add to a result, by Z3's answer to whether any instance meets the obligation's hypotheses.
HYPOTHESES_NOTES = {"sat": "", "unsat": " (vacuous)", "unknown": " (perhaps vacuous)"}

# Explains the table that `obligations` makes, on a page that has no longer account of it.
LEGEND = (
    "Each cell below is an *obligation*: a question to the SMT solver Z3. *Completeness* asks for a yes-instance that "
    "breaks the promise, and *soundness* for a no-instance that does. `unsat` means that there is none. “No "
    "instances” means that no list of that length reaches the construction with that answer."
)


def _size(row: ObligationRow) -> str:
    length = "any" if row.count == "every" else str(row.count)
    if not row.bins:
        return length
    bins = "any number of bins" if row.bins == "every" else counted(row.bins, "bin")
    return f"{length}, in {bins}"


def _result(row: ObligationRow) -> str:
    return f"[{row.result}]({row.file}){HYPOTHESES_NOTES[row.hypotheses]}"


def obligations(entry: Entry[Checked]) -> str:
    """Return a table with Z3's two answers for each size, each linked to the file that it answered."""
    found = entry.details.proof.obligations if entry.details.proof else []
    rows = [
        [_size(completeness), _result(completeness), _result(soundness)]
        for completeness, soundness in zip(found[::2], found[1::2], strict=True)
    ]
    return table(["length of the list", "completeness", "soundness"], rows)


def formulas(entry: Entry[Checked]) -> str | None:
    """Return the gadget as the prover saw it, so that a reader can compare that with what was meant."""
    seen = entry.details.proof.formulas if entry.details.proof else None
    if seen is None:
        return None
    blocks = [f"The gadget as the prover saw it, in terms of {seen.unknowns}:"]
    # The branches that build items come first.
    for branch in sorted(seen.branches, key=lambda branch: not branch.rows):
        when = "Always" if branch.when == "always" else f"If {escape(branch.when)}"
        blocks.append(f"**{when}.** {escape(branch.summary)}")
        if branch.rows:
            blocks.append(table(branch.columns, [[escape(cell) for cell in row] for row in branch.rows]))
    if seen.names:
        blocks += ["In these formulas:", bullets(map(escape, seen.names))]
    return paragraphs(*blocks)


def proof_note(entry: Entry[Checked]) -> str:
    """Say in plain text what was proved about a reader's gadget, or why nothing was."""
    proof = entry.details.proof
    assert proof is not None
    if entry.verdict == "proved":
        note = f"Z3 proved the promise for {proved_for(proof)}. All else is only tested, such as lift and extract."
        if proof.obstacle:
            note += f" There is no wider proof: {proof.obstacle}."
        return note
    if entry.verdict == "refuted":
        return "There is no proof, since the gadget is refuted."
    if proof.obstacle:
        return f"There is no proof: {proof.obstacle}."
    if proof.scope:
        return f"Z3 proved the promise for {proved_for(proof)}, but the tests fell short."
    if any(row.result == "sat" for row in proof.obligations):
        return "There is no proof: Z3 could not rule out a failure, and no real instance confirmed one."
    if lacking := _lacking_instances(proof.obligations):
        return f"There is no proof: at the lengths tried, the obligations have no {lacking}."
    return "There is no proof: Z3 did not settle the obligations."


def _lacking_instances(rows: list[ObligationRow]) -> str | None:
    """Name the instances that meet the hypotheses of no obligation. Such obligations hold, but prove nothing."""
    lacks_yes = all(row.hypotheses == "unsat" for row in rows if row.direction == "completeness")
    lacks_no = all(row.hypotheses == "unsat" for row in rows if row.direction == "soundness")
    if lacks_yes and lacks_no:
        return "instances"
    if lacks_yes:
        return "yes-instances"
    if lacks_no:
        return "no-instances"
    return None
