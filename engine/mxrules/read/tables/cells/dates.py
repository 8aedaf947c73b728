"""Columns of dates. Whether the day or the month comes first is settled by the whole file."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

import polars as pl

from mxrules.model.tables import DateOrder
from mxrules.problems import InputError
from mxrules.read.tables.cells.grid import means_nothing
from mxrules.read.tables.cells.table import Table, distinct_texts

HOW_TO_WRITE = "write year-month-day, as in 2018-05-12"
UNREADABLE = date.min
"""Stands for a cell that holds something, but no date."""

_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)
_MONTHS = {
    name[:length]: number
    for number, name in enumerate(_MONTH_NAMES.split(), 1)
    for length in (3, 4, len(name))
}
_TIME = (
    r"(?i)(?:T|,?\s+|:)[0-2]?[0-9]:[0-5][0-9](?::[0-5][0-9](?:[.,][0-9]+)?)?"
    r"\s*(?:[AP]M)?\s*(?:Z|UTC|GMT|[-+][0-9]{2}:?(?:[0-9]{2})?)?\s*$"
)
_PLAIN_FORMS = tuple(
    re.compile(form, re.ASCII)
    for form in (
        r"(?P<y>\d{4}) ?[-/.年] ?(?P<m>\d\d?|[a-z]{3,9}) ?[-/.月] ?(?P<d>\d\d?)[.日]?",
        r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)",
        r"(?:[a-z]{3,9},? )?(?P<d>\d\d?)(?:st|nd|rd|th)?[-/. ]*(?P<m>[a-z]{3,9})[-/., ]*"
        r"(?P<y>\d{4}|\d\d)",
        r"(?:[a-z]{3,9},? )?(?P<m>[a-z]{3,9})[-/. ]*(?P<d>\d\d?)(?:st|nd|rd|th)?[-/, ]+"
        r"(?P<y>\d{4}|\d\d)",
    )
)
_THREE_NUMBERS = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?", re.ASCII)
_SERIAL = re.compile(r"([2-6]\d{4})(?:[.,]\d+)?", re.ASCII)
_SERIAL_ZERO, _SERIAL_ZERO_1904 = date(1899, 12, 30), date(1904, 1, 1)
_FIRST_YEAR, _LAST_YEAR = 1930, 2199
_CENTURY_PIVOT = 69
_WITNESSES_TO_A_SLIP = 20
_SWAPPED_TO_BE_SURE = 8

Readings = dict[DateOrder | None, date]
"""The dates that a text can stand for, by order; under None where its form leaves no doubt."""


def read_dates(
    table: Table, columns: Sequence[str], ignored: pl.Series | None = None
) -> pl.DataFrame:
    """Each column as dates: null where a cell is empty, `UNREADABLE` where it is no date.

    The `ignored` rows have no say in the order of day and month.
    """
    cells = pl.concat([table.cells(name).alias("") for name in columns])
    if (cells.str.len_bytes() > len("2018-05-12")).any():
        cells = cells.str.replace(_TIME, "")
    texts, codes = distinct_texts(cells)
    readings = [_readings(text, table.dialect.from_1904) for text in texts]
    order = table.source.date_order
    if order is None and any(None not in found for found in readings if found):
        heard = codes if ignored is None else codes.set(pl.concat([ignored] * len(columns)), None)
        order = _settle(table, columns, readings, heard)
    dates = [
        None if means_nothing(text) else _choose(found, order)
        for text, found in zip(texts, readings, strict=True)
    ]
    values, height = pl.Series(dates, dtype=pl.Date).gather(codes), table.rows.height
    return pl.DataFrame({name: values.slice(i * height, height) for i, name in enumerate(columns)})


def _date(year: str, month: str, day: str) -> date | None:
    number = int(year)
    if len(year) <= 2:
        number += 1900 if number >= _CENTURY_PIVOT else 2000
    try:
        found = date(number, _MONTHS.get(month) or int(month), int(day))
    except ValueError:
        return None
    return found if _FIRST_YEAR <= number <= _LAST_YEAR else None


def _readings(text: str, from_1904: bool) -> Readings:
    text = " ".join(text[:60].lower().split())
    found: dict[DateOrder | None, date | None] = {}
    if match := _THREE_NUMBERS.fullmatch(text):
        first, _, second, third = match.groups()
        found = {
            "day-first": _date(third, second, first),
            "month-first": _date(third, first, second),
        }
        if len(first) == len(third) == 2:
            found["year-first"] = _date(first, second, third)
    elif match := _SERIAL.fullmatch(text):
        found = {
            None: (_SERIAL_ZERO_1904 if from_1904 else _SERIAL_ZERO) + timedelta(int(match[1]))
        }
    elif match := next(filter(None, (form.fullmatch(text) for form in _PLAIN_FORMS)), None):
        found = {None: _date(match["y"], match["m"], match["d"])}
    return {order: day for order, day in found.items() if day}


def _choose(readings: Readings, order: DateOrder | None) -> date:
    if order is None and len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    return readings.get(None) or readings.get(order, UNREADABLE)


def _settle(
    table: Table, columns: Sequence[str], readings: list[Readings], codes: pl.Series
) -> DateOrder | None:
    """The order that the cells with a day past the 12th agree on."""
    present = {code: readings[code] for code in codes.drop_nulls().unique(maintain_order=True)}
    days = [code for code, found in present.items() if _only(found, "day-first", "month-first")]
    months = [code for code, found in present.items() if _only(found, "month-first", "day-first")]
    doubtful = [code for code, found in present.items() if len(set(found.values())) > 1]

    def refuse(code: int, cause: str, hint: str) -> InputError:
        column, index = divmod((codes == code).arg_true()[0], table.rows.height)
        return InputError(table.problem(index, columns[column], cause, hint))

    declare = "write `date_order: day-first` or `date_order: month-first` beside `file:`"
    numeric = [found for found in present.values() if found and None not in found]
    if doubtful and _may_start_with_year(table, columns, numeric):
        raise refuse(doubtful[0], "which may start with the year", f"{declare}, or `year-first`")
    fewer, more = sorted((days, months), key=len)
    if not more and doubtful:
        raise refuse(doubtful[0], "and no date shows if day or month is first", declare)
    if len(fewer) * _WITNESSES_TO_A_SLIP > len(more):
        raise refuse(fewer[0], "but other dates have day and month the other way", declare)
    converted = [found[None] for found in present.values() if None in found]
    if len(more) == len(numeric) > 0 and _all_swappable(converted):
        raise refuse(
            more[0],
            "while every date up to the 12th has another form: a spreadsheet may have swapped "
            "their day and month",
            f"export the dates again; if they are right, {declare}",
        )
    return None if not more else "day-first" if more is days else "month-first"


def _only(readings: Readings, order: DateOrder, rival: DateOrder) -> bool:
    return order in readings and rival not in readings


def _may_start_with_year(table: Table, columns: Sequence[str], numeric: list[Readings]) -> bool:
    """`18-05-12` is as often year-first as not. With points or slashes, the year is taken last."""
    dashed = any(table.cells(name).str.contains(r"^\s*\d\d-\d\d-\d\d\b").any() for name in columns)
    return dashed and all("year-first" in found for found in numeric)


def _all_swappable(dates: list[date]) -> bool:
    return len(dates) >= _SWAPPED_TO_BE_SURE and all(day.day <= 12 for day in dates)
