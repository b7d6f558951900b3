"""Short numbers: Theorem 14 (Frank and Tardos) and Corollary 2."""

from collections.abc import Iterator
from itertools import islice, pairwise
from operator import mul
from random import Random

from efxcheck.checks.algebra import Algebra, Step
from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.formula import Formula
from efxcheck.checks.property_check import RAN, Measure, Property, drawn
from efxcheck.checks.results import Evidence, Violation
from efxcheck.generators.allocations import Shape
from problems import MinCostEFx, Record
from solvers import solve
from solvers.enumeration import fair_allocations
from solvers.frank_tardos import compress
from solvers.printed import kernel as printed

# The length that Frank and Tardos guarantee: that of 2^(4m³) (K + 1)^(m(m + 2)).
BITS = Formula("4·m³ + m·(m + 2)·bits(K + 1)")
TINY = Shape(agents=(2, 3), items=(2, 3), values=(1, 4), costs=(0, 12))
LONG = 10**1000
DEGREE = 3


def vectors(size: int, norm: int) -> Iterator[tuple[int, ...]]:
    """Every integer vector with ‖x‖₁ ≤ norm."""
    if size == 0:
        yield ()
        return
    for first in range(-norm, norm + 1):
        yield from ((first, *rest) for rest in vectors(size - 1, norm - abs(first)))


