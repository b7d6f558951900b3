"""Putting a run's files into their folder, without harm to what is there."""

from __future__ import annotations

import os
import shutil
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from efxcheck.campaign import stored
from efxcheck.checks import codec
from efxcheck.checks.results import Files, Results
from problems import InputError

RESULTS = "results.json"


def earlier_results(out: Path) -> Results | None:
    """The results in a folder that we may write to. Raises if writing there would destroy something else."""
    if out.exists() and not out.is_dir():
        raise InputError(f"--out: {out} is not a folder")
    if (out / RESULTS).exists():
        return stored.load_results(out / RESULTS)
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


def publish(out: Path, results: Results, files: Files, scratch: Path) -> None:
    """Write everything to `scratch` first, then move it in. Of the old files, only those we listed are removed."""
    earlier = earlier_results(out)
    files = {RESULTS: stored.dumps(codec.encode(replace(results, files=sorted(files)))), **files}
    staging = scratch / f"staging-{os.getpid()}"
    try:
        for name, text in files.items():
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_text(text, encoding="utf-8", newline="\n")
        with _uninterrupted():
            for name in files:
                (out / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.move(staging / name, out / name)
            for name in (earlier and earlier.files) or ():
                stale = (out / str(name)).resolve()
                if name not in files and stale.is_relative_to(out.resolve()) and stale.is_file():
                    stale.unlink()
                    with suppress(OSError):
                        stale.parent.rmdir()
    finally:
        shutil.rmtree(staging, ignore_errors=True)
