"""A target that is maximised: max-min welfare is strongly NP-hard, by a folklore reduction from 3-Partition.

3-Partition has 3q numbers that total qB, each between B/4 and B/2. They become goods, which q agents all value alike.
Every agent reaches B exactly if the numbers form q triples of sum B. Otherwise some agent has at most B - 1.

    efxcheck verify --profile quick --gadget examples/max_min.py
"""

from efxcheck import FairDivision, Reduction, ThreePartition


def build(s):
    """Return the target for the source instance `s`, in which `s.bins` is q and `s.capacity` is B."""
    return FairDivision([s.numbers] * s.bins, fairness="none", objective="egalitarian")


reduction = Reduction(
    name="max-min",
    source=ThreePartition,
    target=FairDivision,
    build=build,
    # This is the promise about the optimum, which is the utility of the poorest agent.
    yes_at_least=lambda s: s.capacity,
    no_at_most=lambda s: s.capacity - 1,
    # These carry a solution to the target and back. Here the triples are the bundles.
    lift=lambda s, triples: triples,
    extract=lambda s, bundles: bundles,
)
