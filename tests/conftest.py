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
from problems.digits import any_length

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# A shell's background jobs ignore Ctrl-C, and so would every process that a test starts.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def cli(tmp_path):
    """Runs the real command in an empty folder. It gets a process of its own only if it is given an environment."""

    def run(*arguments, stdin=None, **env):
        command = [sys.executable, "-m", "efxcheck", *map(str, arguments)]
        if env:
            return subprocess.run(
                command, cwd=tmp_path, input=stdin, env=os.environ | env, capture_output=True, encoding="utf-8"
            )
        streams = [io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8") for text in (stdin or "", "", "")]
        with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(), any_length():
            for name, stream in zip(("argv", "stdin", "stdout", "stderr"), (command[2:], *streams), strict=True):
                patch.setattr(sys, name, stream)
            patch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)
            patch.chdir(tmp_path)
            with pytest.raises(SystemExit) as ended:
                main()
        output = [(stream.flush(), stream.buffer.getvalue().decode())[1] for stream in streams[1:]]
        return subprocess.CompletedProcess(command, ended.value.code or 0, *output)

    return run
