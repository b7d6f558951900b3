"""`problems`, `reductions` and `solvers` are common names, and a user's folder may hold its own."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

NAMES = ("problems", "reductions", "solvers")
ROOT = Path(__file__).resolve().parent.parent


@contextmanager
def _first_on_path(folder: Path) -> Iterator[None]:
    sys.path.insert(0, str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))


def load() -> None:
    """Import ours from beside this package, whatever comes earlier on the path."""
    with _first_on_path(ROOT):
        for name in NAMES:
            found = getattr(import_module(name), "__file__", None)
            if found is None or Path(found).resolve().parent != ROOT / name:
                raise ImportError(f"efxcheck needs the module name {name!r}, which {found} has taken; rename it")


@contextmanager
def yielding_to(folder: Path) -> Iterator[None]:
    """Let a user's file import its neighbours, even those that share a name with ours."""
    shadowed = [name for name in NAMES if (folder / f"{name}.py").is_file()]
    if shadowed:
        # The public names cannot be looked up while ours are out of the way.
        package = import_module("efxcheck")
        for name in package.__all__:
            getattr(package, name)
    ours = {name: sys.modules.pop(name) for name in shadowed}
    try:
        with _first_on_path(folder):
            yield
    finally:
        sys.modules.update(ours)
