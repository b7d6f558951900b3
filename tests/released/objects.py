"""The objects in each release's `objects.pickle`. Each was written by that release, as `python -m` of this file."""

import copy
import pickle
import sys
from operator import attrgetter

import efxcheck
from efxcheck import (
    EqualCardinalityPartition,
    MinCostEFx,
    Partition,
    Reduction,
    RestrictedPartition,
    TightBinPacking,
    check,
    lookup,
    solve,
)


def build(s):
    return MinCostEFx([*s.numbers, 0], [[0] * (s.count + 1), [*s.numbers, s.half + 1]])


def above_half(s):
    return s.half + 1


def of_both_releases():
    instances = {
        "costs": MinCostEFx([3, 1, 0], [[0, 0, 0], [3, 1, 3]]),
        "factors": MinCostEFx.with_factors([15, 15, 10], [0, 1], fairness="ef1"),
        "named": MinCostEFx({"tent": 3, "map": 2}, {"Ann": {"tent": 0, "map": 9}, "Bo": {"tent": 9, "map": 1}}),
        "partition": Partition([3, 1, 2]),
        "equal": EqualCardinalityPartition([1, 1, 1, 3]),
        "restricted": RestrictedPartition([21, 22, 23, 24], 5),
        "packing": TightBinPacking([2, 1, 3], 2, 3),
    }
    own = Reduction("own", Partition, build, attrgetter("half"), above_half)
    same = Reduction("same", Partition, copy.copy, target=Partition)
    return {
        "instances": instances,
        "results": {name: solve(instance, "enumeration") for name, instance in instances.items()},
        "outcomes": {
            "own, yes": check(own, Partition([3, 1, 2])),
            "own, no": check(own, Partition([1, 3])),
            "same": check(same, Partition([1, 1])),
        },
    }


def of_c9296d7():
    objects = of_both_releases()
    for objective in ("nash", None):
        division = efxcheck.FairDivision([[3, 1, 0], [1, "1/2", 2]], fairness="ef1", objective=objective)
        objects["instances"][f"division, {objective}"] = division
        objects["results"][f"division, {objective}"] = solve(division, "enumeration")
    triples = objects["instances"]["triples"] = efxcheck.ThreePartition([6, 6, 8, 6, 7, 7])
    objects["results"]["triples"] = solve(triples, "enumeration")
    chained = lookup("equal-partition-to-restricted+rho-gap", "7/2")
    objects["outcomes"]["chain"] = check(chained, EqualCardinalityPartition([1, 2, 3, 4]))
    objects["outcomes"]["guarded"] = check(lookup("bin-packing-to-efx"), TightBinPacking([5, 1], 2, 3))
    return objects


MAKERS = {"6ddf76c": of_both_releases, "c9296d7": of_c9296d7}

if __name__ == "__main__":
    # Imported under its own name, so that the pickle does not refer to `__main__`.
    from tests.released import objects

    sys.stdout.buffer.write(pickle.dumps(objects.MAKERS[sys.argv[1]]()))
