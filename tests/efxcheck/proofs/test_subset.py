"""Only code that runs alike on unknowns and on integers is proved, and the rest is told its line."""

from dataclasses import replace
from textwrap import indent

import pytest

from efxcheck import gadget, gadgets, lookup
from efxcheck.checks import proving
from efxcheck.proofs import stand_ins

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


@pytest.fixture
def load(tmp_path):
    def loaded(template, body):
        (tmp_path / "mine.py").write_text(template.format(indent(body, "    ")))
        return gadgets.load(tmp_path / "mine.py")

    return loaded


@pytest.mark.parametrize(
    "body",
    [
        "return TABLE[0] + NAMED.get('one') + twice(s.largest)",
        "found = []\nfor x in s.numbers:\n    found.append(x % 3)\nfound += TABLE\nreturn sum(found)",
        "found = list(s.numbers)\nlist.append(found, 1)\nreturn list.pop(found) + dict.get(NAMED, 'one')",
        "return max(s.numbers) - min(s.numbers) + 1",
        "return sorted(s.numbers)[0] if s.total is not None else 0",
        "return math.ceil(Fraction(s.total, 7)) + int(Fraction(3) / s.total) + s.total // s.largest",
        "return sum(a * b for a, b in itertools.combinations(s.numbers, 2)) + 1",
        "assert s.total > 0, f'{s.total} is impossible'\nreturn 1 + all(x > 2 for x in s.numbers)",
        "total = 1\ndef add(x):\n    nonlocal total\n    total += x\nlist(map(add, s.numbers))\nreturn total",
    ],
)
def test_everyday_code_keeps_its_proof(load, body):
    assert proving.attempt(load(PLAIN, body), None, 2, 2).holds


@pytest.mark.parametrize(
    ("body", "cause", "line"),
    [
        ("return 1 + isinstance(s.total, int)", "tests a type", "isinstance"),
        ("return 1 + (type(s.total) == int)", "tests a type", "type("),
        ("return 1 + (s.total.__class__ == int)", "`.__class__` is not known", "__class__"),
        ("return 1 + (s.total is s.largest)", "identity", " is "),
        ("return 1 + (id(s.total) > 0)", "`id` is not known", "id("),
        ("match s.total:\n    case int():\n        return 1\nreturn 2", "`match`", "match"),
        ("match s.total:\n    case 4:\n        return 1\nreturn 2", "`match`", "match"),
        ("try:\n    return TABLE[s.count]\nexcept IndexError:\n    return 1", "handles exceptions", ""),
        ("global calls\ncalls += 1\nreturn 1", "keeps state", "calls += 1"),
        ("margin.calls = 1\nreturn 1", "keeps state", "margin.calls"),
        ("TABLE.append(1)\nreturn 1", "keeps state", "append"),
        ("alias = TABLE\nalias += [1]\nreturn 1", "keeps state", "alias +="),
        ("list.append(TABLE, 1)\nreturn 1", "keeps state", "list.append"),
        ("functools.reduce(dict.update, [NAMED, NAMED])\nreturn 1", "keeps state", "dict.update"),
        ("NAMED['last'] = 1\nreturn 1", "keeps state", "NAMED["),
        ("return next(STREAM, 1)", "`STREAM` is not known", "STREAM"),
        ("return LOOP[0]", "contains itself", "LOOP"),
        ("return cached(1)", "`cached` is not known", "cached(1)"),
        ("return helper(s.total)", "`.bit_length` is not known", "bit_length"),
        ("return 1 + random.randrange(2)", "is not known", "random"),
        ("return 1 + statistics.median_low([1])", "`median_low` is not known", "statistics"),
        ("import os\nreturn 1", "imports", "import os"),
        ("return 1 + int(s.total / 2)", "gives a float", "s.total / 2"),
        ("return 1 + int(max(s.total, Fraction(5)) / 3)", "gives a float", "max("),
        ("row = []\nrow += [1] * s.largest\nreturn 1", "a length", "row +="),
        (
            "whole = FairDivision([[Fraction(s.total, 9973)]], objective='utilitarian').value([[0]])\n"
            "return int(whole / 3) + 1",
            "gives a float",
            "whole / 3",
        ),
        ("return 1 + int(INNER.reduce(s).bounds()[0] / 3)", "gives a float", "INNER"),
        ("return len(f'{s.total}')", "as text", "len("),
        ("x = s.total\nwhile x > 1:\n    x -= 1\nreturn x", "in too many ways", "while"),
    ],
)
def test_the_rest_is_refused_with_its_line(load, body, cause, line):
    shard = proving.attempt(load(PLAIN, body), None, 2, 2)
    place, _, reason = shard.obstacle.rpartition("): ")
    assert (shard.holds, shard.failure) == (False, None)
    assert (cause in reason, place.startswith("mine.py, line"), line in place) == (True, True, True), shard.obstacle


