"""Opens each file of a fleet's records, and gives the rows of each kind together."""

from typing import NamedTuple

import polars as pl

from mxrules.model.records import RecordSources
from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Problem, Problems
from mxrules.read.files import Folder, SourceFile
from mxrules.read.tables.cells.grid import past_limit
from mxrules.read.tables.cells.table import locate_table, read_table, table_under
from mxrules.read.tables.records import links
from mxrules.read.tables.records.cut_short import broken_off, ends_in_mid_line, no_findings
from mxrules.read.tables.records.flaws import Origin
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import CARDS, LAYOUTS, Kind
from mxrules.read.tables.records.rows import typed_rows
from mxrules.read.tables.records.same_day import unread_variants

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
_IN_TURN = (
    Kind.AIRCRAFT,
    Kind.FINDINGS,
    Kind.INSPECTIONS,
    Kind.EVENTS,
    Kind.UTILIZATION,
    Kind.STORAGE,
)
"""Findings come before cards, so that only the work orders that they name need be kept."""


class Files(NamedTuple):
    aircraft: pl.DataFrame
    records: pl.DataFrame
    """Inspections, events and utilization."""
    findings: pl.DataFrame
    storage: pl.DataFrame | None
    links: pl.DataFrame


def read_files(sources: RecordSources, folder: Folder, intake: Intake) -> Files:
    if len(sources.tables) > MAX_FILES:
        raise past_limit(sources.where(), "files of records", MAX_FILES, "join some of them")
    if not sources.aircraft:
        raise InputError(Problem(sources.where("aircraft"), "`aircraft` is empty", "name a file"))
    problems, found = Problems(), {kind: list[pl.DataFrame]() for kind in Kind}
    findings = _RECORD.to_frame().with_columns(order=pl.lit(None, pl.UInt32))
    for kind in _IN_TURN:
        for index in range(len(getattr(sources, kind.key))):
            with problems.gathering():
                found[kind].append(_rows(sources, kind, index, folder, intake))
        if kind is Kind.FINDINGS and found[kind]:
            findings = _numbered(pl.concat(found[kind]), intake)
    decided = problems.attempt(_links, sources, folder, intake)
    problems.found += intake.exclusions.mistakes(all_read=not problems.found)
    if sum(part.height for part in found[Kind.AIRCRAFT]) > MAX_AIRCRAFT:
        hint = "list each aircraft once"
        problems.found += past_limit(sources.where(), "aircraft", MAX_AIRCRAFT, hint).problems
    problems.raise_if_any()
    assert decided is not None
    records = [*found[Kind.INSPECTIONS], *found[Kind.EVENTS], *found[Kind.UTILIZATION]]
    return Files(
        aircraft=pl.concat(found[Kind.AIRCRAFT]),
        records=pl.concat([_RECORD.to_frame(), *records], rechunk=True),
        findings=findings,
        storage=pl.concat(found[Kind.STORAGE]) if sources.storage else None,
        links=decided,
    )


def _open(
    sources: RecordSources, key: str, index: int, folder: Folder
) -> tuple[SourceFile, TableSource]:
    source: TableSource = getattr(sources, key)[index]
    place = source.where() if source.where().file else sources.where(key, index)
    return folder.open(source.file, place), source


def _rows(
    sources: RecordSources, kind: Kind, index: int, folder: Folder, intake: Intake
) -> pl.DataFrame:
    # Neither the file nor its text is kept, so one at a time is in memory.
    file, source = _open(sources, kind.key, index, folder)
    layout = CARDS if kind is Kind.INSPECTIONS and sources.findings else LAYOUTS[kind]
    grid, header = locate_table(file, source, layout)
    table, unfinished = table_under(grid, header, source, layout), ends_in_mid_line(file)
    if kind is Kind.EVENTS and header.spare:
        intake.variants.append(unread_variants(grid, table, len(intake.flaws.origins)))
    del file, grid
    rows = typed_rows(table, kind, intake)
    if kind is Kind.FINDINGS and not table.rows.height and not sources.findings_to:
        intake.broken_off.append(no_findings(table))
    if kind is Kind.INSPECTIONS:
        intake.scopes.real.update(rows["task"].unique())
    if kind in (Kind.EVENTS, Kind.FINDINGS) and unfinished:
        intake.broken_off += broken_off(table, rows)
    return rows


def _numbered(findings: pl.DataFrame, intake: Intake) -> pl.DataFrame:
    numbers = findings.select("number").drop_nulls().unique(maintain_order=True)
    intake.orders = numbers.with_row_index("order")
    return findings.join(intake.orders, on="number", how="left").drop("number")


def _links(sources: RecordSources, folder: Folder, intake: Intake) -> pl.DataFrame:
    problems, origins = Problems(), intake.flaws.origins
    found = [links.NO_LINKS.with_columns(file=pl.lit(0, pl.UInt16))]
    for index in range(len(sources.links)):
        with problems.gathering():
            table = read_table(*_open(sources, "links", index, folder), links.LAYOUT)
            found.append(links.read_links(table).with_columns(file=pl.lit(len(origins), pl.UInt16)))
            origins.append(Origin(table.name, table.header))
    problems.raise_if_any()
    every = pl.concat(found).drop_nulls("related")
    links.refuse_contradictions(every, [origin.name for origin in origins])
    return every
