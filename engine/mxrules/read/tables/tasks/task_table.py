"""Reads a task list. A row with a bad cell still loads, and holds only its own task."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from mxrules.model.base import PlacedDict
from mxrules.model.quantities import Interval
from mxrules.model.tables import TableSource, header_key
from mxrules.model.task import Task, TaskType
from mxrules.problems import BadValue, InputError, Location, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells import dates, numbers
from mxrules.read.tables.cells.grid import (
    MADE_A_DATE,
    MADE_A_NUMBER,
    SPREADSHEET_ERROR,
    Dialect,
    cell_name,
    folded,
    means_nothing,
    past_limit,
    shown,
    tidy,
)
from mxrules.read.tables.cells.headers import missing_column
from mxrules.read.tables.cells.numbers import Measure
from mxrules.read.tables.cells.table import (
    Table,
    misshapen_rows,
    read_table,
    unread_columns,
    unread_titles,
)
from mxrules.read.tables.tasks.columns import TASK_LIST, unread_protections
from mxrules.read.tables.tasks.intervals import AMOUNT_COLUMNS, INTERVAL_COLUMNS, join_interval
from mxrules.read.validation import validate

MAX_TASKS = 100_000

_NUMBERS = ("man_hours", "ground_time", "cost")
_ANSWERS = {"y": "yes", "1": "yes", "x": "yes", "n": "no", "0": "no"}
_AS_TEXT = "format the column as text, and type the cell again"


@dataclass(frozen=True)
class TaskRows:
    """A task list's tasks, with what is wrong in it and where its cells are."""

    tasks: tuple[Task, ...]
    held: Mapping[str, tuple[Problem, ...]]
    """By task key, what must be mended before the task can be relaxed."""
    notices: tuple[Problem, ...]
    dialect: Dialect
    header_row: int
    columns: Mapping[str, int]
    """The number, from 1, of each of our columns that the file has."""
    rows: Mapping[str, tuple[int, ...]]
    """By task key, the rows that give the task: in a text file, the line that each starts on."""

    def interval_cells(self, key: str) -> dict[str, tuple[tuple[int, int], ...]]:
        """For each column that holds the interval or a part of it, the task's (row, column)s."""
        return {
            name: tuple((row, self.columns[name]) for row in self.rows[key])
            for name in INTERVAL_COLUMNS
            if name in self.columns
        }


@dataclass(frozen=True)
class _Row:
    number: int
    cells: Mapping[str, str]
    parsed: Mapping[str, Any]
    """The cells of numbers and dates, which are read a column at a time."""
    own: PlacedDict


def read_task_table(
    file: SourceFile,
    source: TableSource,
    checks: Mapping[str, Interval],
    fact_columns: Collection[str] = (),
    task_types: Mapping[str, TaskType] | None = None,
) -> TaskRows:
    """`fact_columns` are the headers that the rules' own facts read."""
    table = _task_table(file, source)
    unused = (*source.unused, *fact_columns)
    table = replace(table, source=source.model_copy(update={"unused": unused}))
    troubles = {index: [problem] for index, problem in misshapen_rows(table).items()}
    for index, _, problem in unread_protections(table):
        troubles.setdefault(index, []).append(problem)
    listing = _Listing(table, {"checks": checks, "task_types": task_types}, fact_columns)
    for index, row in enumerate(_rows(table, fact_columns)):
        listing.add(row, troubles.get(index, []))
    return TaskRows(
        tasks=tuple(listing.tasks.values()),
        held={key: tuple(sorted(found)) for key, found in listing.held.items() if found},
        notices=tuple(sorted([*table.notices, *listing.notices, *unread_columns(table)])),
        dialect=table.dialect,
        header_row=table.header.at.row,
        columns={name: position + 1 for name, position in table.header.positions.items()},
        rows={key: tuple(rows) for key, rows in listing.rows.items()},
    )


def infer_task_source(file: SourceFile, given: TableSource | None = None) -> TableSource:
    """The settings that read a task list: its sheet, its column map and its unused headers.

    Settings that can't be inferred, such as an encoding, are taken from `given`. A column that may
    protect a task is not put under `unused`: that is for people to decide.
    """
    given = given or TableSource(file=file.name)
    table = _task_table(file, given)
    header = table.header
    titles = [" ".join(cell.split()) for cell in header.at.cells]
    suspected = {position for _, position, _ in unread_protections(table)}
    in_order = sorted(header.positions.items(), key=lambda column: column[1])
    unused = (titles[at] for at in header.spare if at not in suspected and titles[at])
    inferred = {
        "sheet": table.dialect.sheet,
        "columns": {name: titles[at] for name, at in in_order} | given.columns,
        "unused": tuple(dict.fromkeys(unused)),
    }
    return given.model_copy(update=inferred)


