from dataclasses import dataclass, replace

from hypothesis import strategies as st

from efxcheck import MinCostEFx, Problem, Reduction
from efxcheck.checks.claim import Run
from efxcheck.checks.gap_table import Row
from efxcheck.checks.own_gadget.gaps import GadgetGaps
from efxcheck.checks.own_gadget.method import Probe
from efxcheck.checks.tasks import Numbered
from efxcheck.profiles import QUICK


@dataclass(frozen=True)
class Haystack(Problem):
    """A no-instance, but that shows only once every candidate is tried."""

    size: int

    @classmethod
    def instances(cls):
        return st.just(cls(size=5000))

    def candidates(self):
        return range(self.size)

    def is_solution(self, witness):
        return False


def test_a_source_that_is_too_hard_is_undecided_though_its_target_is_solved():
    reduction = Reduction(
        "g", Haystack, lambda s: MinCostEFx([1], [[1]]), yes_at_most=lambda s: 0, no_at_least=lambda s: 1
    )
    table = GadgetGaps(lambda profile: [Row("any", reduction, count=0)], kind="own", probe=Probe(reduction))
    row = table.run(Run("x", replace(QUICK, gadget_work=0.005), seed=0), Numbered(0))
    assert row.undecided == 1
    assert row.yes_cases == row.no_cases == 0
