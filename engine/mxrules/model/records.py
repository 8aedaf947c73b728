"""A fleet's records: how a programme names them, and the checked tables that they become."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Annotated

from pydantic import AfterValidator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.defects import Defects
from mxrules.model.scalars import Count, Date, Name, Probability
from mxrules.model.tables import TableSource, TableSources
from mxrules.problems import BadValue, Problem

if TYPE_CHECKING:
    import polars as pl

TRAITS = ("group", "model", "engine", "mods")
"""What the aircraft table may say of an aircraft in words."""


class Exclusion(FileModel):
    """Rows that the committee leaves out of the evidence. A row must match every key given."""

    reason: Name
    file: str | None = None
    rows: OneOrMore[Count] = ()
    """Row numbers in `file`, as error messages give them."""
    tail: str | None = None
    task: str | None = None
    date: Date | None = None


def _some(share: float) -> float:
    if share == 0:
        raise BadValue("is 0, but must be more than that", "write it like 90%, or leave it out")
    return share


class RecordSources(FileModel):
    """The `records:` of a programme."""

    aircraft: TableSources
    inspections: TableSources = ()
    events: TableSources = ()
    """Unscheduled faults. Without this table, major faults are unknown."""
    utilization: TableSources = ()
    findings: TableSources = ()
    """Non-routine cards, which join the inspections by work order."""
    storage: TableSources = ()
    """The periods that aircraft spent in storage."""
    links: TableSources = ()
    """Which defects are related to which tasks. `mxrules link` writes it."""
    events_from: Date | None = None
    """The day from which the events are whole. The time before it is no evidence."""
    events_to: Date | None = None
    """The day to which they are whole. One before `as_of` holds every task."""
    findings_from: Date | None = None
    """The day from which the findings table is whole. The time before it is no evidence."""
    findings_to: Date | None = None
    """The day to which it is whole. One before `as_of` holds every task."""
    logged: Annotated[Probability, AfterValidator(_some)] = 1.0
    """The share of faults that is believed to reach the records."""
    exclusions: tuple[Exclusion, ...] = ()

    @property
    def tables(self) -> tuple[TableSource, ...]:
        first = (*self.aircraft, *self.inspections, *self.events, *self.utilization)
        return (*first, *self.findings, *self.storage, *self.links)


@dataclass(frozen=True)
class BadRow:
    """A row that can't be trusted, and the tasks that can't be relaxed until it is mended."""

    problem: Problem
    tasks: frozenset[str] | None
    """Task keys. None holds every task, as when the row's task can't be told."""


@dataclass(frozen=True)
class ExcludedRows:
    """What one exclusion took out."""

    exclusion: Exclusion
    rows_by_task: dict[str, int]
    """By task key. Rows of the aircraft and utilization tables count under the empty key."""
    faults_by_task: dict[str, int]
    """How many of those rows were findings or events."""


@dataclass(frozen=True, eq=False)
class Records:
    """The fleet's tables, typed, without duplicates, excluded rows or bad rows.

    Every frame has `file` (UInt16, an index into `files`) and `row` (UInt32, the row or line
    number that the user sees). Hours and cycles are Float64, dates are Date. In the last three
    frames `tail` is a UInt32 index into `aircraft`, and `task` a UInt32 index into `task_keys`.
    """

    as_of: date
    files: tuple[str, ...]
    task_keys: tuple[str, ...]
    aircraft: "pl.DataFrame"
    """`tail` (as written), `in_service, hours, cycles, records_from, retired`; sorted by tail.

    Then `group, model, engine, mods`: text, or null where the table doesn't say.
    """
    inspections: "pl.DataFrame"
    """`task, tail, date, hours, cycles, finding` (UInt8: 0 none, 1 minor, 2 major)."""
    events: "pl.DataFrame | None"
    """`task, tail, date, hours, cycles, severity` (1 or 2). None if no table is declared."""
    utilization: "pl.DataFrame"
    """`tail, date, hours, cycles`: an aircraft's totals on a date."""
    bad_rows: tuple[BadRow, ...]
    excluded: tuple[ExcludedRows, ...]
    duplicates_by_task: dict[str, int]
    """Rows that stood twice and were counted once, by task key."""
    notices: tuple[Problem, ...]
    """What is reported and holds no task."""
    storage: "pl.DataFrame | None" = None
    """`tail, from, to`, in order and apart. None if no table is declared."""
    outside: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """By task key, the aircraft that its applicability doesn't fit. They have no rows of it."""
    also_under: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """By task key, the other keys that its excluded rows may be counted under."""
    defects: Defects | None = None
    """None in records that were not read from files."""
    counted: frozenset[str] = frozenset()
    """The tasks with undecided defects in these tables, as if they were related."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "aircraft", _with_texts(self.aircraft, TRAITS))

    @cached_property
    def undecided(self) -> dict[str, int]:
        """By task key, how many defects may bear on it, and are neither linked nor ruled out."""
        counts = self.defects.undecided.rows() if self.defects else ()
        return {self.task_keys[task]: count for task, count in counts}

    def excluded_from(self, key: str) -> list[tuple[Exclusion, int, int]]:
        """Each exclusion that took out rows that may be this task's: how many, and the faults."""
        keys = (key, *self.also_under.get(key, ()))
        found = []
        for each in self.excluded:
            if rows := sum(each.rows_by_task.get(own, 0) for own in keys):
                faults = sum(each.faults_by_task.get(own, 0) for own in keys)
                found.append((each.exclusion, rows, faults))
        return found


def _with_texts(table: "pl.DataFrame", names: tuple[str, ...]) -> "pl.DataFrame":
    """A caller that builds its own records may leave out the columns of text."""
    import polars as pl

    return table.with_columns(pl.lit(None, pl.String).alias(n) for n in names if n not in table)
