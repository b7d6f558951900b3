"""Tables as pandas, a spreadsheet or Spliddit saves them."""

import io
import warnings
import zipfile
from datetime import date
from fractions import Fraction

import pandas as pd
import pytest
from openpyxl import Workbook

from efxcheck import FairDivision, InputError, MinCostEFx, Partition, read_instances
from problems.formats import parse_entries
from problems.formats.flags import Flags
from problems.formats.text import decode

ITEMS = ["oven", "desk", "lamp"]
FRAME = pd.DataFrame([[9, 4, 2], [1, 8, 8], [7, 0, 3]], ["values", "East", "West"], ITEMS)
COSTED = MinCostEFx(FRAME.loc["values"], FRAME[1:])
DIVISION = {"problem": "fair-division"}
PARTITION = {"problem": "partition"}


def read(data, sheet=None, **options):
    """The one instance, and the notes."""
    if isinstance(data, str):
        data = data.encode()
    with warnings.catch_warnings(record=True, action="always") as notes:
        [entry] = parse_entries(decode(data, Flags(sheet=sheet)), **options)
    return entry.instance, " ".join(str(note.message) for note in notes)


def saved(frame, **options):
    """The frame in each way that pandas can write it: with three delimiters, and at two places in a workbook."""
    files = [frame.to_csv(sep=delimiter, **options) for delimiter in ",;\t"]
    for row, column in ((0, 0), (2, 1)):
        book = io.BytesIO()
        frame.to_excel(book, startrow=row, startcol=column, **options)
        files.append(book.getvalue())
    return files


def workbook(**sheets):
    """The bytes of a workbook that has these rows on the sheet of each name."""
    book = Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("frame", [FRAME, FRAME.T, FRAME.T[["East", "West", "values"]]], ids=["across", "down", "last"])
@pytest.mark.parametrize("comments", [False, True])
def test_costs_as_pandas_saves_them(frame, comments):
    if comments:
        frame = frame.assign(remark=["checked, twice", "", "see 2019; or ask"])
    for data in [*saved(frame), *saved(frame.reset_index()), *saved(frame.reset_index(names="item"), index=False)]:
        instance, notes = read(data)
        assert instance == COSTED, data
        assert ("'remark'" in notes) == comments, data


SIZES = pd.Series([5, 9, 20, 2])


@pytest.mark.parametrize(
    "frame",
    [
        SIZES,
        SIZES.rename("size"),
        SIZES.rename("size").rename_axis("id"),
        pd.DataFrame({"name": list("abcd"), "value": SIZES, "note": ["x", "", "", "3"]}),
    ],
    ids=["unnamed", "named", "with ids", "among names and notes"],
)
def test_a_column_as_pandas_saves_it(frame):
    for data in saved(frame):
        instance, _ = read(data, **PARTITION)
        assert instance == Partition(SIZES), data


@pytest.mark.parametrize("text", ["id size\n1 5\n2 9\n3 20\n4 2", "a,5\nb,9\nc,20\nd,2"])
def test_a_column_as_people_type_it(text):
    instance, _ = read(text, **PARTITION)
    assert instance == Partition(SIZES)


def test_a_column_is_picked_by_name():
    assert read("mass,Size\n1,5\n2,9\n", column="size", **PARTITION) == (Partition([5, 9]), "")


VALUATIONS = pd.DataFrame([[4, 0, -1], [2, 1.5, 2]], ["Ann", "Bo"], ITEMS)


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (VALUATIONS, {}),
        (VALUATIONS.reset_index(names="agent"), {}),
        (VALUATIONS.assign(why=["new", "old"]), {}),
        (VALUATIONS.T, {"items": "down"}),
    ],
    ids=["plain", "with an index", "with comments", "items down"],
)
def test_valuations_as_pandas_saves_them(frame, options):
    for data in saved(frame):
        instance, _ = read(data, **options, **DIVISION)
        assert instance == FairDivision(VALUATIONS), data


def test_valuations_that_lack_some_names():
    numbered = pd.DataFrame(VALUATIONS.to_numpy()).to_csv()
    typed = ["4 0 -1\n2 3/2 2\n", "4,0,-1\n2,1.5,2\n"]
    for data in [*saved(VALUATIONS, index=False), *saved(VALUATIONS, header=False), numbered, *typed]:
        instance, _ = read(data, **DIVISION)
        assert instance.values == FairDivision(VALUATIONS).values, data


def test_rows_that_are_called_items_get_a_note():
    _, notes = read("item,Ann,Bo\noven,4,2\n", **DIVISION)
    assert "--items down" in notes


