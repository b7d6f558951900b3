"""Keeping the results of finished tasks on disk, so that a run can resume after any kind of stop."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from efxcheck import siblings
from efxcheck.campaign import stored
from efxcheck.checks.results import FORMAT
from efxcheck.checks.tasks import TaskKey
from problems import Record

# The key of the result in a task's file. It is part of format 1, which called a task a shard.
RESULT_KEY = "shard"


@dataclass(frozen=True)
class Task:
    """One piece of a run: the id of a claim, and the key that its method gave the piece."""

    claim: str
    key: TaskKey


def code_fingerprint(*extra: Path) -> str:
    """A hash of all our source files and the `extra` ones. Results from other code are no evidence about this code."""
    digest = hashlib.sha256()
    for package in (*siblings.NAMES, "efxcheck"):
        for path in sorted((siblings.ROOT / package).rglob("*.py")):
            digest.update(path.read_bytes())
    for path in extra:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


class Campaign:
    """The finished tasks of a run whose report will go to `out`.

    There is one folder for each profile, seed, effort and version of the code, and one file in it for each task.
    """

    def __init__(self, out: Path, profile: str, seed: int, fingerprint: str, effort: float = 1.0) -> None:
        out = out.resolve()
        out.parent.mkdir(parents=True, exist_ok=True)
        # Where we can, we stay out of the report's folder, so that a stopped run leaves it as it was.
        if os.access(out.parent, os.W_OK):
            self.root = out.parent / f".{out.name}.campaign"
        else:
            self.root = out / ".campaign"
        name = f"{profile}-{seed}-{fingerprint}"
        self.folder = self.root / (name if effort == 1 else f"{name}-effort-{effort}")
        self.folder.mkdir(parents=True, exist_ok=True)

    def _path(self, task: Task) -> Path:
        name = "_".join([task.claim, *map(str, task.key)])
        return self.folder / f"{name}.json"

    def load(self, task: Task) -> Record | None:
        """The task's saved result, or None if it must be run."""
        path = self._path(task)
        try:
            # This first reading only checks that the file is whole. `stored.load` would call a broken one bad input.
            json.loads(path.read_bytes())
        except (FileNotFoundError, ValueError):
            # It never finished, or a power failure cut its file short.
            return None
        result: Record | None = stored.load(path, "a saved task").get(RESULT_KEY)
        return result

    def save(self, task: Task, result: Record) -> None:
        """Store a task's result. The file gets its name only once it is whole."""
        path = self._path(task)
        unfinished = path.with_suffix(f".{os.getpid()}.partial")
        unfinished.write_text(json.dumps({"format": FORMAT, RESULT_KEY: result}), encoding="utf-8")
        unfinished.replace(path)

    def finish(self, tasks: Iterable[Task]) -> None:
        """Remove the tasks that are now in a report. Those of another, unfinished run stay."""
        for task in tasks:
            self._path(task).unlink(missing_ok=True)
        if not any(self.folder.glob("*.json")):
            shutil.rmtree(self.folder)
        if not any(self.root.iterdir()):
            self.root.rmdir()
