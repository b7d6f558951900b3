"""The commands as a user runs them: their output, their exit statuses and their complaints."""

import json
import subprocess
import sys

import pytest

import efxcheck
from efxcheck.cli import failures
from efxcheck.paper.claims import CLAIMS
from solvers import SolverFault

TWO_AGENTS = '{"problem": "mincost-efx", "values": [3, 1, 0], "costs": [[0, 0, 0], [3, 1, 3]]}'


def records(done):
    """The JSON lines that a command printed."""
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_solve_reads_standard_input(cli):
    done = cli("solve", "-", "--json", stdin=TWO_AGENTS + '\n{"problem": "partition", "numbers": [3, 1, 2]}')
    allocation, split = records(done)
    assert done.returncode == 0
    assert (allocation["status"], allocation["cost"], allocation["lower_bound"]) == ("optimal", 3, 3)
    assert (split["answer"], split["parts"]) == ("yes", [[0], [1, 2]])


def test_generate_reduce_and_solve_fit_together(cli):
    generate = ["generate", "partition", "--family", "huge", "--count", 20, "--seed", 4]
    sources = cli(*generate).stdout
    assert cli(*generate, PYTHONHASHSEED="1").stdout == sources
    targets = cli("reduce", "partition-to-efx", "-", stdin=sources)
    optima = records(cli("solve", "-", "--json", stdin=targets.stdout))
    cheap = [optimum["cost"] <= target["yes_at_most"] for optimum, target in zip(optima, records(targets), strict=True)]
    checked = records(cli("check", "partition-to-efx", "-", "--json", stdin=sources))
    assert cheap == [row["source_answer"] == "yes" for row in checked]
    assert {(row["target_answer"], row["failure"]) for row in checked} == {("yes", None), ("no", None)}


def test_results_longer_than_pythons_digit_limit(cli):
    big = "1" + "0" * 4400
    done = cli("solve", "-", stdin=f'{{"problem": "mincost-efx", "values": [{big}], "factors": [{big}]}}')
    assert f"cost 1{'0' * 8800} " in done.stdout


@pytest.mark.parametrize(("rule", "cost"), [("efx", 5), ("EF1", 0)])
def test_the_fairness_rule_can_be_chosen(cli, rule, cost):
    lone = '{"problem": "mincost-efx", "values": [1, 0], "costs": [[0, 0], [5, 5]]}'
    [result] = records(cli("solve", "-", "--json", "--fairness", rule, stdin=lone))
    assert result["cost"] == cost


def test_a_solver_that_declines_is_status_three(cli):
    assert cli("solve", "-", "--solver", "matching", stdin=TWO_AGENTS).returncode == 3


def test_a_time_limit_that_runs_out_is_status_three(cli):
    hard = cli("generate", "mincost-efx", "--size", 50, "--agents", 8, "--count", 1).stdout
    done = cli("solve", "-", "--time-limit", 0, "--json", stdin=hard)
    [result] = records(done)
    assert (done.returncode, result["status"]) == (3, "bounded")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "bad.json"], ["bad.json", "line 2", "numbers[1]", "negative"]),
        (["solve", "missing.json"], ["missing.json", "No such file"]),
        (["solve", "good.json", "--solver", "oracle"], ["solver", "branch-and-bound"]),
        (["solve", "good.json", "--time-limit", "-1"], ["--time-limit"]),
        (["solve"], ["FILE"]),
        (["solve", "good.json", "--plot", "x.txt"], ["--plot"]),
        (["check", "partition-to-efx", "good.json"], ["good.json", "problem", "expected partition"]),
        (["reduce", "rho-gap", "good.json", "--rho", "x"], ["rho", "not a number"]),
        (["generate", "partition", "--family", "x"], ["family", "planted"]),
        (["verify", "theorem-99"], ["theorem-99"]),
        (["verify", "--profile", "slow"], ["--profile"]),
        (["verify", "--out", "good.json"], ["--out"]),
        (["verify", "--out", "."], ["README.md"]),
        (["verify", "--out", "later"], ["results.json", "version 7"]),
        (["replay", "good.json"], ["good.json", "not a certificate"]),
    ],
)
def test_bad_input_is_one_line_and_status_two(cli, tmp_path, arguments, words):
    (tmp_path / "good.json").write_text(TWO_AGENTS)
    (tmp_path / "bad.json").write_text(TWO_AGENTS + '\n{"problem": "partition", "numbers": [1, -1]}')
    (tmp_path / "README.md").write_text("mine")
    (tmp_path / "later").mkdir()
    (tmp_path / "later/results.json").write_text('{"format": 7}')
    done = cli(*arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert [word for word in words if word not in done.stderr] == []


def test_names_stay_plain_text(cli, tmp_path):
    names = {"item_names": ["<b>$x^$</b>", "[red]y", "z"], "agent_names": ["\x1b[2JAnn", "Bo\nb"]}
    done = cli("solve", "-", "--plot", "a.svg", stdin=json.dumps(json.loads(TWO_AGENTS) | names))
    assert "\x1b" not in done.stdout
    assert "Bo\\nb: <b>$x^$</b>" in done.stdout
    assert "[red]y" in done.stdout
    assert "&lt;b&gt;$x^$" in (tmp_path / "a.svg").read_text()


def test_a_selection_spares_a_fuller_report_and_the_users_files(cli, tmp_path):
    cli("verify", "lemma-4", "--profile", "quick")
    (tmp_path / "reports/notes.txt").write_text("mine")
    cli("verify", "example-1")
    assert (tmp_path / "reports/counterexamples/lemma-4-printed.json").exists()
    assert "example-1" in (tmp_path / "reports-selection/README.md").read_text()
    cli("verify", "example-1", "--out", "reports")
    assert not (tmp_path / "reports/counterexamples/lemma-4-printed.json").exists()
    assert (tmp_path / "reports/notes.txt").read_text() == "mine"


def test_replay_tells_a_good_certificate_from_an_altered_one(cli, root, tmp_path):
    good = root / "reports/counterexamples/theorem-5-printed.json"
    altered = json.loads(good.read_text())
    altered["evidence"]["optimum"] += 1
    (tmp_path / "altered.json").write_text(json.dumps(altered))
    assert cli("replay", good).returncode == 0
    assert cli("replay", good, "altered.json").returncode == 1


@pytest.mark.large_processes
def test_it_works_beside_the_users_own_modules(cli, tmp_path):
    for name in ("solvers", "problems", "reductions"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    assert cli("verify", "observation", "--profile", "quick", "--jobs", 2, own_process=True).returncode == 0


def test_claims_and_version(cli):
    assert [row["id"] for row in records(cli("claims", "--json"))] == list(CLAIMS)
    assert cli("--version").stdout == f"efxcheck {efxcheck.__version__}\n"


def test_help_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "efxcheck", "--help"], capture_output=True, text=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"numpy", "numba", "ortools", "sympy", "networkx", "z3", "matplotlib", "hypothesis"}


