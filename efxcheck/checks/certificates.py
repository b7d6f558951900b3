"""Counterexamples as files, and re-checking them."""

from __future__ import annotations

from typing import Literal, NamedTuple

from efxcheck import recheck
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim
from efxcheck.checks.results import FORMAT, Certificate, Counterexample
from problems import Record, Unsupported

# A solver may choose among equal witnesses, so these are checked as they stand. All else must come out the same.
WITNESSES = {"allocation", "lifted", "extracted", "extracted_from"}
BY_WITNESS = ("bundle_value", "bundle_size", "lifted_is_witness", "extracted_is_witness")


class Judgement(NamedTuple):
    status: Literal["confirmed", "REJECTED", "undecided"]
    reason: str


def issue(claim: Claim, found: Counterexample) -> Record:
    """A certificate as it is stored. Its checksum is of that form, so that form is also what is judged."""
    content = Certificate(FORMAT, claim.id, claim.paper, claim.statement, found.case, found.summary, found.evidence)
    record = codec.encode(content)
    return record | {"sha256": recheck.digest(record)}


def _compared(certificate: Record, claim: Claim, familiar: bool) -> Judgement:
    """A stored allocation was checked already if its problem is a `familiar` one."""
    violation, evidence = claim.method.examine(certificate["case"]), certificate["evidence"]
    if violation is None:
        return Judgement("REJECTED", f"{claim.id} holds on its case")
    fresh = codec.encode(violation.evidence)
    differing = {name for name in (*fresh, *evidence) if fresh.get(name) != evidence.get(name)}
    quantity = fresh.get("promise", {}).get("quantity")
    free = {name for name in (*WITNESSES, *["shown"] * (quantity in BY_WITNESS)) if name in fresh and name in evidence}
    if differing - free:
        return Judgement("REJECTED", f"recomputing it gives another {min(differing - free)}")
    if quantity in BY_WITNESS and differing:
        try:
            if wrong := recheck.objection(evidence["promise"], recheck.QUANTITIES[quantity](evidence)):
                return Judgement("REJECTED", wrong)
        except recheck.Undecided:
            return Judgement("undecided", f"the case fails, but with other witnesses: {violation.summary}")
    elif quantity and certificate["summary"] != violation.summary:
        return Judgement("undecided", f"its summary is not the recomputed one: {violation.summary}")
    trusted = sorted(differing - ({"allocation"} if familiar else set())) + ["summary"] * (
        certificate["summary"] != violation.summary
    )
    note = f" (recomputed with other witnesses or wording; taken on trust: its own {', '.join(trusted)})"
    return Judgement("confirmed", violation.summary + note * bool(trusted))


def judge(certificate: Record, claim: Claim | None) -> Judgement:
    """Run the claim on the certificate's case again. Without the claim, a certificate can only be shown false."""
    try:
        if recheck.digest(certificate) != certificate["sha256"]:
            return Judgement("REJECTED", "it was altered: its checksum does not match")
        try:
            recheck.consistent(certificate["evidence"] | {"case": certificate["case"]})
            familiar = True
        except recheck.Undecided:
            familiar = False
        if claim is None:
            return Judgement("undecided", "its claim is not the paper's; pass the gadget's file with --gadget")
        for name in ("paper", "statement"):
            if certificate.get(name) != getattr(claim, name):
                return Judgement("REJECTED", f"its {name} is not that of {claim.id}")
        return _compared(certificate, claim, familiar)
    except Unsupported:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ZeroDivisionError) as error:
        return Judgement("REJECTED", str(error) if type(error) is ValueError else f"it is malformed: {error}")
