"""A source problem of one's own: an envy-free allocation of chores is NP-hard to find, from Set Splitting.

Sets of all the elements are added until there are at least as many sets as elements. Each set gets an agent and a
dummy chore, each element gets a chore, and two more agents stand for the colours. A dummy chore is worth -1 to
everybody. An element's chore is worth -1 to the agents of the sets that hold it, and 0 to all others.

Without envy, each set's agent has exactly one dummy chore and the colours' agents have none. A set's agent then envies
a colour's agent unless that one holds an element of the set. So every set has both colours.

After Bhaskar, Sricharan and Vaish (2021). The statement is from secondary sources, and was not compared
with the printed paper.

    efxcheck verify --profile quick --gadget examples/envy_free_chores.py
"""

from dataclasses import dataclass
from itertools import product

from hypothesis import strategies as st

from efxcheck import FairDivision, Problem, Reduction


@dataclass(frozen=True)
class SetSplitting(Problem):
    """Can the elements be given two colours so that no set has only one? They are 0 to `elements` - 1."""

    elements: int
    sets: tuple[tuple[int, ...], ...]

    @classmethod
    def instances(cls):
        """Return a Hypothesis strategy for the instances to test. They are small, since enumeration solves them."""

        def with_so_many(elements):
            members = st.sets(st.integers(0, elements - 1), min_size=1).map(sorted).map(tuple)
            sets = st.lists(members, min_size=1, max_size=4).map(tuple)
            return st.builds(cls, st.just(elements), sets)

        return st.integers(2, 4).flatmap(with_so_many)

    def candidates(self):
        """Return every possible solution: a colour for each element."""
        return product((0, 1), repeat=self.elements)

    def is_solution(self, colours):
        """Has every set both colours?"""
        return all({colours[element] for element in members} == {0, 1} for members in self.sets)


def build(s):
    """Return the target for the source instance `s`. It has a row of values for each agent."""
    elements = range(s.elements)
    sets = list(s.sets)
    while len(sets) < s.elements:
        sets.append(elements)

    def values_of_an_agent(members):
        dummy_chores = [-1] * len(sets)
        element_chores = [-1 if element in members else 0 for element in elements]
        return dummy_chores + element_chores

    set_agents = [values_of_an_agent(members) for members in sets]
    colour_agent = values_of_an_agent(members=())
    return FairDivision([*set_agents, colour_agent, colour_agent], fairness="ef")


reduction = Reduction(name="envy-free-chores", source=SetSplitting, target=FairDivision, build=build)
