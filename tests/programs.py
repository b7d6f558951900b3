"""Random gadget programs, many of them right and many wrong in a rare place. They test the prover.

A program is a template whose holes, such as `{number}`, are filled at random. The prover is tried on it, and the
program is also run on real instances. It is an error if a program is proved at a length where an instance fails.

    python -m tests.programs 2000        the seeds 0 to 1999
    python -m tests.programs 100 200     the seeds 100 to 199
"""

import sys
from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random
from typing import NamedTuple

from efxcheck import InputError, TightBinPacking, check
from efxcheck.checks import proving
from efxcheck.checks.check import covers
from efxcheck.checks.proving import ANY
from solvers.waiting import Stalled

HEAD = """
import itertools, math
from fractions import Fraction
from efxcheck import *
kept = [0]
def grow(row, more):
    row += more
def stretch(row, times):
    row *= times
    return row
def push(row, entry):
    list.append(row, entry)
def either(flag, first, second=0):
    return [second, first][flag]
"""
# Theorem 1 as a plain construction and as a layout, and Theorem 10. Each uses an `x` that its body computes.
GADGETS = [
    """
def build(s):
    {body}
    return MinCostEFx([*s.numbers, {zero}], [[0] * s.count + [{zero}], [*s.numbers, s.half + 1 + x]])
reduction = Reduction("g", Partition, build, lambda s: {half}, lambda s: s.half + {gap}, applies={applies})
""",
    """
def layout(s):
    {body}
    seen = []
    extra = Item({zero}, (0, s.half + 1 + x), owner={owner})
    return Layout(lambda n: Item({same}, ({free}, {same})), [extra], {part_owners})
reduction = gadget(layout, name="g", source=Partition, yes_at_most=lambda s: {half},
                   no_at_least=lambda s: s.half + {gap}, {domain})
""",
    """
def layout(s):
    {body}
    extras = [Item(s.capacity + {zero}, owner={owner}), Item(s.capacity)]
    return Layout(lambda n: Item({same}), extras, range(1, s.bins + 1), [0] + [1 + x - x] * s.bins)
reduction = gadget(layout, name="g", source=TightBinPacking, applies=lambda s: s.largest <= s.capacity,
                   yes_at_most=lambda s: s.total + {zero}, no_at_least=lambda s: s.total + {gap})
""",
]
# An option that is repeated is drawn more often.
BODIES = [
    *["x = {number}"] * 3,
    *["x = {number} if {condition} else {number}"] * 3,
    "x = -s.total - 1 if {rare} else {number}",
    "x = 0\n    for k in range(2):\n        if {condition}:\n            x += {number}",
    "x = 1 // (s.largest - {constant})\n    x = 0",
    "x = 0\n    if {rare}:\n        raise ValueError",
    "x = 0\n    Partition([abs(s.total - {constant})])",
    "x = Fraction(1, 2) * ({rare})",
    "x = max(Fraction(s.total), {constant}) / 3 * 3",
    "x = -s.total - 1 if isinstance(s.total, int) and {rare} else 0",
    "y = s.total\n    x = -s.total - 1 if y is s.total and {rare} else 0",
    "try:\n        x = -s.total - 1 if s.total.real == {constant} else 0\n    except AttributeError:\n        x = 0",
    "x = kept[0]\n    kept[0] = -s.total - 1 if {rare} else 0",
    # A list changes in place, perhaps under another name or in a helper, and the gadget breaks if it did.
    *["row = [1]\n    {alias}\n    {change}\n    x = {number} if len(row) == 1 else -s.total - 1"] * 8,
    *["x = y = {number}\n    y {operator}= {quantity}\n    x {operator}= 1 + ({rare})"] * 2,
    "x = either({rare}, -s.total - 1)",
    "def margin(t):\n        return -t.total - 1 if {rare} else {number}\n    x = margin(s)",
    "x = -s.total - 1 if len(kept) > {constant} else 0\n    push(kept, 1)",
]


# For each hole, the options, which may have holes of their own. One is drawn each time the hole occurs.
OPTIONS = {
    "gadget": GADGETS,
    "body": BODIES,
    "alias": ["other = row", "[other] = [row]", "other = dict(a=row)['a']", "other = row[:]"],
    "change": [
        *("other += {extra}", "grow(other, {extra})", "other.extend({extra})", "other = other + {extra}"),
        *("other *= 1 + ({rare})", "other *= not ({rare})", "stretch(other, ({rare}) == 0)"),
        *("other[1:] = {extra}", "del other[:{rare}]", "({rare}) and push(other, 0)"),
    ],
    "extra": ["[1] * ({rare})", "({rare}) * [0]", "[1] * ({quantity} // {constant})", "[]"],
    "operator": ["+", "-", "*", "//", "%"],
    "quantity": ["s.total", "s.largest", "s.count", "s.total // 2"],
    "rare": ["{quantity} == {constant}", "{quantity} % {constant} == 6", "s.count > {constant}"],
    "condition": ["{rare}", "{number} < {number}", "{quantity} % 3", "not {number} >= 2"],
    "number": [
        *["{quantity}", "0", "1", "{constant}"] * 3,
        *("({number} + {number})", "({number} - {number})", "({quantity} * {quantity})", "abs({number})"),
        *("({number} // 3)", "({number} // -2)", "({number} % 5)", "({constant} // {quantity})"),
        *("max({number}, {number})", "min({number}, {number})", "({condition})", "int({fraction})"),
        *("math.ceil({fraction})", "({fraction} // 1)", "{fraction}", "2 * {fraction}"),
    ],
    "fraction": ["Fraction({number}, 2)", "(Fraction(1, 2) * {quantity})", "(Fraction(3) / s.total)"],
    "counted": ["(push(seen, n) or len(seen) // {constant})", "len(stretch([1], n == {constant}))"],
    "domain": [
        "applies={applies}",
        "guards=(Guard('', lambda s: s.total % 2),), fixed_no=Partition([1, 3])",
        "guards=(Guard('', lambda s: s.total % 2 or {rare}),), fixed_no=Partition([1, 3])",
    ],
}
# These holes mostly get their first option, which is the right one, so that many programs have a proof.
MOSTLY_RIGHT = {
    "zero": ["0", "1 * ({rare})", "({rare})", "{quantity} // {constant}", "-({rare})"],
    "free": ["0", "1 * (n == {constant})", "s.count // {constant}", "n // {constant}", "{counted}"],
    "same": ["n", "Fraction(n, 2) * 2", "n - (n == {constant})", "max(n, 1)", "n + 1"],
    "half": ["s.half", "Fraction(s.total, 2)", "s.half - ({rare})", "s.half + {number}"],
    "gap": ["1", "Fraction(s.largest, s.total)", "1 + s.total * ({rare})", "{fraction}"],
    "owner": ["0", "-1", "1", "-2", "0 + ({rare})", "-({rare})"],
    "part_owners": ["(0, 1)", "(1, 0)", "(0, -1)", "(0, 0)"],
    "applies": ["lambda s: s.total % 2 == 0", "None", "lambda s: s.total % 2 == 0 or {rare}"],
}
CHANCE_OF_RIGHT = 0.85


