"""What only a workbook can hold: formulas, dates, hidden, merged and blank cells, and sheets past a limit."""

import io
from datetime import date
from typing import NamedTuple

import pytest
from openpyxl import Workbook

from benchmarks.workbooks import STRICT, formula, prefixed, rows, workbook
from efxcheck import InputError, read_instances
from problems import limits
from problems.formats.notes import collecting
from problems.formats.workbook import size
from problems.formats.workbook.archive import Archive
from problems.formats.workbook.census import require_few_characters, take_census
from problems.formats.workbook.worksheet import Worksheet

DIVISION = {"problem": "fair-division"}
PARTITION = {"problem": "partition"}
TABLE = rows(["agent", "a", "b"], ["Ann", 7, 2], ["Bo", 1, 8])
STALE = '<calcPr fullCalcOnLoad="1"/>'


class Reading(NamedTuple):
    """The numbers of a workbook's one instance, and all that was said about it."""

    numbers: tuple
    said: str


@pytest.fixture
def read(tmp_path):
    def reading(data, **flags):
        path = tmp_path / "book.xlsx"
        path.write_bytes(data)
        with collecting() as said:
            [instance] = read_instances(path, **flags)
        numbers = instance.numbers if instance.problem == "partition" else instance.values
        return Reading(numbers, "\n".join(said))

    return reading


def calls_of(method, monkeypatch):
    """A list that gains an entry whenever this method of `Worksheet` runs."""
    calls = []
    original = getattr(Worksheet, method)

    def recorded(worksheet, attributes):
        calls.append(attributes)
        original(worksheet, attributes)

    monkeypatch.setattr(Worksheet, method, recorded)
    return calls


@pytest.mark.parametrize(
    "data",
    [
        workbook(TABLE, links=STRICT),
        workbook(prefixed(TABLE)),
        workbook(TABLE + '<row r="1048576"><c r="XFD1048576" s="0"/></row>'),
        workbook(TABLE + rows([None] * 50) * 500),
        workbook(TABLE.replace("<row>", '<row r="900000">', 1)),
        workbook(TABLE.replace("<t>Ann</t>", "<r><t>A</t></r><r><t>nn</t></r><rPh><t>5</t></rPh>")),
        workbook(rows(["agent", "a", "b"], ['<c t="s"><v>1</v></c>', 7, 2], ["Bo", 1, 8]), texts=["x", "Ann"]),
        workbook(rows(["agent", "a", "b"], ["Ann", 7, 2], ["Bo", 1, formula("C2*4", 8)])),
        workbook(rows(["Estate"]) + TABLE, after='<mergeCells><mergeCell ref="A1:C1"/></mergeCells>'),
    ],
    ids=["strict", "prefixes", "far blank", "many blank", "far down", "runs", "shared", "formula", "merged title"],
)
def test_the_same_table(read, data, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 100)
    assert read(data, **DIVISION).numbers == ((7, 2), (1, 8))


@pytest.mark.parametrize("written", [str, prefixed])
@pytest.mark.parametrize("blank", ['<c s="0"/>', '<c s="0" t="n" />', '<c s="0"></c>', "<c/>"])
def test_blank_rows_keep_their_lines_but_their_cells_are_not_parsed(read, monkeypatch, written, blank):
    parsed = calls_of("_start_cell", monkeypatch)
    data = workbook(written(rows([blank] * 50) * 3 + rows([blank, 4], [blank, 7])))
    numbers, said = read(data, **PARTITION)
    assert numbers == (4, 7)
    assert "lines 4 to 5" in said
    assert len(parsed) == 4


@pytest.mark.parametrize("blank", ['<c r="XFD1048576" s="12"/>', '<c r="XFD1048576" s="12" t="n"></c>'])
def test_nor_are_the_cells_of_blank_rows_of_full_width(read, monkeypatch, blank):
    parsed = calls_of("_start_cell", monkeypatch)
    blank_rows = "".join(f'<row r="{line}">{blank * 2**14}</row>' for line in range(1, 6))
    assert read(workbook(blank_rows + rows([4], [7])), **PARTITION).numbers == (4, 7)
    assert len(parsed) == 2


