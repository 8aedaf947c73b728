"""Signs that the records aren't whole: events lost or tied to no task, or a late `as_of`.

A lost accomplishment leaves a gap. A lost event leaves only a cleaner record.
"""

from datetime import date

import polars as pl

from mxrules.model.records import BadRow
from mxrules.problems import Location, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.table import Table
from mxrules.read.tables.cells.workbook import is_workbook
from mxrules.read.tables.records.flaws import Flaws
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import Grade, Kind

_FEW_EVENTS, _FEW_FINDINGS = 3, 5
_FEW_DAYS, _LEAST_SILENCE = 10, 90
"""Fewer days with records show no usual gap, and a shorter silence than this is no sign."""
_LEAST_SHARE = 0.05
BY_CHANCE = 0.001
"""Silence is noticed over this share of the inspections, where it is this unlikely to be luck."""


def ends_in_mid_line(file: SourceFile) -> bool:
    # UTF-16 pads its line break with a zero byte.
    return not is_workbook(file) and not file.data[-8:].rstrip(b"\0").endswith((b"\n", b"\r"))


def broken_off(table: Table, rows: pl.DataFrame) -> list[BadRow]:
    """For a file that ends in mid-line. The rows lost after a bad last one could be any task's."""
    if not rows.height or not rows["flawed"][-1] or rows["row"][-1] != table.rows["row"][-1]:
        return []
    message = "the file seems to break off in this row, so later faults may be lost"
    hint = "export it again; if it is whole, mend or exclude the row"
    return [BadRow(Problem(table.place(rows["row"][-1]), message, hint), None)]


def no_findings(table: Table) -> BadRow:
    """A failed export or a wrong filter leaves a header alone, far oftener than a clean fleet."""
    message = "there are no findings here, which would make the cards pass for clean"
    hint = (
        "export it again; if there were none, write `findings_to:` under `records:`, "
        "with the day of `as_of`"
    )
    return BadRow(Problem(Location(table.name), message, hint), None)


def early_ends(
    events: pl.DataFrame,
    inspections: pl.DataFrame,
    tails: pl.Series,
    flaws: Flaws,
    name: str,
    *,
    in_time: bool = True,
) -> list[Problem]:
    """Notices that the events stop, in time or in the order of tails, where inspections go on."""
    if not events.height or not inspections.height:
        return []
    as_written = events.sort("file", "row")
    notices = []
    for column in ("date",) * in_time + ("tail",) * as_written["tail"].is_sorted():
        last = as_written.sort(column, maintain_order=True).row(-1, named=True)
        share = (inspections[column] > last[column]).sum() / inspections.height
        # Spread like the inspections, all n events miss that share with chance (1 − share)^n.
        if share >= _LEAST_SHARE and (1 - share) ** events.height < BY_CHANCE:
            end = f"on {last['date']}" if column == "date" else f"at {tails[last['tail']]}"
            notices.append(
                Problem(
                    flaws.place(last["file"], last["row"], column),
                    f"the {name}s stop {end}, but {share:.0%} of the inspections come after that",
                    f"check that the export is whole: a lost {name} makes a record look clean",
                )
            )
    return notices


def untied_events(rows: pl.DataFrame, intake: Intake, *, linked: bool) -> list[BadRow]:
    """A defect log in which no row names a task that anybody does, and nothing says why."""
    events, flaws = rows.filter(pl.col("kind") == Kind.EVENTS.value), intake.flaws
    named = (pl.col("task") < intake.listed) | pl.col("task").is_in(list(intake.parts))
    coded = [
        n for n, origin in enumerate(flaws.origins) if linked or "ata" in origin.header.positions
    ]
    tied = named | (intake.is_wanted & pl.col("file").is_in(coded))
    if events.height < _FEW_EVENTS or events.select(tied.any()).item():
        return []
    done = rows.filter(pl.col("kind") == Kind.INSPECTIONS.value)["task"].unique()
    if events["task"].is_in(done.implode()).any():
        return []
    place = flaws.place(events["file"][0], events["row"][0], "task")
    message = f"none of the {events.height:,} events names a task, so every task would look clean"
    hint = (
        "give each its task's id, or map your codes under `values:`, or exclude them; "
        "if they are ATA codes, run `mxrules link`"
    )
    return [BadRow(Problem(place, message, hint), None)]


def findings_only(inspections: pl.DataFrame, flaws: Flaws) -> list[Problem]:
    """A notice for each file of inspections in which none is clean."""
    files = inspections.group_by("file").agg(pl.col("row").min(), pl.len(), pl.col("finding").min())
    return [
        Problem(
            flaws.place(file, row, "finding"),
            f"all {count:,} inspections here have a finding, as in an export of findings only",
            "export the clean cards too, or list this file under `findings:` beside the cards",
        )
        for file, row, count, best in files.rows()
        if count >= _FEW_FINDINGS and best != Grade.NONE
    ]


def late_as_of(inspections: pl.DataFrame, as_of: date, flaws: Flaws) -> list[Problem]:
    """A notice that the fleet falls silent before `as_of`, for far longer than it ever had."""
    days = inspections["date"].unique().sort()
    if days.len() < _FEW_DAYS:
        return []
    silence, usual = as_of - days[-1], days.diff().drop_nulls().sort()[-1]
    if silence.days <= max(2 * usual.days, _LEAST_SILENCE):
        return []
    last = inspections.filter(pl.col("date") == days[-1]).sort("file", "row").row(0, named=True)
    message = f"the inspections stop on {days[-1]}, {silence.days:,} days before `as_of`"
    hint = "`as_of` must be the day that the records run to: the time until then counts as flown"
    return [Problem(flaws.place(last["file"], last["row"], "date"), message, hint)]
