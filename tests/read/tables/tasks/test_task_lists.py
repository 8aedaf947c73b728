from datetime import date, datetime

import pytest

from mxrules.model.mandates import MandateWords
from mxrules.model.quantities import parse_interval
from mxrules.model.tables import TableSource
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.tables.tasks.task_table import read_task_table
from mxrules.reviewing.loading import load_rules
from mxrules.standalone.table_maps import task_maps

CHECKS = {"A": parse_interval("800 FH"), "C": parse_interval("24 MO")}
MANDATES = MandateWords.of(load_rules())
HEADER = "id,title,type,category,interval,source,cap\n"


def read(content, **settings):
    file = SourceFile("tasks.csv", content.encode() if isinstance(content, str) else content)
    return read_task_table(file, TableSource(file=file.name, **settings), CHECKS, mandates=MANDATES)


def inferred(file):
    (only,), _ = task_maps(file)
    return only.source


def messages(rows, key):
    return "\n".join(map(str, rows.held[key]))


def test_every_column_reaches_its_field():
    rows = read(
        "id;title;type;category;interval;source;threshold;cap;ata;level;on_aircraft;duplicates;"
        "replaced_by;covers;man_hours;ground_time;cost;since;previous_interval\n"
        '010;"Flap\ndrive";DI;5, 8;10A;"MRB\nCMR";2C;9000 FH;5;Depot;Y;a, b;c;pump;1:30;0,5;'
        "1.200,50;26.05.2018;6000 FH\n"
    )
    (task,) = rows.tasks
    assert (rows.held, rows.notices) == ({}, ())
    assert task.model_dump(mode="json", exclude_defaults=True) == {
        **{"id": "010", "title": "Flap drive", "type": "DET", "category": [5, 8]},
        **{"interval": "8,000 FH", "source": "MRB, CMR", "threshold": "48 MO", "cap": "9,000 FH"},
        **{"ata": "05", "level": "depot", "on_aircraft": True, "duplicates": ["a", "b"]},
        **{"replaced_by": "c", "covers": ["pump"], "man_hours": 1.5, "ground_time": 0.5},
        **{"cost": 1200.5, "since": str(date(2018, 5, 26)), "previous_interval": "6,000 FH"},
    }
    assert str(task.where("interval")) == "tasks.csv:2:5"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        *(("8000 FH", "8,000 FH"), ("8,000 fh", "8,000 FH"), ("10A", "8,000 FH"), ("2C", "48 MO")),
        ("4800 H, 365 D", "4,800 FH or 365 DY"),
        ("24 MO OR 7500 FH", "7,500 FH or 24 MO"),
        *(("12 MT", "12 MO"), ("6 YR", "6 YR"), ("6 YE", "6 YR"), ("90 DY", "90 DY")),
        *(("3000 FC", "3,000 FC"), ("3000 CY", "3,000 FC"), ("1000 C", "1,000 FC")),
        *(("NOTE", "NOTE"), ("ENG CNG", "ENG CNG"), ("LIF LIM", "LIF LIM"), ("", "None")),
    ],
)
def test_intervals_and_remarks_load(written, expected):
    rows = read(f'{HEADER}T1,,,,"{written}",,\n')
    assert (str(rows.tasks[0].interval), rows.held) == (expected, {})


def test_task_types_have_aliases():
    aliases = ["DI", "GV", "SI", "FC", "OP", "VC", "LU", "SV", "RS", "DS"]
    rows = read(HEADER + "".join(f"{alias},,{alias},,,,\n" for alias in aliases))
    assert " ".join(task.type for task in rows.tasks) == "DET GVI SDI FNC OPC VCK LUB SVC RST DIS"


SPLIT = "Task No,FH,FC,Calendar,Unit\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SPLIT + 'T1,"8,000",3000,24,MO', "8,000 FH or 3,000 FC or 24 MO"),
        (SPLIT + "T1,0,-,1.5,years", "1.5 YR"),
        (SPLIT + "T1,,,2,D", "2 DY"),
        (SPLIT + "T1,NOTE,,,", "NOTE"),
        (SPLIT + "T1,8000,,,MO", "8,000 FH"),
        ("id,Interval,Unit\nT1,10,A", "8,000 FH"),
        ("id,Interval (FH),Interval (Months)\nT1,500.000,6.000\nT2,8000.000,", "500 FH or 6 MO"),
        ("id,Interval,FH\nT1,8000 FH or 2 YR,8000", "8,000 FH or 2 YR"),
    ],
)
def test_an_interval_split_over_columns_is_one_interval(text, expected):
    rows = read(text)
    assert (str(rows.tasks[0].interval), rows.held) == (expected, {})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SPLIT + "T1,8000,,24,", "2:4: `Calendar` is 24, with no unit"),
        (SPLIT + "T1,8000,NOTE,,", "2:3: `FC` is `NOTE`"),
        ("id,Interval,Hours\nT1,8000 FH,2", "2:3: `Hours` is `2`"),
        ("id,Years,Months\nT1,1,6", "another column gives"),
        (HEADER + "T1,,,,50 C,,", "may mean cycles or a multiple"),
        (HEADER + "T1,,,,8.000 FH,,", "thousands or decimals"),
        (HEADER + "T1,,,,10:00 AM,,", "a spreadsheet made a date or a time"),
        (HEADER + "T1,,,,#REF!,,", "a spreadsheet found no value"),
    ],
)
def test_an_interval_in_doubt_is_left_out_and_holds_its_task(text, expected):
    rows = read(text)
    assert expected in messages(rows, "T1")
    assert rows.tasks[0].interval is None


