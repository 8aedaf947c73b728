"""Columns of numbers, with either decimal mark, grouped thousands, or hours and minutes."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from enum import Enum, auto

import polars as pl

from mxrules.model.tables import DecimalMark
from mxrules.problems import InputError
from mxrules.read.tables.cells.grid import FULL_WIDTH, NOTHING, cell_name
from mxrules.read.tables.cells.table import Table

HOW_TO_WRITE = "write it like 12345.5"

_PLAIN = FULL_WIDTH | {"−": "-", "\u200b": "", "\ufeff": ""}
_SPACES = r"[\s'’]"
_EXPONENT = r"(?:[eE][-+]?[0-9]{1,3})?"
_DOUBTFUL = r"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_MINUTES = r"^(?:[0-9]+|[1-9][0-9]{0,2}(?:[.,\s'’][0-9]{3})+):[0-5][0-9](?::[0-5][0-9])?$"
_CURRENCY = r"^\s*\p{Sc}|\p{Sc}\s*$"
_DOUBTS_TO_A_WITNESS = 4
"""One slip of a finger must not decide how a whole column is read."""


class Measure(Enum):
    HOURS = auto()
    """An aircraft's hours, which nobody logs to three decimals without some sign of it."""
    WHOLE = auto()
    """Cycles and counts, in which a mark before three digits can only group thousands."""
    AMOUNT = auto()


def _written_with(decimal: str, grouping: str) -> str:
    grouped = "|".join(
        f"[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+" for mark in (f"[{grouping}]", _SPACES)
    )
    return f"^[-+]?(?:(?:[0-9]+|{grouped})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+){_EXPONENT}$"


def read_numbers(
    table: Table, measures: Mapping[str, Measure], ignored: pl.Series | None = None
) -> pl.DataFrame:
    """Each column as floats: null where a cell is empty, NaN where it can't be read.

    The columns settle together which mark is decimal. The `ignored` rows have no say in it.
    """
    plain, special = {}, {}
    for name in measures:
        if name not in table:
            plain[name] = pl.Series(dtype=pl.Float64).clear(table.rows.height)
            continue
        column = table.cells(name)
        if ignored is not None and ignored.any():
            column = column.set(ignored, "")
        plain[name], special[name] = _read_plain(column)
    special = {name: _readings(cells) for name, cells in special.items() if cells.height}
    in_doubt = any(cells["doubtful"].any() for cells in special.values())
    witnesses = _witnesses(table, measures) if in_doubt else {}
    for name, cells in special.items():
        doubts, measure = cells.filter("doubtful"), measures[name]
        marks = {
            mark: _groups_thousands(table, name, measure, mark, found, witnesses)
            for mark in ".,"
            if (found := doubts.filter(pl.col("text").str.contains(mark, literal=True))).height
        }
        plain[name] = plain[name].scatter(cells["index"], _values(cells, marks, measure))
    return pl.DataFrame(plain)


def without_currency(table: Table, column: str) -> Table:
    """Drop the sign that a spreadsheet saves with money. Two different signs stay unreadable."""
    signs = table.cells(column).str.extract(_CURRENCY, 0).drop_nulls().str.strip_chars()
    if signs.n_unique() != 1:
        return table
    cells = pl.col(cell_name(table.header.positions[column]))
    return replace(table, rows=table.rows.with_columns(cells.str.replace(_CURRENCY, "")))


def _read_plain(cells: pl.Series) -> tuple[pl.Series, pl.DataFrame]:
    """The numbers that need no thought, and the other cells."""
    numbers, number, text = cells.cast(pl.Float64, strict=False), pl.col("number"), pl.col("text")
    small_fraction = (number.abs() < 1000) & text.str.contains(".", literal=True)
    special = (~number.is_finite() | small_fraction).fill_null(True) & (text != "")
    both = pl.DataFrame({"number": numbers, "text": cells}).with_row_index()
    return numbers, both.filter(special)[["index", "text"]]


