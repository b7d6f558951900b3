"""Set-ups that differ from ours: caches, matplotlib's settings, notebooks and shells."""

import os
import shutil
import subprocess
import sys

import pytest

from efxcheck import recheck
from efxcheck.report import drawing

KERNEL = """
from solvers import compiled
from solvers.base import Budget
from solvers.tiny import kernel
print(kernel(Budget(), 3), bool(kernel._dispatcher.stats.cache_hits))
"""


@pytest.fixture
def copied(root, tmp_path):
    """The solvers in a folder of their own, with one more kernel, whose constant lives in another file."""
    for package in ("problems", "solvers"):
        shutil.copytree(root / package, tmp_path / package, ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "solvers/scale.py").write_text("SCALE = 2\n")
    (tmp_path / "solvers/tiny.py").write_text(
        "from solvers.compiled import Kernel\nfrom solvers.scale import SCALE\n"
        "def times(x):\n    return SCALE * x\nkernel = Kernel(times)\n"
    )

    def start(before=""):
        environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"} | {"PYTHONDONTWRITEBYTECODE": "1"}
        command = [sys.executable, "-c", before + KERNEL]
        return subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True)

    return start


def test_the_cache_of_compiled_code(copied, tmp_path):
    def run(before=""):
        return copied(before).communicate()[0].split()

    assert [process.communicate()[0].split()[0] for process in (copied(), copied())] == ["6", "6"]
    assert run() == ["6", "True"]
    (tmp_path / "solvers/scale.py").write_text("SCALE = 5\n")
    assert run() == ["15", "False"]
    [path] = tmp_path.rglob("*.nbc")
    path.write_bytes(path.read_bytes()[:100])
    assert run() == ["15", "False"]
    nowhere = "from solvers import compiled\ncompiled._homes = lambda: [compiled.HERE / 'scale.py']\n"
    assert run(nowhere) == ["15", "False"]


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
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment).split() == [
        b"30.0",
        b"pdf",
        b"pdf",
    ]


def test_a_failed_drawing_does_not_cost_the_report(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(drawing, "stacks", lambda *given: 1 / 0)
    with pytest.warns(UserWarning, match="could not be drawn"):
        assert cli("verify", "lemma-4-printed", "--profile", "quick", "--html", "--out", "out").returncode == 0
    assert "could not be drawn" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


def test_letters_that_the_font_lacks_get_a_note(cli):
    sheet = ",帐篷\nvalues,1\nAnn,1\n"
    assert [
        "font lacks" in cli("solve", "-", "--plot", f"a.{kind}", stdin=sheet).stderr for kind in ("png", "svg")
    ] == [True, False]


def test_wildcards_that_the_shell_left_alone(cli, root, capsys):
    pattern = root / "reports/counterexamples/theorem-8-*printed.json"
    assert cli("replay", pattern).stdout.count("confirmed") == 2
    assert cli("solve", root / "examples/*equal.json").stdout.count(": no") == 2
    assert cli("solve", "nothing-*.json").returncode == 2
    limit = sys.get_int_max_str_digits()
    assert recheck.main([str(pattern)]) == 0
    sys.set_int_max_str_digits(limit)
    assert capsys.readouterr().out.count("confirmed") == 2


def test_in_a_real_kernel(tmp_path):
    from jupyter_client.manager import start_new_kernel

    manager, client = start_new_kernel(cwd=tmp_path, startup_timeout=120)

    def shown(code):
        messages = []
        assert client.execute_interactive(code, output_hook=messages.append, timeout=120)["content"]["status"] == "ok"
        [data] = [m["content"]["data"] for m in messages if m["msg_type"] in ("execute_result", "display_data")]
        return data["text/html"]

    try:
        page = shown("from efxcheck import *\nsolve(MinCostEFx({'<b>': 3, '__a__': 1}, {'Ann': [0, 9], 'Bo': [9, 1]}))")
        assert all(
            part in page for part in ("<table>", "<td>Ann</td>", "&lt;b&gt;", "__a__", '<img src="data:image/svg')
        )
        page = shown("check(lookup('rho-gap'), RestrictedPartition([1, 1, 1, 3]))")
        assert all(part in page for part in ("FAILED, no-to-yes", "1, 1, 1, 3", "<img"))
        assert "<td>3</td>" in shown("solve(Partition([3, 1, 2]))")
        assert "<img" in shown("solve(FairDivision([[1, 2], [2, 1]], fairness='ef'))")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
