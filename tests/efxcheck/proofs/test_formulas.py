"""The formulas that a report prints say what the gadget's code says."""

from dataclasses import replace
from fractions import Fraction
from math import ceil

import pytest

from efxcheck import FairDivision, Partition, Reduction, lookup
from efxcheck.checks import proving
from efxcheck.proofs.formulas import Writer
from efxcheck.proofs.world import World


@pytest.mark.parametrize(
    ("make", "text"),
    [
        (lambda a, b: 3 - b + 2 * a * a, "2·a² + 3 − b"),
        (lambda a, b: -a * Fraction(2, 3), "−2·a/3"),
        (lambda a, b: (a + b) // 2, "⌊(a + b)/2⌋"),
        (lambda a, b: ceil(a * Fraction(1, 2)), "−⌊(−a)/2⌋"),
        (lambda a, b: a.greatest([a, b]), "max(a, b)"),
        (lambda a, b: a % 3 == 1, "a mod 3 = 1"),
        (lambda a, b: a % 3 >= 2, "3·⌊a/3⌋ + 2 ≤ a"),
        (lambda a, b: a % 3 < 2, "a mod 3 < 2"),
        (lambda a, b: a - 3 * (b // 3) != 0, "a ≠ 3·⌊b/3⌋"),
        (lambda a, b: (a < b) & ((a == 1) | (b <= 2)), "a < b and (a = 1 or b ≤ 2)"),
    ],
)
def test_a_formula_reads_as_it_was_computed(make, text):
    world = World()
    made, writer = make(world.integer("a"), world.integer("b")), Writer(world, "")
    written = writer.condition(made) if hasattr(made, "meaning") else writer.number(made)
    assert written == text


def test_a_layout_is_shown_for_any_number():
    built, turned_away = proving.attempt(lookup("partition-to-efx"), None, 0, 2).formulas.branches[::-1]
    assert (built.when, turned_away.when) == ("total mod 2 ≠ 1", "total mod 2 = 1")
    assert built.rows == [["for each number", "number", "0", "number"], ["extra 1", "0", "0", "⌊total/2⌋ + 1"]]
    assert "at most ⌊total/2⌋ for a yes" in built.summary


def test_a_fixed_count_shows_every_item_and_names_long_parts():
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
    unknowns = [proving.attempt(lookup("bin-packing-to-efx"), None, 0, bins).formulas.unknowns for bins in (0, 3)]
    assert [words.partition("largest number")[2] for words in unknowns] == [
        ", and its capacity and bins",
        ", and its capacity, for 3 bins",
    ]
