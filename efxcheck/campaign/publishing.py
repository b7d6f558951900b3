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
    """The results of the run that last wrote to this folder, if any.

    Raises `InputError` if the folder is not ours, so that writing there would destroy something else.
    """
    if out.exists() and not out.is_dir():
        raise InputError(f"--out: {out} is not a folder")
    if (out / RESULTS).exists():
        return stored.load_results(out / RESULTS)
    if (out / "README.md").exists():
        raise InputError(f"--out: {out} holds a README.md that efxcheck did not write; choose another folder")
    return None


def publish(out: Path, results: Results, files: Files, scratch: Path) -> None:
    """Put results.json and the other `files` into `out`, in place of the earlier report.

    Everything is written under `scratch` first and then moved in, so that Ctrl-C or a request to terminate leaves
    either the old report or the new one. A crash during the moves can leave a mixture, until the run is repeated.
    Of the old files, only those that the earlier results.json lists are removed.
    """
    earlier = earlier_results(out)
    results = replace(results, files=sorted(files))
    files = {RESULTS: stored.dumps(codec.encode(results)), **files}
    staging = scratch / f"staging-{os.getpid()}"
    try:
        for name, text in files.items():
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_text(text, encoding="utf-8", newline="\n")
        with _uninterrupted():
            for name in files:
                (out / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.move(staging / name, out / name)
            if earlier and earlier.files:
                _remove(out, [name for name in earlier.files if name not in files])
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _remove(out: Path, names: list[str]) -> None:
    """Remove these files of `out`, and any folder that this leaves empty."""
    for name in names:
        path = (out / str(name)).resolve()
        # The names come from a file that anyone may have edited, so they must not lead out of the folder.
        if path.is_relative_to(out.resolve()) and path.is_file():
            path.unlink()
            with suppress(OSError):
                path.parent.rmdir()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and termination back until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        # Only the main thread gets signals, and only it may set their handlers.
        yield
        return
    held: list[int] = []

    def hold(number: int, frame: object) -> None:
        held.append(number)

    earlier_handlers = {number: signal.signal(number, hold) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for number, handler in earlier_handlers.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
