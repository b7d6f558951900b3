"""Every claim, in the order of the paper. Each module lists its own in `CLAIMS`."""

from collections.abc import Sequence

from efxcheck.checks.claim import Claim, Derived
from efxcheck.paper.claims import (
    agents,
    arithmetic,
    cited,
    differing,
    enumeration,
    example,
    fairness,
    fees,
    four_thirds_algebra,
    frank_tardos,
    gap_steps,
    gaps,
    item_types,
    kernel,
    matching,
    mutants,
    observations,
    proof_steps,
    ratios,
    recurrences,
    reductions,
    secondary_table,
    type_table,
    value_table,
)
from problems import InputError
from problems.errors import brief

MODULES = (
    observations,
    reductions,
    enumeration,
    matching,
    agents,
    frank_tardos,
    kernel,
    differing,
    recurrences,
    secondary_table,
    value_table,
    fees,
    type_table,
    item_types,
    arithmetic,
    four_thirds_algebra,
    gap_steps,
    ratios,
    proof_steps,
    example,
    gaps,
    fairness,
    mutants,
    cited,
)
PLACES = (
    "Cited",
    "Abstract",
    "Observation 1",
    "Observation 2",
    "Theorem 1",
    "Theorem 2",
    "Corollary 1",
    "Observation 3",
    "Theorem 3",
    "Lemma 4",
    "Theorem 14",
    "Corollary 2",
    "Lemma 6",
    "Lemma 7",
    "Theorem 5",
    "Lemma 15",
    "Theorem 8",
    "Corollary 3",
    "Example 1",
    "Theorem 9",
    "Theorem 10",
    "Corollary 4",
    "Lemma 12",
    "Theorem 11",
    "Theorem 13",
    "Textbook",
)
_ALL: list[Claim] = [claim for module in MODULES for claim in module.CLAIMS]
CLAIMS = {claim.id: claim for claim in sorted(_ALL, key=lambda claim: PLACES.index(claim.paper))}


def select(names: Sequence[str] = ()) -> list[Claim]:
    """Claims by id or by its first words ("theorem-9"), with the premises of any derived one."""
    chosen: set[str] = set()
    for name in names:
        start = "-".join(name.lower().replace("_", " ").split())
        found = [claim for claim in CLAIMS if f"{claim}-".startswith(f"{start}-")]
        if not found:
            raise InputError(f"claim: {brief(name)} is unknown; `efxcheck claims` lists them")
        chosen.update([start] if start in CLAIMS else found)
    for claim in reversed(CLAIMS.values()):
        if claim.id in chosen and isinstance(claim.method, Derived):
            chosen.update(claim.rests_on)
    return [claim for claim in CLAIMS.values() if claim.id in chosen or not names]
