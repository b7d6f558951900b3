import pytest

from efxcheck.checks.own_gadget import allowance
from efxcheck.generators.strategy_supply import StrategySupply


@pytest.fixture(autouse=True)
def short_searches(monkeypatch):
    """A hundredth of the usual work, and few draws, so that giving up does not take long."""
    monkeypatch.setattr(allowance, "SEARCH_WORK", 0.4)
    monkeypatch.setattr(allowance, "FIRST_WORK_PER_SEARCHED", 0.0025)
    monkeypatch.setattr(StrategySupply, "search_batches", 2)
