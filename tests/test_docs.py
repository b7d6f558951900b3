"""The examples in the docs run, and every link in the docs and reports resolves."""

import doctest
import re
import shlex
import shutil
from pathlib import Path
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt

import efxcheck
from efxcheck.report.markdown import anchor

ROOT = Path(__file__).parent.parent
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PARSER = MarkdownIt().enable("table")


def tokens_of(path):
    return PARSER.parse(path.read_text(encoding="utf-8"))


def blocks(path, language):
    """The code blocks of a page that are marked with this language."""
    return [token.content for token in tokens_of(path) if token.type == "fence" and token.info == language]


def name_of(path):
    return str(path.relative_to(ROOT))


@pytest.mark.parametrize("path", [path for path in DOCS if blocks(path, "pycon")], ids=name_of)
def test_python_examples(path, monkeypatch):
    monkeypatch.chdir(ROOT)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(path, "pycon")), {}, path.name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted > 0
    assert failed == 0


def test_the_example_in_the_packages_docstring():
    failed, attempted = doctest.testmod(efxcheck)
    assert attempted > 0
    assert failed == 0


@pytest.mark.parametrize("path", [path for path in DOCS if blocks(path, "console")], ids=name_of)
def test_console_examples(path, cli, tmp_path):
    for folder in ("examples", "reports"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for example in re.split(r"^\$ ", "".join(blocks(path, "console")), flags=re.MULTILINE)[1:]:
        command, _, shown = example.partition("\n")
        program, *arguments = shlex.split(command)
        assert program == "efxcheck"
        done = cli(*arguments)
        assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), done.stdout + done.stderr
        shows_a_refutation = "FAILED" in shown or ": refuted" in shown
        assert done.returncode == (1 if shows_a_refutation else 0)


def addresses_in(path):
    """Where the links and pictures of a page point."""
    for token in tokens_of(path):
        for child in token.children or ():
            if address := child.attrs.get("href") or child.attrs.get("src"):
                yield address


def resolves(address, page):
    """Does the file exist, and has it the heading or line that the address names after a #?"""
    name, _, fragment = unquote(address).partition("#")
    target = page.parent / name if name else page
    if not target.exists():
        return False
    if not fragment:
        return True
    if re.fullmatch(r"L\d+", fragment):
        # Only theorems are linked by line.
        return target.read_text(encoding="utf-8").splitlines()[int(fragment[1:]) - 1].startswith("Theorem ")
    headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
    return fragment in map(anchor, headings)


@pytest.mark.parametrize("path", [*DOCS, *sorted((ROOT / "reports").rglob("*.md"))], ids=name_of)
def test_links_resolve(path):
    local = [address for address in addresses_in(path) if not address.startswith("https:")]
    assert [address for address in local if not resolves(address, path)] == []
