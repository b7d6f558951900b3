"""No table is misread in silence: it gets the right instance, or a message with both readings and the flag."""

import logging
import re
from contextlib import suppress
from typing import NamedTuple

import pandas as pd
import pytest

from efxcheck import InputError, Problem, read_instances
from problems.formats import parse_entries
from problems.formats.notes import ReadingNote, collecting

DIVISION = {"problem": "fair-division"}
PARTITION = {"problem": "partition"}
COSTS = {"format": "csv"}
VALUES = ((7, 2, 4), (1, 8, 3))


class Reading(NamedTuple):
    """A text's one instance, and all that was said about it."""

    instance: Problem
    said: str


def read(text, **flags):
    with collecting() as said:
        [entry] = parse_entries(text, **flags)
    return Reading(entry.instance, "\n".join(said))


def numbers_of(instance):
    if instance.problem == "mincost-efx":
        return instance.values, *instance.costs
    return instance.values if instance.problem == "fair-division" else instance.numbers


@pytest.mark.parametrize(
    ("text", "flags", "numbers"),
    [
        ("Participant,11,12,13\nA,7,2,4\nB,1,8,3\n", DIVISION, VALUES),
        ("Budget, 2026 draft\nwho,305,17,88\nA,7,2,4\nB,1,8,3\n", DIVISION, VALUES),
        ("Unnamed: 0,0,1,2\n0,7,2,4\n1,1,8,3\n", DIVISION, VALUES),
        ("student_id,oven,desk,lamp\n5512,7,2,4\n3090,1,8,3\n", DIVISION, VALUES),
        ("No.,Name,oven,desk,lamp\n1,Ann,7,2,4\n2,Bo,1,8,3\n", DIVISION, VALUES),
        ("name,ID,oven,desk,lamp\nAnn,17,7,2,4\nBo,5,1,8,3\n", DIVISION, VALUES),
        ("agent,a,b,c\n#1,7.0,2/1,4/1\n#2,1/1,8/1,3/1\n", DIVISION, VALUES),
        ("Date,2026\n,a,b,c\nAnn,7,2,4\n# Bo is new\nBo,1,8,3\n", DIVISION, VALUES),
        ('"a","b","c"\n"Ann",7,2,4\n"Bo",1,8,3\n', DIVISION, VALUES),
        ("id,values,East\n101,7,1\n102,2,8\n103,4,3\n", {}, VALUES),
        ("Plan, March\nitem,1,2,3\nvalues,7,2,4\nEast,1,8,3\n", {}, VALUES),
        (",5\nAnn,7\nBo,1\n", DIVISION, ((7,), (1,))),
        ("item,value,NO\na,7,1\nb,2,8\nc,4,3\n", {}, VALUES),
        ("item,SKU,value,B\na,1001,7,1\nb,1002,2,8\nc,1007,4,3\n", {}, VALUES),
        ("item,a,b,c\nid,101,102,105\nvalues,7,2,4\nB,1,8,3\n", {}, VALUES),
        ('"","X","a","b","c"\n"1",1,7,2,4\n"2",2,1,8,3\n', DIVISION, VALUES),
        ("Sum of points,Column Labels\nRow Labels,101,205,310\nA,7,2,4\nB,1,8,3\n", DIVISION, VALUES),
        (",a,b,c\nA,2,4,1\nB,5,1,4\nvalues,7,5,5\n", {}, ((7, 5, 5), (2, 4, 1), (5, 1, 4))),
        ("qty,id\n5,1\n9,2\n", PARTITION, (5, 9)),
        ("name,2026\na,5\nb,9\n", PARTITION, (5, 9)),
        ("name,size\n#1,5\n#2,9\n", PARTITION, (5, 9)),
        ("#####\n# sizes\n#####\n5\n9\n", PARTITION, (5, 9)),
    ],
)
def test_names_and_ids_are_no_data(text, flags, numbers):
    assert numbers_of(read(text, **flags).instance) == numbers


