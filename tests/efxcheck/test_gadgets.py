import json
from dataclasses import replace

import pytest

from efxcheck import MinCostEFx, Partition, assert_reduction, check, gadgets, lookup
from efxcheck.campaign.verification import verify
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.checks.results import Entry, GapRow, Worst
from efxcheck.report import pictures
from efxcheck.report.proofs import proof_note
from reductions import Bounds


@pytest.fixture(scope="module")
def correct(root):
    return gadgets.load(root / "examples/correct_gadget.py")


def test_the_correct_example_is_proved(cli, root, tmp_path):
    done = cli("verify", "--profile", "quick", "--gadget", root / "examples/correct_gadget.py", "--html")
    assert (done.returncode, done.stdout.split(",")[0]) == (0, "correct-gadget: proved for up to 5 numbers")
    page = (tmp_path / "gadget-reports/correct-gadget/README.md").read_text()
    assert "Verdict: **proved for up to 5 numbers**" in page
    assert "## Gap table" in page
    assert not (tmp_path / "reports").exists()


def test_the_faulty_example_leaves_a_certificate_that_replays(cli, root, tmp_path):
    path = root / "examples/faulty_gadget.py"
    done = cli("verify", "--profile", "quick", "--gadget", path, "--out", "mine")
    assert (done.returncode, "no-to-yes" in done.stdout) == (1, True)
    certificate = tmp_path / "mine/counterexamples/faulty-gadget.json"
    assert json.loads(certificate.read_text())["case"]["numbers"] == [2]
    assert cli("replay", certificate).returncode == 3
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
    assert cli("verify", "--profile", "quick", "--gadget", "mine.py", "--jobs", 2, OWN="process").returncode == 0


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
    first, second = (verify(gadgets.claims_for(replace(wrong, name=name))[:1])[0].claims[0] for name in "ab")
    assert (first.details.families, first.counterexample) == (second.details.families, second.counterexample)


@pytest.mark.parametrize("seed", range(3))
def test_a_narrow_domain_is_searched(seed):
    """Right only where three sizes make a bin and no two sizes are further apart than 1."""
    triples = replace(
        lookup("bin-packing-to-efx"),
        applies=lambda s: s.count == 3 * s.bins and all(s.capacity < 4 * x < 2 * s.capacity for x in s.sizes),
        no_at_least=lambda s: s.total + 1 + s.total * (s.largest - min(s.sizes) > 1),
    )
    [entry] = verify([Claim("x", "", "variant", "tested", "", ReductionCheck(triples))], seed=seed)[0].claims
    assert entry.verdict == "refuted"


def test_obligations_without_instances_are_called_that(correct):
    entry = assert_reduction(replace(correct, applies=lambda s: s.count == 7 and s.total % 2 == 0))
    assert (entry["verdict"], "have no instances" in proof_note(codec.decode(entry, Entry))) == ("tested", True)


def test_vast_numbers_get_a_verdict_and_a_report(cli, root, tmp_path):
    text = (root / "examples/correct_gadget.py").read_text().replace("s.half + 1]", "s.half + 10**5000]")
    (tmp_path / "mine.py").write_text(text)
    assert cli("verify", "--profile", "quick", "--gadget", "mine.py", "--jobs", 2, OWN="process").returncode == 0
    outcome = check(gadgets.load(tmp_path / "mine.py"), Partition([10**4400] * 2))
    assert repr(outcome).count("0" * 4400) > 5
    row = GapRow("4", 4, 0, 0, None, 1, 1, Worst(None, 10**400, Bounds(1, 1, 2), None), 1)
    assert "log₁₀" in pictures.encoded(lambda draw: draw.ratios([row], "m", "", own=True))[0].decode()


def test_the_layout_example_is_proved_for_every_count(root):
    assert "every count" in assert_reduction(gadgets.load(root / "examples/layout_gadget.py"))["proof"]["scope"]


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("import os; os._exit(1)", 4, "a worker process died"),
        ("raise MemoryError", 4, "out of memory"),
        ("MinCostEFx([1], [[1]], fairness='mms')", 2, "cannot be checked: mine.py, line"),
    ],
)
def test_only_a_refutation_is_status_one(cli, root, tmp_path, line, status, words):
    text = (root / "examples/correct_gadget.py").read_text().replace("    free =", f"    {line}\n    free =")
    (tmp_path / "mine.py").write_text(text)
    done = cli("verify", "--profile", "quick", "--gadget", "mine.py", "--jobs", 2, OWN="process")
    assert (done.returncode, done.stdout, done.stderr.count("\n"), words in done.stderr) == (status, "", 1, True)
