"""Parsing JSON: one value, or several in a row.

Unlike `json.loads`, this keeps numbers exact, refuses a repeated key, and checks the limits before it parses.
"""

import json
import re
from collections.abc import Iterator
from decimal import Decimal

from problems import InputError, limits
from problems.errors import brief
from problems.integers import parse_decimal

VISIBLE = re.compile(r"\S")
# Python's own int() refuses numerals of more than 4,300 digits.
LONG_NUMBER = re.compile(r"(?<![0-9])[0-9]{4000}")
# The start of a list with more entries than the limit on items, and nothing nested between them.
LONG_LIST = re.compile(rf"\[(?:[^][{{}},]*+,){{{limits.ITEMS}}}+")
# A string is matched whole, so that a bracket inside it does not count.
STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[][{}]')
MOST_STRINGS_AND_BRACKETS = 1_000_000
# The largest instance has its costs, the items' values and names, and the agents' names.
MOST_ENTRIES = limits.CELLS + 2 * limits.ITEMS + limits.AGENTS


def parse_json(text: str) -> Iterator[tuple[int, object]]:
    """Yield each top-level value, after the number of the line on which it starts.

    >>> list(parse_json('[1, 0.1]\\n{"a": 2}'))
    [(1, [1, Decimal('0.1')]), (2, {'a': 2})]
    """
    decoder = json.JSONDecoder(
        object_pairs_hook=_without_repeated_keys,
        parse_float=_decimal,
        parse_int=_long_integer if LONG_NUMBER.search(text) else int,
        parse_constant=Decimal,
    )
    line = 1
    start = end = 0
    while visible := VISIBLE.search(text, end):
        # The lines are counted on from the start of the previous value, so that the whole takes linear time.
        line += text.count("\n", start, visible.start())
        start = visible.start()
        try:
            _require_within_limits(text, start)
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise InputError(f"line {error.lineno}, column {error.colno}: not JSON: {error.msg}") from None
        except InputError as error:
            raise error.at(f"line {line}") from None
        yield line, value


def _without_repeated_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result: dict[str, object] = {}
    for key, value in pairs:
        if key in result:
            raise InputError(f"{brief(key)}: given twice")
        result[key] = value
    return result


def _decimal(numeral: str) -> Decimal:
    # This call enforces the limits on digits and exponents.
    parse_decimal(numeral)
    return Decimal(numeral)


def _long_integer(numeral: str) -> int:
    """This is much slower than `int`, so it serves only a text that has a very long numeral."""
    return int(parse_decimal(numeral))


def _end_of_brackets(text: str, start: int) -> int:
    """Return where the list or object at `start` ends, or the text does. Raise if it is nested too deeply."""
    depth = 0
    for count, token in enumerate(STRING_OR_BRACKET.finditer(text, start), 1):
        if token[0] in ("[", "{"):
            depth += 1
            limits.require(depth, limits.NESTING, "levels of nesting")
        elif token[0] in ("]", "}"):
            depth -= 1
            if depth == 0:
                return token.end()
        limits.require(count, MOST_STRINGS_AND_BRACKETS, "brackets and names in one value")
    return len(text)


def _require_within_limits(text: str, start: int) -> None:
    """Refuse the value at `start` unparsed if it is too deep or too large."""
    if text[start] not in "[{":
        return
    end = _end_of_brackets(text, start)
    commas = text.count(",", start, end)
    limits.require(commas, MOST_ENTRIES, "entries in one value")
    if commas >= limits.ITEMS and LONG_LIST.search(text, start, end):
        limits.require(commas + 1, limits.ITEMS, "items in one list")