def test_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "efxcheck", "generate", "partition", "--count", "100000"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_solver_fault_is_status_four_and_one_short_line(monkeypatch, capsys, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps({"problem": "mincost-efx", "values": [1] * 900, "factors": [1]}))
    monkeypatch.setattr(efxcheck.MinCostEFx, "is_solution", lambda self, bundles: False)
    with pytest.raises(SolverFault) as caught:
        efxcheck.solve(efxcheck.read_instances(tmp_path / "a.json")[0])
    assert failures.report(caught.value) == 4
    [line] = capsys.readouterr().err.splitlines()
    assert "SolverFault" in line
    assert len(line) < 450


def test_a_fair_division_is_generated_solved_and_drawn(cli, tmp_path):
    made = cli("generate", "fair-division", "--family", "mixed", "--size", 5, "--count", 1, "--fairness", "ef1").stdout
    [decision] = records(cli("solve", "-", "--json", stdin=made))
    assert decision["answer"] == "yes"
    [optimum] = records(cli("solve", "-", "--json", "--objective", "egalitarian", "--plot", "a.svg", stdin=made))
    assert {"status", "value", "bundles"} <= set(optimum)
    assert "egalitarian" in (tmp_path / "a.svg").read_text()


def test_efficiency_comes_from_the_file_or_from_its_flag(cli):
    # The first agent values both items most, so the greatest welfare leaves the second envious.
    division = {"problem": "fair-division", "values": [[5, 5], [1, 1]], "fairness": "ef1"}
    [pareto] = records(cli("solve", "-", "--json", stdin=json.dumps(division | {"efficiency": "Pareto"})))
    [welfare] = records(cli("solve", "-", "--json", "--efficiency", "welfare", stdin=json.dumps(division)))
    assert (pareto["answer"], welfare["answer"]) == ("yes", "no")
    [made] = records(cli("generate", "fair-division", "--count", 1, "--efficiency", "pareto"))
    assert made["efficiency"] == "pareto"


def test_fractions_stay_exact(cli):
    halves = '{"problem": "fair-division", "values": [["1/2", 0.25], [1, 0]], "objective": "utilitarian"}'
    [optimum] = records(cli("solve", "-", "--json", stdin=halves))
    assert optimum["value"] == "5/4"


def test_without_a_fair_allocation_nothing_is_drawn(cli):
    one_good = '{"problem": "fair-division", "values": [["1/2", 0], [1, 0]], "objective": "utilitarian"}'
    done = cli("solve", "-", "--fairness", "ef", "--plot", "b.svg", stdin=one_good)
    assert done.returncode == 0
    assert "infeasible" in done.stdout
    assert "not drawn" in done.stderr


def test_check_says_when_a_trivial_no_instance_is_ruled_out(cli):
    done = cli("check", "partition-to-efx", "-", stdin="1 2")
    assert done.returncode == 0
    assert "  ruled out  " in done.stdout


def test_check_takes_a_gadget_file(cli, root):
    triples = cli("generate", "3-partition", "--family", "near-miss", "--size", 6, "--count", 3).stdout
    done = cli("check", root / "examples/max_min.py", "-", stdin=triples)
    assert (done.returncode, done.stdout.count("promise    at least")) == (0, 3)


def test_check_reads_instances_of_a_gadgets_own_problem(cli, root):
    gadget = root / "examples/envy_free_chores.py"
    [steps] = records(cli("check", gadget, "-", "--json", stdin='{"elements": 2, "sets": [[0, 1]]}'))
    assert (steps["target_answer"], steps["parts"]) == ("yes", [0, 1])
    assert cli("check", gadget, "-", stdin='{"elements": 2}').returncode == 2


@pytest.mark.parametrize("reduction", ["partition-to-efx", "partition-to-equal-partition"])
def test_check_shortens_long_lists_but_not_in_json(cli, reduction):
    numbers = " ".join(["2"] * 400)
    lines = cli("check", reduction, "-", stdin=numbers).stdout.splitlines()
    assert max(map(len, lines)) < 600
    assert "(400 entries in 2 lists)" in next(line for line in lines if "answer" in line)
    [steps] = records(cli("check", reduction, "-", "--json", stdin=numbers))
    assert sum(map(len, steps["parts"])) == 400