def _task_table(file: SourceFile, source: TableSource) -> Table:
    table = read_table(file, source, TASK_LIST)
    if table.rows.height > MAX_TASKS:
        raise past_limit(Location(table.name), "tasks", MAX_TASKS, "is this the task list?")
    unread = unread_titles(table)
    if unread and not any(column in table for column in AMOUNT_COLUMNS):
        raise InputError(missing_column(table.place(table.header.at.row), "interval", unread))
    return table


def _rows(table: Table, fact_columns: Collection[str]) -> Iterator[_Row]:
    measures = dict.fromkeys((*AMOUNT_COLUMNS, *_NUMBERS), Measure.AMOUNT)
    measures |= {"interval_hours": Measure.WHOLE, "interval_cycles": Measure.WHOLE}
    parsed = numbers.read_numbers(numbers.without_currency(table, "cost"), measures)
    parsed = parsed.hstack(dates.read_dates(table, ["since"]))
    texts = {name: table.texts(name) for name in table.header.positions}
    others = _own_columns(table, fact_columns)
    for index, (number, values) in enumerate(
        zip(table.rows["row"], parsed.to_dicts(), strict=True)
    ):
        own = PlacedDict(table.place(number))
        for title, (position, cells) in others.items():
            place = Location(table.name, number, position + 1)
            own.put(title, cells[index], place, place)
        yield _Row(number, {name: column[index] for name, column in texts.items()}, values, own)


def _own_columns(table: Table, fact_columns: Collection[str]) -> dict[str, tuple[int, list[str]]]:
    """By header, the position and cells of each column that is not ours, or that a fact reads."""
    header, wanted = table.header, set(map(header_key, fact_columns))
    columns: dict[str, tuple[int, list[str]]] = {}
    seen: set[str] = set()
    for position, written in enumerate(header.at.cells):
        key, title = header_key(written), " ".join(written.split())
        if key in wanted & seen:
            place = Location(table.name, header.at.row, position + 1)
            message = f"a fact of the rules reads {shown(title)}, but two columns have that header"
            raise InputError(Problem(place, message, "rename one of them"))
        if key and key not in seen and (key in wanted or position in header.spare):
            cells = map(tidy, table.rows[cell_name(position)])
            columns[title] = position, ["" if means_nothing(cell) else cell for cell in cells]
        seen.add(key)
    return columns


class _Listing:
    """The tasks so far."""

    def __init__(
        self, table: Table, context: Mapping[str, Any], fact_columns: Collection[str]
    ) -> None:
        self.fact_columns = set(map(header_key, fact_columns))
        self.table = table
        self.context = context
        self.tasks: dict[str, Task] = {}
        self.rows: dict[str, list[int]] = {}
        self.held: dict[str, list[Problem]] = {}
        self.notices: list[Problem] = []
        self._above: str | None = None

    def add(self, row: _Row, troubles: list[Problem]) -> None:
        if means_nothing(row.cells["id"]):
            self._add_nameless(row, troubles)
            return
        task, problems = _read_task(self.table, row, self.context)
        first = self.tasks.setdefault(task.key, task)
        self.rows.setdefault(task.key, []).append(row.number)
        self.held.setdefault(task.key, []).extend([*troubles, *problems])
        self._above = task.key
        if first is task:
            return
        place, earlier = self.table.place(row.number, "id"), self.rows[task.key][0]
        differing = [
            name
            for name in Task.model_fields
            if name not in ("id", "own") and getattr(first, name) != getattr(task, name)
        ]
        differing += [name for name in self._facts(row) if first.own[name] != task.own[name]]
        if differing:
            message = f"task {shown(task.id)} is also in row {earlier}, with another {differing[0]}"
            hint = "keep one row, or give each its id; check too which column is read as `id`"
            self.held[task.key].append(Problem(place, message, hint))
        else:
            message = f"task {shown(task.id)} repeats row {earlier}, and is counted once"
            self.notices.append(Problem(place, message, "delete one of the rows"))

    def _facts(self, row: _Row) -> list[str]:
        return [name for name in row.own if header_key(name) in self.fact_columns]

    def _add_nameless(self, row: _Row, troubles: list[Problem]) -> None:
        """A row with no id is a heading, or goes on with the task above and may restrict it."""
        place = self.table.place(row.number, "id")
        weighty = (*AMOUNT_COLUMNS, "source", "cap", "category", "applicability")
        cells = [*map(row.cells.get, weighty), *map(row.own.get, self._facts(row))]
        if self._above and (troubles or any(cells)):
            message = f"this row has no id, and may belong to {shown(self.tasks[self._above].id)}"
            hint = "give it an id, or move its cells into the row above"
            self.held[self._above].append(Problem(place, message, hint))
        else:
            self.notices.append(Problem(place, "this row has no id, and is left out"))


