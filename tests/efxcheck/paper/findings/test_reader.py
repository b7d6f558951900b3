"""The reader of the findings' files: what it makes of a good file, and what it says of a bad one."""

import re
import tomllib
from pathlib import Path

import pytest

from efxcheck.paper import findings
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.findings import Change, Finding
from efxcheck.paper.findings.edits import edit_at
from efxcheck.paper.findings.reader import read_finding, read_findings, read_remarks
from problems import InputError

PACKAGE = Path(findings.__file__).parent
CLAIM_IDS = {"lemma-1-printed", "lemma-1-algebra"}
GOOD = r"""+++
number = 1
kind = "typo"
section = "4.1"
labels = ["lem:one"]
claims = ["lemma-1-printed"]
support = ["lemma-1-algebra"]
+++

# A sign is wrong

## Where

Lemma 1.

## What it says

The item x* is worth
at most ε.

## Our reading

As printed.

## What goes wrong

It is worth more.

## Fix in brief

Turn the sign.

## Repair

Write ≥ for ≤.

## Changes

Turn the sign.

```latex line 7
v(x^*) \ge \epsilon \\ % "quoted"

## no heading
```

Drop what follows.

```latex lines 8 to 9
```
"""
READ = Finding(
    number=1,
    title="A sign is wrong",
    kind="typo",
    section="4.1",
    labels=("lem:one",),
    claims=("lemma-1-printed",),
    support=("lemma-1-algebra",),
    where="Lemma 1.",
    says="The item x* is worth at most ε.",
    reading="As printed.",
    why="It is worth more.",
    fix="Turn the sign.",
    repair="Write ≥ for ≤.",
    changes=(
        Change("Turn the sign.", (edit_at("line 7", 'v(x^*) \\ge \\epsilon \\\\ % "quoted"\n\n## no heading'),)),
        Change("Drop what follows.", (edit_at("lines 8 to 9", ""),)),
    ),
)


@pytest.fixture
def read(tmp_path):
    """Saves some text or bytes as sign.md, and reads the finding in it."""

    def save_and_read(content):
        file = tmp_path / "sign.md"
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_finding(file, CLAIM_IDS)

    return save_and_read


SAME_FINDING = {
    "as it stands": GOOD,
    "byte-order mark": "\ufeff" + GOOD,
    "CRLF": GOOD.replace("\n", "\r\n"),
    "CR": GOOD.replace("\n", "\r"),
    "trailing blanks": GOOD.replace("\n", " \t\n"),
    "no-break spaces": GOOD.replace(" ", "\N{NO-BREAK SPACE}"),
    "empty lines around it": "\n\n" + GOOD + "\n\n",
    "no last line end": GOOD.rstrip(),
    "no empty line below a heading": GOOD.replace("## Where\n\n", "## Where\n"),
    "sections in another order": GOOD.replace("## Where\n\nLemma 1.\n", "") + "\n## Where\n\nLemma 1.\n",
}


@pytest.mark.parametrize("content", SAME_FINDING.values(), ids=SAME_FINDING)
def test_a_good_file_is_read_however_it_was_saved(read, content):
    assert read(content) == READ


def test_support_may_be_left_out(read):
    assert read(GOOD.replace('support = ["lemma-1-algebra"]\n', "")).support == ()


