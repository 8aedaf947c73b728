import csv
from math import inf

import pytest

from mxrules.model.tables import TableSource
from mxrules.problems import InputError
from mxrules.read.files import SourceFile, open_file
from mxrules.read.tables.lives import read_life_table
from mxrules.read.tables.recurrent import read_recurrent_table


def lives(text, **settings):
    found = read_life_table(SourceFile("a.csv", text.encode()), TableSource(file="a", **settings))
    return list(zip(found.lower, found.upper, found.count, found.entry, strict=True))


def refusal(reader, text):
    with pytest.raises(InputError) as caught:
        reader(SourceFile("a.csv", text.encode()))
    return caught.value


@pytest.mark.parametrize("running", ["", "–", "-", "inf", "NA"])
def test_bounds_with_counts_and_entry_ages(running):
    text = f"lower,upper,count,entry\n900,900,1,\n400,{running},6,100\n0,500,2,0\n"
    assert lives(text) == [(900, 900, 1, 0), (400, inf, 6, 100), (0, 500, 2, 0)]


@pytest.mark.parametrize(
    "text",
    [
        "time,status\n12.5,1\n30,0\n",
        "Serial;Hours;State\nA;12,5;F\nB;30;S\n",
        "Time (h),Censored\n12.5,no\n30,yes\n",
    ],
)
def test_times_with_a_status(text):
    assert lives(text) == [(12.5, 12.5, 1, 0), (30, inf, 1, 0)]


@pytest.mark.parametrize("top", ["", "time\n", "Failure\n", "Pump lives\n\nStunden\n"])
def test_a_bare_list_of_times_is_all_failures(top):
    assert lives(f"{top}12.5\n\n30\n") == [(12.5, 12.5, 1, 0), (30, 30, 1, 0)]


def test_decimal_commas_in_a_single_column():
    assert lives("time\n12,5\n") == [(12.5, 12.5, 1, 0)]


def test_a_suspension_at_zero_is_dropped_and_counted():
    assert read_life_table(SourceFile("a.csv", b"lower,upper,count\n0,,3\n5,5,1\n")).dropped == 3


def test_every_bad_row_is_named_in_one_run():
    text = "Lives\nlower,upper\n0,0\n\n-1,5\n9,5\nx,5\n5,5\n,5\n1,2,3\n"
    problems = refusal(read_life_table, text).problems
    assert [problem.location.line for problem in problems] == [3, 5, 6, 7, 9, 10]
    assert "lower is above upper" in problems[2].message


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("time,Ausfall\n5,1\n6,0\n", "may say which items failed"),
        ("time,Anzahl\n5,1\n6,40\n7,1\n", "may say how many"),
        ("time,status\n5,\n", "`status` is empty"),
        ("time,status\n5,2\n", "not a known code"),
        ("lower,upper,status\n5,5,0\n", "disagree"),
        ("lower,count\n5,1\n", "no `upper` column"),
        ("12,1\n30,0\n", "there is no header"),
        ("980\n1.250\n", "thousands or decimals"),
        ("#DIV/0!\n30\n", "a.csv:1:1: `time` is `#DIV/0!`"),
        ("time\n", "no rows"),
    ],
)
def test_a_life_table_in_doubt_is_refused(text, expected):
    assert expected in str(refusal(read_life_table, text))


def test_a_flood_of_bad_rows_is_counted():
    problems = refusal(read_life_table, "time\n" + "x\n" * 3000).problems
    assert len(problems) == 1001
    assert "2,000 rows" in problems[0].message


def test_a_recurrent_table_gives_histories():
    text = b"System;Age;Event\ns1;4,5;1\nS1;10;0\n010;7;failure\n10;9;end\n"
    histories = read_recurrent_table(SourceFile("a.csv", text))
    assert (histories.times.tolist(), sorted(histories.end)) == ([4.5, 7], [7, 9, 10])


def test_bad_rows_of_a_recurrent_table_are_named():
    text = "unit,time,event\nA,x,1\nA,5,0\nA,6,1\n,3,1\nB,3,2\n"
    problems = refusal(read_recurrent_table, text).problems
    assert [problem.location.line for problem in problems] == [2, 4, 5, 6]


def test_the_reference_tables_are_read_as_they_are_written(reference):
    paths = sorted((reference / "life").glob("*.csv"))
    assert paths
    for path in paths:
        rows = list(csv.DictReader(path.read_text().splitlines()))
        failed = [(float(r["upper"]), float(r["count"])) for r in rows if r["upper"]]
        found = read_life_table(open_file(path))
        assert [pair for pair in zip(found.upper, found.count, strict=True) if pair[0] < inf] == [
            pair for pair in failed if pair[1]
        ]


def test_a_workbook_with_thousands_typed_as_text_is_not_read_as_decimals(workbook):
    typed = SourceFile("a.xlsx", workbook(a=[["time"], ["9.600"], ["12.345"]]))
    with pytest.raises(InputError, match="may mark thousands or decimals"):
        read_life_table(typed)
    grouped = read_life_table(typed, TableSource(file="a", decimal="comma"))
    numbers = read_life_table(SourceFile("a.xlsx", workbook(a=[["time"], [9.6], [12.345]])))
    assert (list(grouped.lower), list(numbers.lower)) == ([9600, 12345], [9.6, 12.345])
