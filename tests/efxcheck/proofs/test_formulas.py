"""The table of formulas that a report prints says what the gadget's code says."""

from dataclasses import replace

from efxcheck import FairDivision, Partition, Reduction, lookup
from efxcheck.checks import proving
from efxcheck.checks.proving import ANY


def test_a_layout_is_shown_for_any_number():
    ruled_out, built = proving.attempt(lookup("partition-to-efx"), None, ANY, 2).formulas.branches
    assert (built.when, ruled_out.when) == ("total mod 2 ≠ 1", "total mod 2 = 1")
    assert built.rows == [["for each number", "number", "0", "number"], ["extra 1", "0", "0", "⌊total/2⌋ + 1"]]
    assert "at most ⌊total/2⌋ for a yes" in built.summary


def test_a_fixed_length_shows_every_item_and_names_long_parts():
    def build(s):
        return FairDivision([s.numbers, [abs(x - s.total) for x in s.numbers]], fairness="ef")

    formulas = proving.attempt(Reduction("g", Partition, build, target=FairDivision), None, 2, 2).formulas
    [branch] = formulas.branches
    assert (branch.when, branch.rows) == ("always", [["0", "s0", "t1"], ["1", "s1", "t2"]])
    assert formulas.names[0] == "t1 = (s1 if 0 < s1, else −s1)"


def test_the_table_is_for_a_size_that_has_instances():
    even = replace(lookup("partition-to-efx"), applies=lambda s: s.count % 2 == 0)
    proof, _ = proving.summarise("x", [proving.attempt(even, None, count, 2) for count in (1, 2, 3)])
    assert (proof.sizes, proof.formulas.unknowns) == ("up to 3 numbers", "the source's 2 numbers, s0 to s1")


def test_the_bins_are_named():
    unknowns = [proving.attempt(lookup("bin-packing-to-efx"), None, ANY, bins).formulas.unknowns for bins in (ANY, 3)]
    assert [words.partition("largest number")[2] for words in unknowns] == [
        ", and its capacity and bins",
        ", and its capacity, for 3 bins",
    ]
