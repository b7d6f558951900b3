"""All the pages as one HTML file that needs nothing else."""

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

POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def _id(name: str, fragment: str = "") -> str:
    return anchor(name.replace("/", "-").replace(".", "-")) + (f"--{fragment}" if fragment else "")


def _embed(token: Token, name: str, files: Files) -> None:
    """Point a link at its place in this page, and put an image's content into its address."""
    attribute = "src" if token.type == "image" else "href"
    path, _, fragment = unquote(str(token.attrs[attribute])).partition("#")
    target = posixpath.normpath(posixpath.join(posixpath.dirname(name), path))
    if token.type == "image":
        token.attrs["src"] = "data:image/svg+xml;base64," + base64.b64encode(files[target].encode()).decode()
    elif target.endswith(".md") or target.startswith("counterexamples/"):
        token.attrs["href"] = "#" + _id(target, fragment)
    else:
        token.attrs = {"title": f"{target}, beside this page"}


def _section(parser: MarkdownIt, name: str, files: Files) -> str:
    tokens = parser.parse(files[name])
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrs["id"] = _id(name, anchor(following.content))
        for child in following.children or ():
            if child.type in ("image", "link_open"):
                _embed(child, name, files)
    body = parser.renderer.render(tokens, parser.options, {})
    body = body.replace("<table>", '<div class="scroll"><table>').replace("</table>", "</table></div>")
    return f'<section id="{_id(name)}">\n{body}</section>'


def _contents(parser: MarkdownIt, name: str, files: Files) -> str:
    """A page's title, which unfolds to its sections."""
    title, *sections = (
        f'<a href="#{_id(name, anchor(text.content))}">{parser.renderInline(text.content)}</a>'
        for token, text in pairwise(parser.parse(files[name]))
        if token.type == "heading_open" and token.tag in ("h1", "h2")
    )
    items = "".join(f"<li>{link}</li>" for link in sections)
    return f"<details><summary>{title}</summary><ul>{items}</ul></details>\n" if items else f"<p>{title}</p>\n"


def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table")


def fragment(text: str, files: Files) -> str:
    """One page, to go inside another's."""
    return _section(_parser(), "result.md", files | {"result.md": text}).replace(f' id="{_id("result.md")}"', "")


def single_page(files: Files) -> str:
    parser = _parser()
    pages = ["README.md", *(name for name in files if name.endswith(".md") and name != "README.md")]
    attachments = "\n".join(
        f'<details id="{_id(name)}"><summary>{html.escape(name)}</summary>'
        f"<pre>{html.escape(files[name])}</pre></details>"
        for name in sorted(files)
        if name.startswith("counterexamples/")
    )
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>efxcheck report</title>
<style>
{Path(__file__).with_name("style.css").read_text(encoding="utf-8")}</style>
<nav aria-label="Contents"><strong>Contents</strong>
{"".join(_contents(parser, name, files) for name in pages)}</nav>
{"".join(_section(parser, name, files) for name in pages)}
{attachments and f"<section><h1>Certificates</h1>{attachments}</section>"}
</html>
"""
