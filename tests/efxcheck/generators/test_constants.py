from efxcheck import Partition
from efxcheck.generators.constants import from_constants


def test_a_constant_occurs_as_a_number_a_total_a_number_of_bits_and_a_length():
    sources = list(from_constants(Partition, [37]))
    assert {36, 37, 38, 2**37} <= {source.largest for source in sources}
    assert {37, 74} <= {source.total for source in sources}
    assert 37 in {source.count for source in sources}


def test_small_constants_are_left_to_the_exhaustive_family():
    assert list(from_constants(Partition, [0, 1, 4])) == []
