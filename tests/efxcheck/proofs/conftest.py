from textwrap import indent

import pytest

from efxcheck import gadgets


@pytest.fixture
def load(tmp_path):
    """Loads a reader's gadget file, made of a template with the body of one function filled in."""

    def loaded(template, body):
        (tmp_path / "mine.py").write_text(template.format(indent(body, "    ")))
        return gadgets.load(tmp_path / "mine.py")

    return loaded
