"""Checks the aircraft table, and each record against its aircraft."""

from datetime import date

import polars as pl

from mxrules.model.records import TRAITS
from mxrules.problems import Problem
from mxrules.read.tables.records.flaws import Flaws, figure, quoted
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import METERS, Grade
from mxrules.read.tables.records.traits import with_groups_spelled_alike

HOURS_A_DAY = 24
_ROUNDING = 1
"""A total is often kept in whole hours where the records have minutes."""
_DAYS_TO_DOUBT_A_TOTAL = 3
_FACTS = ("tail", "in_service", *METERS, "records_from", "retired", *TRAITS)


def sound_aircraft(rows: pl.DataFrame, as_of: date, intake: Intake) -> pl.DataFrame:
    """One row for each aircraft whose every row can be trusted."""
    flaws, start = intake.flaws, pl.col("in_service")
    fleet = with_groups_spelled_alike(rows.filter(~pl.col("flawed")))
    for name in ("in_service", "records_from"):
        cause = pl.format(f"is {{}}, after `as_of`, {as_of}", name)
        fleet = flaws.remove(fleet, pl.col(name) > as_of, name, cause, "check the date")
    for name, earlier in (("retired", "in_service"), ("retired", "records_from")):
        cause = pl.format(f"is {{}}, before `{earlier}`, {{}}", name, earlier)
        fleet = flaws.remove(fleet, pl.col(name) < pl.col(earlier), name, cause, "check the dates")
    spoilt = rows.join(fleet, on=("file", "row"), how="anti")["tail"]
    repeats = ~pl.struct(_FACTS).is_first_distinct()
    for file, row in fleet.filter(repeats).select("file", "row").head(1).rows():
        count = fleet.filter(repeats).height
        message = f"this aircraft is listed twice, and is counted once ({count:,} in all)"
        intake.notices.append(Problem(flaws.place(file, row), message, "delete the second row"))
    twice = pl.format("is {}, as in another row that differs", _tail(intake))
    fleet = flaws.remove(
        fleet.filter(~repeats), pl.col("tail").is_duplicated(), "tail", twice, "keep one row"
    )
    # A retirement that is only planned leaves the aircraft active.
    retired = pl.when(pl.col("retired") <= as_of).then("retired")
    return fleet.filter(~pl.col("tail").is_in(spoilt.implode())).with_columns(
        retired=retired, last_day=pl.max_horizontal(retired.fill_null(as_of), start)
    )


def _tail(intake: Intake) -> pl.Expr:
    return quoted(intake.tails.spelled(pl.col("tail")))


def of_aircraft(fleet: pl.DataFrame, column: str) -> pl.Expr:
    """A column of the aircraft table, for each record. The records' tails must be in `fleet`."""
    rows = {tail: row for row, tail in enumerate(fleet["tail"].to_list())}
    by_number = pl.Series(map(rows.get, range(max(rows, default=0) + 1)), dtype=pl.UInt32)
    return pl.lit(fleet[column].gather(by_number)).gather(pl.col("tail"))


def within_service(
    rows: pl.DataFrame, listed: pl.Series, fleet: pl.DataFrame, as_of: date, intake: Intake
) -> pl.DataFrame:
    """The records of sound aircraft that are dated within their service."""
    flaws, day = intake.flaws, pl.col("date")
    rows = known_tails(rows, listed, intake)
    cause = pl.format(f"is {{}}, after `as_of`, {as_of}", day)
    rows = flaws.remove(rows, day > as_of, "date", cause, "correct it, move `as_of`")
    rows = only_of(rows, fleet)
    start, end = of_aircraft(fleet, "in_service"), of_aircraft(fleet, "last_day")
    cause = pl.format("is {}, before {} entered service on {}", day, _tail(intake), start)
    rows = flaws.remove(rows, day < start, "date", cause, "correct one of the dates")
    cause = pl.format("is {}, after {} was retired on {}", day, _tail(intake), end)
    rows = flaws.remove(rows, day > end, "date", cause, "correct one of the dates")
    for meter in METERS:
        at_zero = (pl.col(meter) == 0) & (pl.col("grade") != Grade.NONE.value)
        hint = "leave it empty if it is unknown"
        rows = flaws.remove(rows, at_zero, meter, "is 0, which is no age for a fault", hint)
    return rows


def known_tails(rows: pl.DataFrame, listed: pl.Series, intake: Intake) -> pl.DataFrame:
    unknown = ~pl.col("tail").is_in(listed.implode())
    cause = pl.format("is {}, which is not in the aircraft table", _tail(intake))
    return intake.flaws.remove(rows, unknown, "tail", cause, "correct it, add the aircraft")


def only_of(rows: pl.DataFrame, fleet: pl.DataFrame) -> pl.DataFrame:
    known = rows["tail"].is_in(fleet["tail"].implode())
    return rows if known.all() else rows.filter(known)


def within_totals(
    rows: pl.DataFrame, fleet: pl.DataFrame, flaws: Flaws
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The records and the aircraft whose totals agree. `rows` must already run forwards."""
    fleet = _without_impossible_totals(rows, fleet, flaws)
    for meter in METERS:
        rows = only_of(rows, fleet)
        past = pl.col(meter) > of_aircraft(fleet, meter) + _ROUNDING
        # Records that agree among themselves over several days outweigh a single figure.
        tally = (
            rows.filter(past)
            .group_by("tail")
            .agg(days=pl.col("date").n_unique(), highest=pl.col(meter).max())
        )
        fleet = flaws.remove(
            fleet.join(tally, on="tail", how="left", maintain_order="left"),
            pl.col("days") >= _DAYS_TO_DOUBT_A_TOTAL,
            meter,
            pl.format(
                "is {}, but this aircraft's records reach {}",
                figure(pl.col(meter)),
                figure(pl.col("highest")),
            ),
            "give its total on `as_of`",
        ).drop("days", "highest")
        rows, total = only_of(rows, fleet), of_aircraft(fleet, meter)
        cause = pl.format(
            "is {}, past the aircraft's total of {} ({})",
            figure(pl.col(meter)),
            figure(total),
            flaws.cited(of_aircraft(fleet, "file"), of_aircraft(fleet, "row")),
        )
        past = pl.col(meter) > total + _ROUNDING
        rows = flaws.remove(rows, past, meter, cause, "correct one of them")
        rows = rows.with_columns(
            pl.when(pl.col(meter) > total).then(total).otherwise(meter).alias(meter)
        )
    return rows, fleet


def _without_impossible_totals(
    rows: pl.DataFrame, fleet: pl.DataFrame, flaws: Flaws
) -> pl.DataFrame:
    """A total with a digit too many would pass for a long life with no fault."""

    def too_fast(hours: pl.Expr, since: pl.Expr) -> pl.Expr:
        return hours > ((pl.col("last_day") - since).dt.total_days() + 1) * HOURS_A_DAY

    doubted = too_fast(pl.col("hours"), pl.col("in_service"))
    if not fleet.select(doubted.any()).item():
        return fleet
    latest = (
        rows.drop_nulls("hours")
        .group_by("tail")
        .agg(read=pl.col("hours").max(), read_on=pl.col("date").max())
    )
    since_read = too_fast(pl.col("hours") - pl.col("read"), pl.col("read_on")).fill_null(True)
    return flaws.remove(
        fleet.join(latest, on="tail", how="left", maintain_order="left"),
        doubted & since_read,
        "hours",
        pl.format("is {}, over 24 for each day in service", figure(pl.col("hours"))),
        "check it and `in_service`",
    ).drop("read", "read_on")
