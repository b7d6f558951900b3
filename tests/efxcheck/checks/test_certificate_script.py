"""The script that is published beside the certificates checks them without efxcheck."""

import ast
import json
import subprocess
import sys
from itertools import chain
from pathlib import Path

import pytest

from efxcheck import recheck
from efxcheck.campaign import stored

FOLDER = Path(__file__).parents[3] / "reports" / "counterexamples"
SCRIPT = FOLDER / "recheck.py"


def run_script(*paths):
    # With -I and -S, neither our packages nor any other installed one can be imported.
    return subprocess.run([sys.executable, "-I", "-S", SCRIPT, *paths], capture_output=True, text=True)


@pytest.fixture
def run_on_forgery(tmp_path):
    """Runs the script on a claim's certificate, after `forge` has changed its evidence and the checksum is redone."""

    def run(claim, forge):
        certificate = stored.load_certificate(FOLDER / f"{claim}.json")
        forge(certificate["evidence"])
        certificate["sha256"] = recheck.digest(certificate)
        (tmp_path / "forged.json").write_text(json.dumps(certificate))
        return run_script(tmp_path / "forged.json")

    return run


def test_the_script_imports_only_the_standard_library():
    for node in ast.walk(ast.parse(SCRIPT.read_text())):
        if isinstance(node, ast.ImportFrom):
            assert node.module.partition(".")[0] in sys.stdlib_module_names


def test_the_script_confirms_every_certificate_on_its_own():
    paths = sorted(FOLDER.glob("*.json"))
    done = run_script(*paths)
    assert done.returncode == 0
    lines = done.stdout.splitlines()
    assert len(lines) == len(paths)
    for line in lines:
        assert ": confirmed" in line
        assert "on trust" in line


def change_a_value(facts):
    facts["instance"]["values"][0] = 2


@pytest.mark.parametrize(
    "forge",
    [
        lambda facts: facts.update(optimum=0),
        lambda facts: facts.update(source_answer="yes"),
        lambda facts: facts["promise"].update(bound="1"),
        change_a_value,
        lambda facts: facts["promise"].update(relation="<=", bound="0"),
        lambda facts: facts["allocation"].reverse(),
        lambda facts: facts["source"].update(numbers=[1, 1, 1, 5], epsilon="9"),
        lambda facts: facts.update(shown=[[9]]),
    ],
)
def test_the_script_rejects_false_facts(run_on_forgery, forge):
    done = run_on_forgery("theorem-8-printed", forge)
    assert done.returncode == 1
    assert "REJECTED" in done.stdout


@pytest.mark.parametrize("claim", ["four-thirds-too-many-opened", "four-thirds-least-demands"])
@pytest.mark.parametrize(
    "forge",
    [
        lambda facts: facts["promise"].update(actual="1"),
        lambda facts: max(facts["placement"], key=len).pop(),
        lambda facts: facts.update(shown=[list(chain(*facts["shown"]))] + [[]] * (len(facts["shown"]) - 1)),
    ],
    ids=["another value", "a large item is left out", "X is not EFx"],
)
def test_the_script_fills_and_settles_on_its_own(run_on_forgery, claim, forge):
    assert "REJECTED" in run_on_forgery(claim, forge).stdout


def test_the_script_sees_costs_that_do_have_factors(run_on_forgery):
    def forge(facts):
        values = facts["reduced"]["values"]
        facts["reduced"]["costs"] = [[factor * value for value in values] for factor in (2, 3)]

    assert "REJECTED: has_factor_costs is yes" in run_on_forgery("table-1-compression", forge).stdout


@pytest.mark.parametrize(
    "forge", [lambda facts: facts.pop("promise"), lambda facts: facts["promise"].update(quantity="mood")]
)
def test_the_script_does_not_pass_what_it_cannot_judge(run_on_forgery, forge):
    done = run_on_forgery("theorem-5-printed", forge)
    assert done.returncode == 3
    assert "undecided" in done.stdout
