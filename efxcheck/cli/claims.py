"""The commands `claims` and `replay`."""

from pathlib import Path

from efxcheck import gadgets
from efxcheck.campaign import stored
from efxcheck.checks import certificates
from efxcheck.cli.console import emit, say
from efxcheck.cli.inputs import expanded
from efxcheck.cli.statuses import FAILED, OK, UNDECIDED, worst
from efxcheck.paper.claims import CLAIMS
from problems.errors import brief

LISTED_FIELDS = ("id", "paper", "form", "statement", "rests_on", "repairs")
EXIT_STATUSES = {"confirmed": OK, "REJECTED": FAILED, "undecided": UNDECIDED}


def list_claims(as_json: bool) -> int:
    """Print a line for each claim."""
    for claim in CLAIMS.values():
        if as_json:
            emit({field: getattr(claim, field) for field in LISTED_FIELDS})
        else:
            say(f"{claim.id:<30} {claim.paper:<14} {claim.form:<9} {claim.statement}")
    return OK


def replay(paths: list[str], gadget: Path | None) -> int:
    """Judge each certificate by running its claim again. A certificate about a user's gadget needs that file."""
    loaded = [(path, stored.load_certificate(path)) for path in expanded(paths)]
    gadget_claims = {claim.id: claim for claim in gadgets.claims_in(gadget)} if gadget else {}
    statuses = []
    for path, certificate in loaded:
        known_claims = gadget_claims if certificate.get("paper") == gadgets.OWN else CLAIMS
        claim = known_claims.get(certificate["claim"])
        judgement, reason = certificates.judge(certificate, claim)
        if gadget and claim is None and judgement == "undecided":
            reason = f"it is about {brief(certificate['claim'])}, which is not this gadget's name"
        say(f"{path}: {judgement}: {reason}")
        statuses.append(EXIT_STATUSES[judgement])
    return worst(statuses)
