"""Reads a fleet's records, and sorts their rows into sound, excluded, repeated and bad."""

from collections.abc import Sequence
from datetime import date

import polars as pl

from mxrules.model.records import TRAITS, Records, RecordSources
from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Problem, Problems
from mxrules.read.files import Folder
from mxrules.read.tables.cells.grid import past_limit
from mxrules.read.tables.cells.table import read_table, rows_in_words
from mxrules.read.tables.records.aircraft import (
    of_aircraft,
    sound_aircraft,
    within_service,
    within_totals,
)
from mxrules.read.tables.records.blame import bad_rows, judge_unlisted
from mxrules.read.tables.records.cut_short import (
    broken_off,
    early_ends,
    ends_in_mid_line,
    late_as_of,
    untied_events,
)
from mxrules.read.tables.records.layouts import LAYOUTS, METERS, Grade, Kind
from mxrules.read.tables.records.meters import without_outliers, without_steps_back
from mxrules.read.tables.records.rows import Intake, typed_rows
from mxrules.read.tables.records.same_day import settle_days

MAX_FILES = 10_000
MAX_AIRCRAFT = 100_000

_RECORD = pl.Schema(
    {
        "row": pl.UInt32(),
        "file": pl.UInt16(),
        "kind": pl.UInt8(),
        "tail": pl.UInt32(),
        "task": pl.UInt32(),
        "grade": pl.UInt8(),
        "date": pl.Date(),
        "hours": pl.Float64(),
        "cycles": pl.Float64(),
        "flawed": pl.Boolean(),
        "adrift": pl.Boolean(),
    }
)


def read_records(
    sources: RecordSources, folder: Folder, as_of: date, task_keys: Sequence[str]
) -> Records:
    """Trouble with a whole file is an `InputError`. A bad row holds the tasks that it bears on."""
    intake = Intake.of(task_keys, sources.exclusions)
    aircraft, rows = _read_files(sources, folder, intake)
    unlisted = judge_unlisted(rows, intake)
    fleet = sound_aircraft(aircraft, as_of, intake)
    wanted = (pl.col("task") < intake.listed) | (pl.col("kind") == Kind.UTILIZATION.value)
    sound = rows.filter(wanted & ~pl.col("flawed")).drop("flawed", "adrift")
    sound = within_service(sound, aircraft["tail"], fleet, as_of, intake)
    fleet = fleet.sort(pl.lit(pl.Series(intake.tails.keys)).gather(pl.col("tail")))
    sound, repeats = settle_days(_in_order(sound, fleet), intake.flaws)
    sound, fleet = within_totals(without_outliers(sound, intake.flaws), fleet, intake.flaws)
    sound = without_steps_back(sound, intake.flaws)
    sound = sound.with_columns(tail=of_aircraft(fleet.with_row_index(), "index"))
    events = _table(sound, Kind.EVENTS, "task", severity="grade")
    no_faults = events["severity"] == Grade.NONE.value
    notices = [*intake.notices, *_repeated(repeats, intake), *_cleared(events, no_faults, intake)]
    fleet = fleet.with_columns(tail=intake.tails.spelled(pl.col("tail")))
    inspections = _table(sound, Kind.INSPECTIONS, "task", finding="grade")
    notices += early_ends(events, inspections, fleet["tail"], intake.flaws)
    notices += late_as_of(inspections, as_of, intake.flaws)
    untied = untied_events(rows, intake.listed, intake.flaws)
    return Records(
        as_of=as_of,
        files=tuple(origin.name for origin in intake.flaws.origins),
        task_keys=tuple(task_keys),
        aircraft=fleet.select(
            "tail", "in_service", *METERS, "records_from", "retired", *TRAITS, "file", "row"
        ),
        inspections=inspections,
        events=events.filter(~no_faults) if sources.events else None,
        utilization=_table(sound, Kind.UTILIZATION),
        bad_rows=(*bad_rows(rows, aircraft, unlisted, intake), *intake.broken_off, *untied),
        excluded=intake.exclusions.results(),
        duplicates_by_task={
            task_keys[task]: count
            for task, count in repeats["task"].value_counts().sort("task").iter_rows()
            if task < intake.listed
        },
        notices=tuple(sorted(set(notices))),
    )


def _read_files(
    sources: RecordSources, folder: Folder, intake: Intake
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows of the aircraft table, and those of the three others together."""
    named: list[tuple[Kind, int, TableSource]] = [
        (kind, index, source)
        for kind in Kind
        for index, source in enumerate(getattr(sources, kind.key))
    ]
    if len(named) > MAX_FILES:
        raise past_limit(sources.where(), "files of records", MAX_FILES, "join some of them")
    if not sources.aircraft:
        raise InputError(Problem(sources.where("aircraft"), "`aircraft` is empty", "name a file"))
    aircraft: list[pl.DataFrame] = []
    problems, others = Problems(), [_RECORD.to_frame()]
    for kind, index, source in named:
        with problems.gathering():
            place = source.where() if source.where().file else sources.where(kind.key, index)
            # Neither the file nor its text is kept, so one at a time is in memory.
            file = folder.open(source.file, place)
            table, unfinished = read_table(file, source, LAYOUTS[kind]), ends_in_mid_line(file)
            del file
            rows = typed_rows(table, kind, intake)
            if kind is Kind.EVENTS and unfinished:
                intake.broken_off += broken_off(table, rows)
            (aircraft if kind is Kind.AIRCRAFT else others).append(rows)
            del table
    problems.found += intake.exclusions.mistakes(all_read=not problems.found)
    if sum(part.height for part in aircraft) > MAX_AIRCRAFT:
        hint = "list each aircraft once"
        problems.found += past_limit(sources.where(), "aircraft", MAX_AIRCRAFT, hint).problems
    problems.raise_if_any()
    return pl.concat(aircraft), pl.concat(others, rechunk=True)


def _in_order(rows: pl.DataFrame, fleet: pl.DataFrame) -> pl.DataFrame:
    """By task, tail and date, packed into one key, which sorts several times faster."""
    tail = of_aircraft(fleet.with_row_index(), "index")
    chain = pl.col("task").cast(pl.Int64) * fleet.height + tail
    return rows.sort(chain * 2**20 + pl.col("date").to_physical())


def _table(rows: pl.DataFrame, kind: Kind, *first: str, **last: str) -> pl.DataFrame:
    of_kind = rows.filter(pl.col("kind") == kind.value)
    return of_kind.select(*first, "tail", "date", *METERS, "file", "row", **last)


def _repeated(repeats: pl.DataFrame, intake: Intake) -> list[Problem]:
    by_file = repeats.sort("file", "row").group_by("file")
    return [
        Problem(
            intake.flaws.place(file, row),
            f"this row repeats {twin} and is counted once"
            + (
                f"; so {'is' if count == 2 else 'are'} {count - 1:,} more here" if count > 1 else ""
            ),
            "delete the repeats",
        )
        for file, row, twin, count in by_file.agg(pl.col("row", "twin").first(), pl.len()).rows()
    ]


def _cleared(events: pl.DataFrame, no_faults: pl.Series, intake: Intake) -> list[Problem]:
    by_file = events.filter(no_faults).group_by("file").agg(pl.col("row").min(), pl.len())
    return [
        Problem(
            intake.flaws.place(file, row, "severity"),
            f"left out {rows_in_words(count)} that `values:` calls no fault",
        )
        for file, row, count in by_file.rows()
    ]
