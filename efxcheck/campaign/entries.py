"""From a claim's shards to its entry in results.json."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from efxcheck.campaign import stored
from efxcheck.checks import certificates
from efxcheck.checks.claim import Claim, Derived, Run
from efxcheck.checks.results import AnyEntry, Entry, Files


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
    ), files


def settle(claim: Claim, entries: Mapping[str, AnyEntry]) -> None:
    """Give a derived claim the weakest verdict among its premises. A fallen premise leaves it undecided."""
    if not isinstance(claim.method, Derived):
        return
    verdicts = {name: entries[name].verdict for name in claim.rests_on}
    weakest = max(verdicts.values(), key=("proved", "tested", "assumed", "undecided", "refuted").index)
    entries[claim.id].verdict = "undecided" if weakest == "refuted" else weakest
    entries[claim.id].range = "follows from " + ", ".join(f"{name} ({v})" for name, v in verdicts.items())


def exit_status(entries: Iterable[AnyEntry]) -> int:
    """0 if every verdict is the expected one, 3 if the others are merely undecided, otherwise 1."""
    surprises = {entry.verdict for entry in entries if entry.verdict != entry.expected}
    return 0 if not surprises else 3 if surprises == {"undecided"} else 1
