"""A constant that is changed on either side fails the comparison."""

from dataclasses import replace
from fractions import Fraction
from math import floor

import pytest

from efxcheck.paper.claims import gap_steps
from formal.check import algorithms, coq, definitions, gadgets
from formal.check.comparison import Case, drawn, read_list, require_agreement
from formal.check.coq import Failure
from problems import EFX_POSITIVE, EqualCardinalityPartition, MinCostEFx, Partition, TightBinPacking
from reductions import (
    bin_packing_to_efx,
    equal_partition_to_efx,
    equal_partition_to_restricted,
    four_thirds_gap,
    partition_to_efx,
    rho_gap,
)
from solvers import agent_rules, approximate, greedy, matching, type_dp, value_dp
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


def poorest_in_greedy(instance):
    return [min(map(instance.worth, greedy.allocation(instance)))]


def guesses_for_agent_0(types, guesses=type_dp.guesses):
    return (guess for guess in guesses(types) if guess[0] == 0)


OTHER_PARTITION_NO = replace(partition_to_efx.reduction, fixed_no=Partition([1, 5]))
# For each comparison that the test above leaves out, something to replace in the Python.
FAULTS = {
    "EFx and cost, with factors": (MinCostEFx, "removed", lambda self, bundle: 0),
    "EFx with differing valuations": (definitions, "EFX", EFX_POSITIVE),
    "Partition": (Partition, "equal_cardinality", True),
    "Equal-cardinality partition": (EqualCardinalityPartition, "equal_cardinality", False),
    "the restricted problem's inputs": (definitions, "epsilon_bound", lambda s: Fraction(s.total, s.count)),
    "Tight bin packing": (TightBinPacking, "is_solution", lambda self, parts: True),
    "Theorem 1's gadget": (partition_to_efx, "reduction", OTHER_PARTITION_NO),
    "Lemma 15's shift": (equal_partition_to_restricted, "reduction", equal_partition_to_restricted.printed),
    "Theorem 8's gadget": (rho_gap, "ceil", floor),
    "Theorem 13's gadget with more agents": (gap_steps, "huge_value", lambda target: sum(target.values)),
    "greedy": (greedy, "richer_to_cheaper", lambda instance, bundles: bundles),
    "approximate": (approximate, "with_free_items", lambda progress, K, budget: True),
    "Lemma 4's agents, with differing valuations": (agent_rules, "agents_who_value", lambda values, item: []),
    "Theorem 5's table": (value_dp, "_guesses", poorest_in_greedy),
    "Theorem 11's table": (type_dp, "guesses", guesses_for_agent_0),
    "Theorem 3's graph": (matching, "cheapest_agents", lambda costs, item: range(len(costs))),
}


@pytest.mark.parametrize("subject", FAULTS)
def test_every_other_comparison_can_fail(built, monkeypatch, subject):
    monkeypatch.setattr(*FAULTS[subject])
    subjects = definitions.SUBJECTS | gadgets.SUBJECTS | algorithms.SUBJECTS
    with pytest.raises(Failure, match=f"differ on {subject}"):
        require_agreement(built, drawn({subject: subjects[subject]}))


@pytest.mark.parametrize(
    ("answer", "message"), [("= 3 : nat", "is no list"), ("= [opaque 1] : list nat", "did not compute a value")]
)
def test_an_answer_that_is_no_list_of_values_is_refused(answer, message):
    with pytest.raises(Failure, match=message):
        read_list(answer)


def test_each_definition_meets_both_answers():
    for subject, cases in drawn(definitions.SUBJECTS).items():
        answers = [case.python[0] if isinstance(case.python, tuple) else case.python for case in cases]
        assert min(answers.count(True), answers.count(False)) >= 25, subject