def close_calls(rng: Random, size: int, top: int) -> list[int]:
    """Small combinations of a few large numbers, give or take 1, so that many signs hang by a thread."""
    bases = [rng.randrange(top // 10, top // 7) for _ in range(rng.randint(1, 3))]
    return [sum(rng.randint(0, 2) * base for base in bases) + rng.randint(0, 1) for _ in range(size)]


def weight_lists(rng: Random) -> Iterator[Record]:
    for _ in range(60):
        weights = close_calls(rng, rng.randint(1, 5), rng.choice((100, 10**30, LONG)))
        yield {"weights": [rng.choice((1, 1, -1)) * weight for weight in weights], "norm": rng.randint(1, 5)}


def keeps_signs(case: Record) -> Violation | None:
    weights, short = case["weights"], compress(case["weights"], case["norm"])
    for x in vectors(len(weights), case["norm"]):
        before, after = sum(map(mul, weights, x)), sum(map(mul, short, x))
        if (before > 0, before < 0) != (after > 0, after < 0):
            return Violation(f"the sign changes at x = {x}", Evidence(compressed=short))
    return None


def thousand_digits(rng: Random) -> Iterator[Record]:
    for m in (2, 3, 4, 6, 8, 12):
        yield {"weights": [rng.randrange(LONG // 10, LONG) for _ in range(m)], "norm": m}


def bit_length(case: Record) -> Measure:
    weights, norm = case["weights"], case["norm"]
    before, after = (max(map(abs, w)).bit_length() for w in (weights, compress(weights, norm)))
    return Measure(
        (len(weights), norm, before), after, int(BITS.at(m=len(weights), K=norm, bits=lambda x: int(x).bit_length()))
    )


def _forced(weights: list[int], norm: int) -> list[int]:
    """For each two neighbours, the c below K with c·a = b, or 0. Such a tie must survive in w′."""
    return [next((c for c in range(1, norm) if c * a == b), 0) for a, b in pairwise(weights)]


def growing_ties(rng: Random) -> Iterator[Record]:
    """Extend a list by the largest weight that a short x ties to the last, over and over."""
    for norm in range(1, 6):
        weights = [1]
        for _ in range(40):
            ties = [-x[0] * weights[-1] for x in vectors(2, norm) if x[1] == 1]
            weights = [*weights, max(1, *ties)]
            yield {"weights": weights, "norm": norm}


def stays_polynomial(case: Record) -> Violation | None:
    """Where ties chain all the weights to w₁ = 1, every sign-preserving w′ is a positive multiple of w."""
    weights, norm = case["weights"], case["norm"]
    bound = (len(weights) * norm.bit_length()) ** DEGREE
    if weights[0] != 1 or not all(_forced(weights, norm)) or max(weights) <= bound:
        return None
    facts = Evidence(
        compressed=compress(weights, norm), promise=promise("least_largest_weight", max(weights), "<=", bound)
    )
    return Violation(
        f"with m = {len(weights)} and K = {norm}, every sign-preserving w′ is a multiple of w, so its largest "
        f"entry is at least {max(weights):,}, above (m·⌈log₂(K + 1)⌉)³ = {bound:,}",
        facts,
    )


def outgrows() -> list[Step]:
    from sympy import Limit, Symbol, log, oo

    m, d = Symbol("m", positive=True), Symbol("d", positive=True)
    return [
        Step(
            about="log₂ of 2^(m−1)/m^d as m grows, for any degree d",
            left=Limit(m - 1 - d * log(m, 2), m, oo),
            relation="=",
            right=oo,
        )
    ]


def _optimal(instance: MinCostEFx) -> list[list[list[int]]]:
    best = solve(instance, "enumeration").cost
    return [list(map(list, bundles)) for bundles in fair_allocations(instance) if instance.cost(bundles) == best]


def keeps_an_optimum(instance: MinCostEFx) -> Violation | None:
    """The weakest reading: some allocation that is optimal after compression was optimal before."""
    short = printed.compressed(instance)
    chosen = min(_optimal(short), key=instance.cost)
    facts = solved(instance)
    if instance.cost(chosen) == facts.optimum:
        return None
    facts.reduced, facts.agents, facts.shown = short, list(range(instance.agent_count)), chosen
    facts.promise = promise("cost_after_reduction", instance.cost(chosen), "==", facts.optimum)
    return Violation(
        f"the best allocation after compression really costs {instance.cost(chosen)}, "
        f"but the optimum is {facts.optimum}",
        facts,
    )


def long_instances(rng: Random) -> Iterator[MinCostEFx]:
    for i in range(40):
        n, m, top = rng.randint(2, 3), rng.randint(1, 4), (100, 10**20, LONG)[i % 3]
        costs = close_calls(rng, n * m, top)
        yield MinCostEFx(close_calls(rng, m, top), [costs[j * m : (j + 1) * m] for j in range(n)])


def keeps_everything(instance: MinCostEFx) -> Violation | None:
    from solvers.kernel import compressed

    short = compressed(instance)
    same = list(fair_allocations(short)) == list(fair_allocations(instance)) and _optimal(short) == _optimal(instance)
    if same and solve(instance, "kernel").cost == solve(instance, "enumeration").cost:
        return None
    return Violation("the kernel has other EFx or optimal allocations", solved(instance, reduced=short))


def budgets(rng: Random) -> Iterator[Record]:
    """The budgets that matter: the optimum, and one less."""
    for instance in islice(long_instances(rng), 24):
        best = solve(instance, "enumeration").cost
        yield from ({"instance": instance.to_record(), "budget": budget} for budget in (best, max(best - 1, 0)))


def keeps_the_answer(case: Record) -> Violation | None:
    instance = MinCostEFx.from_fields(case["instance"])
    short, budget = printed.compressed_with_budget(instance, case["budget"])
    if (solve(instance, "enumeration").cost <= case["budget"]) == (solve(short, "enumeration").cost <= budget):
        return None
    return Violation(f"the answer for the budget {case['budget']} changes", solved(instance, reduced=short))


CLAIMS = [
    Claim(
        id="corollary-2-budget",
        paper="Corollary 2",
        form="printed",
        expected="tested",
        statement="For the decision problem, compressing all costs and the budget as one vector keeps the answer.",
        method=Property(
            test=keeps_the_answer, cases=budgets, range="2 or 3 agents, 1 to 4 items, numbers of up to 1,000 digits"
        ),
        rests_on=("theorem-14-signs",),
    ),
    Claim(
        id="theorem-14-signs",
        paper="Theorem 14",
        form="printed",
        expected="tested",
        statement="The reduced weights give ⟨w, x⟩ the same sign for every x with ‖x‖₁ ≤ K.",
        method=Property(
            test=keeps_signs,
            cases=weight_lists,
            range="every x, for up to 5 weights of up to 1,000 digits and K up to 5",
        ),
    ),
    Claim(
        id="theorem-14-size-printed",
        paper="Theorem 14",
        form="printed",
        expected="refuted",
        statement="The reduced weights themselves are polynomial in m and log K.",
        method=Property(
            test=stays_polynomial,
            cases=growing_ties,
            range="a certificate beats one polynomial, here of degree 3; theorem-14-growth extends it to all",
            once=True,
        ),
    ),
    Claim(
        id="theorem-14-growth",
        paper="Theorem 14",
        form="variant",
        expected="proved",
        statement="The forced entry 2^(m−1) outgrows every polynomial in m.",
        method=Algebra(steps=outgrows, range="every degree"),
    ),
    Claim(
        id="theorem-14-size-repaired",
        paper="Theorem 14",
        form="repaired",
        expected="tested",
        statement="The reduced weights' bit length is polynomial in m and log K.",
        method=Property(
            test=bit_length,
            cases=thousand_digits,
            range="2 to 12 random weights of 1,000 digits",
            columns=("m", "K", "bits before", "bits after", str(BITS)),
            once=True,
        ),
        rests_on=("cited-frank-tardos",),
        repairs=("theorem-14-size-printed",),
    ),
    Claim(
        id="corollary-2-printed",
        paper="Corollary 2",
        form="printed",
        expected="refuted",
        statement="Compressing each agent's costs on their own keeps comparisons of total cost.",
        method=Property(
            test=keeps_an_optimum, cases=drawn(1000, TINY), range=RAN, applies=lambda instance: all(instance.values)
        ),
    ),
    Claim(
        id="corollary-2-repaired",
        paper="Corollary 2",
        form="repaired",
        expected="tested",
        statement=(
            "Compressing the values, and all costs as one vector, keeps the EFx allocations and the optimal ones."
        ),
        method=Property(
            test=keeps_everything,
            cases=long_instances,
            range="2 or 3 agents, 1 to 4 items, numbers of up to 1,000 digits",
        ),
        rests_on=(
            "corollary-2-budget",
            "lemma-4-repaired",
            "lemma-4-count-repaired",
            "theorem-14-signs",
            "theorem-14-size-repaired",
        ),
        repairs=("corollary-2-printed",),
    ),
]
