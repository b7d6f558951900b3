"""What is said of the summaries of parts is true of real parts."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from efxcheck import Partition, RestrictedPartition, TightBinPacking, solve
from efxcheck.proofs.encoding import facts, summaries
from efxcheck.proofs.encoding.sources import reveals_solution
from efxcheck.proofs.encoding.summaries import ListSummary, PartSummary, consistent
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.subset.bytecode import ATTRIBUTES
from problems.witness import grouped
from tests.strategies import packings, splits


@st.composite
def grouped_sources(draw):
    """A source instance, and the summaries of any grouping of its numbers."""
    source = draw(splits(8) | packings())
    part_count = draw(st.integers(1, 4))
    owners = draw(st.lists(st.integers(0, part_count - 1), min_size=source.count, max_size=source.count))
    parts = [[source.numbers[i] for i in part] for part in grouped(owners, part_count)]
    return source, [PartSummary(len(part), sum(part), min(part, default=0)) for part in parts]


@pytest.mark.parametrize(("error", "expected"), [(0, True), (1, False)])
@given(grouped_sources())
def test_real_parts_are_consistent_with_their_own_total_only(error, expected, case):
    source, parts = case
    summary = ListSummary(Partition, count=source.count, total=source.total + error, largest=source.largest)
    assert consistent(Context(), summary, parts, source.least_number) is expected


@given(grouped_sources())
def test_only_a_yes_instance_reveals_a_solution(case):
    source, parts = case
    if reveals_solution(Context(), type(source), source, parts):
        assert solve(source).answer == "yes"


def test_a_false_rule_fails_the_induction(monkeypatch):
    honest = summaries._consistency

    def with_short_parts(context, whole, largest, parts, smallest):
        return context.all([honest(context, whole, largest, parts, smallest), parts[0].number_count <= 99])

    monkeypatch.setattr(summaries, "_consistency", with_short_parts)
    with pytest.raises(facts.FalseFact):
        summaries._prove_by_induction.__wrapped__(part_count=2, smallest=1)


@pytest.mark.parametrize("real", [Partition([1, 1]), RestrictedPartition([1, 1]), TightBinPacking([1, 1], 2, 1)])
def test_a_layout_can_read_of_a_summary_only_what_a_real_instance_has(real):
    parameters = dict.fromkeys(real.parameters, 1)
    summary = ListSummary(type(real), count=2, total=2, largest=1, parameters=parameters)
    # These two are there only to refuse.
    readable = ATTRIBUTES.intersection(dir(summary)) - {"numbers", "sizes"}
    assert readable <= set(dir(real))
