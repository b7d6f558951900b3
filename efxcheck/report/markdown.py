"""Small pieces of Markdown that every page uses."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from efxcheck.checks.results import AnyEntry, Steps

# What Markdown would take for markup. An underscore is markup only at the edge of a word.
MARKUP = re.compile(r"[\\`*\[\]<>|$~&#!]|(?<![^\W_])_|_(?![^\W_])")
# A number of this size or more is too long for a drawing.
TOO_LONG_TO_DRAW = 10**12


def _printable(text: object) -> str:
    """The text with a space in place of each line break or other control character."""
    plain = str(text)
    if plain.isprintable():
        return plain
    return "".join(character if character.isprintable() else " " for character in plain)


def escape(text: object) -> str:
    r"""Return text from a user or a formula as Markdown that shows it as it stands, on one line.

    >>> print(escape("2*m | x_1"))
    2\*m \| x_1
    """
    return MARKUP.sub(r"\\\g<0>", _printable(text))


def _line(cells: Sequence[object]) -> str:
    """One row of a table. It has no padding, so a changed cell changes one line of a diff and not the whole table."""
    line = "|"
    for cell in cells:
        if type(cell) is int:
            line += f" {cell:,}"
        elif cell is not None and str(cell).strip():
            line += f" {str(cell).strip()}"
        line += " |"
    return line


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Return a table. None makes an empty cell, and an integer gets separators. Nothing is escaped.

    >>> print(table(["m", "cases"], [[4, 6396], [6, None]]))
    | m | cases |
    |---|---|
    | 4 | 6,396 |
    | 6 | |
    """
    rule = "|" + "---|" * len(headers)
    return "\n".join([_line(headers), rule, *map(_line, rows)])


def paragraphs(*blocks: str | None) -> str:
    """Join blocks of Markdown with blank lines. A block that is None or empty is left out."""
    return "\n\n".join(block for block in blocks if block)


def page(*blocks: str | None) -> str:
    """Return the blocks as the text of a whole file."""
    return paragraphs(*blocks) + "\n"


def bullets(lines: Iterable[str]) -> str:
    """Return a list with one bullet for each line."""
    return "\n".join(f"- {line}" for line in lines)


def anchor(heading: str) -> str:
    """Return the fragment that links to a heading on GitHub.

    >>> anchor("The 4/3 gadget (Theorem 13)")
    'the-43-gadget-theorem-13'
    """
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def decimal(number: Fraction | str, places: int = 4) -> str:
    """Round a fraction to some decimal places. It never becomes a float, so it may be of any size.

    >>> decimal("-2/3")
    '-0.6667'
    """
    scaled = round(Fraction(number) * 10**places)
    sign = "-" if scaled < 0 else ""
    whole, digits = divmod(abs(scaled), 10**places)
    return f"{sign}{whole}.{digits:0{places}}"


def counted(count: int, noun: str) -> str:
    """Return a number with its noun, as in “1 case” and “1,200 cases”."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def _of_one_kind(kind: str, numbers: list[str]) -> str:
    """Name results of one kind, as in “Theorems 1, 9 and 10”."""
    *earlier, last = sorted(numbers, key=lambda number: (len(number), number))
    if not earlier:
        return f"{kind} {last}".strip()
    plural = "Corollaries" if kind == "Corollary" else f"{kind}s"
    return f"{plural} {', '.join(earlier)} and {last}"


def listing(names: Sequence[str], prose: bool = False) -> str:
    """Name several of the paper's results in few words, for a table or, with `prose`, for a sentence.

    >>> listing(["Theorem 9", "Lemma 6", "Theorem 1"])
    'Theorems 1 and 9; Lemma 6'
    >>> listing(["Theorem 9", "Lemma 6", "Theorem 1"], prose=True)
    'Theorems 1 and 9, and Lemma 6'
    """
    numbers_by_kind: dict[str, list[str]] = {}
    for name in names:
        kind, _, number = name.rpartition(" ")
        numbers_by_kind.setdefault(kind, []).append(number)
    parts = [_of_one_kind(kind, numbers) for kind, numbers in numbers_by_kind.items()]
    if not prose or len(parts) < 2:
        return "; ".join(parts)
    conjunction = " and " if len(names) == 2 else ", and "
    return ", ".join(parts[:-1]) + conjunction + parts[-1]


def evidence_line(entry: AnyEntry) -> str:
    """Return a claim in one line: its id, its verdict, its number of cases and its statement."""
    cases = ""
    # The “cases” of a piece of algebra are only its steps.
    if entry.cases > 1 and not isinstance(entry.details, Steps):
        cases = f", {entry.cases:,} cases"
    return f"`{entry.id}` is **{entry.headline}**{cases}. {escape(entry.statement)}"


def label(text: object, most: int = 14) -> str:
    """Shorten a name to at most `most` characters, or a vast number to a power of two, so that it fits a drawing.

    >>> label("A very long name", most=9), label(3 * 2**70)
    ('A very l…', '≈2^71')
    """
    if isinstance(text, int | Fraction) and abs(int(text)) >= TOO_LONG_TO_DRAW:
        sign = "-" if text < 0 else ""
        return f"≈{sign}2^{int(text).bit_length() - 1}"
    plain = _printable(text)
    return plain if len(plain) <= most else plain[: most - 1] + "…"
