"""An envy-free allocation of chores is NP-hard to find, from Set Splitting.

After Bhaskar, Sricharan and Vaish (2021). The statement is from secondary sources, and was not compared
with the printed paper.
"""

from dataclasses import dataclass
from itertools import product

from hypothesis import strategies as st

from efxcheck import FairDivision, Problem, Reduction


@dataclass(frozen=True)
class SetSplitting(Problem):
    """Can the elements be given two colours so that no set has only one?"""

    elements: int
    sets: tuple[tuple[int, ...], ...]

    @classmethod
    def instances(cls):
        def over(q):
            one = st.sets(st.integers(0, q - 1), min_size=1).map(lambda members: tuple(sorted(members)))
            return st.builds(cls, st.just(q), st.lists(one, min_size=1, max_size=4).map(tuple))

        return st.integers(2, 4).flatmap(over)

    def candidates(self):
        return product((0, 1), repeat=self.elements)

    def is_solution(self, colours):
        return all(len({colours[e] for e in members}) == 2 for members in self.sets)


def build(s):
    """R set agents and two colour agents; R dummy chores, then a chore for each element."""
    r = max(s.elements, len(s.sets))
    spare = [range(s.elements)] * (r - len(s.sets))
    rows = [[-1] * r + [-1 if e in members else 0 for e in range(s.elements)] for members in (*s.sets, *spare, (), ())]
    return FairDivision(rows, fairness="ef")


reduction = Reduction(name="envy-free-chores", source=SetSplitting, target=FairDivision, build=build)
