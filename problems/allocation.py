"""What `MinCostEFx` and `FairDivision` have in common: agents, items, their names, and allocations."""

from problems.arguments.bundles import is_by_number, named_bundles, numbered_bundles
from problems.arguments.names import Name, Names
from problems.grouping import GroupingProblem
from problems.witness import Groups, is_grouping


class AllocationProblem(GroupingProblem):
    """A problem in which m items are allocated to n agents, and the fair allocations are the solutions.

    A *witness* is a list with a bundle of item numbers for each agent. The methods that are meant for users, such as
    `is_fair`, also take an allocation by name, as in `{"Ann": ["tent"], "Bo": ["map", "pen"]}`.
    """

    item_names: Names
    agent_names: Names

    @property
    def agent_count(self) -> int:
        """The paper's n."""
        raise NotImplementedError

    @property
    def item_count(self) -> int:
        """The paper's m."""
        raise NotImplementedError

    def is_allocation(self, bundles: Groups) -> bool:
        """Has every agent a bundle, possibly empty, and every item one owner?"""
        return is_grouping(bundles, self.agent_count, self.item_count)

    def is_fair(self, bundles: object) -> bool:
        """Is this a fair allocation?

        Bundles by name that are no allocation raise `InputError`. Bundles by number are then just not a fair one.
        """
        return self.is_solution(bundles if is_by_number(bundles) else self.numbered(bundles))

    def numbered(self, bundles: object) -> Groups:
        """Return an allocation, by name or by number, as lists of item numbers. Anything else raises `InputError`."""
        return self._read_bundles(bundles, partial=False)

    def named(self, bundles: object) -> dict[Name, list[Name]]:
        """Return an allocation as a dict from agents to their items. Numbers stand in where no names were given."""
        groups = bundles if is_by_number(bundles) else self.numbered(bundles)
        return named_bundles(groups, self.agent_names or range(len(groups)), self.item_names)

    def named_sizes(self) -> dict[str, int]:
        """Return the numbers of items and of agents."""
        return {"items": self.item_count, "agents": self.agent_count}

    def _read_bundles(self, bundles: object, partial: bool) -> Groups:
        n, m = self.grouping_shape
        return numbered_bundles(bundles, self.agent_names or range(n), self.item_names or range(m), partial)

    def _count_groups_and_items(self) -> tuple[int, int]:
        return self.agent_count, self.item_count