def _readings(cells: pl.DataFrame) -> pl.DataFrame:
    """The ways that each can be read."""
    text = pl.col("text")
    return cells.with_columns(text.str.replace_many(_PLAIN).str.strip_chars()).with_columns(
        point=text.str.contains(_written_with(".", ",")),
        comma=text.str.contains(_written_with(",", ".")),
        doubtful=text.str.contains(_DOUBTFUL),
        minutes=text.str.contains(_MINUTES),
    )


def _witnesses(table: Table, names: Iterable[str]) -> dict[DecimalMark, int]:
    """How many cells can be read with one decimal mark only."""
    cells = pl.concat([table.cells(name).alias("") for name in names]).str.strip_chars()
    point, comma = (cells.str.contains(_written_with(*marks)) for marks in (".,", ",."))
    return {"point": int((point & ~comma).sum()), "comma": int((comma & ~point).sum())}


def _values(cells: pl.DataFrame, groups: Mapping[str, bool], measure: Measure) -> pl.Series:
    text = pl.col("text")
    by_comma = pl.col("comma") & ~pl.col("point")
    for mark, grouping in groups.items():
        if grouping == (mark == "."):
            by_comma |= pl.col("doubtful") & text.str.contains(mark, literal=True)
    bare = text.str.replace_all(_SPACES, "")
    readings = [
        (by_comma, bare.str.replace_all(".", "", literal=True).str.replace(",", ".", literal=True)),
        (pl.col("point") & ~by_comma, bare.str.replace_all(",", "", literal=True)),
    ]
    if measure is not Measure.WHOLE:
        readings.append((pl.col("minutes"), _hours(text)))
    nothing = text.str.replace("[–—]", "-").str.to_lowercase().is_in(NOTHING)
    values = pl.repeat(float("nan"), cells.height, eager=True)
    for applies, value in [*readings, (nothing, pl.lit(None))]:
        if (chosen := cells.with_row_index("place").filter(applies)).height:
            found = chosen.with_columns(value=value.cast(pl.Float64, strict=False))["value"]
            values = values.scatter(chosen["place"], found)
    return values.set(values.is_infinite().fill_null(False), float("nan"))


def _hours(text: pl.Expr) -> pl.Expr:
    parts = text.str.replace_all("[^0-9:]", "").str.split_exact(":", 2)
    hours, minutes, seconds = (parts.struct[i].cast(pl.Float64, strict=False) for i in range(3))
    return hours + minutes / 60 + seconds.fill_null(0) / 3600


def _groups_thousands(
    table: Table,
    name: str,
    measure: Measure,
    mark: str,
    doubts: pl.DataFrame,
    seen: Mapping[DecimalMark, int],
) -> bool:
    """Whether `mark` groups thousands in a cell such as `12.345` or `12,345`."""
    own: DecimalMark = "point" if mark == "." else "comma"
    other: DecimalMark = "comma" if mark == "." else "point"
    in_workbook = table.dialect.sheet is not None
    if table.source.decimal:
        return table.source.decimal == other
    if measure is Measure.WHOLE and not doubts["text"].str.ends_with("000").all():
        return True
    enough = doubts.height / _DOUBTS_TO_A_WITNESS
    if max(seen.values()) >= max(enough, _DOUBTS_TO_A_WITNESS * min(seen.values())):
        return seen[other] > seen[own]
    if not seen["comma"] and table.dialect.separator != ";":
        if mark == "," and (in_workbook or table.dialect.separator == ","):
            return True
        # Beside `980`, `1.250` is as likely to be grouped as not.
        hundreds = table.cells(name).str.contains(r"^\s*[1-9][0-9]{2}\s*$").any()
        # A workbook's numbers keep no last zero, so `9.600` is text in someone's own notation.
        typed = doubts["text"].str.ends_with("0").any()
        plain = not typed if in_workbook else measure is Measure.AMOUNT and not hundreds
        if mark == "." and plain:
            return False
    raise InputError(
        table.problem(
            doubts["index"][0],
            name,
            f"where the {own} may mark thousands or decimals",
            "write `decimal: point` or `decimal: comma` beside `file:`, or don't group thousands",
        )
    )
