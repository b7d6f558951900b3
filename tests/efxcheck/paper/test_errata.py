"""The command `errata`. The paper's text is not in the repository, so most tests use a stand-in of the same shape.

The others need the real source, whose path goes into the variable EFXCHECK_PAPER.
"""

import os
import re
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest

from efxcheck.paper import errata

STAND_IN = "".join(f"\t{number} é {'x' * 1000}\n" for number in range(1, errata.LINE_COUNT + 1))
SAME_SOURCE = {
    "as it stands": STAND_IN,
    "CRLF": STAND_IN.replace("\n", "\r\n"),
    "byte-order mark": "\ufeff" + STAND_IN,
    "trailing blanks": STAND_IN.replace("\n", " \n"),
    "no last line end": STAND_IN.rstrip(),
}


@pytest.fixture
def paper(tmp_path, monkeypatch):
    """The stand-in as a file, which is taken for the source that we checked."""
    monkeypatch.setattr(errata, "CHECKSUM", errata.checksum(errata.lines_of(STAND_IN)))
    file = tmp_path / "paper.tex"
    file.write_bytes(STAND_IN.encode())
    return file


@pytest.mark.parametrize("source", SAME_SOURCE.values(), ids=SAME_SOURCE)
def test_the_copy_has_every_edit_and_keeps_the_rest(cli, paper, source):
    paper.write_bytes(source.encode())
    done = cli("errata", paper, "--out", "new.tex")
    copy = paper.with_name("new.tex").read_bytes().decode()
    assert (done.returncode, done.stdout) == (0, "")
    assert all(edit.latex in copy.replace("\r\n", "\n") for edit in errata.all_edits())
    assert (copy[:9000], copy[-9000:]) == (source[:9000], source[-9000:])
    assert copy.count("\r\n") in (0, copy.count("\n"))
    assert paper.read_bytes() == source.encode()


@pytest.mark.skipif(not shutil.which("patch"), reason="patch is not installed")
@pytest.mark.parametrize("source", SAME_SOURCE.values(), ids=SAME_SOURCE)
def test_the_diff_gives_the_same_copy(cli, paper, source):
    paper.write_bytes(source.encode())
    diff = cli("errata", "paper.tex").stdout
    subprocess.run(["patch", "--binary", "--fuzz=0", paper], input=diff.encode(), check=True)
    assert paper.read_bytes().decode() == errata.corrected(source)


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
@pytest.mark.parametrize("absolute", [False, True])
def test_git_applies_the_diff_to_the_file_that_was_named(cli, paper, tmp_path, absolute):
    named = tmp_path / "from arXiv" / "paper.tex"
    named.parent.mkdir()
    shutil.copy(paper, named)
    diff = cli("errata", named if absolute else "from arXiv/paper.tex").stdout
    subprocess.run(["git", "apply"], input=diff.encode(), cwd=tmp_path, check=True)
    assert named.read_bytes().decode() == errata.corrected(STAND_IN)
    assert paper.read_bytes().decode() == STAND_IN


def test_a_dash_sends_the_copy_to_standard_output(cli, paper):
    assert cli("errata", paper, "--out", "-").stdout == errata.corrected(STAND_IN)


def test_each_hunk_names_its_findings(cli, paper):
    done = cli("errata", "-", stdin=STAND_IN)
    headers = re.findall("^@@.*@@ (.+)", done.stdout, re.MULTILINE)
    assert len(headers) == done.stdout.count("\n@@")
    assert set(", ".join(headers).split(", ")) == set(errata.reasons().values())
    assert {f"finding {k}" for k in range(1, 16)} < set(errata.reasons().values())
    assert "not changed: Corollary 4" in done.stderr


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (STAND_IN.replace("700 é", "700 e").encode(), "has as many lines, but some differ"),
        (f"% A comment.\n{STAND_IN}".encode(), "has 1,335 lines, and this has 1,336"),
        (b"", "and this has 0"),
        (STAND_IN.encode("latin-1"), "line 1: this is not UTF-8"),
        (STAND_IN.encode("utf-16"), "line 1: this is not UTF-8"),
    ],
    ids=["one letter", "one more line", "empty", "Latin-1", "UTF-16"],
)
def test_another_source_is_refused(cli, paper, content, cause):
    paper.write_bytes(content)
    done = cli("errata", "paper.tex", "--out", "new.tex")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("efxcheck: paper.tex: ")
    assert cause in done.stderr
    assert not paper.with_name("new.tex").exists()


def test_old_mac_line_ends_get_a_copy_but_no_diff(cli, paper):
    paper.write_bytes(STAND_IN.replace("\n", "\r").encode())
    assert "pass --out" in cli("errata", paper).stderr
    assert cli("errata", paper, "--out", "new.tex").returncode == 0


def test_a_corrected_copy_is_recognised(cli, paper):
    cli("errata", paper, "--out", "new.tex")
    assert "already has our changes" in cli("errata", "new.tex").stderr


def test_no_text_is_overwritten(cli, paper):
    assert cli("errata", paper, "--out", paper).returncode == 2
    assert paper.read_bytes() == STAND_IN.encode()
    assert [cli("errata", paper, "--out", "new.tex").returncode for _ in range(2)] == [0, 0]


@pytest.mark.parametrize("arguments", [["missing.tex"], ["."], ["paper.tex", "--out", "no/folder.tex"]])
def test_a_bad_path_is_bad_input(cli, paper, arguments):
    assert cli("errata", *arguments).returncode == 2


@pytest.fixture
def real_source():
    if "EFXCHECK_PAPER" not in os.environ:
        pytest.skip("EFXCHECK_PAPER does not name the paper's source")
    return Path(os.environ["EFXCHECK_PAPER"]).read_bytes().decode()


def test_nothing_in_the_real_paper_uses_what_was_deleted(real_source):
    text = re.sub(r"(?<!\\)%.*", "", errata.corrected(real_source))
    assert set(re.findall(r"\\Cref\{([\w:-]+)\}", text)) - set(re.findall(r"\\label\{(.*?)\}", text)) == {
        # The macro that states a problem makes these labels.
        "prob:parti",
        "prob:bin",
        "prob:equalparti",
    }
    _, after_lemma_6 = text.split("primary DP table")
    assert "D'" not in after_lemma_6
    for leftover in ("m^3", r"m\cdot |A|+1", r"\frac{1}{2m}", "k_i"):
        assert leftover in real_source
        assert leftover not in text


def latex_complaints(source, folder):
    """The warnings of the last of three runs, without their pages and lines."""
    folder.mkdir()
    (folder / "paper.tex").write_bytes(source.encode())
    for _ in range(3):
        subprocess.run(["pdflatex", "-interaction=batchmode", "paper.tex"], cwd=folder, check=True)
    log = (folder / "paper.log").read_text(errors="replace")
    found = re.findall(r"^(?:Overfull|Underfull).*?\)|^.*Warning: .{,30}", log, re.MULTILINE)
    return Counter(re.sub(r" on.*", "", complaint) for complaint in found)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_real_paper_compiles_with_no_new_warning(real_source, tmp_path):
    before = latex_complaints(real_source, tmp_path / "before")
    after = latex_complaints(errata.corrected(real_source), tmp_path / "after")
    assert after - before == Counter()
