import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def cli(tmp_path):
    """Runs the real command in an empty folder."""

    def run(*arguments, stdin=None, **env):
        return subprocess.run(
            [sys.executable, "-m", "efxcheck", *map(str, arguments)],
            cwd=tmp_path,
            input=stdin,
            env=os.environ | env,
            capture_output=True,
            encoding="utf-8",
        )

    return run
