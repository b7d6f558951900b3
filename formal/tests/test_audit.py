"""Each check on what compiled fails when it should. A tiny development stands in for the real one, to save time."""

import os
import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from efxcheck.paper.coq import Theorem
from formal.check import audit, coq
from formal.check.__main__ import check
from formal.check.coq import Failure

DOUBLING = Theorem(name="doubling", line=3, result="Theorem 0", part="", in_words="")
FILES = {
    "_CoqProject": "-R . EFx\n",
    "proofs/Doubling.v": "Lemma doubling n : n = 1 -> n + n = 2.\nProof. now intros ->. Qed.\n",
    "Statements.v": (
        "From EFx Require Doubling.\n"
        "(* Symbols of several bytes must not shift a line: εεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεεε *)\n"
        "Theorem doubling : forall n, n = 1 -> n + n = 2.\n"
        "Proof. exact Doubling.doubling. Qed.\n"
    ),
    "Examples.v": (
        "From EFx Require Import Statements.\nExample doubling_example : 1 + 1 = 2.\nProof. now apply doubling. Qed.\n"
    ),
}


def written(folder, name=None, old="", new=""):
    """Write the development, with one change in the file `name`."""
    for file, text in FILES.items():
        if file == name:
            assert old in text
            text = text.replace(old, new, 1)
        (folder / file).parent.mkdir(exist_ok=True)
        (folder / file).write_text(text, encoding="utf-8")
    return folder


def compiled(folder, *change):
    coq.build(written(folder, *change))
    return folder


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return compiled(tmp_path_factory.mktemp("sound"))


def test_a_sound_development_passes(sound):
    assert audit.declarations(sound / "Statements.v") == {"doubling": (3, "prf")}
    audit.require_listed(sound, [DOUBLING])
    audit.require_no_proof_imported(sound)
    audit.require_closed(sound, [DOUBLING])
    audit.require_examples(sound, [DOUBLING])
    audit.require_rechecked(sound)


def test_a_wrong_proof_is_reported_with_its_place(tmp_path):
    with pytest.raises(Failure, match=r'Coq rejects a file:\nFile "./proofs/Doubling.v", line 2'):
        compiled(tmp_path, "proofs/Doubling.v", "n + n = 2", "n + n = 3")


def test_a_changed_file_is_compiled_again_even_if_it_looks_old(tmp_path):
    proof = compiled(tmp_path) / "proofs/Doubling.v"
    proof.write_text("Lemma doubling n : n = 1 -> n + n = 2.\nAdmitted.\n", encoding="utf-8")
    os.utime(proof, (0, 0))
    coq.build(tmp_path)
    with pytest.raises(Failure, match="doubling rests on assumptions"):
        audit.require_closed(tmp_path, [DOUBLING])


def test_an_editors_lock_file_is_no_source(tmp_path):
    (written(tmp_path) / ".#Statements.v").touch()
    assert list(map(str, coq.sources(tmp_path))) == ["Examples.v", "Statements.v", "proofs/Doubling.v"]


def test_a_compiled_file_does_not_outlive_its_source(tmp_path):
    compiled(tmp_path)
    (tmp_path / "proofs/Doubling.v").unlink()
    with pytest.raises(Failure, match="Doubling"):
        coq.build(tmp_path)


@pytest.mark.parametrize(
    ("listed", "message"),
    [
        ([replace(DOUBLING, line=4)], "doubling is listed for line 4, but stands on line 3"),
        ([DOUBLING, replace(DOUBLING, name="halving")], "halving is listed, but is no theorem of Statements.v"),
        ([], "Statements.v has doubling on line 3, but it is not listed"),
    ],
)
def test_the_list_must_be_what_compiled(sound, listed, message):
    with pytest.raises(Failure, match=message):
        audit.require_listed(sound, listed)


@pytest.mark.parametrize(
    ("instead", "message"),
    [
        ("Theorem doubling : False. Abort.", "Coq fails on `Print Assumptions Statements.doubling`"),
        ("Definition doubling := forall n, n = 1 -> n + n = 3.", "doubling is listed, but is no theorem"),
    ],
    ids=["given up", "only written down"],
)
def test_a_statement_that_is_not_proved_is_noticed(tmp_path, instead, message):
    written(tmp_path)
    (tmp_path / "Statements.v").write_text(f"\n\n{instead}\n", encoding="utf-8")
    (tmp_path / "Examples.v").unlink()
    with pytest.raises(Failure, match=message):
        check(tmp_path, [DOUBLING])


@pytest.mark.parametrize("command", ["Require Import Doubling.", "Require Doubling. Import\n  proofs.Doubling."])
def test_the_statements_may_not_import_a_proof(tmp_path, command):
    written(tmp_path, "Statements.v", "Require Doubling.", command)
    with pytest.raises(Failure, match=r"Statements\.v imports Doubling"):
        audit.require_no_proof_imported(tmp_path)


@pytest.mark.parametrize(
    "proof",
    [
        "Admitted.",
        "Proof. Axiom absurd : False. destruct absurd. Qed.",
        "Proof. Unset Guard Checking. exact ((fix loop (k : nat) : n = 1 -> n + n = 2 := loop k) 0). Qed.",
    ],
    ids=["admitted", "axiom", "endless recursion"],
)
def test_an_assumption_beneath_a_statement_fails_both_checks(tmp_path, proof):
    compiled(tmp_path, "proofs/Doubling.v", "Proof. now intros ->. Qed.", proof)
    with pytest.raises(Failure, match="doubling rests on assumptions"):
        audit.require_closed(tmp_path, [DOUBLING])
    with pytest.raises(Failure, match="coqchk finds assumptions"):
        audit.require_rechecked(tmp_path)


def test_an_admitted_example_fails_coqchk(tmp_path):
    compiled(tmp_path, "Examples.v", "Qed.", "Admitted.")
    with pytest.raises(Failure, match="doubling_example"):
        audit.require_rechecked(tmp_path)


def test_a_reduction_needs_a_yes_and_a_no(sound):
    with pytest.raises(Failure, match=re.escape("Examples.v has no doubling_yes\nExamples.v has no doubling_no")):
        audit.require_examples(sound, [replace(DOUBLING, is_reduction=True)])


def test_an_example_must_apply_its_theorem(tmp_path):
    compiled(tmp_path, "Examples.v", "now apply doubling", "reflexivity")
    with pytest.raises(Failure, match="the proof of doubling_example does not apply doubling"):
        audit.require_examples(tmp_path, [DOUBLING])


def test_an_example_may_not_assume_what_it_should_meet(tmp_path):
    compiled(tmp_path, "Examples.v", "1 + 1 = 2", "5 = 1 -> 5 + 5 = 2")
    with pytest.raises(Failure, match="doubling_example has a hypothesis"):
        audit.require_examples(tmp_path, [DOUBLING])


def test_make_says_how_to_install_coq(built, tmp_path):
    done = subprocess.run(
        [shutil.which("make"), "formal"], cwd=built.parent, env={"PATH": str(tmp_path)}, capture_output=True, text=True
    )
    assert done.returncode != 0
    assert "apt-get install coq" in done.stderr
