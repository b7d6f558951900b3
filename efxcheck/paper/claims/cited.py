"""What the paper cites without proof, and the results that only combine other claims.

No run can check a cited fact, so its verdict is `assumed`. A `Derived` claim has no test of its own, and takes the
weakest verdict of those that it rests on. Corollary 3, that the problem is not in APX, follows from Theorem 8.
Corollary 4, that it is W[1]-hard in the number of agents, follows from the reduction of Theorem 10.
"""

from efxcheck.checks.claim import Assumed, Claim, Derived

BEYOND_ANY_RUN = "cited; no finite run can check a hardness result"


def _cited(name: str, *, statement: str, reason: str) -> Claim:
    return Claim(
        id=name, paper="Cited", form="printed", expected="assumed", statement=statement, method=Assumed(reason)
    )


CLAIMS = [
    _cited("cited-p-np", statement="P ≠ NP.", reason="the open conjecture on which Theorems 8 and 13 are conditional"),
    _cited("cited-partition", statement="Partition is NP-hard.", reason=BEYOND_ANY_RUN),
    _cited(
        "cited-equal-partition",
        statement="Equal-cardinality partition is NP-hard.",
        reason="cited; textbook-equal-partition proves the step to it from Partition",
    ),
    _cited("cited-bin-packing", statement="Tight bin packing is strongly NP-hard.", reason=BEYOND_ANY_RUN),
    _cited(
        "cited-bin-packing-w1",
        statement="Tight bin packing in unary is W[1]-hard in the number of bins.",
        reason="stated in the proof of Corollary 4, with no citation",
    ),
    _cited(
        "cited-flow",
        statement="Minimum-cost flow takes almost linear time.",
        reason="cited; we run network simplex instead",
    ),
    _cited(
        "cited-frank-tardos",
        statement="The weight reduction of Frank and Tardos takes polynomial time.",
        reason="cited; we check its output, not its running time",
    ),
    Claim(
        id="abstract-better-approximation",
        paper="Abstract",
        form="printed",
        expected="tested",
        statement=(
            "With factor costs, which are the paper's restricted cost functions, the optimum can be approximated "
            "better than in general."
        ),
        method=Derived(),
        rests_on=("abstract-greedy-ratio", "abstract-approximate-ratio", "abstract-algorithms"),
    ),
    Claim(
        id="corollary-3-repaired",
        paper="Corollary 3",
        form="repaired",
        expected="assumed",
        statement="Unless P = NP, the problem is not in APX.",
        method=Derived(),
        rests_on=("theorem-8-repaired", "cited-equal-partition", "cited-p-np"),
    ),
    Claim(
        id="corollary-4-printed",
        paper="Corollary 4",
        form="printed",
        expected="assumed",
        statement="The problem is W[1]-hard in the number of agents.",
        method=Derived(),
        rests_on=("theorem-10-printed", "corollary-4-parameter", "cited-bin-packing-w1"),
    ),
]
