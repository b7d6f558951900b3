"""A subclass of one of our problems is judged by its own definition, or refused."""

from dataclasses import replace

import pytest

from efxcheck import (
    FairDivision,
    MinCostEFx,
    Partition,
    Reduction,
    Refusal,
    TightBinPacking,
    Unsupported,
    assert_reduction,
    check,
    solve,
)
from efxcheck.checks import proving
from problems.subclasses import overridden, redefined


class WithinTwo(Partition):
    def is_solution(self, parts):
        first, second = (sum(self.numbers[i] for i in part) for part in parts)
        return abs(first - second) <= 2


class Inherited(WithinTwo):
    pass


class SameSizes(Partition):
    equal_cardinality = True


class Renamed(Partition):
    """Nothing but a name."""


class WithHelper(Partition):
    def mean(self):
        return self.total / self.count


class OwnTotal(Partition):
    """A property takes the place of a field that the constructor sets."""

    @property
    def total(self):
        return sum(self.numbers)


class AtMostTwoABin(TightBinPacking):
    def candidates(self):
        return (parts for parts in super().candidates() if max(map(len, parts)) <= 2)


ENVY_FREE = Reduction("ef", Partition, lambda s: FairDivision([s.numbers] * 2, fairness="ef"), target=FairDivision)


@pytest.mark.parametrize(
    ("instance", "answer", "solver"),
    [
        (WithinTwo([3, 5]), "yes", "enumeration"),
        (Inherited([3, 5]), "yes", "enumeration"),
        (SameSizes([1, 1, 2]), "no", "enumeration"),
        (AtMostTwoABin([3, 1, 1, 1], 2, 3), "no", "enumeration"),
        (OwnTotal([3, 5]), "no", "enumeration"),
        (WithHelper([3, 5]), "no", "subset-sum"),
    ],
)
def test_a_list_is_solved_by_its_own_definition(instance, answer, solver):
    decision = solve(instance)
    assert (decision.answer, decision.solver) == (answer, solver)


def test_a_named_solver_declines_another_definition():
    with pytest.raises(Refusal, match="WithinTwo overrides `is_solution`"):
        solve(WithinTwo([3, 5]), "subset-sum")


@pytest.mark.parametrize(
    ("base", "name"),
    [(MinCostEFx, "is_fair"), (MinCostEFx, "cost"), (MinCostEFx, "removed"), (FairDivision, "objective_value")],
)
def test_an_allocation_problem_with_another_definition_is_refused(base, name):
    kind = type("Mine", (base,), {name: lambda self, bundles: 0})
    instance = kind([1], [[1]]) if base is MinCostEFx else kind([[1]])
    with pytest.raises(Unsupported, match=f"Mine overrides `{name}`"):
        solve(instance)


def test_a_gadget_is_held_to_the_subclass():
    assert check(replace(ENVY_FREE, source=WithinTwo), WithinTwo([3, 5])).failure == "yes-to-no"
    into = Reduction("into", Partition, lambda s: WithinTwo(s.numbers), target=WithinTwo)
    assert check(into, Partition([3, 5])).failure == "no-to-yes"


@pytest.mark.parametrize(
    ("source", "proved"), [(Renamed, True), (WithHelper, True), (WithinTwo, False), (SameSizes, False)]
)
def test_only_our_own_definitions_are_proved(source, proved):
    assert proving.attempt(replace(ENVY_FREE, source=source), None, 2, 2).holds == proved


def test_a_source_that_takes_more_than_a_list_is_refused():
    class Slack(Partition):
        def __init__(self, numbers, slack):
            super().__init__(numbers)

    with pytest.raises(Unsupported, match="Slack cannot be made from a list"):
        assert_reduction(replace(ENVY_FREE, source=Slack))


def test_a_list_with_instances_of_its_own_is_refused():
    class Even(Partition):
        @classmethod
        def instances(cls):
            raise NotImplementedError

    with pytest.raises(Unsupported, match=r"Even\.instances would be ignored"):
        assert_reduction(replace(ENVY_FREE, source=Even))


@pytest.mark.parametrize("name", ["grouping_shape", "deal_shape"])
def test_the_shape_may_be_overridden_under_either_of_its_names(name):
    def three_parts(self):
        _, count = getattr(super(three_way, self), name)
        return 3, count

    def equal_sums(self, parts):
        return len(parts) == 3 and all(3 * sum(self.numbers[i] for i in part) == self.total for part in parts)

    three_way = type("ThreeWay", (Partition,), {name: property(three_parts), "is_solution": equal_sums})
    assert three_way([1, 2, 3, 3]).grouping_shape == (3, 4)
    assert solve(three_way([1, 2, 3, 3])).answer == "yes"


def subclass_with(base, name):
    return type("Mine", (base,), {name: lambda self: None})


@pytest.mark.parametrize("base", [MinCostEFx, FairDivision])
@pytest.mark.parametrize("name", ["is_fair", "is_allocation", "numbered", "named_sizes", "item_names", "candidates"])
def test_what_the_allocation_problems_inherit_is_part_of_their_definitions(base, name):
    assert redefined(subclass_with(base, name)) == [name]


@pytest.mark.parametrize("base", [MinCostEFx, FairDivision, Partition])
@pytest.mark.parametrize("name", ["to_record", "size_key", "extents", "smaller_versions", "__init__", "__repr__"])
def test_bookkeeping_may_be_overridden_without_changing_the_definition(base, name):
    kind = subclass_with(base, name)
    assert (overridden(kind), redefined(kind)) == ({name}, [])


@pytest.mark.parametrize(
    ("base", "name"),
    [(MinCostEFx, "utilities"), (MinCostEFx, "value"), (FairDivision, "worth"), (Partition, "is_fair")],
)
def test_a_name_that_only_another_problem_uses_is_free(base, name):
    assert overridden(subclass_with(base, name)) == set()


def test_a_subclass_keeps_its_class_and_attributes_when_factors_are_found():
    class Priced(MinCostEFx):
        def __init__(self, values, currency):
            super().__init__(values, [values])
            self.currency = currency

    factored = Priced([3, 1], "euro").factored()
    assert (type(factored), factored.currency, factored.factors) == (Priced, "euro", (1,))


def test_a_subclass_may_have_its_own_test_of_efficiency():
    class Mine(FairDivision):
        def is_efficient(self, bundles):
            return False

    assert solve(Mine([[1, 0], [0, 1]], fairness="ef")).answer == "yes"