def test_a_remark_far_to_the_right_costs_no_cells(read, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 100)
    remark = '<c r="XFD2" t="inlineStr"><is><t>checked</t></is></c>'
    assert read(workbook(rows(["agent", "a"], ["Ann", 7, remark])), **DIVISION).numbers == ((7,),)


@pytest.mark.parametrize(
    ("data", "place", "shown"),
    [
        (workbook(TABLE.replace("</row><row>", '</row><row hidden="1">', 1)), "line 2", ((1, 8),)),
        (workbook(TABLE, before='<cols><col min="2" max="2" hidden="true"/></cols>'), "column 2", ((2,), (8,))),
    ],
    ids=["row", "column"],
)
def test_what_is_hidden_is_read_with_a_note_or_skipped_by_a_flag(read, data, place, shown):
    numbers, said = read(data, **DIVISION)
    assert numbers == ((7, 2), (1, 8))
    assert f"read the hidden {place}" in said
    assert "--hidden skip" in said
    numbers, said = read(data, hidden="skip", **DIVISION)
    assert numbers == shown
    assert f"skipped the hidden {place}" in said


@pytest.mark.parametrize(
    "total", ["SUM(A2:A3)", "MAX($A$2:$A$3)", "ROUND(AVERAGE(A2:A3),0)", "SUBTOTAL(109,Sizes[size])"]
)
def test_a_formula_that_sums_the_list(read, total):
    data = workbook(rows(["size"], [4], [7], [formula(total, 11)]))
    with pytest.raises(InputError, match=r"line 4: .*--totals row.*--totals none"):
        read(data, **PARTITION)
    assert read(data, totals="row", **PARTITION).numbers == (4, 7)
    assert read(data, totals="none", **PARTITION).numbers == (4, 7, 11)


def test_sums_that_were_filled_down_and_are_not_the_data(read):
    first = formula("SUM(B2:C2)", 9, 't="shared" si="0"')
    second = formula("", 9, 't="shared" si="0"')
    data = workbook(rows(["agent", "a", "b", "both"], ["Ann", 7, 2, first], ["Bo", 1, 8, second]))
    with pytest.raises(InputError, match="line 2, entry 3: this formula adds up"):
        read(data, **DIVISION)
    assert read(data, totals="column", **DIVISION).numbers == ((7, 2), (1, 8))
    assert read(data, column="a", **PARTITION).numbers == (7, 1)
    assert read(data, column="both", **PARTITION).numbers == (9, 9)


@pytest.mark.parametrize("settings", [STALE, '<calcPr calcMode="manual" calcOnSave="0"/>'])
def test_results_that_were_never_worked_out(read, settings):
    data = workbook(rows([4], [formula("A1*2", 3)]), settings=settings)
    with pytest.raises(InputError, match=r"line 2: .*--formulas stored"):
        read(data, **PARTITION)
    assert read(data, formulas="stored", **PARTITION).numbers == (4, 3)
    assert read(workbook(rows([4], [3]), settings=settings), **PARTITION).numbers == (4, 3)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (workbook(rows([4], [None], [7]), after='<mergeCell ref="A1:A2"/>'), "line 2: .*unmerge"),
        (workbook(rows([4, None, 7]), after='<mergeCell ref="A1:B1"/>'), "line 1: .*unmerge"),
        (workbook(rows([4], ['<c t="e"><v>#REF!</v></c>'], [7])), "line 2: '#REF!'"),
        (workbook('<row r="9000000000"><c><v>1</v></c></row>'), "limit"),
        (workbook(rows([1] * 20_000)), "16,384 columns"),
        (workbook(rows(["x" * 200_000])), "characters in a cell"),
        (workbook(rows(['<c t="s"><v>0</v></c>'] * 2000), texts=["x" * 30_000]), "characters in a sheet"),
        (workbook("<a>" * 100 + "</a>" * 100), "nesting"),
        (workbook('<row r="2"><c><v>1</v></c></row><row r="2"><c><v>5</v></c></row>'), "no readable"),
    ],
    ids=["merged down", "merged across", "error", "far", "wide", "long cell", "long sheet", "deep", "row twice"],
)
def test_refusals(read, data, words):
    with pytest.raises(InputError, match=words):
        read(data, **PARTITION)


