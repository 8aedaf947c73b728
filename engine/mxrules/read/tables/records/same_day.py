"""Rows of one task, aircraft and day: repeats are counted once, and contradictions flagged."""

import polars as pl

from mxrules.read.tables.cells.grid import Grid, cell_name
from mxrules.read.tables.cells.table import Table
from mxrules.read.tables.records.aircraft import HOURS_A_DAY
from mxrules.read.tables.records.details import identity, plain
from mxrules.read.tables.records.flaws import Flaws
from mxrules.read.tables.records.layouts import METERS, Kind

_SHORTEST_GAP = 1
"""Two accomplishments on one day are told apart by more hours than rounding gives."""


def _as_above(*columns: str) -> pl.Expr:
    return pl.all_horizontal(pl.col(name) == pl.col(name).shift() for name in columns)


def unread_variants(grid: Grid, table: Table, file: int) -> pl.DataFrame:
    """`file, row, variant`, from 1, for a day's events that have no report number.

    Two that differ only in a column that is not read, such as a position, are two faults.
    """
    day = ("tail", "date", "task", "ata")
    rows = table.rows.select("row", **{name: table.cells(name) for name in day})
    rows = rows.filter(plain(table.cells("report")).is_null())
    rows = rows.filter(pl.struct(day).is_duplicated())
    others = pl.lit("")
    if rows.height:
        rows = rows.join(grid.body(table.header.at, table.header.spare, 0), on="row")
        cells = (pl.col(cell_name(at)).str.strip_chars() for at in table.header.spare)
        others = pl.concat_str(cells, separator="\n", ignore_nulls=True)
    variant = pl.col("others").rank("dense").over(day).cast(pl.UInt32)
    rows = rows.with_columns(file=pl.lit(file, pl.UInt16), others=others)
    return rows.select("file", "row", variant=variant)


def settle_days(
    rows: pl.DataFrame, described: pl.DataFrame, flaws: Flaws
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows that stand, and the repeats. `rows` must be sorted by task, tail and date."""
    follows = _as_above("task", "tail", "date").fill_null(False)
    shared = rows.select(follows | follows.shift(-1, fill_value=False)).to_series()
    crowd = rows.with_row_index("place").with_columns(day=(~follows).cum_sum()).filter(shared)
    crowd = crowd.join(described, on=("file", "row"), how="left", maintain_order="left")
    is_event = pl.col("kind") == Kind.EVENTS.value
    report = pl.format("{} {}", identity(), pl.col("variant").fill_null(1))
    crowd = crowd.with_columns(report=pl.when(is_event).then(report).otherwise(pl.lit("")))
    # A row that leaves a meter empty, and agrees on the rest, is the same record in less detail.
    crowd = crowd.sort("day", "kind", "grade", "report", *METERS, "file", "row", nulls_last=True)
    crowd = crowd.with_columns(
        twin=flaws.cited(pl.col("file"), pl.col("row")).shift(),
        repeat=pl.all_horizontal(
            _as_above("day", "kind", "grade", "report"),
            *(_as_above(meter) | pl.col(meter).is_null() for meter in METERS),
        ).fill_null(False),
    )
    if not crowd.height:
        return rows, crowd
    repeats, standing = crowd.filter("repeat"), crowd.filter(~pl.col("repeat"))
    gap = (pl.col("hours") - pl.col("hours").shift()).abs()
    standing = standing.sort("day", "hours", "file", "row")
    standing = _without_clashes(standing, _as_above("day") & (gap > HOURS_A_DAY), flaws)
    both_looks = _as_above("day", "kind") & (pl.col("kind") == Kind.INSPECTIONS.value)
    standing = standing.sort("day", "kind", "hours", "file", "row")
    standing = _without_clashes(
        standing, both_looks & (gap <= _SHORTEST_GAP).fill_null(True), flaws
    )
    # Each day's rows go back into that day's places, in order of their meters.
    in_order = standing.sort("day", *METERS, "kind", "grade")["place"]
    places = pl.int_range(rows.height, dtype=pl.UInt32, eager=True).set(shared, None)
    return rows[places.scatter(in_order.sort(), in_order).drop_nulls()], repeats


def _without_clashes(rows: pl.DataFrame, with_above: pl.Expr, flaws: Flaws) -> pl.DataFrame:
    clash, cited = with_above.fill_null(False), flaws.cited(pl.col("file"), pl.col("row"))
    return flaws.remove(
        rows.with_columns(twin=pl.when(clash).then(cited.shift()).otherwise(cited.shift(-1))),
        clash | clash.shift(-1),
        "",
        pl.format("this row and {} are for the same aircraft and day, but disagree", "twin"),
        "keep the one that is right",
    )
