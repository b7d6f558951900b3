import pytest

from efxcheck import EqualCardinalityPartition, InputError, Partition, RestrictedPartition, solve


def test_only_the_equal_cardinality_problem_counts_the_numbers():
    assert Partition([1, 1, 1, 3]).is_solution([[0, 1, 2], [3]])
    assert not EqualCardinalityPartition([1, 1, 1, 3]).is_solution([[0, 1, 2], [3]])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Partition([]), "empty"),
        (lambda: RestrictedPartition([1, 1, 1, 3], "3/2"), r"numbers\[3\]: 3 breaks the weight bound"),
        (lambda: RestrictedPartition([1, 1], 0), "epsilon: must be positive"),
        (lambda: RestrictedPartition([1, 1], "1/0"), "divides by zero"),
    ],
)
def test_bad_arguments_name_the_field_and_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_decision_is_true_only_for_a_yes():
    assert [bool(solve(Partition(numbers))) for numbers in ([1, 1], [1, 2, 5])] == [True, False]
    with pytest.raises(TypeError, match="unknown"):
        bool(solve(Partition([4, 5, 6, 7, 8]), time_limit=0))
