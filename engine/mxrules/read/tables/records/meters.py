"""Finds hours and cycles that run backwards, and which row is to blame."""

from bisect import bisect_right
from collections.abc import Iterable

import polars as pl

from mxrules.read.tables.records.aircraft import HOURS_A_DAY
from mxrules.read.tables.records.flaws import Flaws, figure
from mxrules.read.tables.records.layouts import METERS

_SLACK = HOURS_A_DAY
"""Cards of different tasks are signed and dated loosely, so a day's flying is let pass."""
_VOTES = 2
"""The most that one reading counts for, as a visit's figure is copied to all of its cards."""
_HINT = "correct the figure or the date"


def without_outliers(rows: pl.DataFrame, flaws: Flaws) -> pl.DataFrame:
    """Drop the rows that are out of step with the rest of their aircraft's readings."""
    for meter, tails in _aircraft_out_of_step(rows).items():
        if not len(tails):
            continue
        readings = rows.filter(pl.col("tail").is_in(tails.implode())).drop_nulls(meter)
        outliers = _outliers(readings, meter)
        on = ("tail", "date", meter)
        wrong = readings.join(outliers, on=on)
        cause = pl.format(
            "is {} on {}, but this aircraft had {} on {} ({}), so its {} run backwards",
            figure(pl.col(meter)),
            "date",
            figure(pl.col("other")),
            "other_date",
            flaws.cited(pl.col("other_file"), pl.col("other_row")),
            pl.lit(meter),
        )
        flaws.add(wrong, meter, cause, _HINT)
        identity = pl.col("file").cast(pl.UInt64) * 2**32 + pl.col("row")
        rows = rows.filter(~identity.is_in(wrong.select(identity).to_series().implode()))
    return rows


def _aircraft_out_of_step(rows: pl.DataFrame) -> dict[str, pl.Series]:
    day = pl.col("tail").cast(pl.Int64) * 2**32 + pl.col("date").to_physical()
    daily = rows.select("tail", *METERS, day=day).sort("day")
    fallen = {
        meter: (pl.col(meter).cum_max().over("tail") - pl.col(meter) > _SLACK) for meter in METERS
    }
    return {meter: daily.filter(test)["tail"].unique() for meter, test in fallen.items()}


def _outliers(readings: pl.DataFrame, meter: str) -> pl.DataFrame:
    """The readings that contradict a longest forward run of their aircraft's readings.

    So the fewest rows take the blame. Where two runs are equally long, both sides do.
    """
    value = pl.col(meter)
    points = (
        readings.group_by("tail", "date", meter)
        .agg(pl.col("file", "row").first(), votes=pl.len().clip(upper_bound=_VOTES))
        .sort("tail", "date", meter)
    )
    runs = [
        _on_longest_run(values, votes)
        for values, votes in points.group_by("tail", maintain_order=True)
        .agg(meter, "votes")
        .drop("tail")
        .iter_rows()
    ]
    on_run = pl.when(pl.Series([on for run in runs for on in run], dtype=pl.Boolean)).then(value)
    points = points.with_row_index("place").with_columns(trusted=on_run)
    trusted, place = pl.col("trusted"), pl.col("place")
    highest, lowest = trusted.cum_max(), trusted.cum_min(reverse=True)
    points = points.with_columns(
        before=pl.when(trusted == highest).then(place).forward_fill().over("tail"),
        after=pl.when(trusted == lowest).then(place).backward_fill().over("tail"),
    )
    rival = (
        pl.when(value < value.gather("before") - _SLACK)
        .then("before")
        .when(value > value.gather("after") + _SLACK)
        .then("after")
    )
    return points.select(
        "tail",
        "date",
        meter,
        other=value.gather(rival),
        **{f"other_{name}": pl.col(name).gather(rival) for name in ("date", "file", "row")},
    ).drop_nulls("other")


def _on_longest_run(values: list[float], votes: list[int]) -> list[bool]:
    """Which values lie on a longest non-decreasing subsequence, each counted `votes` times."""
    forwards = _run_lengths(values, votes)
    backwards = _run_lengths((-value for value in reversed(values)), reversed(votes))[::-1]
    longest = max(forwards)
    return [a + b - own == longest for a, b, own in zip(forwards, backwards, votes, strict=True)]


def _run_lengths(values: Iterable[float], votes: Iterable[int]) -> list[int]:
    """The longest run that ends at each value, by patience sorting."""
    ends: list[float] = []
    lengths = []
    for value, own in zip(values, votes, strict=True):
        start = bisect_right(ends, value) if ends and value < ends[-1] else len(ends)
        ends[start : start + own] = (value,) * own
        lengths.append(start + own)
    return lengths


def without_steps_back(rows: pl.DataFrame, flaws: Flaws) -> pl.DataFrame:
    """Within one task on one aircraft there is no slack. `rows` must be in their order."""
    for meter in METERS:

        def earlier(name: str, meter: str = meter) -> pl.Expr:
            return pl.when(pl.col(meter).is_not_null()).then(name).forward_fill().shift()

        fallen = (pl.col(meter) < earlier(meter)) & (pl.col("date") > earlier("date"))
        fallen &= (pl.col("task") == earlier("task")) & (pl.col("tail") == earlier("tail"))
        if rows.select(fallen.any()).item():
            cause = pl.format(
                "is {} on {}, but was {} on {} ({}), so the {} run backwards",
                figure(pl.col(meter)),
                "date",
                figure(earlier(meter)),
                earlier("date"),
                flaws.cited(earlier("file"), earlier("row")),
                pl.lit(meter),
            )
            rows = rows.with_columns(cause=cause)
            rows = flaws.remove(rows, fallen, meter, pl.col("cause"), _HINT).drop("cause")
    return rows