@pytest.mark.parametrize(
    ("text", "flags", "name", "readings"),
    [
        ("0,1,2\n7,2,4\n1,8,3\n", DIVISION, "header", {"yes": VALUES, "no": ((0, 1, 2), *VALUES)}),
        ("Heir,1,2,3\nA,7,2,4\nB,1,8,3\n", DIVISION, "header", {"yes": VALUES, "no": ((1, 2, 3), *VALUES)}),
        ("Lot,817,305\nA,7,2\n", DIVISION, "header", {"yes": ((7, 2),), "no": ((817, 305), (7, 2))}),
        ("0,1,2\n7,2,4\n1,8,3\n", COSTS, "header", {"yes": VALUES, "no": ((0, 1, 2), *VALUES)}),
        ("A,5,6\nvalues,7,2\nB,1,8\n", {}, "header", {"yes": ((7, 2), (1, 8)), "no": ((7, 2), (5, 6), (1, 8))}),
        ("Parcel,2026\na,5\nb,9\n", PARTITION, "header", {"yes": (5, 9), "no": (2026, 5, 9)}),
        ("0\n7\n1\n", DIVISION, "header", {"yes": ((7,), (1,)), "no": ((0,), (7,), (1,))}),
        (
            "values,1,2\n7,1,5\n2,8,6\n",
            {},
            "items",
            {"down": ((7, 2), (1, 8), (5, 6)), "across": ((1, 2), (1, 5), (8, 6))},
        ),
        ("0,7,2,4\n1,1,8,3\n", DIVISION, "labels", {"yes": VALUES, "no": ((0, 7, 2, 4), (1, 1, 8, 3))}),
        ("Flat,a\n101,7\n102,1\n", DIVISION, "labels", {"yes": ((7,), (1,)), "no": ((101, 7), (102, 1))}),
        ("Lot,values,B\n5,7,1\n6,2,8\n", {}, "labels", {"yes": ((7, 2), (1, 8)), "no": ((7, 2), (5, 6), (1, 8))}),
        ("a,7,2,4\nb,1,8,3\nSumme,8,10,7\n", DIVISION, "totals", {"row": VALUES, "none": (*VALUES, (8, 10, 7))}),
        ("a,7,2,4\nb,1,8,3\nHouse,8,10,7\n", DIVISION, "totals", {"row": VALUES, "none": (*VALUES, (8, 10, 7))}),
        ("7,2,4,13\n1,8,3,12\n", DIVISION, "totals", {"column": VALUES, "none": ((7, 2, 4, 13), (1, 8, 3, 12))}),
        (",a,b,c,Mean\nx,7,2,4,4.3\ny,1,8,3,4\n", DIVISION, "totals", {"column": VALUES}),
        (",a,b,c,All\nx,7,2,4,13\ny,1,8,3,12\nAll,8,10,7,25\n", DIVISION, "totals", {"both": VALUES}),
        ("item,values,B\na,7,1\nb,2,8\nc,4,3\nin total,13,12\n", {}, "totals", {"row": VALUES}),
        (",a,b,c,Total\nvalues,7,2,4,13\nB,1,8,3,12\n", {}, "totals", {"column": VALUES}),
        ("a,7,2,4\nb,1,8,3\nMax,7,8,4\n", DIVISION, "totals", {"row": VALUES, "none": (*VALUES, (7, 8, 4))}),
        ("Person,12\nDog,7\n", PARTITION, "header", {"yes": (7,), "no": (12, 7)}),
        ("size,name\n4,a\n7,b\n11,TOTAL\n", PARTITION, "totals", {"row": (4, 7), "none": (4, 7, 11)}),
        ("name,size\na,4\nb,7\n,11\n", PARTITION, "totals", {"row": (4, 7), "none": (4, 7, 11)}),
    ],
)
def test_two_readings_are_refused_with_the_flag_that_settles_them(text, flags, name, readings):
    with pytest.raises(InputError, match=r"^(line|column) \d") as refusal:
        read(text, **flags)
    for choice, numbers in readings.items():
        assert f"--{name} {choice}" in str(refusal.value)
        assert numbers_of(read(text, **flags, **{name: choice}).instance) == numbers


@pytest.mark.parametrize(
    ("text", "totals", "numbers"),
    [
        ("4\n7\n11\n", "row", (4, 7)),
        ("4 7 11\n", "column", (4, 7)),
        ("4 7\n9 1\n13 8\n", "row", (4, 7, 9, 1)),
        ("4 7 11\n9 1 10\n13 8 21\n", "both", (4, 7, 9, 1)),
    ],
)
def test_the_sums_of_a_plain_list(text, totals, numbers):
    assert read(text, totals=totals, **PARTITION).instance.numbers == numbers


