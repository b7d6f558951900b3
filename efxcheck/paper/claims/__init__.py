"""The paper's results as claims: statements that a run tests, proves or refutes.

A claim is `printed` (as the paper has it, wrong or not), `repaired`, or a `variant` of ours. Each module says what its
results state and how we check them, and ends with its list of `CLAIMS`. `enumeration.py` is a short one to start with.

- The abstract's better approximation: `approximation`, `ratio_lemmas` and `ratios`.
- Our ratio 4/3 + ε: `opening` and `four_thirds_steps` for its proof, and `four_thirds_ratio` for the whole.
- Observations 1 to 3: `observations`, and `differing` for Observation 3.
- Theorem 2 and Corollary 1: `enumeration`.
- Theorem 3: `matching` and `differing`.
- Lemma 4: `agents`, `differing` and `fees`.
- Theorem 14 and Corollary 2: `frank_tardos` and `kernel`, and `factor_kernel` for its entry in Table 1.
- Lemmas 6 and 7, and Theorem 5: `secondary_table`, `value_table`, `recurrences` and `fees`.
- Lemma 12 and Theorem 11: `type_table`, `item_types` and `recurrences`.
- Theorems 1, 8, 9, 10 and 13, and Lemma 15: `reductions`. Single steps of their proofs are in `arithmetic` and
  `proof_steps`, and for Theorem 13 in `four_thirds_algebra` and `gap_steps`. Our own experiments on their constructions
  are in `gaps`, `fairness` and `mutants`. `small_epsilon` tests Theorems 8 and 13 on the repaired source problem.
- Corollaries 3 and 4, and the facts that the paper cites: `cited`, and `proof_steps` for Corollary 4.
- Example 1: `example`.

Most claims are a `Property`: a `test` that runs on many `cases`. A test returns None if the claim holds on its case, a
`Violation` if it does not, or a `Measure`, which is a quantity that must not exceed its bound.

Two things are not free to change. A claim's id seeds its random cases. And a certificate records the statement, the
summary and the trace of a refuted claim, which `replay` compares with today's: reword one, and the certificates that
readers already hold are no longer confirmed.
"""

from collections.abc import Sequence

from efxcheck.checks.claim import Claim, Derived
from efxcheck.paper.claims import (
    agents,
    arithmetic,
    cited,
    differing,
    enumeration,
    example,
    factor_kernel,
    fairness,
    fees,
    four_thirds_algebra,
    four_thirds_ratio,
    four_thirds_steps,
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
    small_epsilon,
    type_table,
    value_table,
)
from problems import InputError
from problems.errors import brief

# The claims about one result are listed in the order of their modules here.
MODULES = (
    observations,
    reductions,
    small_epsilon,
    enumeration,
    matching,
    agents,
    frank_tardos,
    kernel,
    factor_kernel,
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
    four_thirds_steps,
    four_thirds_ratio,
    cited,
)
# The results in the order in which the paper argues them. Those that only its appendix states have late numbers.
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
    "Table 1",
    "Ours",
    "Textbook",
)
_ALL: list[Claim] = [claim for module in MODULES for claim in module.CLAIMS]
CLAIMS = {claim.id: claim for claim in sorted(_ALL, key=lambda claim: PLACES.index(claim.paper))}


def _ids_named(name: str) -> list[str]:
    """The id that a user's name spells out, or else all ids that begin with its words."""
    words = "-".join(name.lower().replace("_", " ").split())
    if words in CLAIMS:
        return [words]
    found = [claim_id for claim_id in CLAIMS if claim_id.startswith(f"{words}-")]
    if not found:
        raise InputError(f"claim: {brief(name)} is unknown; `efxcheck claims` lists them")
    return found


def select(names: Sequence[str] = ()) -> list[Claim]:
    """The claims with these names, in the order of the paper, or all claims if there are no names.

    A name is an id or its first words. A derived claim has no test of its own, so it brings its premises along.

    >>> [claim.id for claim in select(["Corollary 1"])]
    ['theorem-2-printed', 'theorem-2-time', 'corollary-1-printed']
    """
    if not names:
        return list(CLAIMS.values())
    chosen = {claim_id for name in names for claim_id in _ids_named(name)}
    # Premises come before the claims that rest on them, so one pass from the end also finds premises of premises.
    for claim in reversed(CLAIMS.values()):
        if claim.id in chosen and isinstance(claim.method, Derived):
            chosen.update(claim.rests_on)
    return [claim for claim in CLAIMS.values() if claim.id in chosen]
