"""Putting a run's files into their folder, without harm to what is there."""

from __future__ import annotations

import os
import shutil
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from efxcheck.engine import stored
from efxcheck.engine.claim import Json
from problems import InputError

RESULTS = "results.json"


def earlier_results(out: Path) -> Json | None:
    """The results in a folder that we may write to. Raises if writing there would destroy something else."""
    if out.exists() and not out.is_dir():
        raise InputError(f"--out: {out} is not a folder")
    if (out / RESULTS).exists():
        document = stored.load(out / RESULTS, "a result")
        if not isinstance(document.get("claims"), list):
            raise InputError(f"{out / RESULTS}: claims: missing, so this is not a result")
        return document
    if (out / "README.md").exists():
        raise InputError(f"--out: {out} holds a README.md that efxcheck did not write; choose another folder")
    return None


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and termination back until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    before = {s: signal.signal(s, lambda number, _: held.append(number)) for s in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])


def publish(out: Path, document: Json, files: dict[str, str], scratch: Path) -> None:
    """Write everything to `scratch` first, then move it in. Of the old files, only those we listed are removed."""
    earlier = earlier_results(out) or {}
    files = {RESULTS: stored.dumps(document | {"files": sorted(files)}), **files}
    staging = scratch / f"staging-{os.getpid()}"
    try:
        for name, text in files.items():
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_text(text, encoding="utf-8", newline="\n")
        with _uninterrupted():
            for name in files:
                (out / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.move(staging / name, out / name)
            for name in earlier.get("files", ()):
                stale = (out / str(name)).resolve()
                if name not in files and stale.is_relative_to(out.resolve()) and stale.is_file():
                    stale.unlink()
                    with suppress(OSError):
                        stale.parent.rmdir()
    finally:
        shutil.rmtree(staging, ignore_errors=True)
