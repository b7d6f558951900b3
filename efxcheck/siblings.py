"""Keeping our packages `problems`, `reductions` and `solvers` apart from a user's modules of the same names.

The three are installed beside `efxcheck`, as its siblings. Their names are common ones, so a user's folder may hold
a `solvers.py` that Python would find first.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

NAMES = ("problems", "reductions", "solvers")
# The folder that holds all four packages.
ROOT = Path(__file__).resolve().parent.parent


@contextmanager
def _first_on_path(folder: Path) -> Iterator[None]:
    sys.path.insert(0, str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))


def load() -> None:
    """Import our three packages, whatever comes earlier on the path. Raise if one of their names is taken already."""
    with _first_on_path(ROOT):
        for name in NAMES:
            found = getattr(import_module(name), "__file__", None)
            if found is None or Path(found).resolve().parent != ROOT / name:
                raise ImportError(f"efxcheck needs the module name {name!r}, which {found} has taken; rename it")


@contextmanager
def yielding_to(folder: Path) -> Iterator[None]:
    """Within the block, let a user's file import its neighbours in `folder`, even one that is named like ours."""
    shadowed = [name for name in NAMES if (folder / f"{name}.py").is_file()]
    if shadowed:
        # efxcheck imports its public names at their first use, which would fail while ours are out of the way.
        package = sys.modules["efxcheck"]
        for name in package.__all__:
            getattr(package, name)
    ours = {name: sys.modules.pop(name) for name in shadowed}
    try:
        with _first_on_path(folder):
            yield
    finally:
        sys.modules.update(ours)
