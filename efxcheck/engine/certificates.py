"""Counterexamples as files, and re-checking them."""

from __future__ import annotations

from pathlib import Path
from typing import Literal, NamedTuple

from efxcheck import recheck
from efxcheck.engine import stored
from efxcheck.engine.claim import Claim, Json, Violation
from problems import InputError, Unsupported

# A solver may choose among equal witnesses, so these are checked as they stand. All else must come out the same.
WITNESSES = {"allocation", "lifted", "extracted", "extracted_from"}
BY_WITNESS = ("bundle_value", "bundle_size", "lifted_is_witness", "extracted_is_witness")
FIELDS = {"claim": str, "case": dict, "summary": str, "evidence": dict, "sha256": str}


class Judgement(NamedTuple):
    status: Literal["confirmed", "REJECTED", "undecided"]
    reason: str


def issue(claim: Claim, case: Json, violation: Violation) -> Json:
    certificate = {
        "format": stored.FORMAT,
        "claim": claim.id,
        "paper": claim.paper,
        "statement": claim.statement,
        "case": case,
        "summary": violation.summary,
        "evidence": violation.evidence,
    }
    return certificate | {"sha256": recheck.digest(certificate)}


def load(path: Path | str) -> Json:
    certificate = stored.load(path, "a certificate")
    for name, kind in FIELDS.items():
        if not isinstance(certificate.get(name), kind):
            raise InputError(f"{path}: {name}: missing or of the wrong type, so this is not a certificate")
    return certificate


def _compared(certificate: Json, claim: Claim) -> Judgement:
    violation, evidence = claim.method.examine(certificate["case"]), certificate["evidence"]
    if violation is None:
        return Judgement("REJECTED", f"{claim.id} holds on its case")
    fresh = stored.plain(violation.evidence)
    differing = {name for name in (*fresh, *evidence) if fresh.get(name) != evidence.get(name)}
    quantity = fresh.get("promise", {}).get("quantity")
    free = {name for name in (*WITNESSES, *["shown"] * (quantity in BY_WITNESS)) if name in fresh and name in evidence}
    if differing - free:
        return Judgement("REJECTED", f"recomputing it gives another {min(differing - free)}")
    if quantity in BY_WITNESS:
        if wrong := recheck.objection(evidence["promise"], recheck.QUANTITIES[quantity](evidence)):
            return Judgement("REJECTED", wrong)
    elif quantity and certificate["summary"] != violation.summary:
        return Judgement("undecided", f"its summary is not the recomputed one: {violation.summary}")
    trusted = sorted(differing - {"allocation"}) + ["summary"] * (certificate["summary"] != violation.summary)
    note = f" (recomputed with other witnesses or wording; taken on trust: its own {', '.join(trusted)})"
    return Judgement("confirmed", violation.summary + note * bool(trusted))


def judge(certificate: Json, claim: Claim | None) -> Judgement:
    """Run the claim on the certificate's case again. Without the claim, a certificate can only be shown false."""
    try:
        if recheck.digest(certificate) != certificate["sha256"]:
            return Judgement("REJECTED", "it was altered: its checksum does not match")
        recheck.consistent(certificate["evidence"] | {"case": certificate["case"]})
        if claim is None:
            return Judgement("undecided", "its claim is not the paper's; pass the gadget's file with --gadget")
        for name in ("paper", "statement"):
            if certificate.get(name) != getattr(claim, name):
                return Judgement("REJECTED", f"its {name} is not that of {claim.id}")
        return _compared(certificate, claim)
    except Unsupported:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ZeroDivisionError) as error:
        return Judgement("REJECTED", str(error) if type(error) is ValueError else f"it is malformed: {error}")
