"""Small pieces of markdown that every page uses."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from tabulate import tabulate

from efxcheck.checks.results import (
    AnyEntry,
    Steps,
)


def escape(text: object) -> str:
    """Text from users or from formulas, so that it renders as it stands."""
    plain = "".join(c if c.isprintable() else " " for c in str(text))
    return re.sub(r"([\\`*\[\]<>|$~&#!]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", plain)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    cells = [["" if cell is None else f"{cell:,}" if type(cell) is int else str(cell) for cell in row] for row in rows]
    text = tabulate(cells, list(headers), tablefmt="github", disable_numparse=True)
    # Without the padding, a changed cell changes one line of a diff and not the whole table.
    return re.sub(r"-{4,}(?=\|)", "---", re.sub(r" {2,}\|", " |", text))


def page(*blocks: str | None) -> str:
    return "\n\n".join(block for block in blocks if block) + "\n"


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def anchor(heading: str) -> str:
    """The fragment that GitHub gives a heading."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def decimal(number: Fraction | str, places: int = 4) -> str:
    scaled = round(Fraction(number) * 10**places)
    return f"{'-' if scaled < 0 else ''}{abs(scaled) // 10**places}.{abs(scaled) % 10**places:0{places}}"


def listing(names: Sequence[str], prose: bool = False) -> str:
    """Several results in few words, as in “Theorems 1 and 9; Lemma 6”."""
    groups: dict[str, list[str]] = {}
    for name in names:
        kind, _, number = name.rpartition(" ")
        groups.setdefault(kind, []).append(number)
    parts = []
    for kind, numbers in groups.items():
        numbers.sort(key=lambda number: (len(number), number))
        plural = kind if len(numbers) == 1 else "Corollaries" if kind == "Corollary" else f"{kind}s"
        parts.append(f"{plural} {', '.join(numbers[:-1])}{' and ' if numbers[1:] else ''}{numbers[-1]}".strip())
    if prose and len(parts) > 1:
        return ", ".join(parts[:-1]) + (" and " if len(names) == 2 else ", and ") + parts[-1]
    return "; ".join(parts)


def evidence_line(entry: AnyEntry) -> str:
    cases = f", {entry.cases:,} cases" if entry.cases > 1 and not isinstance(entry.details, Steps) else ""
    return f"`{entry.id}` is **{entry.headline}**{cases}. {escape(entry.statement)}"


def label(text: object, most: int = 14) -> str:
    """A name or number, short enough for a drawing."""
    if isinstance(text, int | Fraction) and not -(10**12) < text < 10**12:
        return f"≈{'-' * (text < 0)}2^{int(text).bit_length() - 1}"
    plain = "".join(c if c.isprintable() else " " for c in str(text))
    return plain if len(plain) <= most else plain[: most - 1] + "…"
