"""Task lists as manufacturers and airlines export them: their headers, sheets and notation."""

import pytest

from mxrules.model.quantities import parse_interval
from mxrules.model.tables import TableSource
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.tables.tasks.notation import with_figures
from mxrules.read.tables.tasks.task_table import read_task_table
from mxrules.standalone.table_maps import task_maps
from tests.programmes import CLEAN, reviewed, with_tables


def file_of(content):
    return SourceFile("tasks.csv", content.encode() if isinstance(content, str) else content)


def read(content, checks=None, **settings):
    source = TableSource(file="tasks.csv", **settings)
    return read_task_table(file_of(content), source, checks or {"A": parse_interval("800 FH")})


def only(content, **settings):
    rows = read(content, **settings)
    assert not rows.held
    (task,) = rows.tasks
    return task


def said(rows):
    held = [problem for problems in rows.held.values() for problem in problems]
    return "\n".join(map(str, [*held, *rows.notices]))


@pytest.mark.parametrize(
    "text",
    [
        "Task No,Interval,\n,Threshold,Repeat\nT1,9000 FH,3000 FH",
        "Task No,INTERVAL,INTERVAL\n,THRES.,REPEAT\nT1,9000 FH,3000 FH",
        "Task No,Interval\n,Threshold,Repeat\nT1,9000 FH,3000 FH",
        ",Interval,\nTask No,Threshold,Repeat\nT1,9000 FH,3000 FH",
        "Our list\n\nMPD ITEM,Interval,\nNUMBER,Thresh,Repeat\nT1,9000 FH,3000 FH",
        "Task No,Threshold,,Interval,\n,FH,MO,FH,MO\nT1,9000,,3000,",
        ",Threshold,,\nTask No,FH,FC,Interval\nT1,9000,,3000 FH",
        ",SAMPLE,,100%,\nTask No,THRES,INT,THRES,INT\nT1,5 YE,4 YE,9000 FH,3000 FH",
        'Task No,"SAMPLE\nINTERVAL","100%\nTHRESHOLD","100%\nINTERVAL"\nT1,4 YE,9000 FH,3000 FH',
        "Task No,Interval,\n,First,Subsequent\nT1,9000 FH,3000 FH",
        "Task No,Interval,\n,Initial,Thereafter\nT1,9000 FH,3000 FH",
        "Task No,Interval,\n,1st,RPT\nT1,9000 FH,3000 FH",
        "Task No,Interval,\n,T,I\nT1,9000 FH,3000 FH",
        "Task No,Compliance,\n,Threshold,Repetitive\nT1,9000 FH,3000 FH",
        "Task No,Threshold / Interval\nT1,TH: 9000 FH RI: 3000 FH",
        "Task No,Interval (threshold),Interval (repeat)\nT1,9000 FH,3000 FH",
        "Task No,Interval,\n,Threshold,Repeat\nT1,9000 FH,3000 FH\n"
        "Task No,Interval,\n,Threshold,Repeat",
    ],
)
def test_the_repeat_is_the_interval(text):
    (found,), _ = task_maps(file_of(text))
    for task in (only(text), only(text, **found.source.model_dump(exclude={"file"}))):
        assert (task.id, str(task.interval), str(task.threshold)) == ("T1", "3,000 FH", "9,000 FH")


def test_a_header_that_is_merged_across_and_down_is_read(workbook):
    cells = [
        ["Task No", "INTERVAL", None, "APPLICABILITY"],
        [None, "THRES.", "REPEAT", "APL", "ENG"],
    ]
    cells.append(["T1", "9000 FH", "3000 FH", "800\nOR\n900", "E7"])
    task = only(workbook(merged=["A1:A2", "B1:C1", "D1:E1"], MPD=cells))
    assert (str(task.interval), str(task.threshold)) == ("3,000 FH", "9,000 FH")
    assert (task.applicability, task.where().line) == ("800\nE7\nOR\n900\nE7", 3)


@pytest.mark.parametrize("between", ["", "-,(FH),(FH)"])
def test_a_second_row_of_headers_that_stands_apart_is_refused(between):
    with pytest.raises(InputError, match="csv:3:2: `Threshold` looks like a header"):
        read(f"id,Interval,\n{between}\n,Threshold,Repeat\nT1,9000 FH,3000 FH\n")


def test_a_first_row_of_words_or_a_heading_is_no_second_header():
    rows = read("id,title,interval,\n,Flight controls,,\nRudder,Look,NOTE,x\n")
    assert [(task.id, task.title) for task in rows.tasks] == [("Rudder", "Look")]
    assert only("id,interval,on_aircraft\nRudder,As repeat threshold,no\n").id == "Rudder"


