"""From a claim's shards to its entry in results.json."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from efxcheck.campaign import stored
from efxcheck.checks import certificates
from efxcheck.checks.claim import Claim, Conclusion, Derived, Run
from efxcheck.checks.results import AnyEntry, Entry, Files


def _missing(claim: Claim, found: Conclusion) -> list[str]:
    """A refutation settles a claim, so no other evidence is owed then."""
    if claim.scope is None or found.verdict == "refuted":
        return []
    return claim.scope.missing_from(found.scope) + found.lost


def entry(claim: Claim, run: Run, shards: list[Any]) -> tuple[AnyEntry, Files]:
    found = claim.method.conclude(run, shards)
    files, name = dict(found.files), None
    if found.counterexample:
        certificate, name = certificates.issue(claim, found.counterexample), f"counterexamples/{claim.id}.json"
        status, reason = certificates.judge(certificate, claim)
        if status != "confirmed":
            raise AssertionError(f"the counterexample to {claim.id} does not replay: {reason}")
        files[name] = stored.dumps(certificate)
    return Entry(
        id=claim.id,
        paper=claim.paper,
        form=claim.form,
        verdict=found.verdict,
        expected=claim.expected,
        cases=found.cases,
        certificate=name,
        statement=claim.statement,
        range=found.range,
        rests_on=list(claim.rests_on),
        repairs=list(claim.repairs),
        details=found.details,
        counterexample=found.counterexample,
        missing=_missing(claim, found) or None,
    ), files


def settle(claim: Claim, entries: Mapping[str, AnyEntry]) -> None:
    """Give a derived claim the weakest verdict among its premises. A fallen premise leaves it undecided."""
    if not isinstance(claim.method, Derived):
        return
    verdicts = {name: entries[name].verdict for name in claim.rests_on}
    weakest = max(verdicts.values(), key=("proved", "tested", "assumed", "undecided", "refuted").index)
    entries[claim.id].verdict = "undecided" if weakest == "refuted" else weakest
    entries[claim.id].range = "follows from " + ", ".join(f"{name} ({v})" for name, v in verdicts.items())


def falls_short(entry: AnyEntry) -> bool:
    """Is there less evidence than the claim promises, though none against it?"""
    if entry.verdict == entry.expected:
        return bool(entry.missing)
    return entry.verdict == "undecided" or (entry.verdict, entry.expected) == ("tested", "proved")


def exit_status(entries: Sequence[AnyEntry]) -> int:
    """1 if a verdict contradicts the expected one, else 3 if some evidence falls short, else 0."""
    if any(entry.verdict != entry.expected and not falls_short(entry) for entry in entries):
        return 1
    return 3 if any(map(falls_short, entries)) else 0
