from collections import Counter

from efxcheck import Partition
from efxcheck.generators import seeded
from efxcheck.generators.searching import admitted


def test_the_search_fills_a_narrow_domain_with_both_answers():
    def label(source):
        if source.total != 777:
            return None
        return "yes" if source.count % 2 == 0 else "no"

    found = list(admitted(Partition, label, seeded(0), [777], wanted=10, tries=5000))
    assert Counter(map(label, found)) == {"yes": 10, "no": 10}
    assert len({source.case_key() for source in found}) == 20