@pytest.mark.parametrize("header", ["Int. (thresholds)", "Sample intervals", "Interval thrshld"])
def test_no_hint_offers_a_threshold_as_the_interval(header):
    with pytest.raises(InputError, match="interval: ITS HEADER"):
        read(f"id,{header}\nT1,9000 FH\n")


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Also", "Interval: 3000 H, 200 D"), ("Repeat APU", "500"), ("Frist", "200 DY NOTE")),
        *(("Weeks", "20"), ("Eng Cyc", "500"), ("LDGS", "500"), ("APU Hrs", "500")),
        *(("Remarks", "or 200 days whichever comes first"), ("Remarks", "Every 12 months")),
    ],
)
def test_a_column_that_holds_an_interval_is_never_offered_or_listed_as_unused(header, cell):
    text = f'id,FH,cap,{header}\nT1,3000,,"{cell}"\n'
    rows = read(text)
    assert "T1" in rows.held
    assert "unused" not in said(rows)
    assert task_maps(file_of(text))[0][0].source.unused == ()
    assert rows.tasks[0].unreadable_cells == {header: cell}


@pytest.mark.parametrize(
    "text",
    [
        "TASK NUMBER,TASK CODE,Interval\n20-1,OPC,1A",
        "MPD ITEM NUMBER,TASK,Interval\n20-1,OP,1A",
        "ITEM,TASK,Interval\n20-1,OPC,1A",
        "TASK,TASK CODE,Interval\n20-1,OPC,1A",
        "TASK CODE,Type,Interval\n20-1,OPC,1A",
    ],
)
def test_a_task_code_is_the_type_or_the_id_by_what_it_holds(text):
    assert (only(text).id, only(text).type) == ("20-1", "OPC")


def test_a_column_of_units_is_found_by_what_it_holds():
    assert str(only("TASK,TYPE,FH,CAL,CODE\nT1,DET,,30,MO\n").interval) == "30 MO"


@pytest.mark.parametrize(
    ("source", "categories", "programme"),
    [
        *(("MRB 6,9", (6, 9), "systems"), ("MRB 8\nCMR*", (8,), "systems")),
        *(("MRB 6\nMRB 9", (6, 9), "systems"), ("MRB EWIS", (), "ewis"), ("ZIP", (), "zonal")),
        *((f"MRB 6{joint}8", (6, 8), "systems") for joint in (" ", ";", "+", " and ")),
        ("MRB 6,8.", (6, 8), "systems"),
        *(("MRB L/HIRF", (), "lhirf"), ("MRB Rev 7", (), "systems"), ("MRB 57-10", (), "systems")),
    ],
)
def test_the_source_gives_categories_and_programme(source, categories, programme):
    task = only(f'id,interval,source\nT1,1A,"{source}"\n')
    assert (task.category, task.programme) == (categories, programme)


def test_a_source_that_disagrees_with_the_category_holds_the_task():
    rows = read('id,interval,cat,source\nT1,1A,6,MRB 8\nT2,1A,"6,8",MRB 8\n')
    assert list(rows.held) == ["T1"]


def test_each_sheet_gives_its_programme(workbook):
    def sheet(name, source="MRB"):
        return [["Task No", "Interval", "Source"], [name, "6 YR", source]]

    sheets = {"1 Systems & Powerplant": sheet("A"), "Structural inspections": sheet("B")}
    sheets |= {"Zonal": [*sheet("C"), ["D", "6 YR", "MRB EWIS"]], "Cover": [["MPD"]]}
    programmes = [task.programme for task in read(workbook(**sheets)).tasks]
    assert programmes == ["systems", "structures", "zonal", "ewis"]
    book = workbook(**sheets, **{"Deleted zonal tasks": sheet("E")})
    with pytest.raises(InputError, match="several sheets"):
        read(book)
    maps, left_out = task_maps(file_of(book))
    assert (len(maps), left_out) == (3, ["Deleted zonal tasks"])


def test_a_file_of_one_programme_says_so_in_its_settings():
    assert only("id,interval\nT1,1A", values={"programme": {"": "zonal"}}).programme == "zonal"