@pytest.mark.parametrize(
    "body",
    [
        "if s.largest == 98765:\n    raise KeyError\nreturn 1",
        "return 1 + abs(1 // (s.largest - 98765))",
        "return 1 + Fraction(s.largest == 98765, 2)",
        "return Partition([abs(s.largest - 98765)]).total",
    ],
)
def test_a_branch_that_raises_gets_its_model_run(load, body):
    assert max(proving.attempt(load(PLAIN, body), None, 2, 2).failure["numbers"]) == 98765


@pytest.mark.parametrize(
    "change",
    [
        "alias += [1] * (s.largest == 98765)",
        "alias += (s.largest == 98765) * (1,)",
        "alias *= s.largest != 98765",
        "alias += range(s.largest == 98765)",
    ],
)
def test_a_list_that_is_changed_under_another_name_is_followed(load, change):
    body = f"row = [1]\nalias = row\n{change}\nreturn 1 if len(row) == 1 else -s.half"
    assert max(proving.attempt(load(PLAIN, body), None, 2, 2).failure["numbers"]) == 98765


def test_lists_of_unknown_length_are_never_changed_in_place():
    packing = lookup("bin-packing-to-efx")

    def layout(s):
        factors = named = [0]
        factors += [1] * s.bins
        # On real numbers `named` has grown too.
        return replace(packing.layout(s), factors=factors if len(named) < 3000 else [0] * len(named))

    fields = {name: getattr(packing, name) for name in ("name", "source", "guards", "fixed_no")}
    reduction = gadget(layout, yes_at_most=packing.yes_at_most, no_at_least=packing.no_at_least, **fields)
    assert "takes no `+=`" in proving.attempt(reduction, None, 0, 0).obstacle
    assert proving.attempt(reduction, None, 0, 2).holds


def test_only_the_number_of_bins_may_be_a_length():
    packing = lookup("bin-packing-to-efx")

    def layout(s):
        return [packing.layout(s), [0] * s.capacity][0]

    reduction = replace(packing, build=replace(packing.build, layout=layout))
    assert "a length" in proving.attempt(reduction, None, 0, 0).obstacle


def test_a_change_that_gets_past_the_read_only_lists_is_still_seen(load, monkeypatch):
    monkeypatch.setitem(stand_ins.FUNCTIONS, id(list), list)
    body = "each = lambda n: Item(n, (list.append(seen, n) or len(seen) // 5000, n))"
    assert "keeps state" in proving.attempt(load(LAYOUT, body), None, 0, 2).obstacle


@pytest.mark.parametrize("change", ["TABLE[0] = 0", "random.shuffle(TABLE)", "setitem(TABLE, 0, 0)", "log(s)"])
def test_a_witness_map_may_not_change_what_the_construction_reads(load, change):
    more = f"from operator import setitem\nlog = TABLE.append\ndef lift(s, parts):\n    {change}\nmaps = [lift]\n"
    reduction = load(PLAIN + more, "return TABLE[0]")
    [lift] = reduction.build.__globals__["maps"]
    assert "a witness map could change" in proving.attempt(replace(reduction, lift=lift), None, 2, 2).obstacle


@pytest.mark.parametrize(
    ("body", "proved"),
    [
        ("pass", True),
        ("extra = Item(0, (0, s.total if s.count > 50 else s.half + 1))", True),
        ("each = lambda n: Item(n + 0 * s.total, (0, n))", True),
        ("extra = Item(0, (0, s.total if s.count > 5000 else s.half + 1))", True),
        ("each = lambda n: Item(Fraction(n, 2) * 6, (0, n))", True),
        ("extra = Item(0, (0, s.half + 1 + Fraction(s.count // 5000, 2)))", False),
        ("extra = Item(0, (0, s.half + 1), owner=-2)", False),
        ("extra = Item(0, (0, s.half + 1), owner=2 * (s.count > 5000))", False),
        ("owners = (0, -1)", False),
        ("owners = (0, 0)", False),
        ("each = lambda n: Item(n, (seen.append(n) or len(seen) // 5000, n))", False),
        ("each = lambda n: Item(n, (list.append(seen, n) or len(seen) // 5000, n))", False),
        ("each = lambda n: Item(n, (0, 0 if n == 98765 else n))", False),
        ("extra = Item(0, (0, 0 if s == Partition([7] * 5001) else s.half + 1))", False),
        ("extra = Item(0, (0, s.half + 1 + (s.bins if s.count > 5000 else 0)))", False),
    ],
)
def test_a_layout_is_proved_for_every_count_only_if_it_holds_at_each(load, body, proved):
    assert proving.attempt(load(LAYOUT, body), None, 0, 2).holds == proved
