"""Which distinct cases ran, and their range in words."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from hashlib import blake2b
from itertools import groupby
from typing import Any

from efxcheck.engine.claim import Json
from problems import MinCostEFx, Source
from problems.formats.records import to_record

# Two cases with one mark count once, so a collision can only understate.
MARK = 12
WIDE = 2**30
Spans = dict[str, list[int]]


def mark(case: Any) -> str:
    """A short name for a case. Reorderings of a source's numbers are one case."""
    if isinstance(case, Source):
        text = repr((sorted(case.numbers), case.part_count, getattr(case, "epsilon", 0)))
    else:
        text = json.dumps(to_record(case) if isinstance(case, MinCostEFx) else case, sort_keys=True)
    return blake2b(text.encode(), digest_size=MARK // 2).hexdigest()


def marks(joined: str) -> set[str]:
    return {joined[i : i + MARK] for i in range(0, len(joined), MARK)}


def _measured(case: Any) -> Iterator[tuple[str, int]]:
    if isinstance(case, Source):
        size = "wide" if case.largest >= WIDE else "narrow"
        yield from ((f"{size} count", case.count), (f"{size} top", case.largest), ("bins", case.part_count))
    elif isinstance(case, MinCostEFx):
        yield f"items {case.agent_count}", case.item_count
        prices = case.factors or [price for row in case.costs for price in row]
        for name, numbers in (("values", case.values), ("factors" if case.factors else "costs", prices)):
            yield from ((name, end(numbers)) for end in (min, max) if numbers)


def _widen(spans: Spans, measured: Iterable[tuple[str, int]]) -> None:
    for name, number in measured:
        span = spans.setdefault(name, [number, number])
        span[:] = min(span[0], number), max(span[1], number)


def include(spans: Spans, case: Any) -> None:
    _widen(spans, _measured(case))


def merged(shards: Iterable[Json]) -> Spans:
    spans: Spans = {}
    for shard in shards:
        _widen(spans, ((name, end) for name, span in shard["spans"].items() for end in span))
    return spans


def _number(number: int) -> str:
    return f"{number:,}" if number < WIDE else f"about 2^{(number + number // 2).bit_length() - 1}"


def _span(span: list[int]) -> str:
    return " to ".join(dict.fromkeys(map(_number, span)))


def of_sources(spans: Spans, bins: bool) -> str:
    parts = [
        f"lists of {_span(spans[f'{size} count'])} numbers up to {_number(spans[f'{size} top'][1])}"
        for size in ("narrow", "wide")
        if f"{size} count" in spans
    ]
    return (" and ".join(parts) + f", in {_span(spans['bins'])} bins" * bins) if parts else "no instance"


def of_allocations(spans: Spans) -> str:
    by_agents = sorted((int(name.split()[1]), span) for name, span in spans.items() if name.startswith("items"))
    sizes = []
    for (items, _), run in groupby(enumerate(by_agents), key=lambda entry: (entry[1][1], entry[1][0] - entry[0])):
        agents = [count for _, (count, _) in run]
        sizes.append(f"{_span([agents[0], agents[-1]])} agent{'s' * (agents != [1])} with {_span(items)} items")
    numbers = [f"{name} {_span(spans[name])}" for name in ("values", "costs", "factors") if name in spans]
    return f"{', '.join(sizes)}; {', '.join(numbers)}" if sizes else "no instance"
