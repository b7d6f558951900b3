import pytest


@pytest.fixture
def short_run():
    """The arguments of a run that has proofs, counterexamples and figures, and takes a few seconds."""
    return ["verify", "lemma-15-repaired", "theorem-13-printed", "lemma-4-printed", "--profile", "quick", "--html"]


@pytest.fixture
def files_in():
    """Gives the bytes of every file in a folder, by name."""
    return lambda folder: {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
