"""Each task's worst and latest faults, with what the records say of them."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from mxrules.model.records import Records

if TYPE_CHECKING:
    import polars as pl

MOST_LISTED, LONGEST_TEXT = 8, 300
_MAJOR = 2
_SAME_FAULT = ("task", "tail", "date", "scheduled")
_WORDS = ("report", "text", "impact")


class Fault(NamedTuple):
    date: date
    tail: str
    major: bool
    graded: bool
    """If not, it counts as major."""
    scheduled: bool
    report: str
    text: str
    impact: str
    place: str
    """Its file and row."""


class Faults(NamedTuple):
    listed: Sequence[Fault]
    total: int


_known: WeakKeyDictionary[Records, Mapping[str, Faults]] = WeakKeyDictionary()


def worst_faults(records: Records | None) -> Mapping[str, Faults]:
    """By task key. The first call uses polars, so it must come before any worker is forked."""
    if records is None:
        return {}
    if records not in _known:
        _known[records] = _gather(records)
    return _known[records]


def _gather(records: Records) -> dict[str, Faults]:
    import polars as pl

    worst_first = _every_fault(records).sort(
        "severity", "date", "tail", "file", "row", descending=[True, True, False, False, False]
    )
    totals = dict(worst_first["task"].value_counts().rows())
    shown = worst_first.filter(pl.int_range(pl.len()).over("task") < MOST_LISTED).select(
        "task",
        "date",
        pl.lit(records.aircraft["tail"]).gather(pl.col("tail")),
        pl.col("severity") == _MAJOR,
        "graded",
        "scheduled",
        *(_cut(pl.col(name).fill_null("")).alias(name) for name in _WORDS),
        place=pl.format(
            "{}:{}", pl.lit(pl.Series(records.files, dtype=pl.String)).gather(pl.col("file")), "row"
        ),
    )
    listed: dict[int, list[Fault]] = {task: [] for task in totals}
    for task, *fault in shown.iter_rows():
        listed[task].append(Fault(*fault))
    return {records.task_keys[task]: Faults(own, totals[task]) for task, own in listed.items()}


def _cut(text: "pl.Expr") -> "pl.Expr":
    import polars as pl

    too_long = text.str.len_chars() > LONGEST_TEXT
    return pl.when(too_long).then(text.str.head(LONGEST_TEXT) + "…").otherwise(text)


def _every_fault(records: Records) -> "pl.DataFrame":
    """The defects that are tied to a task, and the rows that give a fault's grade and no more."""
    import polars as pl

    found = records.inspections.filter(pl.col("finding") > 0).rename({"finding": "severity"})
    tables = [(found, True), (records.events, False)]
    bare = pl.concat(
        table.select("task", "tail", "date", "severity", "file", "row", scheduled=scheduled)
        for table, scheduled in tables
        if table is not None
    ).with_columns(*(pl.lit(None, pl.String).alias(name) for name in _WORDS), graded=True)
    if records.defects is None:
        return bare
    ties = records.defects.linked
    own = records.defects.rows[ties["defect"]]
    described = own.with_columns(
        ties["task"],
        ties["date"],
        ties["severity"],
        graded=pl.col("graded") | (ties["severity"] != _MAJOR),
    ).select(bare.columns)
    # A card that is graded worse than the defects written under it keeps a line of its own.
    bare = bare.join(described, on=(*_SAME_FAULT, "severity"), how="anti")
    return pl.concat([described, bare], how="vertical_relaxed")
