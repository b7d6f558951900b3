"""A user's own gadget, through `verify --gadget` and `assert_reduction`."""

import json
from dataclasses import replace

import pytest

from efxcheck import MinCostEFx, Partition, assert_reduction, check, gadgets, lookup
from efxcheck.campaign.verification import verify
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.checks.results import Entry, GapRow, Worst
from efxcheck.report import drawing, pictures
from efxcheck.report.proofs import proof_note
from reductions import Bounds

# Theorem 1's gadget without its function `build`, which a test supplies.
GADGET_FILE = """\
{build}

from efxcheck import MinCostEFx, Partition, Reduction

def target(s, penalty):
    return MinCostEFx([*s.numbers, 0], [[0] * (s.count + 1), [*s.numbers, penalty]])

reduction = Reduction(
    name="mine",
    source=Partition,
    applies=lambda s: s.total % 2 == 0,
    build=build,
    yes_at_most=lambda s: s.half,
    no_at_least=lambda s: s.half + 1,
    lift=lambda s, parts: [[*parts[0], s.count], parts[1]],
    extract=lambda s, bundles: [[item for item in bundle if item < s.count] for bundle in bundles],
)
"""
VERIFY_MINE = ["verify", "--profile", "quick", "--gadget", "mine.py"]


@pytest.fixture
def write_gadget(tmp_path):
    """A function that writes mine.py, starting with the given lines, which must define `build`."""

    def write(*lines):
        (tmp_path / "mine.py").write_text(GADGET_FILE.format(build="\n".join(lines)))

    return write


@pytest.fixture(scope="module")
def correct(root):
    return gadgets.load(root / "examples/correct_gadget.py")


def test_the_correct_example_is_proved(cli, root, tmp_path):
    done = cli("verify", "--profile", "quick", "--gadget", root / "examples/correct_gadget.py", "--html")
    assert done.returncode == 0
    assert done.stdout.startswith("correct-gadget: proved for up to 5 numbers,")
    page = (tmp_path / "gadget-reports/correct-gadget/README.md").read_text()
    assert "Verdict: **proved for up to 5 numbers**" in page
    assert "## Gap table" in page
    assert not (tmp_path / "reports").exists()


def test_the_faulty_example_leaves_a_certificate_that_replays(cli, root, tmp_path):
    path = root / "examples/faulty_gadget.py"
    done = cli("verify", "--profile", "quick", "--gadget", path, "--out", "mine")
    assert done.returncode == 1
    assert "no-to-yes" in done.stdout
    certificate = tmp_path / "mine/counterexamples/faulty-gadget.json"
    assert json.loads(certificate.read_text())["case"]["numbers"] == [2]
    assert cli("replay", certificate).returncode == 3
    assert cli("replay", certificate, "--gadget", path).returncode == 0


def test_the_papers_reports_are_never_overwritten(cli, root, tmp_path):
    cli("verify", "example-1")
    before = (tmp_path / "reports/results.json").read_bytes()
    done = cli("verify", "--gadget", root / "examples/correct_gadget.py", "--out", "reports")
    assert (done.returncode, (tmp_path / "reports/results.json").read_bytes()) == (2, before)


def test_an_exception_shows_the_line_and_the_instance(cli, write_gadget):
    write_gadget(
        "def build(s):",
        "    zero = 0 // (s.half - 3)",
        "    return target(s, penalty=s.half + 1 + zero)",
    )
    done = cli(*VERIFY_MINE)
    assert done.returncode == 1
    assert "mine.py, line 2" in done.stdout
    assert "ZeroDivisionError" in done.stdout
    assert '"numbers": [6]' in done.stdout
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [("x = (", "line 1"), ("\n1 / 0", "line 2"), ("x\0", "line 1"), ("x = 1", "must set this name")],
)
def test_a_file_that_does_not_load_is_bad_input(cli, tmp_path, text, message):
    (tmp_path / "mine.py").write_text(text)
    done = cli("verify", "--gadget", "mine.py")
    assert done.returncode == 2
    [complaint] = done.stderr.splitlines()
    assert message in complaint


