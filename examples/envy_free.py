"""The smallest example: it is NP-hard to tell whether an envy-free allocation exists.

Every number of a Partition instance becomes a good, which two agents both value at that number. Neither envies the
other exactly if the two bundles have equal sums. The target has no objective, so the promise is just that both sides
have the same answer.

After Lipton, Markakis, Mossel and Saberi (2004). The statement is from secondary sources, and was not
compared with the printed paper.

    efxcheck verify --profile quick --gadget examples/envy_free.py
"""

from efxcheck import FairDivision, Partition, Reduction


def build(s):
    """Return the target for the source instance `s`. It has a row of values for each agent."""
    return FairDivision([s.numbers, s.numbers], fairness="ef")


reduction = Reduction(
    name="envy-free",
    source=Partition,
    target=FairDivision,
    build=build,
    # These carry a solution to the target and back. Here the parts are the bundles.
    lift=lambda s, parts: parts,
    extract=lambda s, bundles: bundles,
)
