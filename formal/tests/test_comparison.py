"""A constant that is changed on either side fails the comparison."""

from dataclasses import replace

import pytest

from formal.check import algorithms, coq, definitions, gadgets
from formal.check.comparison import Case, drawn, require_agreement
from formal.check.coq import Failure
from problems import MinCostEFx, TightBinPacking
from reductions import bin_packing_to_efx, equal_partition_to_efx, four_thirds_gap
from solvers import agent_rules, approximate
from solvers.four_thirds import algorithm as four_thirds


def compare(folder, module, subject):
    """Compare one subject, on the very cases that `make formal` uses."""
    require_agreement(folder, {subject: drawn(module.SUBJECTS)[subject]})


def test_a_difference_is_shown_on_its_shortest_case(built):
    cases = [Case("(half [1; 2; 3])", 4), Case("(half [4])", 3), Case("(half [2])", 1)]
    with pytest.raises(Failure) as failure:
        require_agreement(built, {"T": cases})
    assert (
        str(failure.value) == "Coq and Python differ on T, in 2 of 3 cases. For (half [4]):\n  Coq     2\n  Python  3"
    )


def test_a_changed_constant_in_coq_fails_though_every_proof_stands(copy):
    # The two files that name Theorem 1's fixed no-instance get another, which is as good.
    for file in (copy / "constructions/Gadgets.v", copy / "lemmas/Screening.v"):
        file.write_text(file.read_text(encoding="utf-8").replace("[1; 3]", "[1; 5]"), encoding="utf-8")
    coq.build(copy)
    with pytest.raises(Failure, match="differ on Theorem 1's gadget"):
        compare(copy, gadgets, "Theorem 1's gadget")


OTHER_FIXED_NO = replace(bin_packing_to_efx.reduction, fixed_no=TightBinPacking([4, 4, 4], bins=2, capacity=6))
OTHER_BOUND = replace(four_thirds_gap.reduction, yes_at_most=lambda s: 2 * s.half + 1)
LAST_GUARD_DROPPED = replace(equal_partition_to_efx.reduction, guards=equal_partition_to_efx.reduction.guards[:-1])


@pytest.mark.parametrize(
    ("owner", "name", "changed", "module", "subject"),
    [
        (equal_partition_to_efx, "offset", lambda s: (s.count + 1) * (2 * s.half + 2), gadgets, "Theorem 9's gadget"),
        (equal_partition_to_efx, "reduction", LAST_GUARD_DROPPED, gadgets, "Theorem 9's gadget"),
        (bin_packing_to_efx, "reduction", OTHER_FIXED_NO, gadgets, "Theorem 10's gadget"),
        (four_thirds_gap, "reduction", OTHER_BOUND, gadgets, "Theorem 13's gadget"),
        (MinCostEFx, "removed", lambda self, bundle: 1, definitions, "EFx and cost"),
        (four_thirds, "settle", lambda bundles: None, algorithms, "four-thirds"),
        (approximate, "crowding", lambda n: 3 * n, algorithms, "the three solvers' guarantees"),
        (agent_rules, "items_that_keep_agents", lambda i: range(1, i.item_count), algorithms, "Lemma 4's agents"),
    ],
    ids=["offset", "guard", "fixed no", "bound", "EFx", "settling", "ratio", "agents"],
)
def test_a_change_in_the_python_fails(built, monkeypatch, owner, name, changed, module, subject):
    monkeypatch.setattr(owner, name, changed)
    with pytest.raises(Failure, match=f"differ on {subject}"):
        compare(built, module, subject)


def test_each_definition_meets_both_answers():
    for subject, cases in drawn(definitions.SUBJECTS).items():
        answers = [case.python[0] if isinstance(case.python, tuple) else case.python for case in cases]
        assert min(answers.count(True), answers.count(False)) >= 25, subject