def test_ids_beside_a_list_without_a_header():
    text = "1\t5\n2\t9\n3\t20\n"
    with pytest.raises(InputError, match=r"--labels yes.*--format numbers"):
        read(text, **PARTITION)
    assert read(text, labels=True, **PARTITION).instance.numbers == (5, 9, 20)
    assert read(text, header=False, column=2, **PARTITION).instance.numbers == (5, 9, 20)
    assert read(text, format="numbers", **PARTITION).instance.count == 6


@pytest.mark.parametrize(
    ("text", "flags", "numbers", "words"),
    [
        ("size\n4\n7\n11\n", PARTITION, (4, 7, 11), "line 4 was read as data.*--totals row"),
        ("2026\n4\n7\n", PARTITION, (2026, 4, 7), "line 1 was read as data.*--header yes"),
        ("size\n4\n\n7\n", PARTITION, (4, 7), "skipped the blank line 3"),
        ("4\n#5\n7\n", PARTITION, (4, 7), "skipped the # comment on line 2"),
        ("1,2,3\n2,1,3\n9,4,4\n", DIVISION, ((1, 2, 3), (2, 1, 3), (9, 4, 4)), "line 1 was read as data.*--header yes"),
        ("Lot,a\n2210,7\n1043,1\n", DIVISION, ((2210, 7), (1043, 1)), "column 1 was read as data.*--labels yes"),
        ("Person,7,2\nDog,1,8\n", DIVISION, ((1, 8),), "line 1 was read as a header.*--header no"),
        ("7,2,9\n1,8,9\n8,10,\n", DIVISION | {"totals": "row"}, ((7, 2, 9), (1, 8, 9)), "column 3 .*--totals both"),
        ("Ann,1,2,3\nBo,9,4,4\n", DIVISION, ((1, 2, 3), (9, 4, 4)), "line 1 was read as data.*--header yes"),
        ("values,5,3\nA,5,3\nB,10,6\nC,15,9\n", {}, ((5, 3), (5, 3), (10, 6), (15, 9)), "line 4 .*--totals row"),
        ("1,2,3\n0,0,0\n5,1,7\n", COSTS, ((1, 2, 3), (0, 0, 0), (5, 1, 7)), "line 1 was read as data"),
    ],
)
def test_a_pattern_that_chance_explains_is_read_as_data_with_a_warning(text, flags, numbers, words):
    with pytest.warns(ReadingNote) as caught:
        [entry] = parse_entries(text, **flags)
    assert numbers_of(entry.instance) == numbers
    assert any(re.search(words, str(warning.message)) for warning in caught)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", ["1,2,3\n3,1,2\n2,3,1\n", "house,lamp\n500,3\n450,5\n", "Max,7,2\nMin,1,8\n"])
def test_ordinary_data_raises_no_doubt(text):
    assert len(parse_entries(text, **DIVISION)[0].instance.values) >= 2


