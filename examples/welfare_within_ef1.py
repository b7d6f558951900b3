"""A fairness rule with an objective: the greatest total utility among EF1 allocations is NP-hard to find.

The numbers of a Partition instance total 2W. They become goods, and there are four extra goods:

                      a number x    two small extras    two large extras
    agent 0           0             W     2W            6W    7W
    agents 1 and 2    x             3W    3W            4W    4W

A total utility of 21W gives the large extras to agent 0, and the remaining 8W to the other two. Each of those needs 4W
so as not to envy agent 0 by more than one good. That takes a small extra and numbers of sum W, which is a partition.

    efxcheck verify --profile quick --gadget examples/welfare_within_ef1.py
"""

from efxcheck import FairDivision, Partition, Reduction


def build(s):
    """Return the target for the source instance `s`. It has a row of values for each agent."""
    W = s.half
    agent_0 = [0] * s.count + [W, 2 * W, 6 * W, 7 * W]
    other_agent = [*s.numbers, 3 * W, 3 * W, 4 * W, 4 * W]
    return FairDivision([agent_0, other_agent, other_agent], fairness="ef1", objective="utilitarian")


def lift(s, parts):
    """Turn a partition into an EF1 allocation of utility 21W. Items count from 0, so the extras start at m."""
    m = s.count
    first_small, second_small = m, m + 1
    large_extras = [m + 2, m + 3]
    return [large_extras, [*parts[0], first_small], [*parts[1], second_small]]


def extract(s, bundles):
    """Turn any EF1 allocation of utility 21W back into a partition: the numbers that the agents 1 and 2 hold."""
    return [[item for item in bundle if item < s.count] for bundle in bundles[1:]]


reduction = Reduction(
    name="welfare-within-ef1",
    source=Partition,
    target=FairDivision,
    # With an odd total, W is no integer, so such lists are skipped.
    applies=lambda s: s.total % 2 == 0,
    build=build,
    yes_at_least=lambda s: 21 * s.half,
    no_at_most=lambda s: 21 * s.half - 1,
    lift=lift,
    extract=extract,
)
