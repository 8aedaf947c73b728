"""A task's programme, applicability, earlier intervals and source, and the list's own columns."""

import pytest

import mxrules
from mxrules.model.tables import TableSource
from mxrules.model.task import Programme
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.tables.tasks.task_table import read_task_table
from tests.programmes import CLEAN, TASK, reviewed, with_tables, write


def read(text, facts=()):
    file = SourceFile("tasks.csv", text.encode())
    return read_task_table(file, TableSource(file=file.name), {}, facts)


def loaded(folder, listing, **program):
    (task,) = mxrules.load(write(folder, ["t.csv"], files={"t.csv": listing}, **program)).tasks
    return task


def test_programme_zone_applicability_and_description_are_read():
    rows = read(
        "Task,Title,Description,PGM,Zone,Effectivity,Interval\n"
        'T1,Bay,"Open it.\nLook.",ZIP,131 132,"PRE  12\nOR\nPOST 14",6 YR\nT2,,,,,,6 YR\n'
    )
    first, second = rows.tasks
    assert (first.title, first.description, first.zone) == ("Bay", "Open it.\nLook.", "131 132")
    assert (first.programme, first.applicability) == (Programme.ZONAL, "PRE 12\nOR\nPOST 14")
    assert (second.programme, rows.held, rows.notices) == (Programme.SYSTEMS, {}, ())


def test_what_counts_as_a_minor_and_a_major_fault_is_read():
    (task,) = read("id,Minor definition,Major fault definition\nT1,A stain.,A leak.\n").tasks
    assert (task.minor_means, task.major_means) == ("A stain.", "A leak.")


def test_a_description_with_no_title_beside_it_is_the_title():
    (task,) = read("id,Description\nT1,Look.\n").tasks
    assert (task.title, task.description) == ("Look.", "")


def test_a_source_is_given_or_unknown_or_assumed():
    given, empty, nothing = read("id,source\nT1,MRB\nT2,\nT3,n/a\n").tasks
    (assumed,) = read("id\nT1\n").tasks
    sources = [(task.source, task.source_assumed) for task in (given, empty, nothing, assumed)]
    assert sources == [("MRB", False), ("", False), ("", False), ("MRB", True)]


@pytest.mark.parametrize(("filled", "action"), [({}, False), ({"source": "MRB"}, True)])
def test_an_empty_source_bars_an_extension_until_it_is_filled(tmp_path, filled, action):
    files = {"t.csv": "id,type,category,interval,source\nT1,GVI,6,1000 FH,\n"}
    files |= {"minor.csv": CLEAN, "major.csv": CLEAN}
    review = reviewed(
        tmp_path, ["t.csv"], files=files, details=[with_tables({"id": "T1"} | filled)]
    )
    assert (review.task("T1").action == "extend") is action


def test_other_columns_are_kept_with_their_places_and_are_unread_unless_a_fact_reads_them():
    text = "id,Oceanic,Max step,zone,interval\nT1,yes,500 FH,130,\nT2,-,,,\n"
    rows = read(text, facts=["oceanic", "MAX STEP", "Zone"])
    first, second = rows.tasks
    cell, place = first.own_cell("OCEANIC")
    assert (cell, str(place), first.own_cell("zone")[0]) == ("yes", "tasks.csv:2:2", "130")
    assert (second.own_cell("Oceanic")[0], second.own_cell("ETOPS")) == ("", None)
    assert (rows.held, rows.notices) == ({}, ())
    assert "`Oceanic`" in read(text).notices[0].message


def test_two_rows_of_a_task_must_agree_in_what_a_fact_reads():
    text = "id,Oceanic,interval\nT1,no,\nT1,yes,\n"
    assert "another Oceanic" in read(text, facts=["Oceanic"]).held["T1"][0].message
    assert not read(text).held


def test_details_fill_an_empty_cell_and_never_replace_a_filled_one(tmp_path):
    listing = "id,interval,Oceanic,Rating\nT1,6 YR,,2\n"
    task = loaded(tmp_path, listing, details=[{"id": "T1", "own": {"oceanic": "yes"}}])
    assert task.own == {"Oceanic": "yes", "Rating": "2"}
    assert [task.own_cell(name)[1].file for name in task.own] == ["program.yaml", "t.csv"]
    with pytest.raises(InputError, match=r"`Rating` of `T1` is also given at t\.csv:2"):
        loaded(tmp_path, listing, details=[{"id": "T1", "own": {"Rating": "3"}}])


def test_the_last_earlier_interval_dates_the_one_of_today(tmp_path):
    cell = "6000 FH until 2021-05-01; 4000 FH until 2019-03-01"
    task = loaded(tmp_path, f"id,interval,earlier_intervals\nT1,8000 FH,{cell}\n")
    assert (str(task.since), str(task.previous_interval)) == ("2021-05-01", "6,000 FH")
    assert [str(each.interval) for each in task.past_intervals] == ["4,000 FH", "6,000 FH"]


def test_earlier_intervals_that_disagree_with_since_are_refused(tmp_path):
    earlier = [{"interval": "500 FH", "until": "2021-05-01"}]
    with pytest.raises(InputError, match="disagrees with its `since`"):
        mxrules.load(
            write(tmp_path, [TASK | {"since": "2020-01-01", "earlier_intervals": earlier}])
        )


@pytest.mark.parametrize("cell", ["4000 FH", "4000 FH until May", "often until 2019-03-01"])
def test_an_unreadable_earlier_interval_holds_its_task(cell):
    assert "T1" in read(f"id,interval,earlier_intervals\nT1,8000 FH,{cell}\n").held
