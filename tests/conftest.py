"""What all tests share: repeatable Hypothesis settings, and the fixtures `root` and `cli`."""

import io
import os
import signal
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from efxcheck.cli import main
from problems.digits import unlimited_digits

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# A shell's background jobs ignore Ctrl-C, and so would every process that a test starts.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "efxcheck"]


def pytest_collection_modifyitems(items):
    """Put the tests that start large processes first, since two of them at once could pass 1.5 GB.

    The first worker gets the first tests, and others take work only from the end of its queue. So it runs these.
    """
    items.sort(key=lambda item: item.get_closest_marker("large_processes") is None)


@pytest.fixture(scope="session")
def root():
    """The repository's top folder."""
    return ROOT


@pytest.fixture
def cli(tmp_path):
    """A function that runs the real command in an empty folder, and returns a `CompletedProcess`.

    Further keywords are environment variables. Starting Python is slow, so the command gets a process of its own only
    if it is given one of those, or `own_process`.
    """

    def run(*arguments, stdin=None, own_process=False, **environment):
        arguments = [str(argument) for argument in arguments]
        if not (own_process or environment):
            return run_in_this_process(arguments, stdin or "", tmp_path)
        return subprocess.run(
            [*COMMAND, *arguments],
            cwd=tmp_path,
            input=stdin,
            env=os.environ | environment,
            capture_output=True,
            encoding="utf-8",
        )

    return run


def run_in_this_process(arguments, stdin, folder):
    stdout, stderr = text_stream(), text_stream()
    # `main` lifts Python's limit on digits, and `unlimited_digits` puts it back afterwards.
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(), unlimited_digits():
        patch.setattr(sys, "argv", ["efxcheck", *arguments])
        patch.setattr(sys, "stdin", text_stream(stdin))
        patch.setattr(sys, "stdout", stdout)
        patch.setattr(sys, "stderr", stderr)
        # With one core, `verify` starts no workers unless it is told to.
        patch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)
        patch.chdir(folder)
        with pytest.raises(SystemExit) as ended:
            main()
    status = ended.value.code or 0
    return subprocess.CompletedProcess([*COMMAND, *arguments], status, written_to(stdout), written_to(stderr))


def text_stream(text=""):
    """A stream with bytes beneath it, like a real standard stream."""
    return io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8")


def written_to(stream):
    stream.flush()
    return stream.buffer.getvalue().decode()
