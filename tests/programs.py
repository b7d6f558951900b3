"""Random gadget programs, many of them right and many wrong in a rare place. They test the prover.

python -m tests.programs 2000
"""

import sys
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import product
from random import Random

from efxcheck import InputError, TightBinPacking, check
from efxcheck.checks import proving
from efxcheck.checks.check import covers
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


class Writer(dict):
    """Fills each hole of a template afresh."""

    def __init__(self, rng):
        self.rng, self.constants = rng, [rng.choice((7, 12, 40)), rng.randrange(1000, 10**6)]

    def one(self, *options):
        return self.rng.choice(options).format_map(self)

    def mostly(self, usual, *others):
        return usual if self.rng.random() < 0.85 else self.one(*others)

    def __missing__(self, hole):
        one, mostly = self.one, self.mostly
        return {
            "body": lambda: one(*BODIES),
            "alias": lambda: one("other = row", "[other] = [row]", "other = dict(a=row)['a']", "other = row[:]"),
            "change": lambda: one(
                *("other += {extra}", "grow(other, {extra})", "other.extend({extra})", "other = other + {extra}"),
                *("other *= 1 + ({rare})", "other *= not ({rare})", "stretch(other, ({rare}) == 0)"),
                *("other[1:] = {extra}", "del other[:{rare}]", "({rare}) and push(other, 0)"),
            ),
            "extra": lambda: one("[1] * ({rare})", "({rare}) * [0]", "[1] * ({quantity} // {constant})", "[]"),
            "operator": lambda: one("+", "-", "*", "//", "%"),
            "constant": lambda: str(self.rng.choice(self.constants)),
            "quantity": lambda: one("s.total", "s.largest", "s.count", "s.total // 2"),
            "rare": lambda: one("{quantity} == {constant}", "{quantity} % {constant} == 6", "s.count > {constant}"),
            "condition": lambda: one("{rare}", "{number} < {number}", "{quantity} % 3", "not {number} >= 2"),
            "number": lambda: one(
                *["{quantity}", "0", "1", "{constant}"] * 3,
                *("({number} + {number})", "({number} - {number})", "({quantity} * {quantity})", "abs({number})"),
                *("({number} // 3)", "({number} // -2)", "({number} % 5)", "({constant} // {quantity})"),
                *("max({number}, {number})", "min({number}, {number})", "({condition})", "int({fraction})"),
                *("math.ceil({fraction})", "({fraction} // 1)", "{fraction}", "2 * {fraction}"),
            ),
            "fraction": lambda: one(
                "Fraction({number}, 2)", "(Fraction(1, 2) * {quantity})", "(Fraction(3) / s.total)"
            ),
            "zero": lambda: mostly("0", "1 * ({rare})", "({rare})", "{quantity} // {constant}", "-({rare})"),
            "free": lambda: mostly(
                "0", "1 * (n == {constant})", "s.count // {constant}", "n // {constant}", "{counted}"
            ),
            "counted": lambda: one("(push(seen, n) or len(seen) // {constant})", "len(stretch([1], n == {constant}))"),
            "same": lambda: mostly("n", "Fraction(n, 2) * 2", "n - (n == {constant})", "max(n, 1)", "n + 1"),
            "half": lambda: mostly("s.half", "Fraction(s.total, 2)", "s.half - ({rare})", "s.half + {number}"),
            "gap": lambda: mostly("1", "Fraction(s.largest, s.total)", "1 + s.total * ({rare})", "{fraction}"),
            "owner": lambda: mostly("0", "-1", "1", "-2", "0 + ({rare})", "-({rare})"),
            "part_owners": lambda: mostly("(0, 1)", "(1, 0)", "(0, -1)", "(0, 0)"),
            "applies": lambda: mostly("lambda s: s.total % 2 == 0", "None", "lambda s: s.total % 2 == 0 or {rare}"),
            "domain": lambda: one(
                "applies={applies}",
                "guards=(Guard('', lambda s: s.total % 2),), fixed_no=Partition([1, 3])",
                "guards=(Guard('', lambda s: s.total % 2 or {rare}),), fixed_no=Partition([1, 3])",
            ),
        }[hole]()


def inputs(constants, count):
    """Ordered lists of small numbers, and of the program's constants. With no count, also long ones."""
    marks = {n for c in constants for n in (c - 1, c, c + 6, c - 2, c // 2, c - c // 2, 2 * c, c // 2 + 3)}
    for length in [count] if count else (1, 2, 3):
        yield from product(range(1, 5), repeat=length)
        yield from ((mark, *rest) for mark in marks for rest in product((1, 2, mark), repeat=length - 1))
    for length in () if count else (constants[0] + k for k in (0, 1, 2, 6)):
        yield from ([1] * length, [2] * length, [1] * (length - 1) + [2], [2] * (length - 1) + [4])


def trial(seed):
    """The counts at which a program was proved, and whether it fails anywhere. Asserts that the two never meet."""
    writer = Writer(Random(seed))
    text, namespace = HEAD + writer.one(*GADGETS), {}
    exec(compile(text, f"<program {seed}>", "exec"), namespace)
    reduction = replace(namespace["reduction"], lift=None, extract=None)
    proved, wrong = [], False
    for count in (0, 1, 2, 3) if reduction.declared else (1, 2, 3):
        holds = proving.attempt(reduction, None, count, 2).holds
        if count == 0 and reduction.source is TightBinPacking:
            # The proof for any number of bins covers two as well, and it alone has lists of unknown length.
            holds = proving.attempt(reduction, None, 0, 0).holds or holds
        for numbers in inputs(writer.constants, count):
            if reduction.source is TightBinPacking and sum(numbers) % 2:
                continue
            source, failed = reduction.source.of_numbers(list(numbers)), True
            with suppress(InputError):
                failed = covers(reduction, source) and check(reduction, source, work_limit=0.02).failure
            assert not (holds and failed), f"proved at count {count}, but {failed} on {source}:\n{text}"
            if failed:
                wrong = True
                break
        proved += [count] * holds
    return proved, wrong


def outcome(seed):
    try:
        proved, wrong = trial(seed)
    except InputError:
        return "uses what is not supported"
    except Stalled:
        return "Z3 did not stop at its limit"
    how = "proved for every count" if 0 in proved else "proved at some counts" if proved else "not proved"
    return f"{how}, {'fails somewhere' if wrong else 'no failure met'}"


if __name__ == "__main__":
    for kind, number in Counter(map(outcome, range(*map(int, sys.argv[1:])))).most_common():
        print(f"{number:5} {kind}")
