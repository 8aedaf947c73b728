"""Reads a fleet's records, and sorts their rows into sound, excluded, repeated and bad."""

from collections.abc import Sequence
from datetime import date
from functools import partial

import polars as pl

from mxrules.model.records import TRAITS, Records, RecordSources
from mxrules.problems import Problem
from mxrules.read.files import Folder
from mxrules.read.tables.cells.table import rows_in_words
from mxrules.read.tables.records.aircraft import (
    of_aircraft,
    sound_aircraft,
    within_service,
    within_totals,
)
from mxrules.read.tables.records.blame import bad_rows, judge_unlisted
from mxrules.read.tables.records.candidates import with_candidates_told, with_ties
from mxrules.read.tables.records.cut_short import (
    early_ends,
    findings_only,
    late_as_of,
    untied_events,
)
from mxrules.read.tables.records.defects import gather_defects
from mxrules.read.tables.records.fault_logs import (
    from_the_logs_start,
    silences,
    without_blind_cards,
)
from mxrules.read.tables.records.files import read_files
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import METERS, Grade, Kind
from mxrules.read.tables.records.listing import Listed
from mxrules.read.tables.records.meters import without_outliers, without_steps_back
from mxrules.read.tables.records.parts import Fitting
from mxrules.read.tables.records.same_day import settle_days
from mxrules.read.tables.records.storage import stored_periods
from mxrules.read.tables.records.work_orders import join_findings


def read_records(
    sources: RecordSources, folder: Folder, as_of: date, tasks: Sequence[Listed | str]
) -> Records:
    """Trouble with a whole file is an `InputError`. A bad row holds the tasks that it bears on."""
    listing = [Listed.by_key(task) if isinstance(task, str) else task for task in tasks]
    intake, keys = Intake(listing, sources.exclusions), tuple(task.key for task in listing)
    aircraft, rows, findings, storage, links = read_files(sources, folder, intake)
    rows, findings, choices = join_findings(findings, rows, intake)
    unlisted = judge_unlisted(rows, intake)
    fleet = sound_aircraft(aircraft, as_of, intake)
    fleet = fleet.sort(pl.lit(pl.Series(intake.tails.keys)).gather(pl.col("tail")))
    fitting = Fitting(fleet, intake)
    wanted = intake.is_wanted | (pl.col("kind") == Kind.UTILIZATION.value)
    sound = rows.filter(wanted & ~pl.col("flawed")).drop("flawed", "adrift")
    sound = fitting.sorted_out(within_service(sound, aircraft["tail"], fleet, as_of, intake))
    described = intake.described().join(pl.concat(intake.variants), on=("file", "row"), how="left")
    sound, repeats = settle_days(_in_order(sound, fleet), described, intake.flaws)
    sound, fleet = within_totals(without_outliers(sound, intake.flaws), fleet, intake.flaws)
    sound = without_steps_back(sound, intake.flaws)
    defects = gather_defects(sound, findings, choices, links, fleet, fitting, intake)
    index = of_aircraft(fleet.with_row_index(), "index")
    if storage is not None:
        storage = stored_periods(storage, sound, aircraft["tail"], fleet, as_of, intake)
        storage = storage.with_columns(tail=index).sort("tail", "from")
    fleet, aircraft = (from_the_logs_start(table, sources) for table in (fleet, aircraft))
    silent = silences(rows, findings, sound, fleet, sources, as_of, intake.flaws)
    sound = without_blind_cards(sound, findings, sources, intake.flaws)
    sound, outside = sound.with_columns(tail=index), fitting.outside(fleet)
    fleet = fleet.with_columns(tail=intake.tails.spelled(pl.col("tail")))
    inspections = _table(sound, Kind.INSPECTIONS, "task", finding="grade")
    events = _table(sound, Kind.EVENTS, "task", severity="grade")
    no_faults = pl.col("severity") == Grade.NONE.value
    of_cards = defects.rows.join(findings, on=("file", "row"), how="semi")
    ends = partial(early_ends, inspections=inspections, tails=fleet["tail"], flaws=intake.flaws)
    notices = {
        *intake.notices,
        *_repeated(repeats, intake),
        *_cleared(events.filter(no_faults), intake),
        *silent.notices,
        *ends(events, name="event", in_time="events" not in silent.ends_told),
        *ends(of_cards, name="finding", in_time="findings" not in silent.ends_told),
        *late_as_of(inspections, as_of, intake.flaws),
        *findings_only(inspections, intake.flaws),
    }
    held = (
        *intake.broken_off,
        *silent.doubts,
        *untied_events(rows, intake, linked=bool(sources.links)),
        *fitting.doubts,
    )
    records = Records(
        as_of=as_of,
        files=tuple(origin.name for origin in intake.flaws.origins),
        task_keys=keys,
        aircraft=fleet.select(
            "tail", "in_service", *METERS, "records_from", "retired", *TRAITS, "file", "row"
        ),
        inspections=inspections,
        events=events.filter(~no_faults, pl.col("task") < len(keys)) if sources.events else None,
        utilization=_table(sound, Kind.UTILIZATION),
        bad_rows=(*bad_rows(rows, aircraft, unlisted, intake), *held),
        excluded=intake.exclusions.results(),
        duplicates_by_task={
            keys[task]: count
            for task, count in repeats["task"].value_counts().sort("task").iter_rows()
            if task < intake.listed
        },
        notices=tuple(sorted(notices)),
        storage=storage,
        outside=outside,
        also_under=_also_under(intake) if sources.exclusions else {},
        defects=defects,
    )
    return with_candidates_told(with_ties(records, defects.linked.filter("by_link")))


def _also_under(intake: Intake) -> dict[str, tuple[str, ...]]:
    found: dict[str, tuple[str, ...]] = {}
    keys = intake.tasks.keys
    for other, tasks in intake.stand_ins.items():
        for task in (task for task in tasks if task != other):
            found[keys[task]] = (*found.get(keys[task], ()), keys[other])
    return found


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


def _cleared(events: pl.DataFrame, intake: Intake) -> list[Problem]:
    by_file = events.group_by("file").agg(pl.col("row").min(), pl.len())
    return [
        Problem(
            intake.flaws.place(file, row, "severity"),
            f"left out {rows_in_words(count)} that `values:` calls no fault, or that are unrelated",
        )
        for file, row, count in by_file.rows()
    ]