def test_a_number_shown_as_a_date_is_refused(read):
    book = Workbook()
    book.active.append(["Ann", 7, date(2026, 1, 2)])
    data = io.BytesIO()
    book.save(data)
    with pytest.raises(InputError, match=r"line 1, entry 2: '2026-01-02"):
        read(data.getvalue(), **DIVISION)


@pytest.mark.parametrize("piece", [7, 50, 2**18])
def test_the_census_counts_what_holds_something_wherever_the_pieces_end(monkeypatch, piece):
    monkeypatch.setattr("problems.formats.workbook.archive.PIECE_BYTES", piece)
    archive = Archive(workbook(TABLE + rows([None], ["<c><v></v></c>"], [None, 5])))
    census = take_census(archive, archive.sheets[0])
    assert (census.rows, census.cells) == (4, 10)


@pytest.mark.parametrize("written", [str, prefixed])
def test_the_census_counts_blank_rows_as_lines(written):
    archive = Archive(workbook(written(TABLE + "<row/><row></row>")))
    assert take_census(archive, archive.sheets[0]).last_line == 5


@pytest.fixture
def small_pieces(monkeypatch):
    """Every sheet counts as large, and is parsed a few rows at a time."""
    monkeypatch.setattr(size, "LARGE", 0)
    monkeypatch.setattr("problems.formats.workbook.archive.PIECE_BYTES", 500)


NAMES = [f"p{number}" for number in range(400)]


@pytest.mark.parametrize(
    ("limit", "needed", "lines", "flags"),
    [
        ("ITEMS", 400, [[number] for number in range(1, 401)], PARTITION),
        ("ITEMS", 400, [[name, 5] for name in NAMES], PARTITION),
        ("AGENTS", 400, [[name, 5, 6] for name in NAMES], DIVISION),
        ("AGENTS", 400, [[name, 5, 6] for name in NAMES], DIVISION | {"hidden": "skip"}),
        ("AGENTS", 399, [[name, 5, 6] for name in ["values", *NAMES[1:]]], {}),
        ("CELLS", 400, [[name, 5] for name in NAMES], DIVISION),
    ],
)
def test_a_sheet_past_a_limit_is_refused_from_its_first_rows(
    read, small_pieces, monkeypatch, limit, needed, lines, flags
):
    data = workbook(rows(*lines))
    parsed = calls_of("_start_row", monkeypatch)
    monkeypatch.setattr(limits, limit, needed - 1)
    with pytest.raises(InputError, match="limit"):
        read(data, **flags)
    assert len(parsed) < 100
    monkeypatch.setattr(limits, limit, needed)
    assert read(data, **flags).numbers


def test_the_first_rows_of_a_large_sheet_are_parsed_once(read, small_pieces, monkeypatch):
    parsed = calls_of("_start_row", monkeypatch)
    assert read(workbook(rows([5]) * 400), **PARTITION).numbers == (5,) * 400
    assert len(parsed) == 400


def test_hidden_rows_count_towards_a_limit_and_the_refusal_says_so(read, monkeypatch):
    monkeypatch.setattr(size, "LARGE", 0)
    data = workbook(rows([9]).replace("<row>", '<row hidden="1">') * 50 + rows([4], [7]))
    monkeypatch.setattr(limits, "ITEMS", 51)
    with pytest.raises(InputError, match=r"more than 51 items.*hidden cells count too"):
        read(data, hidden="skip", **PARTITION)
    monkeypatch.setattr(limits, "ITEMS", 52)
    assert read(data, hidden="skip", **PARTITION).numbers == (4, 7)


@pytest.mark.parametrize("written", [str, prefixed])
def test_too_much_text_and_a_far_row_are_seen_before_parsing(monkeypatch, written):
    line = ['<c t="s"><v>0</v></c>', "four", 123]
    archive = Archive(workbook(written(rows(line, line) + '<row r="7000000"/>'), texts=["seventy"]))
    assert take_census(archive, archive.sheets[0]).last_line == 7_000_000
    monkeypatch.setattr(limits, "FILE_BYTES", 28)
    require_few_characters(archive, archive.sheets[0])
    monkeypatch.setattr(limits, "FILE_BYTES", 27)
    with pytest.raises(InputError, match="characters in a sheet"):
        require_few_characters(archive, archive.sheets[0])
