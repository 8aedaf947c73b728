"""Seeded noise: any input gives a result or a located error, and no fault is lost unreported."""

import csv
import io
import random

import pytest

from mxrules.model.tables import TableSource
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.headers import Layout
from mxrules.read.tables.cells.table import read_table
from mxrules.read.tables.lives import read_life_table
from mxrules.read.tables.recurrent import read_recurrent_table
from mxrules.read.tables.tasks.task_table import read_task_table

ROUNDS = 40
NOISE = [
    *',,;\t""\n\n\r .:-/0159eE#{}\\\x00\x1c\x1f\x85\u00a0\ufeff\u2028é٣²',
    *("\r\n", '""', "1e400", "nan", "-inf", "1.234", "1,234", "12:30", "03/04/05", "9" * 30),
    *("#N/A", "NOTE", "Total", "31-FEB-20", "0001-01-01", "time", "id"),
]


def spoil(text, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        text = text[:start] + rng.choice(["", *NOISE]) + text[start + rng.choice([0, 0, 1, 4]) :]
    return text


def attempt(read, *args, **files):
    try:
        return read(*args, **files)
    except InputError as error:
        problems = error.problems
    assert problems
    assert all(problem.location.file and problem.message for problem in problems)
    return None


def read_tasks(file):
    return read_task_table(file, TableSource(file=file.name), {})


SAMPLES = [
    (read_life_table, "lower,upper,count\n1.5,2,1\n400,,6\n900,900,1\n"),
    (read_life_table, "12\n13.5\n100\n"),
    (read_recurrent_table, "unit;time;event\nA;4,5;1\nA;10;0\nB;7;0\n"),
    (read_tasks, 'id,title,category,FH,Cal,Unit,cost,since\nT1,"a\nb",6,800,2,YR,1.5,2020-01-13\n'),
]


@pytest.mark.parametrize(("read", "sample"), SAMPLES, ids=range(4))
def test_spoilt_text_gives_a_result_or_a_located_error(read, sample):
    rng = random.Random(1)
    files = [SourceFile("a.csv", spoil(sample, rng).encode()) for _ in range(ROUNDS)]
    assert {attempt(read, file) is None for file in files} == {True, False}


def test_spoilt_workbooks_give_a_result_or_a_located_error(workbook):
    rng, whole = random.Random(2), workbook(Lives=[["time"], [5], [6.5]])
    outcomes = set()
    for _ in range(ROUNDS):
        data = bytearray(whole)
        data[rng.randrange(len(data))] = rng.randrange(256)
        outcomes.add(attempt(read_life_table, SourceFile("a.xlsx", bytes(data))) is None)
    assert outcomes == {True, False}


def test_no_fault_of_a_spoilt_fleet_vanishes_unreported(fleet):
    rng, compared = random.Random(3), 0
    for _ in range(ROUNDS):
        name = rng.choice(["aircraft", "inspections", "inspections"])
        records = attempt(fleet.read, **{name: spoil(getattr(fleet, name), rng)})
        if records and not records.notices:
            faulty = records.inspections.filter(records.inspections["finding"] > 0)["task"]
            assert {records.task_keys[i] for i in faulty} | fleet.held(records) >= {
                "27-100",
                "32-455",
            }
            compared += 1
    assert compared > ROUNDS / 4


@pytest.mark.parametrize("separator", ",;\t")
def test_what_a_csv_writer_wrote_is_read_back_with_its_line(separator):
    rng, text = random.Random(4), io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator="\n")
    writer.writerow("abcdefgh")
    written = []
    for _ in range(500):
        cells = [
            "k",
            *("".join(rng.choices('xxxxxxyé1.,;"\n', k=rng.randrange(3))) for _ in range(7)),
        ]
        written.append((text.getvalue().count("\n") + 1, *cells, None, None))
        writer.writerow(cells)
    layout = Layout("a table", dict.fromkeys("abcdefgh", ""), ("a",))
    table = read_table(SourceFile("a", text.getvalue().encode()), TableSource(file="a"), layout)
    assert table.rows.rows() == written