def test_spliddit():
    assert read("2 3\n\n 5\t0\t5\n 1\t2\t7\n\n1 1 1\n") == (FairDivision([[5, 0, 5], [1, 2, 7]]), "")


def test_each_copy_in_spliddit_is_an_item():
    instance, notes = read("1 3\n5 0 3\n1 1 2\n")
    assert instance.values == ((5, 0, 3, 3),)
    assert instance.item_names == ("0", "1", "2 (copy 1)", "2 (copy 2)")
    assert "copy" in notes


def test_lines_of_unequal_length_get_a_note():
    assert read("3 1\n2\n", **PARTITION) == (Partition([3, 1, 2]), "its 2 lines were read as one list")


@pytest.mark.parametrize(
    ("data", "options", "complaint"),
    [
        (",oven,desk\nEast,1,8\nworth,9,4\n", {}, "line 3: .*'worth' holds them, rename"),
        (",utility,East\noven,9,1\ndesk,4,8\n", {}, "line 1: .*'utility' holds them, rename"),
        (",oven,desk\nAnn,1,8\nBo,9,4\n", {}, "line 2: .*'Ann'.*--problem fair-division"),
        (",oven,desk\nAnn,1,8\nBo,9,4\n", {"format": "csv"}, "no row is labelled"),
        (",0\n0,5\n1,9\n", {}, "say which with --problem$"),
        ("mass,size\n1,5\n2,9\n", PARTITION, "'mass', 'size' all hold numbers.*--column"),
        ("id,size\n1,5\n2,\n", PARTITION, "line 3: the cell is empty"),
        ("id,size\n1,\n2,\n", PARTITION, "no column plainly holds"),
        ("desk,oven,item\n4,9,values\n8,1,East\n", {}, "line 2: 'values' must start a row"),
        ("id,size\n1,5\ntotal,5\n", PARTITION, "line 3: this could be a sum"),
        ("id,size\n1,5\n", {"column": "mass"} | PARTITION, "'mass' is not"),
        (",values,East\noven,9,1\ndesk,4,x\n", {}, "line 3, column 3"),
        (",values,East\noven,9,1\ndesk,4\n", {}, "line 3, column 3: the cell is empty"),
        ("East,values,West\n1,9,7\n8,4,0\n", {}, "'East' could be the items' names or an agent's"),
        (",oven,desk\nvalues,9,4 kg\nEast,1,$8\n", {}, "line 2, entry 2"),
        (",oven,desk\nvalues,9,n/a\nEast,1,n/a\n", {}, "line 2, entry 2"),
        (FRAME.to_csv(), DIVISION, "table of mincost-efx"),
        ("2 3\n5 0 5\n1 2\n1 1 1\n", {}, "line 3: has 2 entries"),
        ("1 3\n5 0 5\n1 1 999999999\n", {}, "line 3: more than"),
        ("1 2\n5 3\n4 4\n", DIVISION, "--format spliddit or --format csv"),
        (workbook(a=[[1, 2]], b=[[3]]), PARTITION, "--sheet: 'a', 'b'"),
        (workbook(a=[[1, 2]]), {"sheet": "c"}, "'c' is none of"),
        (workbook(a=[[1, "=A1+1"]]), PARTITION, "line 1, column 2: a formula"),
        (workbook(a=[[1, 10**17 + 1]]), PARTITION, "15 digits"),
        (workbook(a=[[1], [date(2020, 1, 2)]]), PARTITION, "line 2"),
        (workbook(a=[[1], [True]]), PARTITION, "line 2"),
        (workbook(), {}, "empty"),
        (workbook(a=[[1, 2]])[:900], {}, "no readable"),
        ("1 2", {"sheet": "a"}, "applies to workbooks"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_refusals_name_the_place_and_the_way_out(data, options, complaint):
    with pytest.raises(InputError, match=complaint):
        read(data, **options)


def test_a_sheet_is_picked_by_name(tmp_path):
    path = tmp_path / "data.xlsx"
    path.write_bytes(workbook(a=[[1], [2]], B=[[3.0], ["1" + "0" * 20]], c=[["x", 1.125]]))
    assert read_instances(path, problem="partition", sheet="b") == [Partition([3, 10**20])]
    assert read_instances(path, problem="fair-division", sheet="c")[0].values == ((Fraction(9, 8),),)


def test_a_workbook_that_unpacks_to_too_much(monkeypatch):
    monkeypatch.setattr("problems.limits.UNPACKED_BYTES", 10**5)
    data = io.BytesIO(workbook(a=[[1]]))
    with zipfile.ZipFile(data, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("filler", " " * 10**5)
    with pytest.raises(InputError, match="once unpacked"):
        read(data.getvalue())
