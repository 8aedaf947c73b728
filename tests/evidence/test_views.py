"""What a dossier shows of a task's records: life tables, time lines, periods and a fingerprint."""

import csv
from dataclasses import replace
from datetime import date

import polars as pl
import pytest

from mxrules.evidence import chains
from mxrules.evidence.airframes import day_of
from mxrules.evidence.fleet import gather
from mxrules.evidence.summary import Severity
from mxrules.evidence.timeline import Gap, Period
from mxrules.model.quantities import Clock
from mxrules.model.records import ExcludedRows, Exclusion
from tests.evidence.hand_built import (
    MAJOR,
    MINOR,
    RULES,
    event,
    follow,
    look,
    plane,
    records,
    request,
)

DATE_ONLY = event(1500, hours=None, cycles=None)
QUIET = plane(1200, look(1000), look(1100, task="OTHER"))
FAULTY = plane(2500, look(1000, MINOR), DATE_ONLY, look(2000))
GAPPY = plane(9000, look(2000), look(6000), look(7000), look(8000))


def table(found, key="T", severity=Severity.MAJOR):
    return found.lives_csv(key, severity, Clock.HOURS).decode().splitlines()


def test_each_life_cites_the_rows_that_began_and_ended_it():
    assert table(follow(FAULTY, plane(3200, look(3000)))) == [
        "tail,severity,clock,lower,upper,entry,estimated,age_basis,"
        "from_file,from_row,to_file,to_row",
        "SIM-00,major,hours,1500,1500,0,yes,known,aircraft.csv,2,events.csv,2",
        "SIM-00,major,hours,1000,,0,yes,known,events.csv,2,aircraft.csv,2",
        "SIM-01,major,hours,3200,,3000,no,assumed,inspections.csv,4,aircraft.csv,3",
    ]


@pytest.mark.parametrize("batch_links", [1, 10**6])
def test_a_task_gets_its_own_table_whatever_else_is_asked_for(batch_links, monkeypatch):
    monkeypatch.setattr(chains, "BATCH_LINKS", batch_links)
    fleet, keys = records(QUIET, FAULTY, GAPPY), ("OTHER", "NONE", "T")
    together = gather(fleet, [request(key=key) for key in keys], RULES)
    for key in (*keys, "OTHER"):
        alone = gather(fleet, [request(key=key)], RULES)
        assert table(together, key, Severity.MINOR) == table(alone, key, Severity.MINOR)


@pytest.mark.parametrize("tail", ["=1+1", " @SUM(A1)", "-2", '+a,"b"\nc'])
def test_a_tail_or_file_name_stays_text_in_a_spreadsheet(tail):
    fleet = records(QUIET)
    fleet = replace(
        fleet, aircraft=fleet.aircraft.with_columns(tail=pl.lit(tail)), files=(tail,) * 4
    )
    (row,) = csv.DictReader(table(gather(fleet, [request()], RULES)))
    assert row["tail"] == row["from_file"] == "'" + tail.replace("\n", " ")


def test_there_is_no_table_for_a_sample_that_is_unknown():
    with pytest.raises(KeyError):
        table(gather(records(QUIET, events=False), [request()], RULES))


def test_a_timeline_shows_aircraft_with_faults_first_and_then_those_with_gaps():
    timeline = follow(QUIET, GAPPY, FAULTY).timeline("T", 2)
    assert timeline.tails == ["SIM-02", "SIM-01"]
    assert (timeline.fleet, timeline.start, timeline.end) == (3, GAPPY.on(0), GAPPY.on(900))
    marks = list(zip(*timeline.marks, strict=True))
    assert [mark[1:] for mark in marks if mark[0] == 0] == [
        (day_of(FAULTY.on(100)), True, MINOR, False),
        (day_of(FAULTY.on(150)), False, MAJOR, True),
        (day_of(FAULTY.on(200)), True, 0, False),
    ]
    assert (timeline.gaps.row.tolist(), timeline.marks.row.tolist().count(1)) == ([1, 1], 4)


def test_gaps_are_listed_worst_first():
    assert follow(QUIET, GAPPY).gaps("T", 1) == (Gap("SIM-01", GAPPY.on(200), GAPPY.on(600), 3),)


def test_a_short_history_is_counted_by_quarter_with_the_empty_ones():
    aircraft = plane(3000, look(100), look(200, MINOR), event(2900))
    assert follow(aircraft).findings_by_period("T") == (
        Period("2024 Q1", 2, 1, 0),
        Period("2024 Q2", 0, 0, 0),
        Period("2024 Q3", 0, 0, 0),
        Period("2024 Q4", 0, 0, 1),
    )


def test_a_long_history_is_counted_by_year():
    periods = follow(plane(20000, look(100, MAJOR), look(19000))).findings_by_period("T")
    assert (periods[0], periods[-1]) == (Period("2019", 1, 0, 1), Period("2024", 1, 0, 0))


def fingerprint(fleet, **asked):
    return gather(fleet, [request(**asked)], RULES).fingerprint("T")


BASE = records(QUIET, FAULTY)


def with_rows(*rows):
    return records(QUIET, FAULTY._replace(rows=rows))


def test_the_fingerprint_is_the_same_in_every_version():
    assert fingerprint(BASE).startswith("9aaf6bd9111c66c3")


@pytest.mark.parametrize(
    "fleet",
    [
        with_rows(*reversed(FAULTY.rows)),
        replace(BASE, files=("a", "b", "c", "d")),
        with_rows(look(300, MAJOR, task="OTHER"), *FAULTY.rows),
        with_rows(look(1500, cycles=700, task="OTHER"), *FAULTY.rows),
    ],
    ids=["row order", "file names", "another task", "an estimate on an unused clock"],
)
def test_the_fingerprint_ignores_what_does_not_bear_on_the_task(fleet):
    assert fingerprint(fleet) == fingerprint(BASE) == fingerprint(BASE, interval="500 FH")


@pytest.mark.parametrize(
    "fleet",
    [
        with_rows(look(1000), DATE_ONLY, look(2000)),
        with_rows(look(1000, MINOR), look(2000)),
        with_rows(look(1000, MINOR, hours=1000.1), DATE_ONLY, look(2000)),
        with_rows(look(1500, hours=1600, task="OTHER"), *FAULTY.rows),
        records(QUIET._replace(hours=1300), FAULTY),
        records(QUIET._replace(records_from=50), FAULTY),
        replace(BASE, as_of=date(2025, 1, 1)),
        replace(BASE, excluded=(ExcludedRows(Exclusion(reason="hail"), {"T": 1}, {}),)),
    ],
    ids=["finding", "event", "hours", "estimate", "total", "records from", "as of", "exclusion"],
)
def test_the_fingerprint_follows_the_evidence(fleet):
    assert fingerprint(fleet) != fingerprint(BASE)


def test_the_fingerprint_tells_no_events_from_no_events_table():
    assert fingerprint(records(QUIET)) != fingerprint(records(QUIET, events=False))
