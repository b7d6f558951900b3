import json
from dataclasses import replace

import pytest

from efxcheck import MinCostEFx, assert_reduction, gadgets


@pytest.fixture(scope="module")
def correct(root):
    return gadgets.load(root / "examples/correct_gadget.py")


def test_the_correct_example_is_proved(cli, root, tmp_path):
    done = cli("verify", "--profile", "quick", "--gadget", root / "examples/correct_gadget.py", "--html")
    assert (done.returncode, done.stdout.split(",")[0]) == (0, "correct-gadget: proved")
    page = (tmp_path / "gadget-reports/correct-gadget/README.md").read_text()
    assert "counts 1 to 5" in page
    assert "## Gap table" in page
    assert not (tmp_path / "reports").exists()


def test_the_faulty_example_leaves_a_certificate_that_replays(cli, root, tmp_path):
    path = root / "examples/faulty_gadget.py"
    done = cli("verify", "--profile", "quick", "--gadget", path, "--out", "mine", "--jobs", 2)
    assert (done.returncode, "no-to-yes" in done.stdout) == (1, True)
    certificate = tmp_path / "mine/counterexamples/faulty-gadget.json"
    assert json.loads(certificate.read_text())["case"]["numbers"] == [2]
    assert cli("replay", certificate).returncode == 0
    assert cli("replay", certificate, "--gadget", path).returncode == 0


def test_the_papers_reports_are_never_overwritten(cli, root, tmp_path):
    cli("verify", "example-1")
    before = (tmp_path / "reports/results.json").read_bytes()
    done = cli("verify", "--gadget", root / "examples/correct_gadget.py", "--out", "reports")
    assert (done.returncode, (tmp_path / "reports/results.json").read_bytes()) == (2, before)


def test_an_exception_shows_the_line_and_the_instance(cli, root, tmp_path):
    text = (root / "examples/correct_gadget.py").read_text().replace("free = [0] *", "free = [0 // (s.half - 3)] *")
    (tmp_path / "mine.py").write_text(text)
    line = next(i for i, code in enumerate(text.splitlines(), 1) if "free =" in code)
    done = cli("verify", "--profile", "quick", "--gadget", "mine.py")
    assert done.returncode == 1
    assert f"mine.py, line {line}" in done.stdout
    assert "ZeroDivisionError" in done.stdout
    assert '"numbers": [6]' in done.stdout
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("text", "message"), [("x = (", "line 1"), ("\n1 / 0", "line 2"), ("x = 1", "must set this name")]
)
def test_a_file_that_does_not_load_is_bad_input(cli, tmp_path, text, message):
    (tmp_path / "mine.py").write_text(text)
    done = cli("verify", "--gadget", "mine.py")
    assert (done.returncode, done.stderr.count("\n"), message in done.stderr) == (2, 1, True)


def test_a_gadget_can_import_its_own_solvers_module(cli, root, tmp_path):
    (tmp_path / "solvers.py").write_text("ZERO = 0")
    text = (root / "examples/correct_gadget.py").read_text().replace("def build", "from solvers import ZERO\ndef build")
    (tmp_path / "mine.py").write_text(text.replace("[0] *", "[ZERO] *"))
    assert cli("verify", "--profile", "quick", "--gadget", "mine.py", "--jobs", 2).returncode == 0


def unless(correct, trouble):
    """The correct gadget, except that everything is free where `trouble` says so."""

    def build(s):
        target = correct.build(s)
        return MinCostEFx.with_factors(target.values, [0, 0]) if trouble(s) else target

    return replace(correct, build=build)


@pytest.mark.parametrize(
    "trouble",
    [
        lambda s: len(s.numbers) > 40,
        lambda s: float(s.half) != s.half,
        lambda s: len(s.numbers) - len(set(s.numbers)) > 7,
        lambda s: s.half == 123456789,
    ],
    ids=["long lists", "huge numbers", "duplicates", "one total that only the proof finds"],
)
def test_rare_faults_are_found_in_quick(correct, trouble):
    with pytest.raises(AssertionError, match="is refuted"):
        assert_reduction(unless(correct, trouble))


def test_a_construction_that_needs_real_numbers_is_tested_and_says_so(correct):
    entry = assert_reduction(unless(correct, lambda s: len(set(s.numbers)) < 0))
    assert entry["verdict"] == "tested"
    assert "in a set" in entry["proof"]["obstacle"]
