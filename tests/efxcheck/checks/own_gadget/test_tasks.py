import time

from hypothesis import strategies as st

from efxcheck import Partition, Reduction
from efxcheck.checks import target_size
from efxcheck.checks.own_gadget import allowance
from efxcheck.generators.strategy_supply import StrategySupply
from tests.efxcheck.checks.own_gadget.haystacks import (
    Even,
    Padded,
    Searched,
    entry_of,
    tally_of,
    to_haystack,
)


def test_a_family_stops_growing_and_the_small_instances_give_the_verdict():
    entry = entry_of(to_haystack(lambda s: 10 if s.number < 500 else 10**9, source=Padded))
    assert entry.verdict == "tested"
    assert sum(family.undecided for family in entry.details.families) < 10
    assert any("no-instances met a limit" in note for note in entry.details.account.notes)


def test_a_scarce_answer_is_searched_for(monkeypatch):
    monkeypatch.setattr(StrategySupply, "search_batches", 24)

    class Rare(Even):
        @classmethod
        def instances(cls):
            return st.tuples(st.integers(0, 999), st.integers(0, 30)).map(lambda pair: cls(rarely_odd(*pair)))

    def rarely_odd(number, luck):
        return 2 * number + 1 if luck == 17 else 2 * number

    families = {row.family: row for row in entry_of(to_haystack(lambda s: 1, source=Rare)).details.families}
    assert families["drawn"].no < 25 <= families["drawn"].no + families["enough"].no


def test_a_gadget_that_takes_one_order_of_a_list_is_searched():
    """`small` lists ascend, so the search first meets each of them in an order that the gadget refuses."""

    def applies(s):
        return s.count == 3 and s.largest <= 10 and s.numbers[0] > s.numbers[1] >= s.numbers[2]

    same = Reduction("g", Partition, lambda s: Partition(s.numbers), target=Partition, applies=applies)
    assert tally_of(same, "enough").count("no") >= 25


def test_more_effort_checks_more_instances_of_an_easy_gadget():
    usual, more = (tally_of(to_haystack(lambda s: 1), "drawn", effort) for effort in (1, 2))
    assert more.count("yes") > 1.5 * usual.count("yes")


def test_the_search_raises_its_limit_for_instances_that_are_just_too_hard():
    # Each no takes 0.006 units, and the search starts with 0.0025.
    assert tally_of(to_haystack(lambda s: 2000), "enough").count("no") >= 25


def test_effort_multiplies_the_work_of_the_search():
    harder = to_haystack(lambda s: 8000)
    assert tally_of(harder, "enough").count("no") < 25 <= tally_of(harder, "enough", effort=2).count("no")


def test_a_vast_target_is_left_out(monkeypatch):
    monkeypatch.setattr(target_size, "MOST_ENTRIES", 1000)
    units = Reduction("g", Even, lambda s: Partition([1] * (s.number + 2000)), target=Partition)
    assert "too large a target" in tally_of(units, "drawn").log.misses["yes"].cause


def test_a_slow_build_stops_a_family_that_no_probe_can_try(monkeypatch):
    monkeypatch.setattr(allowance, "SLOW", 0.01)
    tally = tally_of(to_haystack(lambda s: time.sleep(0.08) or 1), "drawn")
    assert "`build` is slow: it takes about" in tally.log.misses["yes"].cause


def test_a_family_ends_when_the_readers_code_has_used_its_time():
    tally = tally_of(to_haystack(lambda s: time.sleep(0.01) or 1), "drawn", effort=0.2)
    assert "used up the time" in tally.log.cut_short.cause


def test_some_answers_of_a_decide_get_a_longer_comparison():
    assert tally_of(to_haystack(lambda s: 5000, target=Searched), "drawn").log.confirmed
