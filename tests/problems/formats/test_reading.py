"""Every format is read exactly, however it was saved, and a bad file is refused with its line and the cause."""

import csv
import io
import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from efxcheck import InputError, MinCostEFx, Partition, TightBinPacking, read_instances
from problems import PROBLEMS, limits
from problems.formats import FORMATS, parse_entries
from problems.formats.flags import Flags
from problems.formats.records import to_record
from problems.formats.text import ReadingNote, decode
from tests.strategies import allocations, packings, splits

pytestmark = pytest.mark.filterwarnings("ignore::problems.formats.text.ReadingNote")

PACKING = "tight-bin-packing"
SHEET = "item,tent,café\nvalues,3,2\nAnn,0,9\nBo,9,1\n"
NAMED = MinCostEFx({"tent": 3, "café": 2}, {"Ann": [0, 9], "Bo": [9, 1]})
CLEAN = [
    ('{"problem": "partition", "numbers": [3, 1, 2], "note": "café"}\n', {}, Partition([3, 1, 2])),
    ("3\n1\n2\n", {"problem": "partition"}, Partition([3, 1, 2])),
    ("3\n3\n2\n1\n3\n", {"problem": PACKING}, TightBinPacking([2, 1, 3], 2, 3)),
    ("2\n4\n2\t2\n4\t1\n", {}, TightBinPacking([2, 2, 4], 2, 4)),
    ("1\n p_00 \n 1.0 3 1\n0.1\n0.2\n0.7\n", {}, TightBinPacking([1, 2, 7], 1, 10)),
    (SHEET, {}, NAMED),
]


def read(data, encoding=None, **options):
    """The instances in a file with these bytes, or this text."""
    if isinstance(data, str):
        data = data.encode()
    text = decode(data, Flags(encoding=encoding))
    return [entry.instance for entry in parse_entries(text, **options)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", " \n\n"])
def test_encodings_and_line_endings_change_nothing(encoding, ending):
    for text, options, expected in CLEAN:
        assert read(text.replace("\n", ending).encode(encoding), **options) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        SHEET.replace(",", ";"),
        SHEET.replace(",", "\t"),
        SHEET.replace(",", " , "),
        "sep=;\n" + SHEET.replace(",", ";").replace("3", "3,0"),
        "Relief plan,,\n,,\n" + SHEET.replace("values,3", "VALUES,3.0") + ",,\n",
        "Relief plan, March 2026\n" + SHEET,
        "".join(f",{line},,\n" for line in SHEET.splitlines()),
        ',"tent","café"\nAnn,0,9\nBo,9,1\nValue,"3",2\n',
    ],
)
def test_an_ordinary_sheet_reads_as_a_clean_one(text):
    assert read(text) == [NAMED]


def test_a_bare_grid_has_the_values_on_top():
    assert read("3,2\n0,9\n9,1\n", format="csv") == [MinCostEFx([3, 2], [[0, 9], [9, 1]])]


def test_items_may_be_named_by_numbers():
    [instance] = read(",1,2\nvalues,3,2\nAnn,0,9\n")
    assert instance.item_names == ("1", "2")


def test_json_may_have_any_letter_case_and_whole_decimals():
    assert read('{"Problem": "PARTITION", "NUMBERS": [3.0, 1e1]}') == [Partition([3, 10])]


def test_a_json_list_of_records():
    text = '[{"problem": "partition", "numbers": [1]}, {"problem": "partition", "numbers": [2]}]'
    assert read(text) == [Partition([1]), Partition([2])]


@pytest.mark.parametrize("text", ["3 1 2", "3,1,2", "3; 1; 2", "[3, 1, 2]", "weights\n3\n1 # one\n2.0"])
def test_a_plain_list(text):
    assert read(text, problem="partition") == [Partition([3, 1, 2])]


def test_long_numbers_are_exact():
    text = '{"problem": "partition", "numbers": [9007199254740993.0, 1' + "0" * 5000 + "]}"
    assert read(text)[0].numbers == (2**53 + 1, 10**5000)


def test_a_code_page_is_noted_and_can_be_named():
    data = SHEET.replace("café", "чай").encode("cp1251")
    with pytest.warns(ReadingNote, match="--encoding"):
        read(data)
    assert read(data, "cp1251")[0].item_names == ("tent", "чай")