class Writer:
    """Writes one program. Its rare cases hang on two constants: a small one, which a length can reach, and a large."""

    def __init__(self, seed):
        self.rng = Random(seed)
        self.small = self.rng.choice((7, 12, 40))
        self.large = self.rng.randrange(1000, 10**6)

    def __getitem__(self, hole):
        """Fill a hole afresh. `str.format_map` calls this."""
        if hole == "constant":
            return str(self.rng.choice([self.small, self.large]))
        if hole in OPTIONS:
            return self.rng.choice(OPTIONS[hole]).format_map(self)
        right, *others = MOSTLY_RIGHT[hole]
        if self.rng.random() < CHANCE_OF_RIGHT:
            return right
        return self.rng.choice(others).format_map(self)


def short_lists(writer, length):
    """Yield ordered lists of small numbers, and of numbers that make a rare condition true."""
    yield from product(range(1, 5), repeat=length)
    marks = set()
    for constant in (writer.small, writer.large):
        half = constant // 2
        marks |= {constant - 2, constant - 1, constant, constant + 6, 2 * constant, half, constant - half, half + 3}
    for mark in marks:
        for rest in product((1, 2, mark), repeat=length - 1):
            yield (mark, *rest)


def lists_to_try(writer, length):
    """Yield lists of this length. For any length, yield short ones, and ones whose length is itself a rare case."""
    if length != ANY:
        yield from short_lists(writer, length)
        return
    for short in (1, 2, 3):
        yield from short_lists(writer, short)
    for excess in (0, 1, 2, 6):
        long = writer.small + excess
        yield from ([1] * long, [2] * long, [1] * (long - 1) + [2], [2] * (long - 1) + [4])


def first_failure(reduction, lists):
    """Say how the reduction fails on the first list on which it does, or return None."""
    for numbers in lists:
        if reduction.source is TightBinPacking and sum(numbers) % 2 == 1:
            continue
        source = reduction.source.of_numbers(list(numbers))
        try:
            if covers(reduction, source) and (failure := check(reduction, source, work_limit=0.02).failure):
                return f"{failure} on {source}"
        except InputError as error:
            return f"{error} on {source}"
    return None


def is_proved(reduction, length):
    holds = proving.attempt(reduction, None, length, 2).holds
    if length == ANY and reduction.source is TightBinPacking:
        # The proof for any number of bins covers two as well, and it alone has lists of unknown length.
        return proving.attempt(reduction, None, ANY, ANY).holds or holds
    return holds


class Trial(NamedTuple):
    proved_lengths: list[int]
    fails_somewhere: bool


def trial(seed):
    """Write a program, try to prove it, and run it. Asserts that it never fails at a length at which it is proved."""
    writer = Writer(seed)
    text = HEAD + writer["gadget"]
    namespace = {}
    exec(compile(text, f"<program {seed}>", "exec"), namespace)
    reduction = replace(namespace["reduction"], lift=None, extract=None)
    lengths = [ANY, 1, 2, 3] if reduction.declared else [1, 2, 3]
    proved_lengths = []
    fails_somewhere = False
    for length in lengths:
        proved = is_proved(reduction, length)
        failure = first_failure(reduction, lists_to_try(writer, length))
        assert not (proved and failure), f"proved at length {length or 'any'}, but {failure}:\n{text}"
        if proved:
            proved_lengths.append(length)
        if failure:
            fails_somewhere = True
    return Trial(proved_lengths, fails_somewhere)


def outcome(seed):
    """Say in a few words how one program's trial ended."""
    try:
        proved_lengths, fails_somewhere = trial(seed)
    except InputError:
        return "uses what is not supported"
    except Stalled:
        return "Z3 did not stop at its limit"
    runs = "fails somewhere" if fails_somewhere else "no failure met"
    if ANY in proved_lengths:
        return f"proved for any length, {runs}"
    if proved_lengths:
        return f"proved at some lengths, {runs}"
    return f"not proved, {runs}"


if __name__ == "__main__":
    seeds = range(*map(int, sys.argv[1:]))
    for kind, number in Counter(map(outcome, seeds)).most_common():
        print(f"{number:5} {kind}")
