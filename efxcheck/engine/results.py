"""From a claim's shards to its entry in results.json."""

from __future__ import annotations

from collections.abc import Mapping

from efxcheck.engine import certificates, stored
from efxcheck.engine.claim import Claim, Derived, Json, Run
from efxcheck.engine.stored import plain

Files = dict[str, str]


def entry(claim: Claim, run: Run, shards: list[Json]) -> tuple[Json, Files]:
    found = claim.method.conclude(run, shards)
    files = dict(found.files)
    record: Json = {
        "id": claim.id,
        "paper": claim.paper,
        "form": claim.form,
        "verdict": found.verdict,
        "expected": claim.expected,
        "cases": found.cases,
        "certificate": None,
        "statement": claim.statement,
        "range": found.range,
        "rests_on": claim.rests_on,
        "repairs": claim.repairs,
        **found.details,
    }
    if found.counterexample:
        certificate = plain(certificates.issue(claim, *found.counterexample))
        status, reason = certificates.judge(certificate, claim)
        if status != "confirmed":
            raise AssertionError(f"the counterexample to {claim.id} does not replay: {reason}")
        record["certificate"] = f"counterexamples/{claim.id}.json"
        record["counterexample"] = {name: certificate[name] for name in ("case", "summary", "evidence")}
        files[record["certificate"]] = stored.dumps(certificate)
    return plain(record), files


def settle(claim: Claim, entries: Mapping[str, Json]) -> None:
    """Give a derived claim the weakest verdict among its premises. A fallen premise leaves it undecided."""
    if not isinstance(claim.method, Derived):
        return
    verdicts = {name: entries[name]["verdict"] for name in claim.rests_on}
    weakest = max(verdicts.values(), key=("proved", "tested", "assumed", "undecided", "refuted").index)
    entries[claim.id]["verdict"] = "undecided" if weakest == "refuted" else weakest
    entries[claim.id]["range"] = "follows from " + ", ".join(f"{name} ({v})" for name, v in verdicts.items())


def exit_status(entries: list[Json]) -> int:
    """0 if every verdict is the expected one, 3 if the others are merely undecided, otherwise 1."""
    surprises = {entry["verdict"] for entry in entries if entry["verdict"] != entry["expected"]}
    return 0 if not surprises else 3 if surprises == {"undecided"} else 1
