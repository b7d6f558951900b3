"""A correct gadget: Theorem 1's, written the way a reader would write their own.

efxcheck verify --profile quick --gadget examples/correct_gadget.py
"""

from efxcheck import MinCostEFx, Partition, Reduction


def build(s):
    free = [0] * (len(s.numbers) + 1)
    return MinCostEFx(values=[*s.numbers, 0], costs=[free, [*s.numbers, s.half + 1]])


def lift(s, parts):
    return [[*parts[0], len(s.numbers)], parts[1]]


def extract(s, bundles):
    return [[item for item in bundle if item < len(s.numbers)] for bundle in bundles]


reduction = Reduction(
    name="correct-gadget",
    source=Partition,
    applies=lambda s: sum(s.numbers) % 2 == 0,
    build=build,
    yes_at_most=lambda s: s.half,
    no_at_least=lambda s: s.half + 1,
    lift=lift,
    extract=extract,
)
