"""Reads a repairable item's failures: `unit, time, event`."""

import numpy as np
import polars as pl

from mxrules.model.tables import TableSource
from mxrules.model.task import match_key
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.headers import Layout
from mxrules.read.tables.cells.numbers import Measure, read_numbers
from mxrules.read.tables.cells.strict import StrictRows, outcome_words
from mxrules.read.tables.cells.table import read_table
from mxrules.stats.histories import BadHistories, Histories

_LAYOUT = Layout(
    "a recurrent table",
    {
        "unit": "unit id, system, system id, serial, serial no, serial number, s/n"
        "| id, item, tail, aircraft, a/c, reg, engine",
        "time": "age, times, time to event, cumulative time | t, hours, fh, tsn, cycles, fc, days",
        "event": "status, failed, failure, state",
        "start": "entry, start time, start age",
    },
    required=("unit", "time", "event"),
    may_be_cut=("start",),
)


def read_recurrent_table(file: SourceFile, source: TableSource | None = None) -> Histories:
    """The histories in a file, or an `InputError` with every bad row."""
    table = read_table(file, source or TableSource(file=file.name), _LAYOUT)
    rows = StrictRows(table)
    units = pl.Series([match_key(unit) for unit in table.texts("unit")], dtype=pl.String)
    rows.reject(units == "", "unit", "but each row needs its unit", "fill it in")
    numbers = read_numbers(table, dict.fromkeys(("time", "start"), Measure.AMOUNT))
    time, start = rows.numbers(numbers["time"]), rows.numbers(numbers["start"], np.nan)
    hint = "write 1 for a failure and 0 for the end of observation"
    event = rows.flags("event", outcome_words(), hint)
    # A row that is already refused must not make its unit's other rows look wrong.
    sound = np.flatnonzero(~rows.bad)
    try:
        owners = units.rank("dense").to_numpy()
        histories = Histories.of(owners[sound], time[sound], event[sound], start[sound])
    except BadHistories as error:
        causes = ((int(sound[index]), cause) for index, cause in error.rows)
        rows.reject_rows(causes, "give each failure's age from new, then the unit's age at the end")
    rows.raise_if_any()
    return histories
