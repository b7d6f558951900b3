"""Making findings from their files. Whatever does not fit the format of README.md is an error, and is never skipped."""

from collections.abc import Collection
from importlib.resources.abc import Traversable

from efxcheck.paper.findings import markup
from efxcheck.paper.findings.edits import Edit, edit_at
from efxcheck.paper.findings.finding import KINDS, Change, Finding
from efxcheck.paper.findings.markup import Block, FrontMatter, error_at
from problems import InputError

REMARKS_FILE = "smaller-points.md"
REQUIRED_KEYS = ("number", "kind", "section", "labels", "claims")
KEYS = (*REQUIRED_KEYS, "support")
SECTIONS = ("Where", "What it says", "Our reading", "What goes wrong", "Fix in brief", "Repair", "Changes")


def read_findings(folder: Traversable, claim_ids: Collection[str]) -> tuple[Finding, ...]:
    """All findings in a folder, in the order of their numbers, which must run from 1 without a gap."""
    numbered: dict[int, Finding] = {}
    for file in sorted(folder.iterdir(), key=lambda file: file.name):
        if file.name == REMARKS_FILE or _is_left_by_an_editor(file.name):
            continue
        if not file.name.endswith(".md"):
            raise InputError(f"{file}: only findings belong in this folder, and their names end in .md")
        finding = read_finding(file, claim_ids)
        if finding.number in numbered:
            raise InputError(f"{file}: the number {finding.number} is taken by {numbered[finding.number].title!r}")
        numbered[finding.number] = finding
    numbers = range(1, max(numbered, default=1) + 1)
    for number in numbers:
        if number not in numbered:
            raise InputError(f"{folder}: no finding has the number {number}")
    return tuple(numbered[number] for number in numbers)


def _is_left_by_an_editor(name: str) -> bool:
    return name.startswith((".", "#")) or name.endswith(("~", ".bak"))


def read_finding(file: Traversable, claim_ids: Collection[str]) -> Finding:
    """The finding in one file. It may name only claims that are among `claim_ids`."""
    try:
        lines = markup.read_lines(file)
        front = markup.front_matter(lines)
        _check_keys(front)
        title, body = _title_and_body(markup.blocks(lines, skip=len(front.lines)))
        sections = _sections(body)
        return Finding(
            number=_number(front),
            title=title,
            kind=_kind(front),
            section=_text(front, "section"),
            labels=_names(front, "labels"),
            claims=_claims(front, "claims", claim_ids),
            support=_claims(front, "support", claim_ids),
            where=_paragraph(sections["Where"]),
            says=_paragraph(sections["What it says"]),
            reading=_paragraph(sections["Our reading"]),
            why=_paragraph(sections["What goes wrong"]),
            fix=_paragraph(sections["Fix in brief"]),
            repair=_paragraph(sections["Repair"]),
            changes=_changes(sections["Changes"], need_edits=True),
        )
    except InputError as error:
        raise error.at(str(file)) from None


def read_remarks(folder: Traversable) -> tuple[Change, ...]:
    """The smaller points: each paragraph below the title of their file is one, with the edits that follow it."""
    file = folder / REMARKS_FILE
    try:
        _, body = _title_and_body(markup.blocks(markup.read_lines(file)))
        for block in body:
            if block.kind in ("title", "heading"):
                raise error_at(block.line, f"each point is one paragraph, and this is a {block.kind}")
        return _changes(body, need_edits=False)
    except InputError as error:
        raise error.at(str(file)) from None


def _check_keys(front: FrontMatter) -> None:
    for key in front.values:
        if key not in KEYS:
            raise error_at(front.line_of(key), f"the key {key!r} is unknown; the keys are {', '.join(KEYS)}")
    for key in REQUIRED_KEYS:
        if key not in front.values:
            raise InputError(f"the key {key!r} is missing from the front matter")


def _number(front: FrontMatter) -> int:
    number = front.values["number"]
    if type(number) is not int or number < 1:
        raise error_at(front.line_of("number"), f"'number' must be a whole number from 1 on, not {number!r}")
    return number


