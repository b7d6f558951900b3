"""JSON values from text: one, or several in a row. Numbers are exact, and limits come before parsing."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from problems import InputError, limits
from problems.errors import brief
from problems.integers import parse_decimal

VISIBLE = re.compile(r"\S")
LONG_NUMBER = re.compile(r"(?<![0-9])[0-9]{4000}")
# Entries of one list with nothing nested between them.
LONG_LIST = re.compile(rf"\[(?:[^][{{}},]*+,){{{limits.ITEMS}}}+")
STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[][{}]')
MOST_ENTRIES = limits.CELLS + 2 * limits.ITEMS + limits.AGENTS


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise InputError(f"{brief(key)}: given twice")
        result[key] = value
    return result


def _decimal(text: str) -> Decimal:
    parse_decimal(text)
    return Decimal(text)


def _check_extent(text: str, start: int) -> None:
    """Walk the brackets of one value, and refuse it unparsed if it is too deep or too large."""
    if text[start] not in "[{":
        return
    depth, end = 0, len(text)
    for count, token in enumerate(STRING_OR_BRACKET.finditer(text, start)):
        depth += (token[0] in "[{") - (token[0] in "]}")
        limits.require(depth, limits.NESTING, "levels of nesting")
        if depth == 0:
            end = token.end()
            break
        if count == 1_000_000:
            raise InputError("more than 1,000,000 brackets and names in one value, which is the limit")
    entries = text.count(",", start, end)
    limits.require(entries, MOST_ENTRIES, "entries in one value")
    if entries >= limits.ITEMS and LONG_LIST.search(text, start, end):
        limits.require(entries + 1, limits.ITEMS, "items in one list")


def parse_json(text: str) -> Iterator[tuple[int, Any]]:
    """Each top-level value, with the line on which it starts."""
    # Python's own int() refuses very long numerals, but is much faster for the rest.
    exact_int = (lambda digits: int(parse_decimal(digits))) if LONG_NUMBER.search(text) else int
    decoder = json.JSONDecoder(
        object_pairs_hook=_unique, parse_float=_decimal, parse_int=exact_int, parse_constant=Decimal
    )
    position, line, counted = 0, 1, 0
    while visible := VISIBLE.search(text, position):
        position = visible.start()
        line, counted = line + text.count("\n", counted, position), position
        try:
            _check_extent(text, position)
            value, position = decoder.raw_decode(text, position)
        except json.JSONDecodeError as error:
            raise InputError(f"line {error.lineno}, column {error.colno}: not JSON: {error.msg}") from None
        except InputError as error:
            raise error.at(f"line {line}") from None
        yield line, value
