"""Variations on the paper's gadgets, for the prover to be tried on."""

from efxcheck import gadget, lookup

THEOREM_1 = lookup("partition-to-efx")
THEOREM_10 = lookup("bin-packing-to-efx")


def with_layout(original, layout):
    """Return a gadget with another layout, and the guards and the promise of the original."""
    kept = ("name", "source", "guards", "fixed_no", "yes_at_most", "no_at_least")
    return gadget(layout, **{name: getattr(original, name) for name in kept})


# Theorem 1 as a reader's file. The hole is the body of `margin`, and the gadget is right if that returns 1 or more.
PLAIN = """
import functools, itertools, math, random, statistics
from fractions import Fraction
from efxcheck import *
TABLE, NAMED, STREAM, calls = [1, 2], {{"one": 1}}, iter([]), 0
INNER = lookup('partition-to-efx')
LOOP = [1]
LOOP.append(LOOP)
def helper(x, fallback=1):
    return x.bit_length() and fallback
def twice(x, times=2):
    return times * x
@functools.cache
def cached(x):
    return 1
def margin(s):
{}
def build(s):
    return MinCostEFx([*s.numbers, 0], [[0] * (s.count + 1), [*s.numbers, s.half + margin(s)]])
reduction = Reduction("g", Partition, build, lambda s: s.half, lambda s: s.half + 1, lambda s: s.total % 2 == 0)
"""
# The same with a layout. The hole may replace `each`, `extra` or `owners`.
LAYOUT = """
from fractions import Fraction
from efxcheck import *
def layout(s):
    each, extra, owners, seen = lambda n: Item(n, (0, n)), Item(0, (0, s.half + 1)), (0, 1), []
{}
    return Layout(each, [extra], owners)
reduction = gadget(layout, name="g", source=Partition, applies=lambda s: s.total % 2 == 0,
                   yes_at_most=lambda s: s.half, no_at_least=lambda s: s.half + 1)
"""