def _text(front: FrontMatter, key: str) -> str:
    text = front.values[key]
    if not isinstance(text, str) or not text.strip():
        raise error_at(front.line_of(key), f"{key!r} must be some text in quotes, not {text!r}")
    return text.strip()


def _kind(front: FrontMatter) -> str:
    kind = _text(front, "kind")
    if kind not in KINDS:
        raise error_at(front.line_of("kind"), f"the kind {kind!r} is unknown; the kinds are {', '.join(KINDS)}")
    return kind


def _names(front: FrontMatter, key: str) -> tuple[str, ...]:
    """A list of distinct strings, which may be empty only if its key is optional."""
    names = front.values.get(key, [])
    line = front.line_of(key)
    if not isinstance(names, list) or not all(isinstance(name, str) and name.strip() for name in names):
        raise error_at(line, f'{key!r} must be a list of names in quotes, as in ["a", "b"]')
    if not names and key in REQUIRED_KEYS:
        raise error_at(line, f"the list {key!r} is empty")
    for name in names:
        if names.count(name) > 1:
            raise error_at(line, f"{name!r} is repeated in {key!r}")
    return tuple(names)


def _claims(front: FrontMatter, key: str, claim_ids: Collection[str]) -> tuple[str, ...]:
    names = _names(front, key)
    for name in names:
        if name not in claim_ids:
            raise error_at(front.line_of(key), f"the claim {name!r} does not exist; `efxcheck claims` lists them")
    return names


def _title_and_body(blocks: list[Block]) -> tuple[str, list[Block]]:
    if not blocks:
        raise InputError("the title is missing; write it as '# Title'")
    title, *body = blocks
    if title.kind != "title" or not title.text:
        raise error_at(title.line, "the title must come first; write it as '# Title'")
    return title.text, body


def _sections(body: list[Block]) -> dict[str, list[Block]]:
    """The blocks under each heading. Each of `SECTIONS` is there once, and has at least one block."""
    sections: dict[str, list[Block]] = {}
    headings: list[Block] = []
    for block in body:
        if block.kind == "title":
            raise error_at(block.line, "this is a second title; a section's heading takes ##")
        if block.kind == "heading":
            if block.text not in SECTIONS:
                known = ", ".join(SECTIONS)
                raise error_at(block.line, f"the section {block.text!r} is unknown; the sections are {known}")
            if block.text in sections:
                raise error_at(block.line, f"the section {block.text!r} is repeated")
            headings.append(block)
            sections[block.text] = []
        elif headings:
            sections[headings[-1].text].append(block)
        else:
            raise error_at(block.line, f"this {block.kind} belongs to no section; a section starts with '## '")
    for heading in headings:
        if not sections[heading.text]:
            raise error_at(heading.line, f"the section {heading.text!r} is empty")
    for name in SECTIONS:
        if name not in sections:
            raise InputError(f"the section {name!r} is missing")
    return sections


def _paragraph(section: list[Block]) -> str:
    """The text of a section that is one paragraph."""
    for block in section:
        if block.kind != "paragraph":
            raise error_at(block.line, "LaTeX blocks belong in the section 'Changes'")
    if len(section) > 1:
        raise error_at(section[1].line, "this is a second paragraph, and the section takes one")
    return section[0].text


def _changes(blocks: list[Block], need_edits: bool) -> tuple[Change, ...]:
    """Each paragraph is a change, and the LaTeX blocks after it are its edits."""
    edits_by_paragraph: dict[Block, list[Edit]] = {}
    for block in blocks:
        if block.kind == "paragraph":
            its_edits = edits_by_paragraph[block] = []
        elif edits_by_paragraph:
            its_edits.append(_edit(block))
        else:
            raise error_at(block.line, "a LaTeX block needs a paragraph before it that says what it changes")
    for paragraph, its_edits in edits_by_paragraph.items():
        if need_edits and not its_edits:
            raise error_at(paragraph.line, "this change needs a LaTeX block, or `efxcheck errata` could not make it")
    return tuple(Change(paragraph.text, tuple(its_edits)) for paragraph, its_edits in edits_by_paragraph.items())


def _edit(block: Block) -> Edit:
    try:
        return edit_at(block.place, block.text)
    except InputError as error:
        raise error_at(block.line, str(error)) from None
