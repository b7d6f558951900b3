"""The words around each failing step, most consequential first.

Nothing here is a verdict. A finding is shown only if the run refutes its claims, and whether the
theorem survives is computed from the claims that repair them.
"""

from typing import NamedTuple

FLAW, SLIP, TYPO = "flaw in an argument", "slip", "typo"


class Finding(NamedTuple):
    title: str
    kind: str
    claims: tuple[str, ...]
    fix: str
    where: str
    says: str
    reading: str
    why: str
    repair: str
    support: tuple[str, ...] = ()


FINDINGS = (
    Finding(
        "The value table accepts allocations that are not EFx",
        FLAW,
        ("theorem-5-printed", "lemma-7-printed"),
        "Fix the level first, and try each one.",
        where="Lemma 7, its transition and induction step; through it, Theorem 5.",
        says="An item may join a bundle whenever the items still to come could lift every agent to that "
        "bundle's value so far. The proof concludes that each entry extends to an EFx allocation.",
        reading="z is taken before the item is added, as printed, and D′ holds the least valuable items.",
        why="The test shows that some completion would do, but nothing binds the later steps to it: they "
        "forget the level that an earlier step demanded.",
        repair="Choose a level τ first. Let an item join only a bundle worth at most τ, and accept only "
        "final vectors with every entry at least τ. The entries of a row share one sum, so one coordinate is "
        "redundant, and that pays for trying every τ within the printed running time. D′ is no longer needed.",
        support=("theorem-5-time", "theorem-5-two-agents"),
    ),
    Finding(
        "Neither gap gadget enforces equal cardinality",
        FLAW,
        ("theorem-8-printed", "theorem-13-printed"),
        "Reduce from the outputs of Lemma 15.",
        where="The soundness parts of Theorems 8 and 13.",
        says="A no-instance of the restricted problem cannot be split evenly, so the gadget is expensive.",
        reading="The weight bound holds “for some ε”, which admits every multiset; we take the least "
        "multiple of 1/m that fits. Theorem 13's factors are (0, 1, 1). The search leaves out odd counts and "
        "numbers above T, so that no guard could explain the failure away.",
        why="A no-instance may still have two parts of equal sum and unequal size, and both gadgets look at "
        "sums alone.",
        repair="Apply the gadgets to the outputs of Lemma 15 only, and add one sentence: after the shift, "
        "parts of equal sum have equal size. The gadgets themselves stay as they are.",
        support=("lemma-15-algebra", "theorem-8-sharper", "theorem-13-sharper"),
    ),
    Finding(
        "The agent rules can drop the best owner of a worthless item",
        FLAW,
        ("lemma-4-printed",),
        "Keep every item's m cheapest agents.",
        where="Reductions 1 and 2, and case 1 of Lemma 4's proof.",
        says="An optimal allocation exists among the agents that the two rules retain.",
        reading="An agent stays if some rule retains it, and all stay if no rule retains anybody. A pair "
        "costs the sum of its items. The search leaves out instances in which a tie decides who stays.",
        why="Reduction 1 skips an item that nobody values, and Reduction 2 skips a pair that everybody "
        "values. A worthless item among valuable ones meets neither, though its cost still counts.",
        repair="Keep the m cheapest agents of every item, whatever its value. Reduction 2 can then go, and "
        "the bound improves from m³ to m².",
        support=("lemma-4-count-repaired", "lemma-4-positive-values"),
    ),
    Finding(
        "Compressing costs agent by agent changes the optimum",
        FLAW,
        ("corollary-2-printed",),
        "Compress all costs as one vector.",
        where="The appendix proof of Corollary 2, under “Costs”.",
        says="If each agent's cost vector is compressed so that its own comparisons keep their sign, "
        "comparisons of total cost keep theirs.",
        reading="Each row goes through our Frank–Tardos reduction with K = 2m. We count a failure only if "
        "every optimum of the compressed instance is suboptimal in the original.",
        why="The signs of a sum's terms do not fix the sign of the sum: each row is rescaled on its own.",
        repair="Compress the concatenation of all rows with K = 2m. The proof already offers this for the "
        "decision version. After Lemma 4 the vector's length is polynomial in m.",
    ),
    Finding(
        "The type table adds the wrong cost, over too few bundles",
        TYPO,
        ("theorem-11-printed", "lemma-12-printed", "theorem-11-range-printed"),
        "Charge each agent for its own bundle; count from 0.",
        where="Lemma 12's update rule and the last line of its construction; through them, Theorem 11.",
        says="Each further agent adds cost(j, x), the cost of the designated bundle. The result is the "
        "least final entry over x in [m]^β.",
        reading="[m] is 1 to m, as elsewhere in the paper. The two slips are tested one at a time. An empty "
        "bundle's least item counts as 0.",
        why="The correctness proof adds each agent's own factor times its own bundle's value, and the "
        "table's definition counts from 0, so the intent is clear. Coded as printed, the result is wrong.",
        repair="Add that agent's factor times the value of z, and let x range over {0, …, m}^β.",
        support=("theorem-11-time",),
    ),
    Finding(
        "The type table's proof designates the wrong bundle",
        FLAW,
        ("theorem-11-anchor-printed", "lemma-12-meaning-printed"),
        "Designate a poorest bundle.",
        where="The meaning given to an entry in Lemma 12, and the correctness part of Theorem 11.",
        says="An entry covers every EFx allocation in which the designated agent holds x. To find an "
        "allocation, the proof designates the bundle that is most valuable without its least item.",
        reading="The bound is the full value of x, as printed. The recurrence is the repaired one.",
        why="The table asks every other bundle to be worth at least x, so it covers an allocation only "
        "when x is a poorest bundle.",
        repair="Say so in the definition, and designate a poorest bundle in the proof. The algorithm tries "
        "every x already, so it does not change.",
    ),
    Finding(
        "The shift lacks the guards that Theorem 9 has",
        FLAW,
        ("lemma-15-printed", "lemma-15-weight-printed"),
        "Send odd counts and numbers above T to a fixed no-instance.",
        where="The construction in Lemma 15.",
        says="Adding mT to every number gives a total of 2T′ and numbers below 2T′/m + T.",
        reading="The source's total is even, as its definition demands. The target's must be too.",
        why="With m and T odd, the new total is odd. The weight bound uses s ≤ T, which the source does not "
        "promise. Both kinds of input are trivial no-instances, so this is an omitted case and no more.",
        repair="Open the proof as Theorem 9's opens: map an odd count, or a number above T, to a fixed no-instance.",
        support=("lemma-15-algebra",),
    ),
    Finding(
        "Frank–Tardos bounds the weights' length, not their size",
        SLIP,
        ("theorem-14-size-printed",),
        "Bound the bit length.",
        where="Theorem 14 as quoted, and the sentences on the kernel's weights before and after it.",
        says="The largest reduced weight is polynomial in m and log K.",
        reading="No finite example beats every polynomial. The certificate beats a cubic one, and the "
        "same family of weights outgrows any other.",
        why="Twice one weight less the next is 0, by a vector of norm 3. That tie must be kept, so the "
        "reduced weights double just as the original ones do.",
        repair="State the bound for the weights' bit length, as Frank and Tardos do. A kernel's size is "
        "counted in bits, so it stays polynomial.",
        support=("theorem-14-growth", "theorem-14-signs"),
    ),
    Finding(
        "The last equality of the 4/3 proof is off",
        TYPO,
        ("theorem-13-ratio-printed",),
        "Write 4/3 − 1/m − ε′/(2T).",
        where="The last display in Theorem 13's proof.",
        says="(8T/3 − 2T/m − ε′) / 2T equals 4/3 − 1/(2m) − ε′, and the loss vanishes as m grows.",
        reading="ε′ is the ε of the source instance.",
        why="Both small terms are divided wrongly. This matters a little: Lemma 15 makes ε′ a whole number, "
        "so ε′ itself never vanishes, but ε′/(2T) does.",
        repair="Write 4/3 − 1/m − ε′/(2T). After Lemma 15 the last term is 1/(m² + 2), so the limit is 4/3.",
    ),
    Finding(
        "One item can lift the third bundle above T",
        SLIP,
        ("theorem-8-bundle-printed",),
        "Say “an item other than x*”.",
        where="The soundness part of Theorem 8.",
        says="A third bundle worth more than T has two items or more, and so costs at least ρ.",
        reading="The restricted problem allows a number above T.",
        why="Such a number does it alone. The conclusion is untouched, since that item costs ρ.",
        repair="Say that the bundle holds an item other than x*. The guarded Lemma 15 also rules the case out.",
    ),
    Finding(
        "An index starts at 1 instead of 2",
        TYPO,
        ("theorem-10-index-printed",),
        "Start at i = 2.",
        where="The forward direction of Theorem 10.",
        says="Every bundle X₁ to X_{n+1} is worth at most B.",
        reading="As printed. The same sentence gives X₁ the value 2B.",
        why="The rest of the proof uses the bound from the second bundle on.",
        repair="Let i run from 2 to n + 1.",
    ),
)

# Seen while reading. Nothing computed hangs on them, so they are not claims.
REMARKS = (
    "Theorem 1 writes c₂(x_i) = x_i for v(x_i), and ends its cost calculation with a stray “≤ cost(X)”.",
    "Lemma 4, case 2: the agent with an empty bundle would strongly envy X*, not X′.",
    "Lemma 4's remark on differing valuations has no proof, and we do not test it.",
    "Table 1 lists the kernel under both cost models, but compressed costs need not be factor costs.",
    "Theorem 8: a gap of exactly ρ does not rule out a ρ-approximation. As ρ is arbitrary, and the true gap is "
    "wider (theorem-8-sharper), nothing is lost. A fractional ρ must be rounded up to serve as a cost.",
    "Theorem 13 cites Observation 1 for a difference of at most the largest number, but the top item there is "
    "worth T. The step holds because the richest bundle contains a number, which EFx may remove "
    "(theorem-13-sharper). The proof never states its factors, and its last sentence drops the “− ε”.",
)
