"""What is wrong with rows of records, kept as a frame so that a million bad rows cost little."""

from collections.abc import Iterable
from dataclasses import dataclass

import polars as pl

from mxrules.model.task import match_key
from mxrules.problems import Location, Problem
from mxrules.read.tables.cells.grid import SHOWN_LENGTH
from mxrules.read.tables.cells.headers import Header
from mxrules.read.tables.cells.table import distinct_texts

_IDENTITY = ("file", "row", "kind", "tail", "task")


class Names:
    """Numbers for tails or task ids, in the order first met."""

    def __init__(self, first: Iterable[str] = ()) -> None:
        self.keys = list(first)
        self.written = list(self.keys)
        self.numbers = {key: number for number, key in enumerate(self.keys)}

    def number(self, text: str) -> int:
        return self.exactly(match_key(text), text)

    def exactly(self, key: str, text: str = "") -> int:
        if key not in self.numbers:
            self.numbers[key] = len(self.keys)
            self.keys.append(key)
            self.written.append(" ".join((text or key).split()))
        return self.numbers[key]

    def of(self, cells: pl.Series) -> pl.Series:
        texts, codes = distinct_texts(cells)
        return pl.Series(list(map(self.number, texts)), dtype=pl.UInt32).gather(codes)

    def spelled(self, numbers: pl.Expr) -> pl.Expr:
        return pl.lit(pl.Series(self.written, dtype=pl.String)).gather(numbers)


@dataclass(frozen=True)
class Origin:
    """A file of records, once its cells are let go."""

    name: str
    header: Header


class Flaws:
    """The flaws found so far. A row may have several."""

    def __init__(self) -> None:
        self.origins: list[Origin] = []
        self._found: list[pl.DataFrame] = []

    def add(self, rows: pl.DataFrame, column: str, cause: pl.Expr | str, hint: str) -> None:
        """Flag all of `rows`. The `cause` follows the header of `column`, where one is named."""
        if self._found and rows.is_empty():  # the first gives the columns
            return
        said = pl.lit(cause) if isinstance(cause, str) else cause
        self._found.append(
            rows.with_columns(column=pl.lit(column), cause=said, hint=pl.lit(hint)).select(
                *_IDENTITY, "column", "cause", "hint"
            )
        )

    def remove(
        self, rows: pl.DataFrame, wrong: pl.Expr, column: str, cause: pl.Expr | str, hint: str
    ) -> pl.DataFrame:
        """Flag the rows that are `wrong`, and return the others."""
        mask = rows.with_columns(wrong=wrong.fill_null(False))["wrong"]
        if not mask.any():
            return rows
        self.add(rows.filter(mask), column, cause, hint)
        return rows.filter(~mask)

    def take(self, which: pl.Expr) -> pl.DataFrame:
        """Take some flaws out again, to be added once it is known whose they are."""
        every = self.frame()
        self._found = [every.filter(~which)]
        return every.filter(which)

    def frame(self) -> pl.DataFrame:
        return pl.concat(self._found)

    def cited(self, file: pl.Expr, row: pl.Expr) -> pl.Expr:
        """Another row, as `file:row`."""
        names = pl.Series([origin.name for origin in self.origins])
        return pl.format("{}:{}", pl.lit(names).gather(file), row)

    def place(self, file: int, row: int, column: str = "") -> Location:
        origin = self.origins[file]
        return Location(origin.name, row, origin.header.positions.get(column, -1) + 1)

    def problem(self, file: int, row: int, column: str, cause: str, hint: str) -> Problem:
        header = self.origins[file].header
        title = header.title(header.positions[column]) if column in header.positions else column
        message = f"`{title}` {cause}" if column else cause
        return Problem(self.place(file, row, column), message, f"{hint}, or exclude the row")


def quoted(text: pl.Expr) -> pl.Expr:
    """Cells as a message quotes them."""
    short = text.str.strip_chars().str.head(SHOWN_LENGTH).str.replace_all("\n", " ", literal=True)
    return pl.when(short == "").then(pl.lit("empty")).otherwise(pl.format("`{}`", short))


def figure(number: pl.Expr) -> pl.Expr:
    return number.round(2).cast(pl.String).str.strip_suffix(".0")
