"""Which distinct cases ran, and their range in words.

The report counts a case once, however many tasks met it. So each task keeps a short hash of each of its cases,
called a mark, and the least and greatest of each size that it met, called a span.
"""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import blake2b

from problems import Problem
from problems.bookkeeping.measures import WIDE

# In hexadecimal digits. Two cases with one mark count once, so a collision can only understate the count.
MARK_LENGTH = 12
# For each of a problem's `extents`, the least and the greatest value met, as a list of two.
Spans = dict[str, list[int]]


def mark(case: object) -> str:
    """The mark of an instance or of a JSON object. A task stores its marks joined into one string."""
    text = case.case_key() if isinstance(case, Problem) else json.dumps(case, sort_keys=True)
    return blake2b(text.encode(), digest_size=MARK_LENGTH // 2).hexdigest()


def marks(joined: str) -> set[str]:
    """The distinct marks in a string of them."""
    return {joined[start : start + MARK_LENGTH] for start in range(0, len(joined), MARK_LENGTH)}


def include(spans: Spans, case: object) -> None:
    """Widen the spans to take in a case. A case that is no instance has no sizes."""
    if isinstance(case, Problem):
        for name, value in case.extents():
            _widen(spans, name, value)


def _widen(spans: Spans, name: str, value: int) -> None:
    least, greatest = spans.setdefault(name, [value, value])
    if value < least:
        spans[name] = [value, greatest]
    elif value > greatest:
        spans[name] = [least, value]


def in_words(spans_of_tasks: Iterable[Spans]) -> str:
    """The range of the cases that several tasks met.

    >>> in_words([{"items 2": [1, 5], "values": [0, 9]}, {"items 3": [1, 5], "values": [1, 12]}])
    '2 to 3 agents with 1 to 5 items; values 0 to 12'
    """
    spans: Spans = {}
    for found in spans_of_tasks:
        for name, (least, greatest) in found.items():
            _widen(spans, name, least)
            _widen(spans, name, greatest)
    # Each of these removes the spans that it puts into words, and the rest are listed by name.
    lists = _take_lists(spans)
    sizes = _take_agents_and_items(spans)
    others = ", ".join(f"{name} {_span(*span)}" for name, span in spans.items())
    return "; ".join(part for part in (lists, sizes, others) if part) or "no instance"


def _number(number: int) -> str:
    if number < WIDE:
        return f"{number:,}"
    # Adding half rounds the exponent to a near power of two, and not always down.
    exponent = (number + number // 2).bit_length() - 1
    return f"about 2^{exponent}"


def _span(least: int, greatest: int) -> str:
    first, last = _number(least), _number(greatest)
    return first if first == last else f"{first} to {last}"


def _take_lists(spans: Spans) -> str:
    """Lists of ordinary numbers and lists of huge ones are described apart, since the huge ones are shorter."""
    parts = []
    for width in ("narrow", "wide"):
        if f"{width} count" in spans:
            lengths = spans.pop(f"{width} count")
            _, largest = spans.pop(f"{width} top")
            parts.append(f"lists of {_span(*lengths)} numbers, each at most {_number(largest)}")
    words = ", and ".join(parts)
    if parts and "bins" in spans:
        words += f", in {_span(*spans.pop('bins'))} bins"
    return words


@dataclass
class _Sizes:
    """Consecutive numbers of agents that all met the same span of items."""

    fewest_agents: int
    most_agents: int
    items: list[int]

    def __str__(self) -> str:
        noun = "agent" if self.fewest_agents == self.most_agents == 1 else "agents"
        return f"{_span(self.fewest_agents, self.most_agents)} {noun} with {_span(*self.items)} items"


def _take_agents_and_items(spans: Spans) -> str:
    """A span named "items 3" is that of the number of items, among the instances with 3 agents."""
    agent_counts = sorted(int(name.removeprefix("items ")) for name in spans if name.startswith("items "))
    groups: list[_Sizes] = []
    for n in agent_counts:
        items = spans.pop(f"items {n}")
        if groups and groups[-1].most_agents == n - 1 and groups[-1].items == items:
            groups[-1].most_agents = n
        else:
            groups.append(_Sizes(fewest_agents=n, most_agents=n, items=items))
    return ", ".join(map(str, groups))
