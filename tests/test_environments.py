"""Set-ups that differ from ours: caches, matplotlib's settings, notebooks and shells."""

import os
import shutil
import subprocess
import sys

import pytest

from efxcheck import recheck
from efxcheck.report import drawing
from problems.digits import unlimited_digits

# A compiled function whose constant lives in another file.
TRIAL_MODULE = """
from solvers.compiled import CompiledFunction
from solvers.scale import SCALE
def times(x):
    return SCALE * x
compiled_times = CompiledFunction(times)
"""
CALL_WITH_THREE = """
from solvers.budget import Budget
from solvers.trial import compiled_times
result = compiled_times(Budget(), 3)
print(result, "cached" if compiled_times._dispatcher.stats.cache_hits else "compiled")
"""
# The only place that is offered for the cache is a file.
NO_WRITABLE_FOLDER = """
from solvers import compiled
compiled._homes = lambda: [compiled.HERE / "scale.py"]
"""


@pytest.fixture
def start_in_a_copy(root, tmp_path):
    """A function that starts a script in a copy of the solvers, to which the trial module is added."""
    for package in ("problems", "solvers"):
        shutil.copytree(root / package, tmp_path / package, ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "solvers/scale.py").write_text("SCALE = 2\n")
    (tmp_path / "solvers/trial.py").write_text(TRIAL_MODULE)
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    environment.pop("NUMBA_CACHE_DIR", None)

    def start(script):
        command = [sys.executable, "-c", script]
        return subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True)

    return start


def output_of(process):
    stdout, _ = process.communicate()
    return stdout.strip()


@pytest.mark.large_processes
def test_the_cache_of_compiled_code(start_in_a_copy, tmp_path):
    # Two processes may fill it at once.
    for process in [start_in_a_copy(CALL_WITH_THREE), start_in_a_copy(CALL_WITH_THREE)]:
        assert output_of(process) in ("6 compiled", "6 cached")
    assert output_of(start_in_a_copy(CALL_WITH_THREE)) == "6 cached"

    # It notices a change in another file.
    (tmp_path / "solvers/scale.py").write_text("SCALE = 5\n")
    assert output_of(start_in_a_copy(CALL_WITH_THREE)) == "15 compiled"

    # It is rebuilt when it is damaged.
    [cached] = tmp_path.rglob("*.nbc")
    cached.write_bytes(cached.read_bytes()[:100])
    assert output_of(start_in_a_copy(CALL_WITH_THREE)) == "15 compiled"

    # It is done without where no folder is writable.
    assert output_of(start_in_a_copy(NO_WRITABLE_FOLDER + CALL_WITH_THREE)) == "15 compiled"


@pytest.mark.parametrize(
    "settings", [b"font.size: 30\nsvg.fonttype: path\ntext.usetex: True\nnonsense: 1\n", b"\xff\xfe"]
)
def test_a_users_matplotlib_settings_change_nothing(cli, root, tmp_path, settings):
    supplies = root / "examples/supplies.csv"
    plain = cli("solve", supplies, "--plot", "plain.svg")
    (tmp_path / "matplotlibrc").write_bytes(settings)
    ended = cli("solve", supplies, "--plot", "theirs.svg", MPLBACKEND="inline-of-another-environment")
    assert (ended.returncode, ended.stderr) == (0, plain.stderr)
    assert (tmp_path / "plain.svg").read_bytes() == (tmp_path / "theirs.svg").read_bytes()


def test_a_programs_own_settings_stay(tmp_path):
    (tmp_path / "matplotlibrc").write_text("font.size: 30\n")
    script = """
import os
from efxcheck import MinCostEFx, solve
assert "<img" in solve(MinCostEFx([1], [[1]]))._repr_html_()
import matplotlib
print(matplotlib.rcParams["font.size"], matplotlib.get_backend(), os.environ["MPLBACKEND"])
"""
    environment = os.environ | {"MPLBACKEND": "pdf"}
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True)
    assert output.split() == ["30.0", "pdf", "pdf"]


def test_a_failed_drawing_does_not_cost_the_report(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(drawing, "stacks", lambda *given: 1 / 0)
    with pytest.warns(UserWarning, match="could not be drawn"):
        assert cli("verify", "lemma-4-printed", "--profile", "quick", "--html", "--out", "out").returncode == 0
    assert "could not be drawn" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


def test_letters_that_the_font_lacks_get_a_note_unless_the_file_keeps_them(cli):
    sheet = ",帐篷\nvalues,1\nAnn,1\n"
    assert "font lacks" in cli("solve", "-", "--plot", "a.png", stdin=sheet).stderr
    assert "font lacks" not in cli("solve", "-", "--plot", "a.svg", stdin=sheet).stderr


def test_wildcards_that_the_shell_left_alone(cli, root, capsys):
    pattern = root / "reports/counterexamples/theorem-8-*printed.json"
    assert cli("replay", pattern).stdout.count("confirmed") == 2
    assert cli("solve", root / "examples/*equal.json").stdout.count(": no") == 2
    assert cli("solve", "nothing-*.json").returncode == 2
    # recheck.py lifts Python's limit on digits, and `unlimited_digits` puts it back.
    with unlimited_digits():
        assert recheck.main([str(pattern)]) == 0
    assert capsys.readouterr().out.count("confirmed") == 2


@pytest.mark.large_processes
def test_in_a_real_notebook(tmp_path):
    from jupyter_client.manager import start_new_kernel

    manager, client = start_new_kernel(cwd=tmp_path, startup_timeout=120)

    def shown(code):
        """The HTML that the notebook shows below a cell."""
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=120)
        assert reply["content"]["status"] == "ok"
        [output] = [message for message in messages if message["msg_type"] in ("execute_result", "display_data")]
        return output["content"]["data"]["text/html"]

    try:
        page = shown("from efxcheck import *\nsolve(MinCostEFx({'<b>': 3, '__a__': 1}, {'Ann': [0, 9], 'Bo': [9, 1]}))")
        for part in ("<table>", "<td>Ann</td>", "&lt;b&gt;", "__a__", '<img src="data:image/svg'):
            assert part in page
        page = shown("check(lookup('rho-gap'), RestrictedPartition([1, 1, 1, 3]))")
        for part in ("FAILED, no-to-yes", "1, 1, 1, 3", "<img"):
            assert part in page
        assert "<td>3</td>" in shown("solve(Partition([3, 1, 2]))")
        assert "<img" in shown("solve(FairDivision([[1, 2], [2, 1]], fairness='ef'))")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
