"""`fit` and `trend` on tables as people keep them. Each hint is followed as it is printed."""

import json
import re
import shlex

import pytest


@pytest.fixture
def run(mxrules, tmp_path):
    def run(command, table, *options, status=0):
        (tmp_path / "t.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        return mxrules(command, tmp_path / "t.csv", "--json", *options, status=status)

    return run


def first_option(result):
    return shlex.split(re.search(r"`(--[^`]+)`", result.stderr)[1])


BOUNDS = "lower,upper,count\n0,10,2\n10,20,5\n15,15,1\n20,,9\n"


@pytest.mark.parametrize(
    "table",
    [
        "lower,upper,event,count\n0,10,Left,2\n10,20,Interval,5\n15,15,Failed,1\n20,,Right,9\n",
        "Left,Right,Censoring,n\n,10,left,2\n10,20,interval,5\n15,,exact,1\n20,20,right,9\n",
        "from,to,censored,qty\n10,10,Left-censored,2\n10,20,Interval,5\n15,15,no,1\n20,,yes,9\n",
    ],
)
def test_the_words_for_censoring_give_the_fit_that_bounds_do(run, table):
    assert run("fit", table).stdout == run("fit", BOUNDS).stdout


def test_left_and_right_need_only_one_age(run):
    words = "time,status,count\n10,Left,2\n15,1,1\n20,Right,9\n"
    assert run("fit", words).stdout == run("fit", BOUNDS.replace("10,20,5\n", "")).stdout


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("time,status\n5,Interval\n", "needs two ages"),
        ("lower,upper,status\n5,9,Left\n", "disagree"),
        ("lower,upper,status\n5,9,Right\n", "disagree"),
        ("time,censoring\n5,1\n", "write failed, left, interval or right"),
    ],
)
def test_censoring_in_doubt_is_refused(run, table, expected):
    assert expected in run("fit", table, status=2).stderr


def test_a_column_of_failure_modes_is_mapped_as_the_hints_say(run):
    table = "time,Failure mode\n40,Seal leak\n90,Seal leak\n250,Suspended\n"
    column = first_option(run("fit", table, status=2))
    option, value = first_option(run("fit", table, *column, status=2))
    fitted = run("fit", table, *column, option, value.replace("MEANING", "1"))
    assert fitted.stdout == run("fit", "time,status\n40,1\n90,1\n250,0\n").stdout


def test_an_unread_column_is_named_until_it_is_called_unused(run):
    table = "time,Base\n40,North\n90,South\n"
    assert "not read: `Base`" in run("fit", table).stderr
    assert not run("fit", table, "--unused", "Base").stderr


@pytest.mark.parametrize(
    ("command", "table"),
    [
        ("fit", "time,Gerät\n40,a\n90,b\n".encode("cp1252")),
        ("fit", "time\n980\n1.250\n"),
        ("fit", 'time,"No., items"\n5,1\n6,40\n7,1\n'),
        (
            "trend",
            "unit,time,Events?,event\nA,5,2,1\nA,7,1,1\nA,9,1,0\n".replace("Events?", "How many?"),
        ),
        ("trend", "Unit nr,time,event\nA,5,1\nA,9,0\n"),
    ],
)
def test_a_hint_works_as_an_option(run, command, table):
    refused = run(command, table, status=2)
    assert "`file:`" not in refused.stderr
    run(command, table, *first_option(refused))


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ("unit,time,event,count\nA,50,1,2\nA,80,1,1\nA,90,1,0\nA,100,0,\n", ()),
        ("unit,time,count\nA,50,2\nA,80,1\nA,100,0\n", ()),
        (
            "Pump,Run,What\nA,50,Fix\nA,50,Fix\nA,80,Fix\nA,100,End\n",
            shlex.split(
                "--column unit=Pump --column time=Run --column event=What --value event:Fix=1"
            ),
        ),
    ],
)
def test_a_recurrent_table_takes_a_count_and_maps(run, table, options):
    plain = run("trend", "unit,time,event\nA,50,1\nA,50,1\nA,80,1\nA,100,0\n").stdout
    assert run("trend", table, *options).stdout == plain
    assert json.loads(plain)["failures"] == 3


@pytest.mark.parametrize("row", ["A,5,1,1.5", "A,5,1,-1", "A,5,1,1e9", "B,9,0,3"])
def test_a_count_that_is_none_is_refused(run, row):
    assert "t.csv:2:4" in run("trend", f"unit,time,event,count\n{row}\nA,9,0,1\n", status=2).stderr


def test_a_map_in_the_wrong_form_is_told_its_form(run):
    assert "like time=Hours" in run("fit", BOUNDS, "--column", "time", status=2).stderr
