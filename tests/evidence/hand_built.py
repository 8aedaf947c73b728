"""Small fleets written out in a test. Unless told, aircraft fly 10 hours and 4 cycles a day."""

from dataclasses import replace
from datetime import date, timedelta
from math import inf
from typing import NamedTuple

import polars as pl

from mxrules.evidence.fleet import ChainRequest, ChainRules, gather
from mxrules.model.quantities import Clock, parse_interval
from mxrules.model.records import Records

RULES = ChainRules(gap_factor=1.5, reach_lives=5, reach_aircraft=3, at_interval_share=0.8)
AS_OF = date(2024, 12, 31)
NONE, MINOR, MAJOR = range(3)
TASKS = ("T", "OTHER")
_PLACE = {"file": pl.UInt16, "row": pl.UInt32}
_READING = {"tail": pl.UInt32, "date": pl.Date, "hours": pl.Float64, "cycles": pl.Float64}


class Row(NamedTuple):
    scheduled: bool
    day: int
    """Days since entry into service."""
    hours: float | None
    cycles: float | None
    fault: int
    task: str = "T"


class Plane(NamedTuple):
    rows: tuple[Row, ...]
    days: int
    hours: float
    cycles: float
    records_from: int | None = None
    retired_for: int | None = None
    """Days from its retirement to `AS_OF`."""
    readings: tuple[tuple[int, float, float], ...] = ()

    def on(self, day):
        return AS_OF - timedelta(self.days + (self.retired_for or 0) - day)


def look(hours, fault=NONE, /, **changes):
    return Row(True, int(hours // 10), hours, hours * 0.4, fault)._replace(**changes)


def event(hours, fault=MAJOR, /, **changes):
    return look(hours, fault, scheduled=False, **changes)


def plane(hours, *rows, **changes):
    return Plane(rows, hours // 10, hours, hours * 0.4)._replace(**changes)


def records(*planes, events=True):
    def table(rows, schema, file):
        placed = [(*row, file, line) for line, row in enumerate(rows, 2)]
        return pl.DataFrame(placed, schema | _PLACE, orient="row")

    def task_rows(scheduled, fault_column, file):
        rows = [
            (TASKS.index(r.task), tail, p.on(r.day), r.hours, r.cycles, r.fault)
            for tail, p in enumerate(planes)
            for r in p.rows
            if r.scheduled == scheduled
        ]
        return table(rows, {"task": pl.UInt32} | _READING | {fault_column: pl.UInt8}, file)

    aircraft = [
        (
            f"SIM-{tail:02}",
            p.on(0),
            p.hours,
            p.cycles,
            None if p.records_from is None else p.on(p.records_from),
            None if p.retired_for is None else p.on(p.days),
        )
        for tail, p in enumerate(planes)
    ]
    columns = {"tail": pl.String, "in_service": pl.Date, "hours": pl.Float64, "cycles": pl.Float64}
    readings = [(t, p.on(day), *at) for t, p in enumerate(planes) for day, *at in p.readings]
    return Records(
        as_of=AS_OF,
        files=("aircraft.csv", "inspections.csv", "events.csv", "utilization.csv"),
        task_keys=TASKS,
        aircraft=table(aircraft, columns | {"records_from": pl.Date, "retired": pl.Date}, 0),
        inspections=task_rows(True, "finding", 1),
        events=task_rows(False, "severity", 2) if events else None,
        utilization=table(readings, _READING, 3),
        bad_rows=(),
        excluded=(),
        duplicates_by_task={},
        notices=(),
    )


def request(interval="1000 FH", **changes):
    for name in {"threshold", "previous_interval"} & set(changes):
        changes[name] = parse_interval(changes[name])
    plain = ChainRequest("T", interval and parse_interval(interval), (Clock.HOURS,))
    return replace(plain, **changes)


def follow(*planes, **asked):
    return gather(records(*planes), [request(**asked)], RULES)


def evidence(*planes, **asked):
    return follow(*planes, **asked).of("T")


def rows_of(found, severity, clock=Clock.HOURS):
    """Lives as (lower, upper), with the entry in front where it isn't 0."""
    lives = found.samples[severity, clock].lives
    rows = zip(lives.entry.tolist(), lives.lower.tolist(), lives.upper.tolist(), strict=True)
    return [row if row[0] else row[1:] for row in rows]


def running(hours, entry=0):
    return (entry, hours, inf) if entry else (hours, inf)
