import ast
import json
import subprocess
import sys
from copy import deepcopy
from pathlib import Path

import pytest

from efxcheck import InputError, recheck
from efxcheck.campaign import stored
from efxcheck.campaign.verification import verify
from efxcheck.checks import certificates
from efxcheck.paper.claims import CLAIMS, select

FOLDER = Path(__file__).parents[3] / "reports" / "counterexamples"
REFUTED = [name for name, claim in CLAIMS.items() if claim.expected == "refuted"]


def objection(certificate, claim):
    status, reason = certificates.judge(certificate, claim)
    assert status == "REJECTED"
    return reason


def resealed(certificate):
    return certificate | {"sha256": recheck.digest(certificate)}


@pytest.mark.parametrize("name", REFUTED)
def test_a_committed_certificate_replays_and_an_altered_one_does_not(name):
    certificate = stored.load_certificate(FOLDER / f"{name}.json")
    assert certificates.judge(certificate, CLAIMS[name]) == ("confirmed", certificate["summary"])
    assert "altered" in objection(certificate | {"summary": "Another story."}, CLAIMS[name])
    forged = deepcopy(certificate)
    forged["evidence"]["promise"]["actual"] = "12345"
    assert "another promise" in objection(resealed(forged), CLAIMS[name])


def test_a_forged_allocation_is_rejected():
    certificate = stored.load_certificate(FOLDER / "theorem-10-index-printed.json")
    certificate["evidence"]["shown"].reverse()
    assert "bundle_value" in objection(resealed(certificate), CLAIMS["theorem-10-index-printed"])


def test_a_harmless_case_is_rejected_even_with_a_fresh_checksum():
    certificate = stored.load_certificate(FOLDER / "theorem-8-printed.json")
    certificate["case"]["numbers"] = certificate["evidence"]["source"]["numbers"] = [1, 1, 1, 1]
    assert "holds on its case" in objection(resealed(certificate), CLAIMS["theorem-8-printed"])


@pytest.mark.parametrize(
    ("name", "forge", "status"),
    [
        ("theorem-8-printed", lambda c: c.update(paper="Theorem 1"), "REJECTED"),
        ("theorem-8-printed", lambda c: c.update(statement="P = NP."), "REJECTED"),
        ("theorem-8-printed", lambda c: c.update(summary="All is lost."), "undecided"),
        ("theorem-8-printed", lambda c: c["evidence"].update(remark="All is lost."), "REJECTED"),
        ("theorem-5-printed", lambda c: c["evidence"].update(trace=["x"]), "REJECTED"),
        ("theorem-5-printed", lambda c: c["evidence"]["shown"].reverse(), "REJECTED"),
    ],
)
def test_replay_confirms_nothing_that_it_did_not_recompute(name, forge, status):
    certificate = stored.load_certificate(FOLDER / f"{name}.json")
    assert certificates.judge(certificate, None).status == "undecided"
    forge(certificate)
    assert certificates.judge(resealed(certificate), CLAIMS[name]).status == status


@pytest.mark.parametrize("seed", [1, 2])
def test_the_search_finds_counterexamples_from_other_seeds(seed):
    document, _ = verify(select(REFUTED), "quick", seed)
    assert {entry.verdict for entry in document.claims} == {"refuted"}


def test_an_unknown_version_is_named(tmp_path):
    (tmp_path / "c.json").write_text('{"format": 2}')
    with pytest.raises(InputError, match="version 2 is unknown"):
        stored.load_certificate(tmp_path / "c.json")


def run_script(*paths):
    # -I -S: neither our packages nor any other installed one can be imported.
    return subprocess.run([sys.executable, "-I", "-S", FOLDER / "recheck.py", *paths], capture_output=True, text=True)


def test_the_script_confirms_every_certificate_on_its_own():
    imports = [n for n in ast.walk(ast.parse((FOLDER / "recheck.py").read_text())) if isinstance(n, ast.ImportFrom)]
    assert {node.module.split(".")[0] for node in imports} <= sys.stdlib_module_names
    paths = sorted(FOLDER.glob("*.json"))
    done = run_script(*paths)
    assert done.returncode == 0
    assert [": confirmed" in line and "on trust" in line for line in done.stdout.splitlines()] == [True] * len(paths)


@pytest.mark.parametrize(
    "forge",
    [
        lambda facts: facts.update(optimum=0),
        lambda facts: facts.update(source_answer="yes"),
        lambda facts: facts["promise"].update(bound="1"),
        lambda facts: facts["instance"]["values"].__setitem__(0, 2),
        lambda facts: facts["promise"].update(relation="<=", bound="0"),
        lambda facts: facts["allocation"].reverse(),
        lambda facts: facts["source"].update(numbers=[1, 1, 1, 5], epsilon="9"),
        lambda facts: facts.update(shown=[[9]]),
    ],
)
def test_the_script_rejects_false_facts(tmp_path, forge):
    certificate = stored.load_certificate(FOLDER / "theorem-8-printed.json")
    forge(certificate["evidence"])
    (tmp_path / "c.json").write_text(json.dumps(resealed(certificate)))
    done = run_script(tmp_path / "c.json")
    assert (done.returncode, "REJECTED" in done.stdout) == (1, True)


@pytest.mark.parametrize("forge", [lambda facts: facts.pop("promise"), lambda f: f["promise"].update(quantity="mood")])
def test_the_script_does_not_pass_what_it_cannot_judge(tmp_path, forge):
    certificate = stored.load_certificate(FOLDER / "theorem-5-printed.json")
    forge(certificate["evidence"])
    (tmp_path / "c.json").write_text(json.dumps(resealed(certificate)))
    done = run_script(tmp_path / "c.json")
    assert (done.returncode, "undecided" in done.stdout) == (3, True)