def test_bins_pad_with_unit_items():
    expected = [TightBinPacking([4, 3, 1, 1, 1], 2, 5)]
    assert read("2\n5\n4\n3\n", format="bpplib", bins=2) == expected
    assert read('{"problem": "tight-bin-packing", "sizes": [4, 3], "capacity": 5}', bins=2) == expected


def test_a_long_bpplib_file_is_detected_and_never_taken_for_a_list():
    text = "10\n5\n" + "1\n" * 10
    assert read(text) == [TightBinPacking([1] * 10, 2, 5)]
    with pytest.raises(InputError, match="--format"):
        read(text, problem="partition")
    assert read(text, problem="partition", format="numbers")[0].count == 12
    assert read("2\n1\n7\n8\n", problem="partition") == [Partition([2, 1, 7, 8])]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "line 1: the file is empty"),
        ("3 1 2", {}, "--problem"),
        ("2\n3\n1\n2\n", {}, "line 1: .*--format bpplib"),
        ("4\n3\n1\n2\n", {"problem": PACKING}, "line 1: the count is 4, but 2 sizes follow"),
        ("4\n3\n1\n2\n", {}, "line 1: .* 2 sizes follow.*--problem"),
        ("2\n5\n4\n3\n", {"format": "bpplib"}, "remainder 2.*--bins"),
        ("2\n5\n4\n3\n", {"format": "bpplib", "bins": 1}, "--bins: 1 bins hold 5"),
        ("2\n4\n2 1\n2\n", {}, "line 4: has 1 entries"),
        ("2\np\n1.0 1 1\n1.0\n", {}, "line 1: the count is 2, but 1 problems"),
        ("1\np\n1.0 2 1\n1.0\n", {}, "line 3: the count is 2, but 1 sizes"),
        ("1\n-2\n", {"problem": "partition"}, "line 2: .*negative"),
        ("NaN\n2\n", {"problem": "partition"}, "line 1: .*not a number"),
        ("l2\n2\n", {"problem": "partition"}, "line 1: .*not a number"),
        ("1,234\n5\n", {"problem": "partition"}, "line 1: .*one number or several"),
        ("1.000\n5\n", {"problem": "partition"}, "line 1: .*thousands"),
        ("1,,2", {"problem": "partition"}, "line 1: an entry is empty"),
        ('\n{"problem": "partition", "numbers": [1, true]}', {}, r"line 2: numbers\[1\]"),
        ('{"problem": "partition", "numbers": [NaN]}', {}, "not a number"),
        ('{"problem": "partition", "number": [1]}', {}, "numbers: missing.*'number'"),
        ('{"problem": "partition", "numbers": [1], "Numbers": [2]}', {}, "given twice"),
        ('{"problem": "partition", "numbers": [1], "numbers": [2]}', {}, "given twice"),
        ('{"problem": "partition",\n "numbers": [1,]}', {}, "line 2, column"),
        ('{"problem": "sudoku"}', {}, "problem: 'sudoku'"),
        ('{"problem": "restricted-partition", "numbers": [1, 9], "epsilon": 1}', {}, "weight bound"),
        (SHEET.replace("9,1", "9"), {}, "line 4: has 1 entries for 2 items"),
        (SHEET.replace("0,9", ",9"), {}, "line 3, entry 1: the cell is empty"),
        (SHEET.replace("0,9", "TRUE,9"), {}, "line 3, entry 1"),
        (SHEET.replace("0,9", "1.23457E+15,9"), {}, "line 3, entry 1: .*rounded"),
        (SHEET.replace("0,9", '"1,200",9'), {}, "line 3, entry 1: .*thousands"),
        (SHEET.replace("Bo", "Ann"), {}, "line 4: .*twice"),
        (SHEET + "Total,9,10\n", {}, "line 5: .*sum"),
        ("values,3,2\n", {}, "line 1: there are no agents"),
        ("Ann,1,2\nvalues,3,2\nBo,1,1\n", {}, "line 1: could be item names or an agent"),
        (SHEET.replace("values", "worth"), {}, "if 'worth' holds them, rename it"),
        (SHEET.replace("0,9", "4/2,9"), {}, "line 3, entry 1: '4/2' is not a whole number"),
        (SHEET.encode() + b"Zo\xeb,1,1", {}, "line 5: .*--encoding"),
        ('// mine\n{"problem": "partition", "numbers": [1]}', {}, "line 1, column 1: not JSON"),
        (b"PK\x03\x04", {}, "save the sheet as .xlsx or CSV"),
    ],
)
def test_bad_or_ambiguous_files_name_the_line_and_cause(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


OVERSIZED = {
    "nesting": lambda: "[" * 100_000,
    "items in JSON": lambda: '{"numbers": [' + "1," * limits.ITEMS + "1]}",
    "items on a line": lambda: "1 " * (limits.ITEMS + 1),
    "lines": lambda: "1\n" * (2 * limits.ITEMS),
    "agents": lambda: json.dumps({"problem": "mincost-efx", "values": [1], "factors": [1] * (limits.AGENTS + 1)}),
    "demand": lambda: "1\n10\n5 1000000000000\n",
    "digits": lambda: "[" + "9" * (limits.DIGITS + 1) + "]",
    "exponent": lambda: "[1e999999999]",
    "bins": lambda: "1\n1\n1000000000000 1\n",
}


@pytest.mark.parametrize("name", OVERSIZED)
def test_input_past_a_limit_is_refused(name):
    with pytest.raises(InputError, match="limit"):
        read(OVERSIZED[name]())


def test_an_oversized_or_missing_file_is_named(tmp_path):
    path = tmp_path / "big.json"
    with pytest.raises(InputError, match=r"big\.json: No such file"):
        read_instances(path)
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(InputError, match=r"big\.json: more than .* bytes"):
        read_instances(path)


@given(st.lists(allocations() | splits() | packings(), min_size=1, max_size=3))
def test_json_round_trip(instances):
    assert read("\n".join(json.dumps(to_record(instance)) for instance in instances)) == instances


@given(packings())
def test_bpplib_and_orlib_round_trip(packing):
    sizes = "\n".join(map(str, packing.sizes))
    assert read(f"{packing.count}\n{packing.capacity}\n{sizes}", format="bpplib") == [packing]
    assert read(f"1\nname\n{packing.capacity} {packing.count} 1\n{sizes}") == [packing]


@given(
    allocations().filter(lambda instance: instance.values), st.sampled_from(",;\t"), st.text('aé,;"| <*', max_size=4)
)
def test_sheet_round_trip(instance, delimiter, odd):
    items = [f"i{odd}{i}x" for i in range(instance.item_count)]
    agents = [f"a{odd}{j}x" for j in range(instance.agent_count)]
    sheet = io.StringIO()
    writer = csv.writer(sheet, delimiter=delimiter)
    writer.writerow(["", *items])
    writer.writerow(["values", *instance.values])
    for agent, costs in zip(agents, instance.costs, strict=True):
        writer.writerow([agent, *costs])
    named = MinCostEFx(instance.values, instance.costs, item_names=items, agent_names=agents)
    assert read(sheet.getvalue()) == [named]


JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-2, 9) | st.floats() | st.sampled_from([*PROBLEMS, "x", "3"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("ab"), inner, max_size=2),
    max_leaves=8,
)
KEYS = ["numbers", "sizes", "bins", "capacity", "epsilon", "values", "costs", "factors", "fairness", "item_names"]
RECORDS = st.fixed_dictionaries({"problem": st.sampled_from(list(PROBLEMS))}, optional=dict.fromkeys(KEYS, JSON))
PIECES = st.sampled_from([*'0123\n\n ,;.-e"[]{}#x', "values", "1\n", "\t"])


@st.composite
def damaged_files(draw):
    """A clean file in which a few characters have given way to one of the pieces."""
    text, _, _ = draw(st.sampled_from(CLEAN))
    start = draw(st.integers(0, 50))
    end = start + draw(st.integers(0, 4))
    return text[:start] + draw(PIECES) + text[end:]


@settings(max_examples=1500)
@given(
    st.binary(max_size=40) | st.lists(PIECES, max_size=25).map("".join) | RECORDS.map(json.dumps) | damaged_files(),
    st.none() | st.sampled_from(FORMATS),
    st.none() | st.sampled_from(list(PROBLEMS)),
)
def test_any_bytes_give_instances_or_our_own_error(data, form, problem):
    with suppress(InputError):
        instances = read(data, format=form, problem=problem)
        assert instances
        assert all(type(instance) in PROBLEMS.values() for instance in instances)
