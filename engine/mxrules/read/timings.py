"""Reads a table of timings: `time`, and `operation` where it holds those of several."""

import re
from collections.abc import Collection

import polars as pl

from mxrules.model.tables import TableSource
from mxrules.model.visit import parse_hours
from mxrules.problems import BadValue, InputError, Problem, suggest
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.headers import Layout
from mxrules.read.tables.cells.numbers import Measure, read_numbers
from mxrules.read.tables.cells.strict import StrictRows, unread_column, unread_words
from mxrules.read.tables.cells.table import Table, read_table

_LAYOUT = Layout(
    "a table of timings",
    {
        "operation": "operations, op | step, work, activity",
        "time": "times, timing, timings, duration, elapsed, hours, minutes | h, hrs, min, mins",
    },
    required=("time",),
    keeps_unused=True,
)
_MINUTES = re.compile(r"(?i)(?<![a-z])(m|mn|mins?|minutes?)(?![a-z])")
_OTHER_UNITS = re.compile(r"(?i)(?<![a-z])(s|secs?|seconds?|d|days?|weeks?|shifts?)(?![a-z])")
_WITH_ITS_UNIT = r"[:a-zA-Z]"


def read_timings(
    file: SourceFile, source: TableSource, operations: Collection[str]
) -> dict[str | None, list[float]]:
    """Hours by operation, or all under None. A row that can't be read refuses the table."""
    table = read_table(file, source, _LAYOUT)
    _refuse_unread(table, operations)
    rows, texts = StrictRows(table), table.texts("time")
    worded = pl.Series(texts, dtype=pl.String).str.contains(_WITH_ITS_UNIT)
    bare = read_numbers(table, {"time": Measure.AMOUNT}, worded)["time"]
    numbers = rows.numbers(bare.set(worded, 0)).tolist()
    unit = "min" if _MINUTES.search(table.title("time")) else "h"
    names = table.texts("operation") if "operation" in table else [None] * len(texts)
    found: dict[str | None, list[float]] = {}
    for index, (name, text, number) in enumerate(zip(names, texts, numbers, strict=True)):
        if name is not None and name not in operations:
            cause = f"the visit has no operation `{name}`" if name else "the operation is missing"
            rows.reject_rows([(index, cause)], suggest(name, operations))
        elif unit == "min" and ":" in text:
            cause = f"`{text}` may be hours and minutes, or minutes and seconds"
            rows.reject_rows([(index, cause)], "write a number of minutes")
        try:
            hours = parse_hours(text if worded[index] else f"{number!r} {unit}")
            found.setdefault(name, []).append(hours)
        except BadValue as error:
            rows.reject_rows([(index, f"the time {error.message}")], error.hint)
    rows.raise_if_any()
    return found


def _refuse_unread(table: Table, operations: Collection[str]) -> None:
    """What would change the estimates unseen."""
    if _OTHER_UNITS.search(title := table.title("time")):
        place = table.place(table.header.at.row, "time")
        raise InputError(Problem(place, f"`{title}` is in another unit", "give hours or minutes"))
    known = {name.casefold() for name in operations}
    for position, words in () if "operation" in table else unread_words(table):
        if words & known:
            raise unread_column(table, position, "which operation was timed", ["operation"])
