"""Max-min welfare is strongly NP-hard: q agents who agree all reach B only if the numbers form q triples of B.

The reduction is folklore. `bins` is q and `capacity` is B.
"""

from efxcheck import FairDivision, Reduction, ThreePartition

reduction = Reduction(
    name="max-min",
    source=ThreePartition,
    target=FairDivision,
    build=lambda s: FairDivision([s.numbers] * s.bins, fairness="none", objective="egalitarian"),
    yes_at_least=lambda s: s.capacity,
    no_at_most=lambda s: s.capacity - 1,
    lift=lambda s, triples: triples,
    extract=lambda s, bundles: bundles,
)