def _read_task(table: Table, row: _Row, context: Mapping[str, Any]) -> tuple[Task, list[Problem]]:
    data, problems = PlacedDict(table.place(row.number)), []
    parts = [name for name in AMOUNT_COLUMNS if name in table]
    for name in [*(name for name in row.cells if name not in INTERVAL_COLUMNS), "interval"]:
        column = name
        try:
            if name == "interval":
                column = next((part for part in parts if row.cells[part]), name)
                for part in parts:
                    _refuse_mangled(part, row.cells[part])
                value = join_interval(row.cells, row.parsed, context["checks"])
            else:
                value = _value(name, row)
        except BadValue as error:
            column = error.key or column
            problems.append(error.at(table.place(row.number, column), table.title(column)))
            value = row.cells[name] if name == "id" else None
        if value is None and name == "source":
            value = ""
        if value is not None:
            place = table.place(row.number, column)
            data.put(name, value, place, place)
    if row.own:
        data.put("own", row.own, data.location, data.location)
    while True:
        try:
            return validate(data, Task, context), problems
        except InputError as error:
            problems += error.problems
            wrong = {problem.location for problem in error.problems}
            names = [name for name in data if name != "id" and data.value_at[name] in wrong]
            if not names:
                raise
            for name in names:
                del data[name]


def _refuse_mangled(name: str, text: str) -> None:
    if SPREADSHEET_ERROR.fullmatch(text):
        hint = "mend the formula, and save the file from a spreadsheet"
        raise BadValue(f"is {shown(text)}, where a spreadsheet found no value", hint, key=name)
    free = name in ("title", "description", "since", *_NUMBERS, "interval_hours")
    number = MADE_A_NUMBER.fullmatch(text) if name == "id" else None
    if number or (name == "category" and re.fullmatch(r"[5-9]\.[5-9]", text)):
        raise BadValue(f"is {shown(text)}, which a spreadsheet made a number", _AS_TEXT, key=name)
    if not free and MADE_A_DATE.fullmatch(text):
        message = f"is {shown(text)}, which a spreadsheet made a date or a time"
        raise BadValue(message, _AS_TEXT, key=name)


def _value(name: str, row: _Row) -> Any:
    """A cell in the form that the task's field takes; None if it is empty."""
    text = row.cells[name]
    if means_nothing(text):
        return None
    _refuse_mangled(name, text)
    if name in _NUMBERS and row.parsed[name] is not None and math.isnan(row.parsed[name]):
        raise BadValue(f"is {shown(text)}, which is not a number", numbers.HOW_TO_WRITE)
    if name == "since" and row.parsed[name] == dates.UNREADABLE:
        raise BadValue(f"is {shown(text)}, which is not a date", dates.HOW_TO_WRITE)
    return row.parsed[name] if name in row.parsed else _reworded(name, text)


def _reworded(name: str, text: str) -> Any:
    if name in ("applicability", "description"):
        return "\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip())
    if name == "earlier_intervals":
        return [_earlier_interval(line) for line in re.split(r"[;\n]", text) if line.strip()]
    if name in ("covers", "duplicates"):
        return [" ".join(item.split()) for item in re.split(r"[,;\n]", text) if item.strip()]
    if name == "source":
        text = ", ".join(line.strip(" ,") for line in text.splitlines() if line.strip(" ,"))
    text = " ".join(text.split())
    if name == "category":
        return re.sub(r"(?i)^(?:cat(?:egory)?|fec)[ .-]*|^0(?=\d$)|[.,]0+$", "", text)
    if name == "ata" and re.fullmatch(r"\d", text):
        return f"0{text}"
    return _ANSWERS.get(folded(text), text) if name == "on_aircraft" else text


def _earlier_interval(text: str) -> dict[str, str]:
    match = re.fullmatch(r"(?i)(.+) until (\S+)", " ".join(text.split()))
    if not match:
        hint = "write each on a line of its own, as in 4000 FH until 2019-03-01"
        raise BadValue(f"has {shown(text)}, which is not an interval with its date", hint)
    return {"interval": match[1], "until": match[2]}
