"""The examples in the docs run, and every link in the docs and reports resolves."""

import doctest
import re
import shlex
import shutil
from pathlib import Path
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt

from efxcheck.report.markdown import anchor

ROOT = Path(__file__).parent.parent
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PARSER = MarkdownIt().enable("table")


def blocks(path, language):
    return [
        t.content for t in PARSER.parse(path.read_text(encoding="utf-8")) if t.type == "fence" and t.info == language
    ]


def name_of(path):
    return str(path.relative_to(ROOT))


@pytest.mark.parametrize("path", [path for path in DOCS if blocks(path, "pycon")], ids=name_of)
def test_python_examples(path, monkeypatch):
    monkeypatch.chdir(ROOT)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(path, "pycon")), {}, path.name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("path", [path for path in DOCS if blocks(path, "console")], ids=name_of)
def test_console_examples(path, cli, tmp_path):
    for folder in ("examples", "reports"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for example in re.split(r"^\$ ", "".join(blocks(path, "console")), flags=re.MULTILINE)[1:]:
        command, _, shown = example.partition("\n")
        program, *arguments = shlex.split(command)
        done = cli(*arguments)
        assert program == "efxcheck"
        assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), done.stdout + done.stderr
        assert done.returncode == (1 if "FAILED" in shown or ": refuted" in shown else 0)


@pytest.mark.parametrize("path", [*DOCS, *sorted((ROOT / "reports").rglob("*.md"))], ids=name_of)
def test_links_resolve(path):
    children = [child for token in PARSER.parse(path.read_text(encoding="utf-8")) for child in token.children or ()]
    broken = []
    for address in (child.attrs.get("href") or child.attrs.get("src") for child in children):
        if address and not address.startswith("https:"):
            name, _, fragment = unquote(address).partition("#")
            target = path.parent / name if name else path
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if fragment and target.exists() else []
            if not target.exists() or (fragment and fragment not in map(anchor, headings)):
                broken.append(address)
    assert broken == []
