import shutil
from pathlib import Path

import pytest

from formal.check import coq


@pytest.fixture(scope="session")
def built():
    """The folder of the real proofs, compiled."""
    folder = Path(__file__).parent.parent
    coq.build(folder)
    return folder


@pytest.fixture
def copy(built, tmp_path):
    """A compiled copy to spoil. Its files keep their times, so only what depends on a change is compiled again."""
    return shutil.copytree(built, tmp_path / "formal")
