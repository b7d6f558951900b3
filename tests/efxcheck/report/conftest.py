import pytest

from efxcheck.campaign import stored
from efxcheck.report import pictures


@pytest.fixture(scope="session")
def committed(root):
    """The results of the committed report. A test that changes them must do so on a copy."""
    return stored.load_results(root / "reports/results.json")


@pytest.fixture(scope="session")
def entries(committed):
    return {entry.id: entry for entry in committed.claims}


@pytest.fixture
def blank_figures(monkeypatch):
    """Drawing is slow, so the tests of words get empty figures."""
    monkeypatch.setattr(pictures, "picture", lambda draw: pictures.Picture(b"<svg/>", lacks_letters=False))
