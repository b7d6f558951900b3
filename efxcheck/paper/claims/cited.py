"""What the paper cites or promises without proof, and the corollaries that need such facts."""

from efxcheck.checks.claim import Assumed, Claim, Derived

BEYOND = "cited; no finite run can check a hardness result"


def _assumed(name: str, paper: str, statement: str, reason: str) -> Claim:
    return Claim(id=name, paper=paper, form="printed", expected="assumed", statement=statement, method=Assumed(reason))


CLAIMS = [
    _assumed("cited-p-np", "Cited", "P ≠ NP.", "the open conjecture on which Theorems 8 and 13 are conditional"),
    _assumed("cited-partition", "Cited", "Partition is NP-hard.", BEYOND),
    _assumed(
        "cited-equal-partition",
        "Cited",
        "Equal-cardinality partition is NP-hard.",
        "cited; textbook-equal-partition proves the step to it from Partition",
    ),
    _assumed("cited-bin-packing", "Cited", "Tight bin packing is strongly NP-hard.", BEYOND),
    _assumed(
        "cited-bin-packing-w1",
        "Cited",
        "Tight bin packing in unary is W[1]-hard in the number of bins.",
        "stated in the proof of Corollary 4, with no citation",
    ),
    _assumed(
        "cited-flow",
        "Cited",
        "Minimum-cost flow takes almost linear time.",
        "cited; we run network simplex instead",
    ),
    _assumed(
        "cited-frank-tardos",
        "Cited",
        "The weight reduction of Frank and Tardos takes polynomial time.",
        "cited; we check its output, not its running time",
    ),
    Claim(
        id="abstract-better-approximation",
        paper="Abstract",
        form="printed",
        expected="tested",
        statement="Factor costs admit better approximation guarantees.",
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
