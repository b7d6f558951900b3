"""The theorems that `formal/` proves in Coq, for the report to link to.

`verify` neither needs Coq nor reads that folder. It is `make formal` that fails unless Statements.v compiles to exactly
these theorems, on these lines.
"""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Theorem:
    """The theorem `name`, on a `line` of formal/Statements.v. It proves a `part` of one of the paper's results.

    Our own ratios count as parts of the abstract, whose promise they keep.
    """

    name: str
    line: int
    result: str
    part: str
    in_words: str
    is_reduction: bool = False


THEOREMS = (
    Theorem(
        name="theorem_1",
        line=31,
        result="Theorem 1",
        part="the reduction",
        in_words="A list with the total 2T can be split evenly exactly if the cost can be kept to T.",
        is_reduction=True,
    ),
    Theorem(
        name="theorem_9",
        line=38,
        result="Theorem 9",
        part="the reduction",
        in_words="With cost factors, the threshold for a split into equal sums and sizes is mB/2 + T.",
        is_reduction=True,
    ),
    Theorem(
        name="theorem_10",
        line=45,
        result="Theorem 10",
        part="the reduction",
        in_words="With cost factors, the threshold for a packing is the total capacity of the bins.",
        is_reduction=True,
    ),
    Theorem(
        name="lemma_15",
        line=54,
        result="Lemma 15",
        part="the repaired reduction",
        in_words="As repaired, adding mT to each number keeps the answer, and gives an input with a small ε′.",
        is_reduction=True,
    ),
    Theorem(
        name="theorem_8",
        line=62,
        result="Theorem 8",
        part="the repaired gap",
        in_words="For every ρ above 1 and every input with a small ε′, a yes costs at most 1 and a no at least ρ.",
        is_reduction=True,
    ),
    Theorem(
        name="theorem_13",
        line=69,
        result="Theorem 13",
        part="the repaired gap",
        in_words="With cost factors and a small ε′, a yes costs at most 2T and a no at least 8T/3 − 2T/m − ε′.",
        is_reduction=True,
    ),
    Theorem(
        name="theorem_13_ratio",
        line=79,
        result="Theorem 13",
        part="its ratio",
        in_words="For an even total and m above 2/δ, the ratio of those two bounds is above 4/3 − δ.",
    ),
    Theorem(
        name="theorem_13_more_agents",
        line=87,
        result="Theorem 13",
        part="more agents",
        in_words="Our extension of that gadget has the same gap, for any number of agents from three on.",
        is_reduction=True,
    ),
    Theorem(
        name="observation_1",
        line=98,
        result="Observation 1",
        part="the statement",
        in_words="Under EFx, two bundles differ by at most the largest item.",
    ),
    Theorem(
        name="observation_2",
        line=105,
        result="Observation 2",
        part="the statement",
        in_words="Under EFx, each bundle has at least 1/n of the value left without the n − 1 largest items.",
    ),
    Theorem(
        name="observation_3",
        line=114,
        result="Observation 3",
        part="the statement",
        in_words="Under EFx, an item that m or more agents value is alone in its bundle. Valuations may differ.",
    ),
    Theorem(
        name="greedy_ratio",
        line=124,
        result="Abstract",
        part="2 − 1/n",
        in_words="With cost factors, `greedy` is EFx, and within 2 − 1/n of the optimum.",
    ),
    Theorem(
        name="four_thirds_ratio",
        line=131,
        result="Abstract",
        part="4/3 + ε",
        in_words="With cost factors, n ≥ 2 and K ≥ 2n, `four-thirds` is EFx, and within 4/3 + 2n³/(K + 1).",
    ),
    Theorem(
        name="four_thirds_two_agents",
        line=138,
        result="Abstract",
        part="1 + ε for two agents",
        in_words="For n = 2 and K ≥ 4, it is within 1 + 16/(K + 1).",
    ),
    Theorem(
        name="approximate_ratio",
        line=144,
        result="Abstract",
        part="2 − 2/n + ε",
        in_words="With cost factors and n ≥ 2, `approximate` is EFx, and within 2 − 2/n + 2/(K + 1).",
    ),
    Theorem(
        name="lemma_4",
        line=155,
        result="Lemma 4",
        part="the repair",
        in_words="As repaired, keeping only each item's m cheapest agents neither raises nor lowers the optimum.",
    ),
    Theorem(
        name="lemma_4_differing",
        line=162,
        result="Lemma 4",
        part="differing valuations",
        in_words="If valuations differ, the same holds once each item also keeps m agents who value it.",
    ),
    Theorem(
        name="theorem_5",
        line=168,
        result="Theorem 5",
        part="the repaired recurrence",
        in_words="The repaired recurrence over the bundles' values gives the least cost.",
    ),
    Theorem(
        name="theorem_11",
        line=174,
        result="Theorem 11",
        part="the repaired recurrence",
        in_words="With cost factors, the repaired recurrence over the item types gives the least cost.",
    ),
    Theorem(
        name="theorem_3",
        line=182,
        result="Theorem 3",
        part="the matching",
        in_words="If m or more agents value each item, a lightest matching is optimal. Valuations may differ.",
    ),
)
