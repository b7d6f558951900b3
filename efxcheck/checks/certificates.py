"""Counterexamples as files, and judging such a file again, as `efxcheck replay` does.

The checksum catches an edit. It cannot catch a forgery, since anyone can compute it. So a certificate is confirmed
only if its claim, run afresh on the certificate's case, fails with the same evidence.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from efxcheck import recheck
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim
from efxcheck.checks.results import FORMAT, Certificate, Counterexample
from problems import Record, Unsupported

# A solver may choose among equally good witnesses, so these fields of the evidence may come out differently.
WITNESS_FIELDS = {"allocation", "lifted", "extracted", "extracted_from"}
# These quantities are read off a witness. If the witness differs, they are computed from the certificate's own.
WITNESS_QUANTITIES = ("bundle_value", "bundle_size", "lifted_is_witness", "extracted_is_witness")


class Judgement(NamedTuple):
    """What a certificate is worth, and why."""

    status: Literal["confirmed", "REJECTED", "undecided"]
    reason: str


def issue(claim: Claim, found: Counterexample) -> Record:
    """The certificate of a counterexample, as it is stored. The checksum is of that form, so it is what is judged."""
    content = Certificate(
        format=FORMAT,
        claim=claim.id,
        paper=claim.paper,
        statement=claim.statement,
        case=found.case,
        summary=found.summary,
        evidence=found.evidence,
    )
    record = codec.encode(content)
    return record | {"sha256": recheck.digest(record)}


def judge(certificate: Record, claim: Claim | None) -> Judgement:
    """Run the claim on the certificate's case again. Without the claim, a certificate can only be shown false."""
    try:
        return _judge(certificate, claim)
    except Unsupported:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, ZeroDivisionError) as error:
        # `recheck` objects to a false fact with a plain ValueError. Any other error comes from a missing or odd field.
        reason = str(error) if type(error) is ValueError else f"it is malformed: {error}"
        return Judgement("REJECTED", reason)


def _judge(certificate: Record, claim: Claim | None) -> Judgement:
    if recheck.digest(certificate) != certificate["sha256"]:
        return Judgement("REJECTED", "it was altered: its checksum does not match")
    try:
        recheck.consistent(certificate["evidence"] | {"case": certificate["case"]})
        allocation_checked = True
    except recheck.Undecided:
        # The script does not know this problem, as where it is a reader's own.
        allocation_checked = False

    if claim is None:
        return Judgement("undecided", "its claim is not the paper's; pass the gadget's file with --gadget")
    for name in ("paper", "statement"):
        if certificate.get(name) != getattr(claim, name):
            return Judgement("REJECTED", f"its {name} is not that of {claim.id}")
    violation = claim.method.examine(certificate["case"])
    if violation is None:
        return Judgement("REJECTED", f"{claim.id} holds on its case")
    return _compare(certificate, codec.encode(violation.evidence), violation.summary, allocation_checked)


def _compare(certificate: Record, fresh: Record, summary: str, allocation_checked: bool) -> Judgement:
    """Hold a certificate against the `fresh` evidence and `summary` that its case gives now."""
    # Released certificates must go on replaying, so the wording of a violation's summary is as fixed as its facts.
    stored = certificate["evidence"]
    differing = {name for name in (*fresh, *stored) if fresh.get(name) != stored.get(name)}
    quantity = fresh.get("promise", {}).get("quantity")
    reworded = certificate["summary"] != summary

    witness_fields = WITNESS_FIELDS | {"shown"} if quantity in WITNESS_QUANTITIES else WITNESS_FIELDS
    may_differ = {name for name in witness_fields if name in fresh and name in stored}
    if unexplained := differing - may_differ:
        return Judgement("REJECTED", f"recomputing it gives another {min(unexplained)}")

    if differing and quantity in WITNESS_QUANTITIES:
        try:
            objection = recheck.objection(stored["promise"], recheck.QUANTITIES[quantity](stored))
        except recheck.Undecided:
            return Judgement("undecided", f"the case fails, but with other witnesses: {summary}")
        if objection:
            return Judgement("REJECTED", objection)
    elif quantity and reworded:
        return Judgement("undecided", f"its summary is not the recomputed one: {summary}")

    on_trust = sorted(differing - {"allocation"} if allocation_checked else differing)
    if reworded:
        on_trust.append("summary")
    if on_trust:
        summary += f" (recomputed with other witnesses or wording; taken on trust: its own {', '.join(on_trust)})"
    return Judgement("confirmed", summary)
