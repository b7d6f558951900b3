"""Faults in what a claim itself says, or in the check that it relies on."""

from dataclasses import replace

from efxcheck.paper.claims import CLAIMS
from tests.planted_faults.planting import wrong_function, wrong_value

MUTANT_CLAIMS = [name for name in CLAIMS if name.endswith("-mutants")]


@wrong_function("efxcheck.paper.claims.differing.valuers_needed", caught_by=["observation-3-differing"])
def one_valuer_is_enough(right, instance):
    """An item is said to be alone in its bundle if one agent values it, where Observation 3 asks for m."""
    return 1


@wrong_function("efxcheck.paper.claims.gap_steps.huge_value", caught_by=["theorem-13-more-agents"])
def huge_item_is_tiny(right, target):
    """The item that should occupy a further agent is worth 1."""
    return 1


@wrong_function(
    "efxcheck.paper.claims.small_epsilon.epsilon_bound",
    caught_by=["theorem-8-small-epsilon", "theorem-13-small-epsilon"],
)
def epsilon_may_be_the_mean(right, source):
    """The repair asks only for ε ≤ 2T/m."""
    return right(source) * source.count


@wrong_value("efxcheck.paper.claims.example.CHEAPEST", caught_by=["example-1-printed"])
def figure_shows_another_allocation(right):
    """The free agent has only two large packages, in the figure that is said to minimise the cost."""
    return [[0, 1], [2, 3, 4], [5, 6, 7], [8, 9, 10]]


@wrong_function("efxcheck.checks.mutant_check.check", caught_by=MUTANT_CLAIMS)
def check_reports_nothing(right, *arguments, **keywords):
    """The check that mutants go through never fails, so a broken witness map slips by."""
    return replace(right(*arguments, **keywords), failure=None)
