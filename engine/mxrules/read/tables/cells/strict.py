"""Columns of a table that is fitted as a whole, so that any bad row refuses it."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mxrules.problems import InputError, Location, Problem
from mxrules.read.tables.cells.grid import cell_name, folded
from mxrules.read.tables.cells.headers import in_yaml
from mxrules.read.tables.cells.numbers import HOW_TO_WRITE
from mxrules.read.tables.cells.table import (
    MAX_LISTED,
    Table,
    distinct_texts,
    rows_in_words,
)

FAILED = ("1", "1.0", "f", "failed", "failure", "fail", "yes", "y", "true")
SURVIVED = (
    *("0", "0.0", "s", "c", "suspended", "suspension", "censored", "running", "survived"),
    *("end", "no", "n", "false"),
)


class StrictRows:
    """Gathers what is wrong with each row, so that one run reports them all."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.bad = table.rows["misshapen"].is_not_null().to_numpy(writable=True)
        misshapen = table.rows.drop_nulls("misshapen").head(MAX_LISTED)
        self._problems = [
            Problem(table.place(row), why, table.reshape)
            for row, why in misshapen.select("row", "misshapen").rows()
        ]

    def reject(self, wrong: pl.Series, column: str, cause: str, hint: str) -> None:
        indexes = np.flatnonzero(wrong.fill_null(False).to_numpy() & ~self.bad)
        listed = indexes[:MAX_LISTED].tolist()
        self._problems += [self.table.problem(index, column, cause, hint) for index in listed]
        self.bad[indexes] = True

    def reject_rows(self, causes: Iterable[tuple[int, str]], hint: str) -> None:
        rows = self.table.rows["row"].to_list()
        for index, cause in causes:
            if not self.bad[index]:
                self._problems.append(Problem(self.table.place(rows[index]), cause, hint))
                self.bad[index] = True

    def numbers(self, values: pl.Series, empty: float | None = None) -> NDArray[np.float64]:
        """A column of `read_numbers`. An empty cell is `empty`, or a problem if that is None."""
        self.reject(values.is_nan(), values.name, "which is not a number", HOW_TO_WRITE)
        if empty is None:
            self.reject(values.is_null(), values.name, "but needs a number", "fill it in")
        return values.fill_null(np.nan if empty is None else empty).to_numpy()

    def codes(self, column: str, meanings: Mapping[str, int], hint: str) -> NDArray[np.int64]:
        """What each cell means; 0 for one that is refused."""
        texts, codes = distinct_texts(self.table.cells(column))
        meant = [meanings.get(folded(text)) for text in texts]
        values = pl.Series(meant, dtype=pl.Int64).gather(codes)
        for code in [code for code, meaning in enumerate(meant) if meaning is None][:MAX_LISTED]:
            setting = f"`values: {{{column}: {{{in_yaml(texts[code])}: MEANING}}}}`"
            mapped = f"{hint}, or say which it means beside `file:`, as in {setting}"
            self.reject(codes == code, column, "which is not a known code", mapped)
        self.bad |= values.is_null().to_numpy()
        return values.fill_null(0).to_numpy()

    def raise_if_any(self) -> None:
        problems = sorted(self._problems)[:MAX_LISTED]
        if (unlisted := int(self.bad.sum()) - len(problems)) > 0:
            message = f"there is trouble in {rows_in_words(unlisted)} besides those listed"
            problems.append(Problem(Location(self.table.name), message))
        if not self.table.rows.height:
            place = self.table.place(self.table.header.at.row)
            problems.append(Problem(place, "the table has no rows", "add them below the header"))
        if problems:
            raise InputError(*problems)


def outcome_words() -> dict[str, int]:
    """1 for a failure, 0 for none."""
    return dict.fromkeys(FAILED, 1) | dict.fromkeys(SURVIVED, 0)


def unread_words(table: Table) -> Iterator[tuple[int, set[str]]]:
    """The position of each unread column, and its different cells."""
    for position in table.unread:
        yield position, {folded(text) for text in table.rows[cell_name(position)].unique()} - {""}


def refuse_unread_counts(table: Table) -> None:
    """A count under a header that we don't know would change the fit unseen."""
    for position, words in () if "count" in table else unread_words(table):
        # Serial numbers never repeat, while counts start at 1 and do.
        if "1" in words and 1 < len(words) < table.rows.height and "".join(words).isdigit():
            raise unread_column(table, position, "how many a row stands for", ["count"])


def unread_column(table: Table, position: int, may_say: str, ours: list[str]) -> InputError:
    title = table.header.title(position)
    maps = " or ".join(f"`columns: {{{name}: {in_yaml(title)}}}`" for name in ours)
    return InputError(
        Problem(
            Location(table.name, table.header.at.row, position + 1),
            f"`{title}` is not read, but may say {may_say}",
            f"write {maps} beside `file:`; if it doesn't, `unused: [{in_yaml(title)}]`",
        )
    )
