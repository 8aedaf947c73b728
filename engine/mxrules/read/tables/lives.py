"""Reads a life table: `lower, upper`, or `time` and `status`, or a bare list of times."""

import re
from dataclasses import replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mxrules.model.tables import TableSource
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import Grid, cell_name, folded
from mxrules.read.tables.cells.headers import Header, Layout, missing_column
from mxrules.read.tables.cells.numbers import Measure, read_numbers
from mxrules.read.tables.cells.strict import StrictRows, outcome_words
from mxrules.read.tables.cells.table import Table, locate_table, table_under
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
        "count": "counts, quantity, qty, frequency, freq, weight, number in state | n, units",
        "entry": "entry age, entry time, truncation, left truncation",
    },
    required=(),
    may_be_cut=("entry",),
    keeps_unused=True,
)
_FOREVER = dict.fromkeys(("inf", "+inf", "infinity", ".inf", "∞", "*"), "")
_CENSORED = {
    **outcome_words(),
    **dict.fromkeys(("1", "1.0", "yes", "y", "true"), False),
    **dict.fromkeys(("0", "0.0", "no", "n", "false"), True),
}
_SPOILT_TIME = re.compile(
    r"(?i)#[A-Z/0]+[!?]?|n/?an?|inf|-|(?:about|approx\.?|ca\.?|\S)? ?\d[\d.,]*"
)
"""What is no heading, though it stands above a list's first number."""
_ORDER = "each row needs 0 <= entry <= lower <= upper; leave `upper` empty if the item still runs"


def read_life_table(file: SourceFile, source: TableSource | None = None) -> Lives:
    """The lives in a file, or an `InputError` with every bad row."""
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
    failed = _failed(table, rows)
    if "lower" not in table:
        time = rows.numbers(numbers["time"])
        return time, time if failed is None else np.where(failed, time, np.inf)
    lower, upper = rows.numbers(numbers["lower"]), rows.numbers(numbers["upper"], np.inf)
    if failed is not None:
        at_odds = np.flatnonzero(failed != np.isfinite(upper)).tolist()
        rows.reject_rows(((i, "the status and `upper` disagree") for i in at_odds), _ORDER)
    return lower, upper


def _failed(table: Table, rows: StrictRows) -> NDArray[np.bool_] | None:
    if "status" in table:
        return rows.flags("status", outcome_words(), "write 1 for a failure and 0 for a suspension")
    if "censored" in table:
        return rows.flags("censored", _CENSORED, "write 1 for a suspension and 0 for a failure")
    return None


def _refuse_unread(table: Table) -> None:
    """A status or a count under a header that we don't know would change the fit unseen."""
    all_failures = not any(name in table for name in ("upper", "status", "censored"))
    for position in table.unread:
        words = {folded(text) for text in table.rows[cell_name(position)].unique()} - {""}
        title = table.header.title(position)
        coded = words and words <= _CENSORED.keys()
        # Serial numbers never repeat, while counts start at 1 and do.
        counted = "1" in words and 1 < len(words) < table.rows.height and "".join(words).isdigit()
        if all_failures and (coded or re.search("cens|stat|susp", title.lower())):
            says, cure = "which items failed", "`status` (1 is a failure) or `censored`"
        elif counted and "count" not in table:
            says, cure = "how many items a row stands for", "`count`"
        else:
            continue
        raise InputError(
            Problem(
                Location(table.name, table.header.at.row, position + 1),
                f"`{title}` is not read, but may say {says}",
                f"head it {cure}; else delete it, or list it under `unused:`",
            )
        )
