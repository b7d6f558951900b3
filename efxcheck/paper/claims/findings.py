"""The words around each failing step, most consequential first.

Nothing here is a verdict. A finding is shown only if the run refutes its claims, and whether the
theorem survives is computed from the claims that repair them. Line numbers are those of the LaTeX source.
"""

from typing import NamedTuple

FLAW, HYPOTHESIS, REMARK = "flaw in an argument", "missing hypothesis", "false remark"
SLIP, TYPO, SMALL = "slip", "typo", "smaller point"


class Change(NamedTuple):
    """What to do, and the LaTeX to do it with."""

    action: str
    latex: str = ""


class Finding(NamedTuple):
    title: str
    kind: str
    claims: tuple[str, ...]
    fix: str
    section: str
    labels: tuple[str, ...]
    where: str
    says: str
    reading: str
    why: str
    repair: str
    changes: tuple[Change, ...]
    support: tuple[str, ...] = ()


FINDINGS = (
    Finding(
        "The value table accepts allocations that are not EFx",
        FLAW,
        ("theorem-5-printed", "lemma-7-printed"),
        "Fix the level first, and try each one.",
        section="3.2",
        labels=("thm:dppoly-cost", "thm:polybound-cost"),
        where="Lemma 7, its transition and induction step; through it, Theorem 5.",
        says="An item may join a bundle whenever the items still to come could lift every agent to that "
        "bundle's value so far. The proof concludes that each entry extends to an EFx allocation.",
        reading="z is taken before the item is added, as printed, and D′ holds the least valuable items.",
        why="The test shows that some completion would do, but nothing binds the later steps to it: they "
        "forget the level that an earlier step demanded.",
        repair="Choose a level τ first. Let an item join only a bundle worth at most τ, and accept only "
        "final vectors with every entry at least τ. The entries of a row share one sum, so one coordinate is "
        "redundant, and that pays for trying every τ within the printed running time. D′ is no longer needed.",
        changes=(
            Change(
                "Replace the meaning of an entry (lines 588 to 590) with:",
                r"""For a level $\tau \in \{0,\dots,v(M)\}$, let $D_\tau[i,\mathbf y]$ be the least cost of giving out
the $i$ most valuable items, in descending order, so that the values are $\mathbf y$ and no item
joins a bundle that is already worth more than $\tau$.""",
            ),
            Change(
                "Replace the test on D′ (lines 610 to 616) and the final answer with:",
                r"""If $y_j \le \tau$, set $D_\tau[i,\mathbf y'] = \min\{D_\tau[i,\mathbf y'],\,
D_\tau[i-1,\mathbf y] + c_j(x_i)\}$. Return the least $D_\tau[m,\mathbf y]$ with $\min_j y_j \ge \tau$.
This is correct because an allocation is EFx exactly if some $\tau$ satisfies
$v(X_j) - \min_v X_j \le \tau \le v(X_j)$ for all $j$.""",
            ),
        ),
        support=("theorem-5-level", "theorem-5-time", "theorem-5-two-agents"),
    ),
    Finding(
        "The restricted problem never says that ε is small",
        HYPOTHESIS,
        ("theorem-8-printed", "theorem-13-printed"),
        "Require ε ≤ 2T/m².",
        section="3.3 and 4.3",
        labels=("prob:sp", "thm:inapprox2", "thm:inapprox"),
        where="The definition of the restricted problem; through it, the soundness of Theorems 8 and 13.",
        says="The numbers are below 2T/m + ε “for some ε”. A no-instance cannot be split evenly, so the gadget "
        "is expensive.",
        reading="Lemma 15's proof shows that a small ε is meant, but the definition as printed admits every "
        "multiset; we take the least multiple of 1/m that fits. Theorem 13's factors are (0, 1, 1). The search "
        "leaves out odd counts and numbers above T, so that no guard could explain the failure away.",
        why="With a large ε, a no-instance may still have two parts of equal sum and unequal size, and both "
        "gadgets look at sums alone.",
        repair="Bound ε in the definition. Lemma 15's outputs meet the bound, and the gadgets stay as they are. "
        "Theorem 8 does not need the restricted problem at all: its gadget works straight from Partition.",
        changes=(
            Change("In the definition (line 660), end the sentence with:", r"where $0 < \epsilon \le 2T/m^2$."),
            Change(
                "After the definition, add:",
                r"""Fewer than $m/2$ such integers sum to less than $T$, so two subsets of sum $T$ have equal size.""",
            ),
        ),
        support=("lemma-15-small-epsilon", "theorem-8-from-partition", "theorem-8-sharper", "theorem-13-sharper"),
    ),
    Finding(
        "The agent rules can drop the best owner of a worthless item",
        FLAW,
        ("lemma-4-printed", "lemma-4-count"),
        "Keep every item's m cheapest agents.",
        section="3.2",
        labels=("red:m", "red:m2", "lem:m"),
        where="Reductions 1 and 2, and case 1 of Lemma 4's proof.",
        says="An optimal allocation exists among the agents that the two rules retain, and they are at most m³.",
        reading="An agent stays if some rule retains it, and all stay if no rule retains anybody. A pair "
        "costs the sum of its items. In the first counterexample a rule fires on every item and no tie decides "
        "who stays, so it does not hang on this reading. The second does, and only it.",
        why="Reduction 1 skips an item that nobody values. Reduction 2 then ranks agents by the cost of a pair, "
        "although worthless items can go to different agents. With a single worthless item, neither rule fires.",
        repair="Keep the m cheapest agents of every item, whatever its value. Reduction 2 can then go, and "
        "the bound improves from m³ to m². This is for identical values and additive costs.",
        changes=(
            Change(
                "Replace Reductions 1 and 2 with one rule, and write m² in the lemma:",
                r"""\begin{reduction}\label{red:m}
Retain an agent if and only if it is among the $m$ lowest-cost agents of some item.
\end{reduction}""",
            ),
            Change(
                "In the proof, replace both cases with:",
                r"""If some agent has an empty bundle, every bundle is a single item or worthless. Each item of a
dropped agent can then move alone to one of its $m$ lowest-cost agents who holds nothing else.
If no bundle is empty, then $n \le m$ and every agent is retained.""",
            ),
        ),
        support=("lemma-4-positive-values", "lemma-4-count-positive"),
    ),
    Finding(
        "Observation 1 does not give the key step of the 4/3 proof",
        FLAW,
        ("theorem-13-inference-printed",),
        "Argue from EFx itself.",
        section="4.3",
        labels=("thm:inapprox", "thm:diff"),
        where="The soundness part of Theorem 13.",
        says="With the two large items apart, Observation 1 lets bundles differ by at most the largest number, "
        "so v(X₁) ≤ 4T/3 + 2T/m + ε′.",
        reading="We search the allocations that keep the large items apart and satisfy Observation 1, whether or "
        "not they are EFx. The counterexample is to the inference, not to its conclusion.",
        why="The observation speaks of the most valuable item, and here that is a large one, worth T.",
        repair="The conclusion is true. A bundle worth more than T holds one of the numbers, and EFx may remove "
        "that number. The proof of theorem-13-repaired uses EFx directly.",
        changes=(
            Change(
                "Replace the appeal to the observation (line 1299) with:",
                r"""If $v(X_1) > T$, then $X_1$ contains some $x_i$ with $i \le m$. By EFx, both other bundles are
worth at least $v(X_1) - s_i$, so $3\,v(X_1) - 2 s_i \le 4T$, where $s_i < \frac{2T}{m} + \epsilon'$.""",
            ),
        ),
        support=("theorem-13-sharper",),
    ),
    Finding(
        "Costs are never assumed to be additive",
        HYPOTHESIS,
        ("lemma-4-additivity-printed", "theorem-5-additivity-printed"),
        "Assume additive costs.",
        section="2 and 3.2",
        labels=("prob:minEFx", "lem:m", "cor:pkm", "thm:dppoly-cost", "thm:polybound-cost"),
        where="The problem's definition and the preliminaries; through them, Lemmas 4 and 7, Corollary 2, Theorem 5.",
        says="A cost is any function from bundles to natural numbers.",
        reading="An agent pays for each item, or a fee for any bundle but the empty one. The rules see the true "
        "cost of each item and pair. The table is the repaired one, so that no other fault is in play.",
        why="The rules rank agents by items and pairs, and the table adds costs item by item. Neither can see "
        "that a larger bundle is cheap. The word “additive” is first applied to costs in Corollary 2's proof.",
        repair="State the hypothesis. The hardness results all use additive costs, so they lose nothing.",
        changes=(
            Change(
                "In the preliminaries (after line 225), add:",
                r"""Throughout, costs are additive: $c_i(S) = \sum_{x \in S} c_i(x)$ for all $S \subseteq M$.""",
            ),
        ),
    ),
    Finding(
        "The agent rules do not carry over to differing valuations",
        REMARK,
        ("lemma-4-differing-printed",),
        "Drop the remark, or also keep agents who value each item.",
        section="3.2",
        labels=("lem:m",),
        where="The sentence after Lemma 4's proof. No numbered result uses it.",
        says="The reduction also holds for additive valuations that differ.",
        reading="Reduction 1 may keep an item's cheapest agents, or the cheapest of those who value it. The "
        "counterexample defeats both. More than m agents value each item, so worthless items are not the cause.",
        why="An agent matters for its envy as well as for its cost. Keeping the cheapest may drop those whose "
        "envy splits a bundle, and keeping those who value an item may drop the cheapest. Our rule for "
        "identical values fails here too.",
        repair="Keep both kinds, at most 2m² agents. This rule is tested only. Observation 3 and Theorem 3, "
        "which are also worded for differing valuations, pass their tests.",
        changes=(
            Change(
                "Delete the sentence (line 440), or prove and state:",
                r"""With differing additive valuations, retain for each item its $m$ lowest-cost agents and up to $m$
agents who value it positively.""",
            ),
        ),
        support=("observation-3-differing", "theorem-3-differing"),
    ),
    Finding(
        "Short lists do not reach the gap 4/3 − ε",
        SLIP,
        ("theorem-13-short-printed",),
        "Solve lists with m < 2/ε directly.",
        section="4.3",
        labels=("thm:inapprox",),
        where="The end of Theorem 13's proof.",
        says="The loss vanishes as m grows, so no algorithm comes within 4/3 − ε.",
        reading="The source has been through the guarded Lemma 15.",
        why="The theorem fixes ε, and the reduction does not choose m. Even the fixed no-instance falls short.",
        repair="For a fixed ε, short lists take constant time by trying every split.",
        changes=(
            Change(
                "Open the proof with:",
                r"""If $m < 2/\epsilon$, decide the instance by trying all $2^m$ splits. So let $m \ge 2/\epsilon$.""",
            ),
        ),
    ),
    Finding(
        "Compressing costs agent by agent changes the optimum",
        SLIP,
        ("corollary-2-printed",),
        "Keep only the concatenated version.",
        section="3.2, in the appendix",
        labels=("cor:pkm",),
        where="The proof of Corollary 2, under “Costs”.",
        says="The costs may be compressed for each agent or as one vector. If each agent's comparisons keep "
        "their sign, comparisons of total cost keep theirs.",
        reading="Each row goes through our Frank–Tardos reduction with K = 2m. We count a failure only if "
        "every optimum of the compressed instance is suboptimal in the original.",
        why="The signs of a sum's terms do not fix the sign of the sum: each row is rescaled on its own.",
        repair="Only the option for each agent is wrong. A kernel is for the decision problem, and the "
        "concatenation that the proof also offers proves it as printed. With K = 2m, it keeps optima too.",
        changes=(
            Change(
                "Replace lines 486 to 504 with:",
                r"""Apply \Cref{thm:FT} once, to $(\mathbf c_1,\ldots,\mathbf c_{|A|},-k)$ with $K := 2m$.
This preserves the comparison of any allocation's cost with $k$, and with that of any other allocation.""",
            ),
        ),
        support=("corollary-2-budget",),
    ),
    Finding(
        "The type table's bound and its proof designate different bundles",
        SLIP,
        ("theorem-11-anchor-printed", "lemma-12-meaning-printed"),
        "Designate a poorest bundle, or restore the “− min”.",
        section="4.2, in the appendix",
        labels=("thm:dpbeta", "thm:types"),
        where="The meaning given to an entry in Lemma 12, and the correctness part of Theorem 11.",
        says="An entry covers every EFx allocation in which the designated agent holds x. To find an "
        "allocation, the proof designates the bundle that is most valuable without its least item.",
        reading="The bound is the full value of x, as printed. The recurrence is the repaired one.",
        why="With that bound, the table covers an allocation only when x is a poorest bundle. The proof fits a "
        "bound without x's least item, which the LaTeX source has, commented out.",
        repair="Either make the proof fit the bound, or the bound fit the proof. The algorithm tries every x, so "
        "it finds the optimum both ways. The level lemma is proved for the first way; the second is tested.",
        changes=(
            Change(
                "In Lemma 12's claim (line 1208), require X_j to be a poorest bundle. On line 1265, designate:",
                r"""a set $X_j$ of least value, represented by the vector $\mathbf x$.""",
            ),
            Change("Or else, remove the comment sign on line 1178."),
        ),
        support=("theorem-11-level", "theorem-11-bound-restored"),
    ),
    Finding(
        "The shift lacks the guards that Theorem 9 has",
        SLIP,
        ("lemma-15-printed", "lemma-15-weight-printed"),
        "Send odd counts and numbers above T to a fixed no-instance.",
        section="3.3, in the appendix",
        labels=("thm:np-special",),
        where="The construction in Lemma 15.",
        says="Adding mT to every number gives a total of 2T′ and numbers below 2T′/m + T.",
        reading="The source's total is even, as its definition demands. The target's must be too.",
        why="With m and T odd, the new total is odd. The weight bound uses s ≤ T, which the source does not "
        "promise. Both kinds of input are trivial no-instances, so this is an omitted case and no more.",
        repair="Open the proof as Theorem 9's opens.",
        changes=(
            Change(
                "Before the construction, add:",
                r"""If $m$ is odd or some $s_i > T$, the answer is no, and we continue with $S = \{1,1,1,3\}$.""",
            ),
        ),
        support=("lemma-15-algebra",),
    ),
    Finding(
        "Frank–Tardos bounds the weights' length, not their size",
        SLIP,
        ("theorem-14-size-printed",),
        "Bound the bit length.",
        section="3.2, in the appendix",
        labels=("thm:FT",),
        where="Theorem 14 as quoted, and the sentences on the kernel's weights before and after it.",
        says="The largest reduced weight is polynomial in m and log K.",
        reading="No finite example beats every polynomial. The certificate beats a cubic one, and the "
        "same family of weights outgrows any other.",
        why="Twice one weight less the next is 0, by a vector of norm 3. That tie must be kept, so the "
        "reduced weights double just as the original ones do.",
        repair="State the bound for the weights' bit length, as Frank and Tardos do. A kernel's size is "
        "counted in bits, so it stays polynomial.",
        changes=(
            Change("In the theorem, write the bound as:", r"\log \|\mathbf w'\|_\infty \le poly(m, \log K)"),
            Change("On lines 441 and 508, bound the weights' encoding length instead of their values."),
        ),
        support=("theorem-14-growth", "theorem-14-signs"),
    ),
    Finding(
        "The type table adds the wrong cost, over too few bundles",
        TYPO,
        ("theorem-11-printed", "lemma-12-printed", "theorem-11-range-printed"),
        "Charge each agent for its own bundle; count from 0.",
        section="4.2, in the appendix",
        labels=("thm:dpbeta", "thm:types"),
        where="Lemma 12's update rule and the last line of its construction; through them, Theorem 11.",
        says="Each further agent adds cost(j, x), the cost of the designated bundle. The result is the "
        "least final entry over x in [m]^β.",
        reading="[m] is 1 to m, as elsewhere in the paper. The two typos are tested one at a time. An empty "
        "bundle's least item counts as 0.",
        why="The correctness proof adds each agent's own factor times its own bundle's value, and the "
        "table's definition counts from 0, so the intent is clear. Coded as printed, the result is wrong.",
        repair="Add that agent's factor times the value of z, and let x range over {0, …, m}^β.",
        changes=(
            Change("On line 1190, add this cost:", r"\text{cost}(\pi(j'), \mathbf{z})"),
            Change("On lines 1199 and 1262, write the range as:", r"\mathbf{x} \in \{0,\dots,m\}^{\beta}"),
        ),
        support=("theorem-11-time",),
    ),
    Finding(
        "The last equality of the 4/3 proof is off",
        TYPO,
        ("theorem-13-ratio-printed",),
        "Write 4/3 − 1/m − ε′/(2T).",
        section="4.3",
        labels=("thm:inapprox",),
        where="The last display in Theorem 13's proof.",
        says="(8T/3 − 2T/m − ε′) / 2T equals 4/3 − 1/(2m) − ε′, and the loss vanishes as m grows.",
        reading="ε′ is the ε of the source instance.",
        why="Both small terms are divided wrongly. This matters a little: Lemma 15 makes ε′ a whole number, "
        "so ε′ itself never vanishes, but ε′/(2T) does.",
        repair="Write 4/3 − 1/m − ε′/(2T). After Lemma 15 the last term is 1/(m² + 2), so the limit is 4/3.",
        changes=(Change("Write the right side as:", r"\frac{4}{3} - \frac{1}{m} - \frac{\epsilon'}{2T}"),),
    ),
    Finding(
        "An index starts at 1 instead of 2",
        TYPO,
        ("theorem-10-index-printed",),
        "Start at i = 2.",
        section="4.1",
        labels=("thm:snp",),
        where="The forward direction of Theorem 10.",
        says="Every bundle X₁ to X_{n+1} is worth at most B.",
        reading="As printed. The same sentence gives X₁ the value 2B.",
        why="The rest of the proof uses the bound from the second bundle on.",
        repair="Let i run from 2 to n + 1.",
        changes=(Change("On line 1022, write:", r"i \in \{2, \ldots, n+1\}"),),
    ),
    Finding(
        "One item can lift the third bundle above T",
        SMALL,
        ("theorem-8-bundle-printed",),
        "None, once ε is small and the shift is guarded.",
        section="3.3",
        labels=("thm:inapprox2",),
        where="The soundness part of Theorem 8.",
        says="A third bundle worth more than T has two items or more, and so costs at least ρ.",
        reading="The restricted problem, as printed, allows a number above T.",
        why="Such a number does it alone. The conclusion is untouched, since that item costs ρ.",
        repair="The case vanishes with the bound on ε and the guards of Lemma 15. To be independent of both, "
        "reword the step.",
        changes=(Change("On line 750, say that the third agent holds:", r"an item other than $x^*$"),),
    ),
)

# Seen while reading. Nothing computed hangs on them, so they are not claims.
REMARKS = (
    "Theorem 1 writes c₂(x_i) = x_i for v(x_i), and ends its cost calculation with a stray “≤ cost(X)”.",
    "Lines 348 and 938 use names for the problem that the paper does not define.",
    "Table 1 lists the kernel under both cost models, but compressed costs need not be factor costs.",
    "Theorem 8: a gap of exactly ρ does not rule out a ρ-approximation. As ρ is arbitrary, and the true gap is "
    "wider (theorem-8-sharper), nothing is lost. A fractional ρ must be rounded up to serve as a cost.",
    "Corollary 4 (line 1070) needs a citation for the W[1]-hardness of bin packing, with sizes in unary.",
    "Section 4.2 never defines an “item type”. We take items of equal value to be of one type.",
    "Lemma 12's induction (line 1257) runs over [n − 1], not [m]. Line 1265 treats the table of costs as Boolean.",
    "Theorem 13's proof never states its factors, and its last sentence drops the “− ε”.",
    "The discussion (line 1313) says that most techniques extend to EF1. Observation 3 does not "
    "(observation-3-ef1), and Theorem 13's gap collapses (theorem-13-ef1-gap).",
)