@pytest.mark.parametrize(
    ("cell", "interval", "threshold", "note"),
    [
        ("T: 12 YE I: 6 YE", "6 YR", "12 YR", ""),
        ("T: 12 YE\nOR 9000 FC\nI: 6 YE", "6 YR", "9,000 FC or 12 YR", ""),
        ("Interval: 3000 H, 200 D", "3,000 FH or 200 DY", "None", ""),
        ("Threshold 12 YE, repeat 6 YE", "6 YR", "12 YR", ""),
        ("T: 12 YE", "None", "12 YR", ""),
        ("20 MO\n7000 FH", "7,000 FH or 20 MO", "None", ""),
        ("7000 FH / 20 MO", "7,000 FH or 20 MO", "None", ""),
        ("2 WK", "14 DY", "None", ""),
        ("36 clock hours", "1.5 DY", "None", ""),
        ("900 LDG or 500 EH", "500 EH or 900 LDG", "None", ""),
        ("900 EFC/500 EFH", "900 EFC or 500 EFH", "None", ""),
        ("2000 APU HRS or 6000 FH", "6,000 FH or 2,000 AH", "None", ""),
        ("2000 FH NOTE", "2,000 FH", "None", "NOTE"),
        ("6000 FH or ENG CNG", "6,000 FH", "None", "or ENG CNG"),
        ("2000 FH\nNOTE 3\n24 MO", "2,000 FH or 24 MO", "None", "NOTE 3"),
        ("4A (1)", "3,200 FH", "None", "(1)"),
        ("1200¹ FH", "1,200 FH", "None", "¹"),
    ],
)
def test_the_notation_of_an_interval(cell, interval, threshold, note):
    task = only(f'id,interval\nT1,"{cell}"\n')
    assert (str(task.interval), str(task.threshold), task.interval_note) == (
        interval,
        threshold,
        note,
    )


@pytest.mark.parametrize(
    "cell",
    [
        *("8000 FH and 24 MO", "8000 FH or 24 MO whichever comes later", "3000 FH then 1000 FH"),
        *("8000 FH 24", "8000 FJ", "1,5 YR NOTE", "T: 2 YR T: 1 YR", "500-800 FH", "-5 FH"),
    ],
)
def test_words_that_change_the_figures_are_no_note(cell):
    rows = read(f'id,interval\nT1,"{cell}"\n')
    assert (rows.tasks[0].interval, list(rows.held)) == (None, ["T1"])
    assert rows.tasks[0].unreadable_cells == {"interval": cell}


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("T: 6 YE I: 6 YE NOTE", "T: 6 YE I: 8 YR NOTE"),
        ("I: 6 YE\nT: 12 YE", "I: 8 YR\nT: 12 YE"),
        ("6 YE or ENG CNG", "8 YR or ENG CNG"),
        ("6 YE", "8 YR"),
    ],
)
def test_new_figures_keep_the_threshold_and_the_note(cell, expected):
    assert with_figures(cell, "8 YR") == expected


@pytest.mark.parametrize(("answer", "action"), [("", "keep"), ("yes", "keep"), ("N", "extend")])
def test_the_committee_says_whether_a_note_binds(tmp_path, answer, action):
    files = {"t.csv": f"id,type,cat,interval,note_binds\nT1,GVI,6,1000 FH NOTE,{answer}\n"}
    files |= {"minor.csv": CLEAN, "major.csv": CLEAN}
    review = reviewed(tmp_path, ["t.csv"], files=files, details=[with_tables({"id": "T1"})])
    assert (review.task("T1").action, review.program.doubts) == (action, ())


def test_a_few_plain_hours_may_be_hours_of_the_clock():
    rows = read("id,interval\nT1,48 HR\nT2,72 hours\nT3,4000 HR\n")
    assert [str(task.current) for task in rows.tasks] == ["None", "None", "4,000 FH"]
    assert list(rows.held) == ["T1", "T2"]
    assert "`meters: {HR: 1 clock hour}`" in said(rows)


def test_any_number_of_plain_hours_is_in_doubt_where_the_list_writes_flight_hours_too():
    assert list(read("id,interval\nT1,720 HR\nT2,4000 FH\n").held) == ["T1"]


def test_a_hint_does_not_choose_between_the_halves_of_a_heading():
    with pytest.raises(InputError, match="interval: ITS HEADER"):
        read("id,Interval,\n,Start,Afterwards\nT1,9000 FH,3000 FH\n")


def test_a_column_for_both_needs_labels_where_a_unit_comes_twice():
    rows = read("id,Threshold / Interval\nT1,1000 FH / 3000 FH\nT2,3000 FH / 18 MO\n")
    assert list(rows.held) == ["T1"]


def test_short_headers_of_the_calendar_are_read():
    assert str(only("id,F/H,Mths,Yrs\nT1,3000,20,\n").interval) == "3,000 FH or 20 MO"


def test_the_engine_applies_to_each_block_of_one_line():
    task = only("id,interval,Applicability,\n,,APL,ENG\nT1,1A,800 OR 900,E7\n")
    assert task.applicability == "800\nE7\nOR\n900\nE7"


def test_a_zonal_list_with_no_column_of_types_is_of_general_visual_inspections():
    assert [t.type for t in read("id,interval,source\nT1,1A,ZIP\nT2,1A,MRB\n").tasks] == [
        "GVI",
        None,
    ]
    assert only("id,interval,source,type\nT1,1A,ZIP,\n").type is None
