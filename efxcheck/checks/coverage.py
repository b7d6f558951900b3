"""Which distinct cases ran, and their range in words."""

from __future__ import annotations

import json
from collections.abc import Iterable
from hashlib import blake2b
from itertools import groupby
from typing import Any

from problems import Problem
from problems.lists import WIDE

# Two cases with one mark count once, so a collision can only understate.
MARK = 12
# For each of a problem's `extents`, the least and the greatest met.
Spans = dict[str, list[int]]


def mark(case: Any) -> str:
    """A short name for a case."""
    text = case.case_key() if isinstance(case, Problem) else json.dumps(case, sort_keys=True)
    return blake2b(text.encode(), digest_size=MARK // 2).hexdigest()


def marks(joined: str) -> set[str]:
    return {joined[i : i + MARK] for i in range(0, len(joined), MARK)}


def _widen(spans: Spans, measured: Iterable[tuple[str, int]]) -> None:
    for name, number in measured:
        span = spans.setdefault(name, [number, number])
        if not span[0] <= number <= span[1]:
            span[number > span[1]] = number


def include(spans: Spans, case: Any) -> None:
    _widen(spans, case.extents() if isinstance(case, Problem) else ())


def _number(number: int) -> str:
    return f"{number:,}" if number < WIDE else f"about 2^{(number + number // 2).bit_length() - 1}"


def _span(span: list[int]) -> str:
    return " to ".join(dict.fromkeys(map(_number, span)))


def _lists(spans: Spans) -> str:
    parts = [
        f"lists of {_span(spans.pop(f'{size} count'))} numbers up to {_number(spans.pop(f'{size} top')[1])}"
        for size in ("narrow", "wide")
        if f"{size} count" in spans
    ]
    return " and ".join(parts) + (f", in {_span(spans.pop('bins'))} bins" if parts and "bins" in spans else "")


def _sizes(spans: Spans) -> str:
    by_agents = sorted((int(name.split()[1]), spans.pop(name)) for name in list(spans) if name.startswith("items "))
    sizes = []
    for (items, _), run in groupby(enumerate(by_agents), key=lambda entry: (entry[1][1], entry[1][0] - entry[0])):
        agents = [count for _, (count, _) in run]
        sizes.append(f"{_span([agents[0], agents[-1]])} agent{'s' * (agents != [1])} with {_span(items)} items")
    return ", ".join(sizes)


def in_words(shards: Iterable[Spans]) -> str:
    spans: Spans = {}
    for found in shards:
        _widen(spans, ((name, end) for name, span in found.items() for end in span))
    parts = [_lists(spans), _sizes(spans), ", ".join(f"{name} {_span(span)}" for name, span in spans.items())]
    return "; ".join(filter(None, parts)) or "no instance"
