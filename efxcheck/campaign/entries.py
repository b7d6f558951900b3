"""From the results of a claim's tasks to its entry in results.json, and from all entries to the exit status."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from efxcheck.campaign import stored
from efxcheck.checks import certificates
from efxcheck.checks.claim import Claim, Conclusion, Derived, Run
from efxcheck.checks.results import AnyEntry, Counterexample, Entry, Files

STRONGEST_FIRST = ("proved", "tested", "assumed", "undecided", "refuted")
# The exit statuses of `verify`.
AS_EXPECTED, CONTRADICTED, EVIDENCE_MISSING = 0, 1, 3


def entry(claim: Claim, run: Run, results: list[object]) -> tuple[AnyEntry, Files]:
    """Conclude a claim from the results of its tasks. Returns its entry, and its proofs and certificate as files."""
    conclusion = claim.method.conclude(run, results)
    files = dict(conclusion.files)
    certificate = None
    if conclusion.counterexample:
        certificate = f"counterexamples/{claim.id}.json"
        files[certificate] = _certificate_text(claim, conclusion.counterexample)
    made = Entry(
        id=claim.id,
        paper=claim.paper,
        form=claim.form,
        verdict=conclusion.verdict,
        expected=claim.expected,
        cases=conclusion.cases,
        certificate=certificate,
        statement=claim.statement,
        range=conclusion.range,
        rests_on=list(claim.rests_on),
        repairs=list(claim.repairs),
        details=conclusion.details,
        counterexample=conclusion.counterexample,
        missing=_missing(claim, conclusion) or None,
    )
    return made, files


def _certificate_text(claim: Claim, counterexample: Counterexample) -> str:
    """A certificate is replayed before it is written, so that we never publish one that a reader could not confirm."""
    certificate = certificates.issue(claim, counterexample)
    judgement = certificates.judge(certificate, claim)
    if judgement.status != "confirmed":
        raise AssertionError(f"the counterexample to {claim.id} does not replay: {judgement.reason}")
    return stored.dumps(certificate)


def _missing(claim: Claim, conclusion: Conclusion) -> list[str]:
    """The promised evidence that the run did not get. A refutation settles a claim, so none is owed then."""
    if claim.scope is None or conclusion.verdict == "refuted":
        return []
    return claim.scope.missing_from(conclusion.scope) + conclusion.lost


def settle(claim: Claim, entries: Mapping[str, AnyEntry]) -> None:
    """Give a derived claim's entry the weakest verdict among its premises. Any other claim is left as it is.

    A refuted premise leaves the claim undecided, since the claim may be true for another reason.
    """
    if not isinstance(claim.method, Derived):
        return
    verdicts = {name: entries[name].verdict for name in claim.rests_on}
    weakest = max(verdicts.values(), key=STRONGEST_FIRST.index)
    entries[claim.id].verdict = "undecided" if weakest == "refuted" else weakest
    entries[claim.id].range = "follows from " + ", ".join(f"{name} ({verdict})" for name, verdict in verdicts.items())


def falls_short(entry: AnyEntry) -> bool:
    """Is there less evidence than the claim promises, though none against it?"""
    if entry.verdict == entry.expected:
        return bool(entry.missing)
    return entry.verdict == "undecided" or (entry.verdict == "tested" and entry.expected == "proved")


def exit_status(entries: Sequence[AnyEntry]) -> int:
    """1 if a verdict contradicts the expected one, else 3 if some evidence falls short, else 0."""
    if any(entry.verdict != entry.expected and not falls_short(entry) for entry in entries):
        return CONTRADICTED
    if any(falls_short(entry) for entry in entries):
        return EVIDENCE_MISSING
    return AS_EXPECTED
