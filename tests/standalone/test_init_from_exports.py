"""`init` on an operator's exports: which is which, their maps, and what it needs from a person."""

import csv
import io
import re

import pytest
import yaml

import mxrules as api
from tests.programmes import AS_OF, Fleet, edit
from tests.workbooks import as_workbook

TASKS = "Task No,Type,Source,Interval,\n,,,Threshold,Repeat\n27-10,GVI,MRB 6,,1000 FH\n"


def exports():
    """Five tables under names that say nothing, as lists of rows."""
    files = Fleet(aircraft=12).program()["files"]
    fleet, looks = (
        list(csv.reader(files[f"{n}.csv"].splitlines()))[1:] for n in ("aircraft", "inspections")
    )
    cards = [[f"W{n}", tail, "27-10", *rest, "Line"] for n, (tail, _, *rest, _) in enumerate(looks)]
    return {
        "e1": [
            ["NRC No", "Parent WO", "Reg", "Date", "ATA", "Class"],
            ["N1", "W3", "A00", cards[3][3], "27-10", "B"],
        ],
        "e2": [["WO No", "A/C", "Task Card", "Date done", "TSN", "CSN", "Hangar"], *cards],
        "e3": [["Reg", "Delivered", "TSN", "CSN"], *fleet],
        "e4": [
            ["Log No", "Reg", "Date", "WO", "ATA", "Defect"],
            ["L1", "A01", "2024-03-03", "X9", "33-20", "Lamp"],
        ],
        "e5": [["Reg", "Stored from", "Stored to"], ["A02", "2024-01-02", "2024-01-04"]],
    }


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


@pytest.fixture
def init(mxrules, tmp_path):
    def run(tasks=TASKS, records=(), options=()):
        given = {"list.xlsx" if tasks[:2] == b"PK" else "list.csv": tasks, **dict(records)}
        for name, data in given.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        listing, *others = (tmp_path / name for name in given)
        others = ["--records", *others] if others else []
        return mxrules("init", tmp_path / "p", *others, "--tasks", listing, *options).stdout

    return run


def taken(output):
    return dict(re.findall(r"Took (.*) for the (\w+)\.", output))


KINDS = {"e1": "findings", "e2": "inspections", "e3": "aircraft", "e4": "events", "e5": "storage"}


def test_each_export_is_known_by_its_columns_and_one_line_of_editing_is_left(init, tmp_path):
    output = init(records={f"{name}.csv": as_csv(rows) for name, rows in exports().items()})
    assert taken(output) == {"tasks.csv": "tasks"} | {
        f"records/{n}.csv": k for n, k in KINDS.items()
    }
    assert "values: {severity: {B: MEANING}}" in output
    assert output.count("values:") == 1
    edit(
        tmp_path / "p/program.yaml",
        "# values: {severity: {B: MEANING}}",
        "values: {severity: {B: minor}}",
    )
    program = api.load(tmp_path / "p")
    assert (program.doubts, program.file.as_of) == ((), AS_OF)
    assert program.file.records.inspections[0].unused == ("Hangar",)
    assert program.file.rulesets[:2] == ("standard", "conservative")
    assert api.review(program).task("27-10").case.evidence.quality.findings == 1


def test_one_workbook_may_hold_everything(init, mxrules, tmp_path):
    listing = list(csv.reader(TASKS.splitlines()))
    book = as_workbook(Cover=[["Our fleet"]], Systems=listing, **exports())
    output = init(book, {"same.xlsx": book})
    assert taken(output) == {"tasks.xlsx[Systems]": "tasks"} | {
        f"tasks.xlsx[{n}]": k for n, k in KINDS.items()
    }
    mxrules("check", tmp_path / "p")


def test_clean_rows_tell_cards_from_a_log_with_the_same_columns(init):
    fleet = Fleet(aircraft=2)
    fleet.events = {("A00", 5000): "major"}
    files = dict(
        zip(("a/x.csv", "b/x.csv", "c/X.csv"), fleet.program()["files"].values(), strict=True)
    )
    assert list(taken(init(records=files)).items())[1:] == [
        *(("records/x.csv", "aircraft"), ("records/x-2.csv", "inspections")),
        ("records/X-3.csv", "events"),
    ]