@pytest.mark.parametrize("text", ["[m]: counts", "<!-- note -->", "> 0", "a_1 * b_2", r"\ge &amp;", "---"])
def test_other_markup_is_kept_as_text(read, text):
    assert read(GOOD.replace("As printed.", text)).reading == text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("+++\nnumber", "number", "line 1: the file must begin with a line +++"),
        ("+++\nnumber", "Draft\n+++\nnumber", "line 1: the file must begin with a line +++"),
        ("+++\n\n#", "\n#", "line 1: no second line +++ closes the front matter"),
        ('"typo"', "typo", "the front matter is not valid TOML: Invalid value (at line 3,"),
        ('kind = "typo"\n', "", "the key 'kind' is missing"),
        ("section =", "kind =", "line 4: the key 'kind' is repeated"),
        ("support =", "suport =", "line 7: the key 'suport' is unknown"),
        ("number = 1", "number = 0", "line 2: 'number' must be a whole number from 1 on"),
        ("number = 1", "number = true", "line 2: 'number' must be a whole number from 1 on"),
        ('"typo"', '"blunder"', "line 3: the kind 'blunder' is unknown"),
        ('"4.1"', "4.10", "line 4: 'section' must be some text in quotes"),
        ('["lem:one"]', '"lem:one"', "line 5: 'labels' must be a list of names in quotes"),
        ('["lem:one"]', '["a", "a"]', "line 5: 'a' is repeated in 'labels'"),
        ('["lemma-1-printed"]', "[]", "line 6: the list 'claims' is empty"),
        ("lemma-1-printed", "lemma-2-printed", "line 6: the claim 'lemma-2-printed' does not exist"),
        ("lemma-1-algebra", "lemma-1", "line 7: the claim 'lemma-1' does not exist"),
        ("# A sign is wrong", "", "line 12: the title must come first"),
        ("# A sign is wrong\n", "# A sign\nis wrong\n", "line 11: this paragraph belongs to no section"),
        ("## Repair", "# Repair", "line 33: this is a second title"),
        ("## Repair", "### Repair", "line 33: a heading takes # or ##, not ###"),
        ("## Repair", "## Remedy", "line 33: the section 'Remedy' is unknown"),
        ("## Repair", "## Where", "line 33: the section 'Where' is repeated"),
        ("## Where\n\nLemma 1.", "", "the section 'Where' is missing"),
        ("Lemma 1.", "", "line 12: the section 'Where' is empty"),
        ("Lemma 1.", "Lemma 1.\n\nLemma 2.", "line 16: this is a second paragraph"),
        ("Lemma 1.", "- Lemma 1\n- Lemma 2", "line 14: this starts a list"),
        ("Lemma 1.", "```latex\nx\n```", "line 14: LaTeX blocks belong in the section 'Changes'"),
        ("Changes\n\nTurn the sign.", "Changes\n\n", "line 41: a LaTeX block needs a paragraph before it"),
        ("```latex lines 8 to 9\n```", "", "line 47: this change needs a LaTeX block"),
        ("```latex line 7", "```python", "line 41: a fenced block must open with ```latex"),
        ("```latex line 7", "```latex", "line 41: ```latex must be followed by a place in the paper"),
        ("lines 8 to 9", "lines 9 to 8", "line 49: the place 'lines 9 to 8' runs backwards"),
        ("lines 8 to 9", "after line 8", "line 49: there is nothing to add after line 8"),
        ("heading\n```", "heading", "line 41: no line ``` closes this LaTeX block"),
        ("to 9\n```", "to 9", "line 49: no line ``` closes this LaTeX block"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(read, old, new, message):
    with pytest.raises(InputError, match=re.escape(f"sign.md: {message}")):
        read(GOOD.replace(old, new))


@pytest.mark.parametrize(("encoding", "line"), [("utf-16", 1), ("utf-16-le", 1), ("cp1253", 19)])
def test_another_encoding_is_refused(read, encoding, line):
    with pytest.raises(InputError, match=rf"sign\.md: line {line}: .*save the file as UTF-8"):
        read(GOOD.encode(encoding, errors="replace"))


def save_numbered(folder, numbers):
    for name, number in numbers.items():
        (folder / name).write_text(GOOD.replace("number = 1", f"number = {number}"), encoding="utf-8")


def test_findings_come_in_the_order_of_their_numbers(tmp_path):
    save_numbered(tmp_path, {"a.md": 2, "b.md": 1, "b.md~": 1, ".b.md.swp": 1})
    assert [finding.number for finding in read_findings(tmp_path, CLAIM_IDS)] == [1, 2]


@pytest.mark.parametrize(
    ("numbers", "message"),
    [
        ({"a.md": 1, "b.md": 1}, "b.md: the number 1 is taken by 'A sign is wrong'"),
        ({"a.md": 1, "b.md": 3}, "no finding has the number 2"),
        ({}, "no finding has the number 1"),
        ({"a.md": 1, "b.md.txt": 2}, "b.md.txt: only findings belong in this folder"),
    ],
)
def test_no_file_of_a_folder_goes_missing(tmp_path, numbers, message):
    save_numbered(tmp_path, numbers)
    with pytest.raises(InputError, match=re.escape(message)):
        read_findings(tmp_path, CLAIM_IDS)


def test_each_paragraph_of_the_smaller_points_is_a_remark(tmp_path):
    (tmp_path / "smaller-points.md").write_text("# Smaller points\n\nOne\npoint.\n\nAnother.\n```tex line 2\nx\n```")
    assert read_remarks(tmp_path) == (Change("One point."), Change("Another.", (edit_at("line 2", "x"),)))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the title is missing"),
        ("One point.", "line 1: the title must come first"),
        ("# Smaller points\n\n## Lemma 1", "line 3: each point is one paragraph, and this is a heading"),
    ],
)
def test_a_mistake_in_the_smaller_points_is_named(tmp_path, text, message):
    (tmp_path / "smaller-points.md").write_text(text)
    with pytest.raises(InputError, match=re.escape(f"smaller-points.md: {message}")):
        read_remarks(tmp_path)


def test_the_example_in_the_readme_is_a_finding(tmp_path):
    _, example, _ = (PACKAGE / "README.md").read_text(encoding="utf-8").split("````")
    (tmp_path / "example.md").write_text(example.removeprefix("markdown"), encoding="utf-8")
    assert read_finding(tmp_path / "example.md", CLAIMS).changes == findings.FINDINGS[13].changes


def test_the_package_data_takes_in_every_text_file(root):
    settings = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    patterns = settings["tool"]["setuptools"]["package-data"]["*"]
    packages = [file.parent for file in PACKAGE.parent.rglob("__init__.py")]
    shipped = {path for package in packages for pattern in patterns for path in package.glob(pattern)}
    assert shipped == set(PACKAGE.parent.rglob("*.md"))
