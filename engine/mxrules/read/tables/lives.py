"""Reads a life table: `lower, upper`, or `time` and `status`, or a bare list of times."""

import re
from dataclasses import replace
from enum import IntEnum

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import Grid
from mxrules.read.tables.cells.headers import Header, Layout, missing_column
from mxrules.read.tables.cells.numbers import Measure, read_numbers
from mxrules.read.tables.cells.strict import (
    StrictRows,
    outcome_words,
    refuse_unread_counts,
    unread_column,
    unread_words,
)
from mxrules.read.tables.cells.table import Table, locate_table, table_under, unread_columns
from mxrules.stats.lives import BadLives, Floats, Lives

_LAYOUT = Layout(
    "a life table",
    {
        "lower": "lower bound, lower limit, left, last good, last inspected | low, from, start",
        "upper": "upper bound, upper limit, right | high, to, end",
        "time": "times, age, life, ttf, time to failure, failure time, lifetime, duration"
        "| t, hours, fh, cycles, fc, days",
        "status": "state, event, failed, failure, f/s, f or s, observed, delta, outcome",
        "censored": "suspended, suspension, right censored, is censored",
        "censoring": "censoring type, censor type, censoring indicator",
        "count": "counts, quantity, qty, frequency, freq, weight, number in state | n, units",
        "entry": "entry age, entry time, truncation, left truncation",
    },
    required=(),
    may_be_cut=("entry",),
    keeps_unused=True,
)
_FOREVER = dict.fromkeys(("inf", "+inf", "infinity", ".inf", "∞", "*"), "")


class _Ending(IntEnum):
    RUNNING = 0
    FAILED = 1
    EXACT = 2
    BEFORE = 3
    BETWEEN = 4
    AFTER = 5


_KINDS = {"left": _Ending.BEFORE, "interval": _Ending.BETWEEN, "right": _Ending.AFTER}
_CENSORING: dict[str, int] = {
    **{
        word + censored: ending
        for word, ending in _KINDS.items()
        for censored in ("", " censored", "-censored", "censored", "_censored")
    },
    **dict.fromkeys(("exact", "uncensored"), _Ending.EXACT),
}
_YES, _NO = ("1", "1.0", "yes", "y", "true"), ("0", "0.0", "no", "n", "false")
_CENSORED = outcome_words() | _CENSORING | dict.fromkeys(_YES, 0) | dict.fromkeys(_NO, 1)
_OUTCOMES = {
    "status": (outcome_words() | _CENSORING, "write 1 for a failure and 0 for a suspension"),
    "censored": (_CENSORED, "write 1 for a suspension and 0 for a failure"),
    "censoring": (
        {word: ending for word, ending in _CENSORED.items() if word not in (*_YES, *_NO)},
        "write failed, left, interval or right",
    ),
}
_NOT_FAILED = re.compile(r"susp|censor|running|surviv|unfailed|no failure|not failed|in service")
_SPOILT_TIME = re.compile(
    r"(?i)#[A-Z/0]+[!?]?|n/?an?|inf|-|(?:about|approx\.?|ca\.?|\S)? ?\d[\d.,]*"
)
"""What is no heading, though it stands above a list's first number."""
_ORDER = "each row needs 0 <= entry <= lower <= upper; leave `upper` empty if the item still runs"


def read_life_table(
    file: SourceFile, source: TableSource | None = None, notices: list[Problem] | None = None
) -> Lives:
    """The lives in a file, or an `InputError` with every bad row. `notices` gets the rest."""
    source = source or TableSource(file=file.name)
    forever = {"upper": _FOREVER | source.values.get("upper", {})}
    source = source.model_copy(update={"values": source.values | forever})
    grid, header = locate_table(file, source, _LAYOUT)
    table = table_under(grid, _with_ages(grid, header, source), source, _LAYOUT)
    _refuse_unread(table)
    ages = ("lower", "upper") if "lower" in table else ("time",)
    measures = dict.fromkeys((*ages, "count", "entry"), Measure.AMOUNT)
    numbers, rows = read_numbers(table, measures), StrictRows(table)
    lower, upper = _bounds(table, numbers, rows)
    count = rows.numbers(numbers["count"], None if "count" in table else 1)
    entry = rows.numbers(numbers["entry"], 0)
    try:
        lives = Lives.of(lower, upper, count, entry)
    except BadLives as error:
        rows.reject_rows(error.rows, _ORDER)
    rows.raise_if_any()
    if notices is not None:
        notices += [*table.notices, *unread_columns(table)]
    return lives


