"""The greatest total utility among EF1 allocations is NP-hard to find, with three agents. `half` is W.

A total of 21W gives the two large extras to agent 0 and all else to the others. Each of those then needs
4W to be content up to one item, which takes a small extra and exactly half of the numbers.
"""

from efxcheck import FairDivision, Partition, Reduction


def build(s):
    w = s.half
    first = [0] * s.count + [w, 2 * w, 6 * w, 7 * w]
    others = [*s.numbers, 3 * w, 3 * w, 4 * w, 4 * w]
    return FairDivision([first, others, others], fairness="ef1", objective="utilitarian")


def lift(s, parts):
    m = s.count
    return [[m + 2, m + 3], [*parts[0], m], [*parts[1], m + 1]]


def extract(s, bundles):
    return [[item for item in bundle if item < s.count] for bundle in bundles[1:]]


reduction = Reduction(
    name="welfare-within-ef1",
    source=Partition,
    target=FairDivision,
    applies=lambda s: s.total % 2 == 0,
    build=build,
    yes_at_least=lambda s: 21 * s.half,
    no_at_most=lambda s: 21 * s.half - 1,
    lift=lift,
    extract=extract,
)
