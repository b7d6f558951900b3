"""Only code that runs alike on unknowns and on integers is proved, and the rest is told its line."""

import pytest

from efxcheck.checks import proving
from efxcheck.checks.proving import ANY
from efxcheck.proofs.symbolic.subset import stand_ins
from tests.efxcheck.proofs.gadgets import LAYOUT, PLAIN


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
    attempt = proving.attempt(load(PLAIN, body), None, 2, 2)
    assert not attempt.holds
    assert attempt.failure is None
    place, _, reason = attempt.obstacle.rpartition("): ")
    assert cause in reason
    assert place.startswith("mine.py, line")
    assert line in place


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


def test_a_change_that_gets_past_the_read_only_lists_is_still_seen(load, monkeypatch):
    monkeypatch.setitem(stand_ins.FUNCTIONS, id(list), list)
    body = "each = lambda n: Item(n, (list.append(seen, n) or len(seen) // 5000, n))"
    assert "keeps state" in proving.attempt(load(LAYOUT, body), None, ANY, 2).obstacle
