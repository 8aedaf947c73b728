"""Reads a task list. A row with a bad cell still loads, and holds only its own task."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from mxrules.model.mandates import MandateWords
from mxrules.model.quantities import PLAIN_HOURS, Interval, meter, one
from mxrules.model.tables import TableSource, header_key
from mxrules.model.task import Task, TaskType
from mxrules.problems import Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import means_nothing, shown
from mxrules.read.tables.cells.table import Table, misshapen_rows, unread_columns
from mxrules.read.tables.tasks.intervals import AMOUNT_COLUMNS
from mxrules.read.tables.tasks.recognition import task_tables
from mxrules.read.tables.tasks.task_row import Row, RowReader, Timings, rows_of
from mxrules.read.tables.tasks.unread import Suspect, unread_suspects

NO_MANDATES = MandateWords(())
_NOT_COMPARED = ("id", "own", "unreadable_cells")


@dataclass(frozen=True)
class TaskRows:
    """A task list's tasks, with what is wrong in it."""

    tasks: tuple[Task, ...]
    held: Mapping[str, tuple[Problem, ...]]
    """By task key, what must be mended before the task can be relaxed."""
    notices: tuple[Problem, ...]


def read_task_table(
    file: SourceFile,
    source: TableSource,
    checks: Mapping[str, Interval],
    fact_columns: Collection[str] = (),
    task_types: Mapping[str, TaskType] | None = None,
    mandates: MandateWords = NO_MANDATES,
) -> TaskRows:
    """`fact_columns` are the headers that the rules' own facts read.

    `mandates` are the names that hold a task from an unread cell, as the rules list them.
    """
    tables = task_tables(file, source)
    if any(map(_tells_flight_hours_apart, tables)):
        checks = {PLAIN_HOURS: one(meter(PLAIN_HOURS)), **checks}
    listing = _Listing({"checks": checks, "task_types": task_types}, fact_columns)
    accounted_for = source.model_copy(update={"unused": (*source.unused, *fact_columns)})
    for table in tables:
        listing.read(replace(table, source=accounted_for), mandates)
    return TaskRows(
        tasks=tuple(listing.tasks.values()),
        held={key: tuple(sorted(found)) for key, found in listing.held.items() if found},
        notices=tuple(sorted(listing.notices)),
    )


def _tells_flight_hours_apart(table: Table) -> bool:
    """Where a list writes `FH` too, any number of `HR` may be hours of the clock."""
    cells = (*table.texts("interval"), *table.texts("interval_unit"))
    return any(re.search(r"(?i)(?<![A-Z])FH\b", cell) for cell in cells)


class _Listing:
    """The tasks so far."""

    def __init__(self, context: Mapping[str, Any], fact_columns: Collection[str]) -> None:
        self.tasks: dict[str, Task] = {}
        self.held: dict[str, list[Problem]] = {}
        self.notices: list[Problem] = []
        self._context = context
        self._fact_columns = fact_columns
        self._fact_keys = set(map(header_key, fact_columns))
        self._above: str | None = None

    def read(self, table: Table, mandates: MandateWords) -> None:
        misshapen, suspects = misshapen_rows(table), dict[int, list[Suspect]]()
        for suspect in unread_suspects(table, mandates):
            suspects.setdefault(suspect.row_index, []).append(suspect)
        suspected = {each.position for found in suspects.values() for each in found}
        self.notices += [*table.notices, *unread_columns(table, but=suspected)]
        self._above, timings = None, Timings()
        for index, row in enumerate(rows_of(table, self._fact_columns)):
            found = suspects.get(index, [])
            troubles = [each.problem for each in found]
            troubles += [misshapen[index]] if index in misshapen else []
            if means_nothing(row.cells["id"]):
                self._add_nameless(table, row, troubles)
            else:
                reader = RowReader(table, row, self._context, timings)
                task = reader.task({table.header.title(s.position): s.cell for s in found})
                self._add(task, row, [*troubles, *reader.problems])

    def _add(self, task: Task, row: Row, troubles: list[Problem]) -> None:
        first = self.tasks.setdefault(task.key, task)
        self.held.setdefault(task.key, []).extend(troubles)
        self._above = task.key
        if first is task:
            return
        place, earlier = task.where("id"), first.where()
        there = f"row {earlier.line}" if earlier.file == place.file else earlier.reference
        differing = [
            name
            for name in Task.model_fields
            if name not in _NOT_COMPARED and getattr(first, name) != getattr(task, name)
        ]
        differing += [name for name in self._facts(row) if first.own.get(name) != task.own[name]]
        if differing:
            message = f"task {shown(task.id)} is also in {there}, with another {differing[0]}"
            hint = "keep one row, or give each its id; check too which column is read as `id`"
            self._hold_by(row, Problem(place, message, hint))
        else:
            message = f"task {shown(task.id)} repeats {there}, and is counted once"
            self.notices.append(Problem(place, message, "delete one of the rows"))

    def _facts(self, row: Row) -> list[str]:
        return [name for name in row.own if header_key(name) in self._fact_keys]

    def _add_nameless(self, table: Table, row: Row, troubles: list[Problem]) -> None:
        """A row with no id is a heading, or goes on with the task above and may restrict it."""
        place = table.place(row.number, "id")
        weighty = (*AMOUNT_COLUMNS, "source", "cap", "category", "applicability")
        cells = [*map(row.cells.get, weighty), *map(row.own.get, self._facts(row))]
        if self._above and (troubles or any(cells)):
            message = f"this row has no id, and may belong to {shown(self.tasks[self._above].id)}"
            hint = "give it an id, or move its cells into the row above"
            self._hold_by(row, Problem(place, message, hint))
        else:
            self.notices.append(Problem(place, "this row has no id, and is left out"))

    def _hold_by(self, row: Row, problem: Problem) -> None:
        """Hold the last task for a further row, whose cells reach none of its fields."""
        assert self._above
        task = self.tasks[self._above]
        self.held[task.key].append(problem)
        cells = task.unreadable_cells | {"further row": ", ".join(filter(None, row.cells.values()))}
        self.tasks[task.key] = task.model_copy(update={"unreadable_cells": cells})