@pytest.mark.parametrize("lost", ["#N/A", "#DIV/0!", "#WERT!", "n/a", '""'])
@pytest.mark.parametrize(
    ("text", "flags", "line"),
    [
        ("size\n4\n{}\n7\n", PARTITION, 3),
        ("{}\n4\n7\n", PARTITION, 1),
        ("size\n4\n7\n{}\n", PARTITION, 4),
        ("size,name\n4,a\n{},b\n7,c\n", PARTITION, 3),
        ("name,size\na,{}\nb,4\nc,7\n", PARTITION, 2),
        ("a,b\n7,2\n{0},{0},x\n1,8\n", DIVISION, 3),
        ("agent,a,b\nAnn,{0},{0}\nBo,1,8\n", DIVISION, 2),
    ],
)
def test_an_entry_that_went_wrong_is_never_dropped(text, flags, line, lost):
    with pytest.raises(InputError, match=f"line {line}"):
        read(text.format(lost), **flags)


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("agent\nAnn\nBo\n", DIVISION, "no items"),
        ("Ann,new\nBo,old\n", DIVISION, "no items"),
        ("Parcel,size\n1,5 kg\n2,9 kg\n", PARTITION, "column 1: this could number the rows"),
        (",7,2\n1,8,3\n", DIVISION, "line 1: .*first cell is missing"),
        ("oven,2026,lamp\n7,2,4\n", DIVISION, "line 1: 'oven' is no number.*--header yes"),
        ("a,7,2\nTotal,7,2\nb,1,8\n", DIVISION, "line 2: .*Remove the sums"),
        ("a,7,2\nTotal,7,2\nb,1,8\nTotal,8,10\n", DIVISION | {"totals": "row"}, "line 2: .*Remove the sums"),
        ("a,7,2\nEast total,7,2\nb,1,8\nGrand total,8,10\n", DIVISION, "line 2: .*Remove the sums"),
        ("Invoice,Due\n1043,$700\n2210,$30\n", PARTITION, "column 1: this could number the rows"),
        ("size\n1 200\n7\n", PARTITION, "line 2: '1 200' could be one number or several"),
        ("id,size\n1,5\n2,9\n", PARTITION | {"totals": "column"}, "only its last row"),
        ("7,2\n", DIVISION | {"totals": "row"}, "no rows left"),
        ("7,2\n", DIVISION | {"header": "perhaps"}, "--header: 'perhaps' is none of yes, no"),
        ("[4, 7]", PARTITION | {"header": "yes"}, "--header: applies to tables"),
    ],
)
def test_other_refusals(text, flags, words):
    with pytest.raises(InputError, match=words):
        read(text, **flags)


@pytest.mark.parametrize("index", [True, False])
@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("margins", [True, False])
@pytest.mark.parametrize("named", [True, False])
def test_whatever_pandas_saves_is_read_right_or_refused(index, header, margins, named):
    values = ((7, 2, 4), (1, 8, 3), (9, 9, 5))
    frame = pd.DataFrame(values, index=list("xyz"), columns=list("abc")) if named else pd.DataFrame(values)
    if margins:
        frame["All"] = frame.sum(axis=1)
        frame.loc["All"] = frame.sum()
    text = frame.to_csv(index=index, header=header)
    if named and not margins:
        assert read(text, **DIVISION).instance.values == values
    with suppress(InputError):
        assert read(text, **DIVISION).instance.values == values
    flags = {"header": header, "labels": index, "totals": "both" if margins else "none"}
    assert read(text, **flags, **DIVISION).instance.values == values


def test_what_was_understood_is_always_said(cli, tmp_path, caplog):
    path = tmp_path / "t.csv"
    path.write_text("Estate\n,heir,oven,desk,notes\n0,Ann,7,2,new\n1,Bo,1,8,\n")
    done = cli("solve", "t.csv", "--problem", "fair-division", "--json")
    assert done.stderr.splitlines() == [
        "t.csv: note: read 2 agents and 2 items, with a row for each agent; header on line 2; labels in column 2",
        "t.csv: note: skipped line 1 as a title: 'Estate'",
        "t.csv: note: skipped column 1 as an index",
        "t.csv: note: skipped the column 'notes', which holds comments",
    ]
    with caplog.at_level(logging.INFO, "efxcheck"), pytest.warns(ReadingNote, match="'notes'"):
        read_instances(path, problem="fair-division")
    assert "2 agents and 2 items" in caplog.text


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("7,2\n1,8\n", DIVISION, "no header; no labels; nothing skipped"),
        ("item,a\nvalues,7\nB,1\n", {}, "values on line 2"),
        ("item,values,B\na,7,1\n", {}, "values in column 2"),
        ("id,size\n1,5\n2,9\n", PARTITION, "2 numbers from column 2 ('size')"),
    ],
)
def test_each_layout_is_described(text, flags, words):
    assert words in read(text, **flags).said


def test_the_flags_reach_every_command(cli):
    text = "id,size\n1,4\n2,4\nsum,8\n"
    flags = ["--totals", "row", "--header", "yes", "--labels", "yes"]
    assert "[4, 4, 0]" in cli("reduce", "partition-to-efx", "-", *flags, stdin=text).stdout
    assert "numbers [4, 4]" in cli("check", "partition-to-efx", "-", *flags, stdin=text).stdout
