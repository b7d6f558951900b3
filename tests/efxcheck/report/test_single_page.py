import re

import pytest

from efxcheck.report.single_page import single_page


@pytest.fixture
def files(root, committed):
    """The committed report, without its many files for Z3."""
    names = [name for name in committed.files if not name.endswith(".smt2")]
    return {name: (root / "reports" / name).read_text(encoding="utf-8") for name in names}


def test_the_single_page_needs_nothing_else(files):
    page = single_page(files)
    ids = re.findall(r' id="([^"]*)"', page)
    assert len(ids) == len(set(ids))
    for address in re.findall(r' (?:href|src)="([^"]*)"', page):
        assert address.startswith("data:") or address.removeprefix("#") in ids
    assert "<script" not in page
    assert 'title="formal/Statements.v, in efxcheck\'s repository"' in page
    assert 'alt="The claims, and what each rests on"' in page

    contents, _, _ = page.partition("</nav>")
    pages = [name for name in files if name.endswith(".md")]
    assert contents.count("<summary>") + contents.count("<p>") == len(pages)