def _with_ages(grid: Grid, header: Header, source: TableSource) -> Header:
    """The header with either `lower` and `upper` or `time`; a single column is the times."""
    found = header.candidates
    if "lower" in found and "upper" in found:
        return header
    if "time" in found and "upper" not in found:
        ages = {name: at for name, at in found.items() if name != "lower"}
        return replace(header, candidates=ages)
    bounds = "lower" in found or "upper" in found
    if not bounds and not source.columns and (bare := _bare_list(grid)):
        return bare
    if not any(map(str.isalpha, "".join(header.at.cells))):
        hint = "add a first row such as `time`, `time,status` or `lower,upper,count`"
        raise InputError(Problem(Location(grid.name, header.at.row), "there is no header", hint))
    spare = [header.title(position) for position in header.spare]
    missing = "upper" if "lower" in found else "lower" if "upper" in found else "time"
    raise InputError(missing_column(Location(grid.name, header.at.row), missing, spare))


def _bare_list(grid: Grid) -> Header | None:
    """A header for a file with one column, which starts at its first number."""
    rows = [row for row in grid.head() if any(row.cells)]
    first = next((row for row in rows if re.match(r"[-+.]?\d", "".join(row.cells))), None)
    if first is None or any(sum(map(bool, row.cells)) > 1 for row in rows if row.row >= first.row):
        return None
    position = next(i for i, cell in enumerate(first.cells) if cell)
    above = next((row for row in rows if row.row == first.row - 1), None)
    if above and _SPOILT_TIME.fullmatch("".join(above.cells)):
        first = replace(first, row=above.row)
    titles = tuple("time" if i == position else "" for i in range(len(first.cells)))
    return Header(replace(first, last_line=first.row - 1, cells=titles), {"time": (position,)})


def _bounds(table: Table, numbers: pl.DataFrame, rows: StrictRows) -> tuple[Floats, Floats]:
    ending = _endings(table, rows)
    if "lower" not in table:
        time = rows.numbers(numbers["time"])
        if ending is None:
            return time, time
        between = np.flatnonzero(ending == _Ending.BETWEEN).tolist()
        hint = "give the table a `lower` and an `upper` column"
        rows.reject_rows(((i, "a failure in an interval needs two ages") for i in between), hint)
        upper = np.where(np.isin(ending, (_Ending.RUNNING, _Ending.AFTER)), np.inf, time)
        return np.where(ending == _Ending.BEFORE, 0, time), upper
    upper = rows.numbers(numbers["upper"], np.inf)
    if ending is None:
        return rows.numbers(numbers["lower"]), upper
    before = ending == _Ending.BEFORE
    lower = rows.numbers(numbers["lower"].set(pl.Series(before) & numbers["lower"].is_null(), 0))
    # Beside a word for the censoring, one age is often written in both columns, or in the first.
    one_age = (lower == upper) | np.isinf(upper)
    upper = np.where(one_age & (before | (ending == _Ending.EXACT)), lower, upper)
    upper = np.where(one_age & (ending == _Ending.AFTER), np.inf, upper)
    lower = np.where(one_age & before, 0, lower)
    at_odds = np.isin(ending, (_Ending.RUNNING, _Ending.AFTER)) == np.isfinite(upper)
    at_odds |= (before & (lower > 0)) | ((ending == _Ending.EXACT) & (lower != upper))
    causes = ((i, "the status and the ages disagree") for i in np.flatnonzero(at_odds).tolist())
    rows.reject_rows(causes, _ORDER)
    return lower, upper


def _endings(table: Table, rows: StrictRows) -> NDArray[np.int64] | None:
    column = next((name for name in _OUTCOMES if name in table), None)
    return rows.codes(column, *_OUTCOMES[column]) if column else None


def _refuse_unread(table: Table) -> None:
    """A status under a header that we don't know would change the fit unseen."""
    if not any(name in table for name in ("upper", *_OUTCOMES)):
        for position, words in unread_words(table):
            coded = words and words <= _CENSORED.keys()
            named = re.search("cens|stat|susp", table.header.title(position).lower())
            if coded or named or any(map(_NOT_FAILED.search, words)):
                raise unread_column(table, position, "which items failed", ["status", "censored"])
    refuse_unread_counts(table)
