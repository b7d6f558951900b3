"""Whether an envy-free allocation exists is NP-hard to tell: two agents who agree must split the goods evenly.

After Lipton, Markakis, Mossel and Saberi (2004). The statement is from secondary sources, and was not
compared with the printed paper.
"""

from efxcheck import FairDivision, Partition, Reduction

reduction = Reduction(
    name="envy-free",
    source=Partition,
    target=FairDivision,
    build=lambda s: FairDivision([s.numbers, s.numbers], fairness="ef"),
    lift=lambda s, parts: parts,
    extract=lambda s, bundles: bundles,
)
