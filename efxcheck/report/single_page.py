"""All the pages of a report as one HTML file that needs nothing else.

Each page becomes a section. Links between pages become links within the file, and figures are put inside it.
"""

import base64
import html
import posixpath
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from efxcheck.checks.results import Files
from efxcheck.report.markdown import anchor

# A report may quote a user's names and code, so the browser is told to run no script and to fetch nothing.
POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def single_page(files: Files) -> str:
    """Return a report as one HTML document: a table of contents, the front page, the others, and the certificates."""
    parser = _parser()
    pages = ["README.md", *(name for name in files if name.endswith(".md") and name != "README.md")]
    style = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
    contents = "".join(_contents(parser, name, files) for name in pages)
    sections = "".join(_section(parser, name, files) for name in pages)
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>efxcheck report</title>
<style>
{style}</style>
<nav aria-label="Contents"><strong>Contents</strong>
{contents}</nav>
{sections}
{_certificates(files)}
</html>
"""


def fragment(text: str, files: Files) -> str:
    """Return one page of Markdown as HTML to go inside another document. `files` holds its figures."""
    name = "result.md"
    section = _section(_parser(), name, files | {name: text})
    # A notebook may show many of these, and they must not all have one id.
    return section.replace(f' id="{_id(name)}"', "")


def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table")


def _id(name: str, heading: str = "") -> str:
    """The id of a file's section or, given a heading's anchor, of that heading in it."""
    file_id = anchor(name.replace("/", "-").replace(".", "-"))
    return f"{file_id}--{heading}" if heading else file_id


def _resolve(address: object, name: str) -> tuple[str, str]:
    """Return the file and the heading to which an address on the page `name` leads."""
    path, _, heading = unquote(str(address)).partition("#")
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), path)), heading


def _embed_image(image: Token, name: str, files: Files) -> None:
    """Put an image's content in place of its address."""
    target, _ = _resolve(image.attrs["src"], name)
    image.attrs["src"] = "data:image/svg+xml;base64," + base64.b64encode(files[target].encode()).decode()


def _redirect_link(link: Token, name: str) -> None:
    """Point a link at its place in this document. If its file is not in the document, only name the file."""
    target, heading = _resolve(link.attrs["href"], name)
    if target.endswith(".md") or target.startswith("counterexamples/"):
        link.attrs["href"] = "#" + _id(target, heading)
    elif target.startswith("../"):
        link.attrs = {"title": f"{target.removeprefix('../')}, in efxcheck's repository"}
    else:
        link.attrs = {"title": f"{target}, beside this page"}


def _section(parser: MarkdownIt, name: str, files: Files) -> str:
    tokens = parser.parse(files[name])
    # The text of a heading, a paragraph or a cell is in the token after the one that opens it.
    for opening, text in pairwise(tokens):
        if opening.type == "heading_open":
            opening.attrs["id"] = _id(name, anchor(text.content))
        for child in text.children or ():
            if child.type == "image":
                _embed_image(child, name, files)
            elif child.type == "link_open":
                _redirect_link(child, name)
    body = parser.renderer.render(tokens, parser.options, {})
    body = body.replace("<table>", '<div class="scroll"><table>').replace("</table>", "</table></div>")
    return f'<section id="{_id(name)}">\n{body}</section>'


def _contents(parser: MarkdownIt, name: str, files: Files) -> str:
    """A page's entry in the table of contents: its title, which unfolds to its sections."""
    links = []
    for opening, text in pairwise(parser.parse(files[name])):
        if opening.type == "heading_open" and opening.tag in ("h1", "h2"):
            links.append(f'<a href="#{_id(name, anchor(text.content))}">{parser.renderInline(text.content)}</a>')
    title, *sections = links
    if not sections:
        return f"<p>{title}</p>\n"
    items = "".join(f"<li>{link}</li>" for link in sections)
    return f"<details><summary>{title}</summary><ul>{items}</ul></details>\n"


def _certificates(files: Files) -> str:
    """A last section with the text of each certificate and of recheck.py, if the report has any."""
    names = sorted(name for name in files if name.startswith("counterexamples/"))
    if not names:
        return ""
    attachments = "\n".join(
        f'<details id="{_id(name)}"><summary>{html.escape(name)}</summary>'
        f"<pre>{html.escape(files[name])}</pre></details>"
        for name in names
    )
    return f"<section><h1>Certificates</h1>{attachments}</section>"
