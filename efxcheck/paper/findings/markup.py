"""Cutting a Markdown file into its front matter and its blocks, each with the line on which it starts."""

import re
import tomllib
from dataclasses import dataclass
from importlib.resources.abc import Traversable
from typing import Literal

from markdown_it import MarkdownIt
from markdown_it.token import Token

from problems import InputError

FRONT_MATTER_MARK = "+++"
# With all other rules off, any other markup stays in its paragraph as text. Lists are parsed only to be refused,
# since their items would run together.
PARSER = MarkdownIt("zero").enable(["heading", "fence", "list"])


def error_at(line: int, cause: str) -> InputError:
    """An error in the line with this number. The caller that knows the file adds its name."""
    return InputError(f"line {line}: {cause}")


@dataclass(frozen=True)
class Block:
    """A `# title`, a `## heading`, a paragraph joined into one line, or the content of a LaTeX block.

    The `place` of a LaTeX block is whatever follows the word that opens it.
    """

    kind: Literal["title", "heading", "paragraph", "LaTeX block"]
    text: str
    line: int
    place: str = ""


@dataclass(frozen=True)
class FrontMatter:
    """The TOML at the top of a file. `values` is its content, and `lines` its text with both marks."""

    values: dict[str, object]
    lines: list[str]

    def line_of(self, key: str) -> int:
        """The number of the line that sets a key, or 1 if the key is written in an unusual way."""
        return next((number for number, line in enumerate(self.lines, 1) if _key_in(line) == key), 1)


def read_lines(file: Traversable) -> list[str]:
    """The lines of a UTF-8 file, without a byte-order mark, line ends of any kind, or trailing blanks."""
    lines = []
    for number, line in enumerate(file.read_bytes().splitlines(), 1):
        try:
            text = line.decode("utf-8-sig")
        except UnicodeDecodeError:
            raise error_at(number, "this is not UTF-8; save the file as UTF-8") from None
        if "\0" in text:
            raise error_at(number, "this has a NUL byte, as UTF-16 would; save the file as UTF-8")
        # A no-break space looks like a space, but Markdown and TOML would not take it for one.
        lines.append(text.replace("\N{NO-BREAK SPACE}", " ").rstrip())
    return lines


def _key_in(line: str) -> str | None:
    """The key that a line of TOML sets, if it sets one."""
    found = re.match(r"\s*([\w-]+)\s*=", line)
    return found[1] if found else None


def front_matter(lines: list[str]) -> FrontMatter:
    """The TOML between the first two marks. Only empty lines may come before it."""
    marks = [index for index, line in enumerate(lines) if line.strip() == FRONT_MATTER_MARK]
    if not marks or any(lines[: marks[0]]):
        raise error_at(1, f"the file must begin with a line {FRONT_MATTER_MARK}, which opens the front matter")
    if len(marks) == 1:
        raise error_at(marks[0] + 1, f"no second line {FRONT_MATTER_MARK} closes the front matter")
    opening, closing = marks[:2]

    # tomllib refuses a repeated key too, but does not name it.
    seen = set()
    for number, line in enumerate(lines[:closing], 1):
        key = _key_in(line)
        if key is not None and key in seen:
            raise error_at(number, f"the key {key!r} is repeated")
        seen.add(key)

    # Empty lines stand in for the top of the file, so that tomllib's line numbers are the file's.
    toml = "\n" * (opening + 1) + "\n".join(lines[opening + 1 : closing]) + "\n"
    try:
        return FrontMatter(tomllib.loads(toml), lines[: closing + 1])
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"the front matter is not valid TOML: {error}") from None


def blocks(lines: list[str], skip: int = 0) -> list[Block]:
    """The blocks that follow the first `skip` lines. All text ends up in some block, or is refused."""
    tokens = PARSER.parse("\n" * skip + "\n".join(lines[skip:]) + "\n")
    found = []
    for index, token in enumerate(tokens):
        if token.map is None or token.type == "inline":
            # This closes a block, or is the text of the block that the previous token opened.
            continue
        start, end = token.map
        line = start + 1
        if token.type == "fence":
            found.append(_latex(token, line, later_lines=lines[start + 1 : end]))
            continue
        text = " ".join(tokens[index + 1].content.split())
        if token.type == "paragraph_open":
            found.append(Block("paragraph", text, line))
        elif token.tag == "h1":
            found.append(Block("title", text, line))
        elif token.tag == "h2":
            found.append(Block("heading", text, line))
        elif token.type == "heading_open":
            raise error_at(line, f"a heading takes # or ##, not {token.markup}")
        else:
            raise error_at(line, "this starts a list; write a paragraph, or move the line break")
    return found


def _latex(fence: Token, line: int, later_lines: list[str]) -> Block:
    """A fenced block. One that is never closed would swallow the text after it, so that is refused."""
    language, _, place = " ".join(fence.info.lower().split()).partition(" ")
    if language not in ("latex", "tex"):
        raise error_at(line, "a fenced block must open with ```latex")
    is_closed = bool(later_lines) and later_lines[-1].lstrip().startswith(fence.markup)
    if fence.markup in fence.content or not is_closed:
        raise error_at(line, f"no line {fence.markup} closes this LaTeX block")
    return Block("LaTeX block", fence.content.strip("\n"), line, place)