@pytest.mark.parametrize(
    "tasks",
    [
        "id,Tâche,interval\nT1,Größe,1 YR\n".encode("cp1252"),
        "Task ref,Task ID,interval\nT1,X,1 YR\n",
        'id,"Intervals, all"\nT1,1 YR\n',
        "id,interval,Max: FH\nT1,1 YR,9000 FH\n",
        "id,interval,cost\nT1,1 YR,1.250\nT2,1 YR,980\n",
        "id,interval,since\nT1,1 YR,03/04/2018\n",
        "id,interval\nT1,10A\n",
        "id,interval\nT1,48 HR\n",
        "id,interval\nT1,2000 AH\n",
        as_workbook(
            New=[["id", "interval"], ["T1", "1 YR"]], Old=[["id", "interval"], ["T1", "2 YR"]]
        ),
    ],
    ids=lambda tasks: repr(tasks[:30]) if isinstance(tasks, str) else None,
)
def test_a_programme_is_always_written_and_its_first_hint_mends_it(init, tmp_path, tasks):
    first = init(tasks).partition("\n1. ")[2].partition("\n2. ")[0]
    setting = yaml.safe_load(re.search(r"(?:hint:|\^) .*?`(\w+: [^`]+)`", first)[1])
    path = tmp_path / "p/program.yaml"
    content = yaml.safe_load(path.read_text("utf-8"))
    for key, value in setting.items():
        holder = content if key in ("checks", "meters") else content["tasks"]
        holder[key] = holder.get(key, {}) | value if isinstance(value, dict) else value
    path.write_text(yaml.safe_dump(content), "utf-8")
    program = api.load(tmp_path / "p")
    assert (program.doubts, bool(program.tasks[0].current)) == ((), True)


def test_what_is_no_table_is_named_and_a_missing_fleet_list_gets_a_blank(init, mxrules, tmp_path):
    records = {
        "cards.csv": as_csv(exports()["e2"]),
        "menu.csv": "Soup,Price\nLeek,3\n",
        "x.bin": b"\0\1",
    }
    output = init(records=records)
    for name in ("menu.csv", "x.bin"):
        assert f"records/{name}: this is none of the tables" in output
    assert "records/aircraft.csv: none of the files was taken for the list of aircraft" in output


def test_the_list_of_needs_is_short_however_many_rows_have_one(init):
    rows = "".join(f"T{n},GVI,6,MRB,{n + 1}A\n" for n in range(200))
    output = init(f"id,type,cat,source,interval\n{rows}")
    assert re.findall(r"^\d+\. .*(\(and \d+ more\))$", output, re.M) == ["(and 199 more)"]
    assert "\n2. " not in output


def test_a_column_of_the_task_list_that_is_set_aside_is_named(init):
    assert "set to be unused: `ETOPS`" in init("id,interval,ETOPS\nT1,1 YR,yes\n")


def test_only_a_systems_task_needs_a_category(init):
    assert "1 task with no category" in init("id,source,interval\nT1,ALI,1 YR\nT2,ZIP,1 YR\n")


def test_a_file_that_is_not_there_starts_nothing(mxrules, tmp_path):
    mxrules("init", tmp_path / "p", "--tasks", tmp_path / "none.csv", status=2)
    assert not (tmp_path / "p").exists()


def test_cards_whose_date_has_a_strange_header_are_still_cards(init):
    tables = exports()
    tables["e2"][0][3] = "Stamped"
    output = init(records={f"{name}.csv": as_csv(rows) for name, rows in tables.items()})
    assert taken(output)["records/e2.csv"] == "inspections"
    assert "`columns: {date: ITS HEADER}`" in output


def test_the_words_of_a_finding_are_no_codes_and_what_is_set_aside_is_named(init, tmp_path):
    tables = exports()
    tables["e1"] = [["Parent WO", "Finding", "Significant"], ["W3", "Cable is badly worn", "Y"]]
    output = init(records={f"{name}.csv": as_csv(rows) for name, rows in tables.items()})
    assert "values: {severity: {Y: MEANING}}" in output
    assert "text: Finding" in (tmp_path / "p/program.yaml").read_text("utf-8")
    assert "records: these columns are set to be unused: `Hangar`" in output
