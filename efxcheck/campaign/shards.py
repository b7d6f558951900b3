"""A run's finished shards on disk, so that it can resume after any kind of stop."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from pathlib import Path

from efxcheck import siblings
from efxcheck.campaign import stored
from efxcheck.checks.claim import Key
from efxcheck.checks.results import FORMAT
from problems import Record


def code_fingerprint(*extra: Path) -> str:
    """Changes with any source file, since shards from other code are no evidence about this code."""
    digest = hashlib.sha256()
    for package in (*siblings.NAMES, "efxcheck"):
        for path in sorted((siblings.ROOT / package).rglob("*.py")):
            digest.update(path.read_bytes())
    for path in extra:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


class Campaign:
    """One folder for each profile, seed and version of the code, and one file in it for each shard."""

    def __init__(self, out: Path, profile: str, seed: int, fingerprint: str) -> None:
        out = out.resolve()
        out.parent.mkdir(parents=True, exist_ok=True)
        beside = os.access(out.parent, os.W_OK)
        self.root = out.parent / f".{out.name}.campaign" if beside else out / ".campaign"
        self.folder = self.root / f"{profile}-{seed}-{fingerprint}"
        self.folder.mkdir(parents=True, exist_ok=True)

    def _path(self, claim: str, key: Key) -> Path:
        return self.folder / ("_".join(map(str, (claim, *key))) + ".json")

    def load(self, claim: str, key: Key) -> Record | None:
        path = self._path(claim, key)
        try:
            json.loads(path.read_bytes())
        except (FileNotFoundError, ValueError):
            # Never finished, or cut short by a power failure: the shard is simply run again.
            return None
        shard: Record | None = stored.load(path, "a campaign shard").get("shard")
        return shard

    def save(self, claim: str, key: Key, shard: Record) -> None:
        path = self._path(claim, key)
        partial = path.with_suffix(f".{os.getpid()}.partial")
        partial.write_text(json.dumps({"format": FORMAT, "shard": shard}), encoding="utf-8")
        partial.replace(path)

    def finish(self, claims: list[tuple[str, Key]]) -> None:
        """Remove the shards that are now in a report. Another unfinished run keeps its own."""
        for claim, key in claims:
            self._path(claim, key).unlink(missing_ok=True)
        if not any(self.folder.glob("*.json")):
            shutil.rmtree(self.folder)
        if not any(self.root.iterdir()):
            self.root.rmdir()