@pytest.mark.parametrize("category", ["5.8", "8-May", "58", "5/8/2024", "4"])
def test_a_mangled_category_is_not_read_as_another(category):
    rows = read(f"{HEADER}T1,Kept,GVI,{category},8000 FH,,\nT2,,,Cat 6,,,\nT3,,,9.0,,,\n")
    assert [task.category for task in rows.tasks] == [(), (6,), (9,)]
    assert (list(rows.held), rows.tasks[0].title) == (["T1"], "Kept")
    assert messages(rows, "T1").startswith("tasks.csv:2:4:")


def test_an_id_given_twice_is_held_only_if_the_rows_differ():
    rows = read(HEADER + "T1,,,6,10A,,\nt1,,,6,8000 FH,,\nT2,,,6,10A,MRB,\nT2,,,6,10A,AD,\n")
    assert (len(rows.tasks), list(rows.held), len(rows.notices)) == (2, ["T2"], 1)
    assert "also in row 4, with another source" in messages(rows, "T2")


def test_a_row_with_no_id_holds_the_task_above_unless_it_is_a_heading():
    rows = read(HEADER + "T1,,,6,10A,,\n,,,,,AD,\nT2,,,6,10A,,\n,Landing gear,,,,,\n")
    assert (list(rows.held), rows.notices[0].location.line) == (["T1"], 5)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Regulatory basis", "Part 26"),
        ("Sorce", "SB"),
        ("Quelle", "cmr"),
        ("Remarks", "see AD 2019-03-01"),
        ("Remarks", "per A/D 2019-03"),
        ("CMR?", "X"),
        ("Max. escalation", "20%"),
        ("Obergrenze", "12000 FH"),
    ],
)
def test_an_unread_column_that_may_protect_a_task_holds_it(header, cell):
    text = f"id,interval,{header}\nT1,10A,{cell}\nT2,10A,\n"
    rows = read(text)
    assert list(rows.held) == ["T1"]
    assert ("`unused: [" in messages(rows, "T1")) is (header != "Obergrenze")
    assert not read(text, unused=[header]).held
    assert inferred(SourceFile("tasks.csv", text.encode())).unused == ()


def test_a_row_cut_before_its_source_is_held_but_one_cut_before_its_threshold_is_not():
    rows = read("id,interval,source,threshold\nT1,10A\nT2,10A,MRB\n")
    assert list(rows.held) == ["T1"]


def test_a_source_merged_over_rows_protects_each(workbook):
    cells = [["id", "interval", "source"], ["T1", "10A", "AD"], ["T2", "10A"], ["T3", "10A"]]
    rows = read(workbook(merged=["C2:C3"], MPD=cells))
    assert [task.source for task in rows.tasks] == ["AD", "AD", ""]


def test_cells_that_a_workbook_spoilt_hold_their_tasks(workbook):
    cells = [["id", "interval", "source"], ["T1", "10A", "#N/A"], [datetime(2024, 1, 12), "10A"]]
    rows = read(workbook(MPD=cells))
    assert list(rows.held) == [task.key for task in rows.tasks]


def test_an_interval_under_an_unknown_header_is_asked_for():
    with pytest.raises(InputError, match=r"no `interval` column.*`Periode`"):
        read("id,Periode\nT1,10A\n")


def test_the_inferred_settings_read_the_list_with_nothing_left_to_report(workbook):
    cells = [["Task\nNo", "Panel", "FEC", "Interval"], ["T1", 200, 6, "10A"]]
    file = SourceFile("mpd.xlsx", workbook(Cover=[["MPD"]], Systems=cells))
    source = inferred(file)
    assert (source.sheet, source.unused) == ("Systems", ("Panel",))
    assert source.columns == {"id": "Task No", "category": "FEC", "interval": "Interval"}
    rows = read_task_table(file, source, CHECKS)
    assert (rows.tasks[0].category, rows.held, rows.notices) == ((6,), {}, ())


@pytest.mark.parametrize(
    ("first", "second", "costs"),
    [
        ("$35", '"$1,900"', [35, 1900]),
        ("35 €", "1900", [35, 1900]),
        ("$35", "€1900", [None, None]),
    ],
)
def test_costs_may_carry_one_currency_sign(first, second, costs):
    rows = read(f"id,interval,cost\nA,100 FH,{first}\nB,100 FH,{second}\n")
    assert [task.cost for task in rows.tasks] == costs
    assert bool(rows.held) == (None in costs)
