"""Counterexamples as files, and re-checking them."""

from __future__ import annotations

from pathlib import Path

from efxcheck import recheck
from efxcheck.engine import stored
from efxcheck.engine.claim import Claim, Json, Violation
from efxcheck.engine.reduction_check import source_of
from problems import InputError, MinCostEFx
from problems.formats.records import from_record
from solvers import solve

# What must come out the same on replay. Wording and the choice among equal witnesses may change.
FACTS = ("failure", "source", "source_answer", "target", "instance", "optimum", "reduced", "entry", "promise")
# These are about a stored witness, which is therefore checked as it stands.
BY_WITNESS = ("bundle_value", "bundle_size", "largest_less_mean", "lifted_is_witness", "extracted_is_witness")
FIELDS = {"claim": str, "case": dict, "summary": str, "evidence": dict, "sha256": str}


class NeedsGadget(Exception):
    """The failure lies in a reader's own code, so only that code can show it again."""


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


def _without_claim(evidence: Json) -> str | None:
    """Re-solve the stored instances. That they came from the gadget is taken as recorded."""
    if "promise" not in evidence:
        raise NeedsGadget
    if solve(source_of(evidence["source"])).answer != evidence["source_answer"]:
        return "the source's answer is not the recorded one"
    promise = evidence["promise"]
    if promise["quantity"] == "optimum":
        instance = from_record(evidence["instance"])
        actual = solve(instance).cost if isinstance(instance, MinCostEFx) else None
    else:
        actual = recheck.QUANTITIES[promise["quantity"]](evidence)
    return recheck.objection(promise, actual)


def objection(certificate: Json, claim: Claim | None) -> str | None:
    """Why a certificate does not hold, or None if it does."""
    try:
        if recheck.digest(certificate) != certificate["sha256"]:
            return "it was altered: its checksum does not match"
        evidence = certificate["evidence"]
        if "allocation" in evidence:
            instance, bundles = from_record(evidence["instance"]), evidence["allocation"]
            assert isinstance(instance, MinCostEFx)
            if not instance.is_fair(bundles) or evidence.get("optimum") not in (None, instance.cost(bundles)):
                return "its allocation is not a fair one of the recorded cost"
        if claim is None:
            return _without_claim(evidence)
        violation = claim.method.examine(certificate["case"])
        if violation is None:
            return f"{claim.id} holds on its case"
        for name in FACTS:
            if violation.evidence.get(name) != evidence.get(name):
                return f"recomputing it gives another {name}"
        quantity = evidence.get("promise", {}).get("quantity")
        if quantity in BY_WITNESS:
            return recheck.objection(evidence["promise"], recheck.QUANTITIES[quantity](evidence))
    except (InputError, KeyError, TypeError, ValueError, IndexError, AssertionError, ZeroDivisionError) as error:
        return f"it is malformed: {error}"
    return None
