"""Reads a repairable item's failures: `unit, time, event`."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mxrules.model.tables import TableSource
from mxrules.model.task import match_key
from mxrules.problems import InputError, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.headers import Layout, missing_column
from mxrules.read.tables.cells.numbers import Measure, read_numbers
from mxrules.read.tables.cells.strict import StrictRows, outcome_words, refuse_unread_counts
from mxrules.read.tables.cells.table import Table, read_table, unread_columns, unread_titles
from mxrules.stats.histories import BadHistories, Histories
from mxrules.stats.lives import Floats

_LAYOUT = Layout(
    "a recurrent table",
    {
        "unit": "unit id, system, system id, serial, serial no, serial number, s/n"
        "| id, item, tail, aircraft, a/c, reg, engine",
        "time": "age, times, time to event, cumulative time | t, hours, fh, tsn, cycles, fc, days",
        "event": "status, failed, failure, state",
        "start": "entry, start time, start age",
        "count": "counts, quantity, qty, failures, events, number of failures | n",
    },
    required=("unit", "time"),
    may_be_cut=("start",),
    keeps_unused=True,
)
_MOST_AT_ONE_AGE = 100


def read_recurrent_table(
    file: SourceFile, source: TableSource | None = None, notices: list[Problem] | None = None
) -> Histories:
    """The histories in a file, or an `InputError` with every bad row.

    `notices` gets what is not read.
    """
    table = read_table(file, source or TableSource(file=file.name), _LAYOUT)
    if "event" not in table and "count" not in table:
        place = table.place(table.header.at.row)
        raise InputError(missing_column(place, "event", unread_titles(table)))
    refuse_unread_counts(table)
    rows = StrictRows(table)
    units = pl.Series([match_key(unit) for unit in table.texts("unit")], dtype=pl.String)
    rows.reject(units == "", "unit", "but each row needs its unit", "fill it in")
    numbers = read_numbers(table, dict.fromkeys(("time", "start", "count"), Measure.AMOUNT))
    time, start = rows.numbers(numbers["time"]), rows.numbers(numbers["start"], np.nan)
    event, times = _events(table, numbers["count"], rows)
    # A row that is already refused must not make its unit's other rows look wrong.
    sound = np.repeat(np.flatnonzero(~rows.bad), times[~rows.bad].astype(np.int64))
    try:
        owners = units.rank("dense").to_numpy()
        histories = Histories.of(owners[sound], time[sound], event[sound], start[sound])
    except BadHistories as error:
        causes = ((int(sound[index]), cause) for index, cause in error.rows)
        rows.reject_rows(causes, "give each failure's age from new, then the unit's age at the end")
    rows.raise_if_any()
    if notices is not None:
        notices += [*table.notices, *unread_columns(table)]
    return histories


def _events(table: Table, counts: pl.Series, rows: StrictRows) -> tuple[NDArray[np.bool_], Floats]:
    """Whether each row is a failure, and how many times it counts.

    With no `event` column, a count of 0 is the end of observation.
    """
    count = rows.numbers(counts, 1 if "event" in table else None)
    hint = "write 1 for a failure and 0 for the end of observation"
    event = rows.codes("event", outcome_words(), hint) > 0 if "event" in table else count > 0
    if "count" in table:
        wrong = (counts < 0) | (counts % 1 > 0) | (counts > _MOST_AT_ONE_AGE)
        hint = f"write a whole number from 0 to {_MOST_AT_ONE_AGE}"
        rows.reject(wrong, "count", "which is no count of failures", hint)
        several = pl.Series(~event & (count > 1))
        rows.reject(several, "count", "but only one unit ends here", "give each unit its own row")
    return event, np.where(event, count, 1)
