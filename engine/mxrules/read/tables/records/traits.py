"""What the aircraft table says of each aircraft in words: its group, model, engine and mods."""

import polars as pl

from mxrules.model.records import TRAITS
from mxrules.read.tables.cells.grid import folded, means_nothing
from mxrules.read.tables.cells.table import Table, distinct_texts


def traits(table: Table) -> pl.DataFrame:
    """Null where nothing is said. An empty cell of a `mods` column says that there are none."""
    return pl.DataFrame({name: _words(table, name) for name in TRAITS})


def _words(table: Table, column: str) -> pl.Series:
    texts, codes = distinct_texts(table.cells(column))
    nothing = "" if column == "mods" and column in table else None
    said = [nothing if means_nothing(text) else " ".join(text.split()) for text in texts]
    return pl.Series(said, dtype=pl.String).gather(codes)


def with_groups_spelled_alike(aircraft: pl.DataFrame) -> pl.DataFrame:
    """Names that differ only in case or a full stop take one spelling, in any order of rows."""
    names = sorted(set(aircraft["group"].drop_nulls()), key=lambda name: (len(name), name))
    keys = {name: folded(name).removesuffix(".") for name in names}
    chosen = {keys[name]: name for name in reversed(names)}
    return aircraft.with_columns(pl.col("group").replace({n: chosen[keys[n]] for n in names}))