@pytest.mark.large_processes
def test_a_gadget_can_import_its_own_solvers_module(cli, write_gadget, tmp_path):
    (tmp_path / "solvers.py").write_text("ONE = 1")
    write_gadget(
        "from solvers import ONE",
        "def build(s):",
        "    return target(s, penalty=s.half + ONE)",
    )
    assert cli(*VERIFY_MINE, "--jobs", 2, own_process=True).returncode == 0


def entry_of(claim, seed=0):
    results, _ = verify([claim], seed=seed)
    [entry] = results.claims
    return entry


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


def test_a_name_changes_nothing_else(correct):
    wrong = unless(correct, lambda s: s.count == 7 and s.largest > 500)
    first, second = (entry_of(gadgets.claims_for(replace(wrong, name=name))[0]) for name in "ab")
    assert first.details.families == second.details.families
    assert first.counterexample == second.counterexample


@pytest.mark.parametrize("seed", range(3))
def test_a_narrow_domain_is_searched(seed):
    """It applies only where three sizes make a bin, and its promise is wrong if two sizes differ by more than 1."""

    def three_make_a_bin(s):
        return s.count == 3 * s.bins and all(s.capacity < 4 * size < 2 * s.capacity for size in s.sizes)

    def no_at_least(s):
        if s.largest - min(s.sizes) > 1:
            return 2 * s.total + 1
        return s.total + 1

    wrong = replace(lookup("bin-packing-to-efx"), applies=three_make_a_bin, no_at_least=no_at_least)
    claim = Claim(id="x", paper="", form="variant", expected="tested", statement="", method=ReductionCheck(wrong))
    assert entry_of(claim, seed).verdict == "refuted"


def test_obligations_without_instances_are_called_that(correct):
    entry = assert_reduction(replace(correct, applies=lambda s: s.count == 7 and s.total % 2 == 0))
    assert entry["verdict"] == "tested"
    assert "have no instances" in proof_note(codec.decode(entry, Entry))


@pytest.mark.large_processes
def test_vast_numbers_get_a_verdict_and_a_report(cli, write_gadget, tmp_path):
    write_gadget(
        "def build(s):",
        "    return target(s, penalty=s.half + 10**5000)",
    )
    assert cli(*VERIFY_MINE, "--jobs", 2, own_process=True).returncode == 0
    outcome = check(gadgets.load(tmp_path / "mine.py"), Partition([10**4400] * 2))
    assert repr(outcome).count("0" * 4400) > 5


def test_a_vast_ratio_is_drawn_by_its_logarithm():
    row = GapRow("4", 4, 0, 0, None, 1, 1, Worst(None, 10**400, Bounds(1, 1, 2), None), 1)
    picture, _ = pictures.picture(lambda: drawing.ratios([row], "m", "", own=True))
    assert "log₁₀" in picture.decode()


def test_the_layout_example_is_proved_for_every_count(root):
    assert "every count" in assert_reduction(gadgets.load(root / "examples/layout_gadget.py"))["proof"]["scope"]


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("import os; os._exit(1)", 4, "a worker process died"),
        ("MinCostEFx([1], [[1]], fairness='mms')", 2, "cannot be checked: mine.py, line"),
    ],
)
@pytest.mark.large_processes
def test_only_a_refutation_is_status_one(cli, write_gadget, line, status, words):
    write_gadget("def build(s):", f"    {line}")
    done = cli(*VERIFY_MINE, "--jobs", 2, own_process=True)
    assert (done.returncode, done.stdout) == (status, "")
    [complaint] = done.stderr.splitlines()
    assert words in complaint


@pytest.mark.parametrize("effort", ["0", "-1", "nan", "inf", "much"])
def test_an_effort_must_be_a_positive_number(cli, root, effort):
    done = cli("verify", "--gadget", root / "examples/correct_gadget.py", "--effort", effort)
    assert done.returncode == 2
    assert "--effort" in done.stderr


def test_an_effort_needs_a_gadget(cli):
    assert "--effort: goes with --gadget" in cli("verify", "--effort", 2).stderr


def test_running_out_of_memory_outside_a_build_is_status_four(cli, root, monkeypatch):
    def exhaust(*arguments, **keywords):
        raise MemoryError

    monkeypatch.setattr("efxcheck.campaign.verification.verify", exhaust)
    done = cli("verify", "--profile", "quick", "--gadget", root / "examples/correct_gadget.py")
    assert (done.returncode, done.stdout) == (4, "")
    assert "out of memory" in done.stderr
