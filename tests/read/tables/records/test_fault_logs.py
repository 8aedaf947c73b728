"""A log of faults that covers less time than the cards never makes that time look clean."""

import shutil
from datetime import date

import openpyxl
import polars as pl
import pytest

import mxrules as api
from benchmarks.make_operator_exports import FOLDER
from benchmarks.simulated_fleet import FleetSpec, Law, TaskSpec, simulate
from benchmarks.simulated_program import write_program
from mxrules.model.task import TaskType
from tests.programmes import edit

CUT, BEFORE_ANY_AIRCRAFT = "2022-01-01", "2010-01-01"
LATER = pl.col("date") >= CUT
LOGS = ("events", "findings")


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """Cards with no `finding`, and both logs."""
    folder = tmp_path_factory.mktemp("whole")
    laws = Law(1, 40_000), Law(1, 50_000)
    tasks = [TaskSpec(f"{21 + n}-100-00", TaskType.DET, 7, "3000 FH", *laws) for n in range(6)]
    write_program(simulate(FleetSpec(2, 30, 9, tasks, youngest_years=6)), folder)
    cards = read(folder, "inspections").with_row_index("work_order", 1)
    cards.drop("finding").write_csv(folder / "records/inspections.csv")
    found = cards.filter(pl.col("finding") != "none")
    found.select("work_order", "task", "date", severity="finding").write_csv(
        folder / "records/findings.csv"
    )
    state(folder, "findings: {file: records/findings.csv, unused: [date]}")
    return folder


@pytest.fixture
def folder(whole, tmp_path):
    return shutil.copytree(whole, tmp_path / "copy")


def read(folder, table):
    return pl.read_csv(folder / f"records/{table}.csv", infer_schema=False)


def keep(folder, table, wanted):
    read(folder, table).filter(wanted).write_csv(folder / f"records/{table}.csv")


def state(folder, line):
    edit(folder / "program.yaml", "\nrecords:\n", f"\nrecords:\n  {line}\n")


def answers(folder):
    return [(each.action, each.recommended) for each in api.review(api.load(folder)).tasks]


def test_whole_logs_raise_nothing(whole):
    program = api.load(whole)
    assert (program.doubts, program.notices) == ((), ())
    assert api.review(program).actions[api.Action.EXTEND] >= 3


@pytest.mark.parametrize("log", LOGS)
@pytest.mark.parametrize(
    ("kept", "told"), [(LATER, "begin on 2022"), (~LATER, "stop on 2021")], ids=["late", "early"]
)
def test_a_log_that_covers_years_less_than_the_cards_holds_every_task(folder, log, kept, told):
    keep(folder, log, kept)
    program = api.load(folder)
    (doubt,) = program.doubts
    assert f"the {log} {told}" in doubt.message
    assert (doubt.location.file, program.notices) == (f"records/{log}.csv", ())
    assert api.Action.EXTEND not in api.review(program).actions


@pytest.mark.parametrize("log", LOGS)
@pytest.mark.parametrize("kept", [LATER, ~LATER], ids=["late", "early"])
def test_the_hint_works_when_followed(folder, log, kept):
    keep(folder, log, kept)
    (doubt,) = api.load(folder).doubts
    state(folder, doubt.hint.split("`")[1])
    program = api.load(folder)
    assert (program.doubts, program.notices) == ((), ())


@pytest.mark.parametrize("log", LOGS)
def test_the_time_before_a_log_begins_is_as_that_before_records_from(folder, tmp_path, log):
    keep(folder, log, LATER)
    twin = shutil.copytree(folder, tmp_path / "twin")
    claimed = shutil.copytree(folder, tmp_path / "claimed")
    state(folder, f"{log}_from: {CUT}")
    aircraft = read(twin, "aircraft").with_columns(records_from=pl.lit(CUT))
    aircraft.write_csv(twin / "records/aircraft.csv")
    if log == "findings":
        keep(twin, "inspections", LATER)
    state(claimed, f"{log}_from: {BEFORE_ANY_AIRCRAFT}")
    assert not api.load(twin).doubts
    assert not api.load(claimed).doubts
    assert api.load(claimed).records.aircraft["records_from"].is_null().all()
    assert answers(folder) == answers(twin) != answers(claimed)


def test_findings_from_before_the_events_begin_still_count(folder, whole):
    keep(folder, "events", LATER)
    state(folder, f"events_from: {CUT}")
    cards = api.load(folder).records.inspections
    assert cards.equals(api.load(whole).records.inspections)
    assert cards.filter(pl.col("date") < date(2022, 1, 1))["finding"].sum() > 0


def test_a_card_from_before_the_findings_begin_stays_only_if_it_has_one(folder):
    state(folder, f"findings_from: {CUT}")
    early = api.load(folder).records.inspections.filter(pl.col("date") < date(2022, 1, 1))
    assert (
        early.filter(pl.col("finding") > 0).height == read(folder, "findings").filter(~LATER).height
    )
    assert early.group_by("tail", "date").agg(pl.col("finding").max())["finding"].min() > 0


@pytest.mark.parametrize("log", LOGS)
def test_a_log_that_is_said_to_end_before_as_of_holds_every_task(folder, log):
    state(folder, f"{log}_to: 2024-06-30")
    (doubt,) = api.load(folder).doubts
    assert (doubt.location.file, f"`{log}_to`" in doubt.message) == ("program.yaml", True)


def test_late_faults_of_one_item_give_only_a_notice(folder):
    keep(folder, "events", LATER)
    events = read(folder, "events")
    one = pl.when(pl.int_range(pl.len()) < 2).then("task").otherwise(pl.lit("26-100-00"))
    events.with_columns(task=one).write_csv(folder / "records/events.csv")
    program = api.load(folder)
    assert not program.doubts
    assert any("the events begin on 2022" in notice.message for notice in program.notices)


def test_cards_with_findings_of_their_own_need_no_whole_findings_table(folder):
    cards = read(folder, "inspections").with_columns(finding=pl.lit("none"))
    cards.write_csv(folder / "records/inspections.csv")
    keep(folder, "findings", LATER)
    assert not api.load(folder).doubts


def test_init_asks_when_a_late_defect_log_begins(tmp_path, mxrules):
    records = shutil.copytree(FOLDER / "records", tmp_path / "records")
    book = openpyxl.load_workbook(records / "defect-log.xlsx")
    days = [row[2] for row in book.active.iter_rows(min_row=4, values_only=True)]
    book.active.delete_rows(4, sum(day.year < 2022 for day in days))
    book.save(records / "defect-log.xlsx")
    books = sorted(records.glob("*.xlsx"))
    run = mxrules("init", tmp_path / "p", "--tasks", FOLDER / "tasks.xlsx", "--records", *books)
    assert "write `events_from: 2022-" in run.output
