"""Faults that leave the result right, and multiply the running time by one of the parameters of its bound."""

from tests.planted_faults.planting import wrong_function


@wrong_function("solvers.enumeration.search", caught_by=["theorem-2-time"])
def enumeration_repeats_for_the_agents(right, progress, budget):
    """With one item, where the bound is tightest, the search runs n/2 times."""
    instance = progress.instance
    times = instance.agent_count // 2 if instance.item_count == 1 else 1
    for _ in range(times):
        right(progress, budget)


@wrong_function("solvers.matching.search", caught_by=["theorem-3-time"])
def matching_repeats_for_each_item(right, progress, budget):
    """The search runs m times."""
    for _ in range(progress.instance.item_count):
        right(progress, budget)


@wrong_function("solvers.printed.covering.closed_downward", caught_by=["lemma-6-time"])
def closure_repeats_for_each_value(right, row):
    """Each row of D′ is swept v(M) + 1 times."""
    for _ in range(len(row)):
        row = right(row)
    return row


@wrong_function("solvers.value_dp.search", caught_by=["theorem-5-time"])
def value_table_repeats_for_each_value(right, progress, budget):
    """The search runs v(M) times."""
    for _ in range(sum(progress.instance.values)):
        right(progress, budget)


@wrong_function("solvers.type_dp.search", caught_by=["theorem-11-time"])
def type_table_repeats_for_the_agents(right, progress, budget):
    """The search runs n/2 times."""
    for _ in range(progress.instance.agent_count // 2):
        right(progress, budget)
