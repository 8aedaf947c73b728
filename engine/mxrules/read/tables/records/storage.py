"""The periods that aircraft spent in storage."""

from datetime import date
from typing import Literal

import polars as pl

from mxrules.read.tables.records.aircraft import known_tails, of_aircraft, only_of
from mxrules.read.tables.records.flaws import figure
from mxrules.read.tables.records.intake import Intake

_FERRY_HOURS = 50
"""The most that an aircraft flies in storage: to the place, from it, and on test."""


def stored_periods(
    periods: pl.DataFrame,
    records: pl.DataFrame,
    listed: pl.Series,
    fleet: pl.DataFrame,
    as_of: date,
    intake: Intake,
) -> pl.DataFrame:
    """`tail, from, to` within each aircraft's service, in order, with overlaps joined."""
    flaws, start, end = intake.flaws, pl.col("from"), pl.col("to")
    periods = known_tails(periods.filter(~pl.col("flawed")), listed, intake)
    cause = pl.format("is {}, before `from`, {}", end, start)
    periods = only_of(flaws.remove(periods, end < start, "to", cause, "check the dates"), fleet)
    last_day = of_aircraft(fleet, "last_day")
    periods = periods.with_columns(
        pl.max_horizontal(start, of_aircraft(fleet, "in_service")),
        pl.min_horizontal(end.fill_null(as_of), last_day),
    ).filter(start < end)
    if periods.height:
        periods = periods.join(_flown(periods, records, fleet), on=("file", "row"), how="left")
        cause = pl.format(
            "the aircraft flew {} hours between {} and {}, so it wasn't in storage",
            figure(pl.col("flown")),
            start,
            end,
        )
        periods = flaws.remove(
            periods, pl.col("flown") > _FERRY_HOURS, "", cause, "check the dates"
        )
    apart = (start > end.cum_max().shift().over("tail")).fill_null(True)
    joined = periods.sort("tail", "from").with_columns(run=apart.cum_sum())
    return (
        joined.group_by("run", maintain_order=True)
        .agg(pl.col("tail").first(), start.min(), end.max())
        .drop("run")
    )


def _flown(periods: pl.DataFrame, records: pl.DataFrame, fleet: pl.DataFrame) -> pl.DataFrame:
    """The least that the readings show to have been flown in each period."""
    readings = pl.concat(
        [
            records.select("tail", "date", "hours"),
            fleet.select("tail", date="last_day", hours="hours"),
            fleet.select("tail", date="in_service", hours=pl.lit(0.0)),
        ]
    )
    daily = only_of(readings, periods).group_by("tail", "date").agg(pl.col("hours").min())
    daily = daily.drop_nulls().sort("tail", "date")
    edges: dict[str, Literal["forward", "backward"]] = {"from": "forward", "to": "backward"}
    for edge, inwards in edges.items():
        nearest = daily.rename({"date": edge, "hours": f"at {edge}"})
        periods = periods.sort("tail", edge).join_asof(
            nearest, on=edge, by="tail", strategy=inwards, check_sortedness=False
        )
    flown = pl.max_horizontal(pl.col("at to") - pl.col("at from"), 0)
    return periods.select("file", "row", flown=flown)
