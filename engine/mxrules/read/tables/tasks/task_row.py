"""One row of a task list as a task. A bad cell is left out, and reported."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from typing import Any

from mxrules.model.base import PlacedDict
from mxrules.model.mandates import categories_in
from mxrules.model.quantities import PLAIN_HOURS, Interval, no_rate
from mxrules.model.tables import RAISED_MARKS, header_key
from mxrules.model.task import Programme, Task, TaskType, parse_programme
from mxrules.problems import BadValue, InputError, Location, Problem
from mxrules.read.tables.cells import dates, numbers
from mxrules.read.tables.cells.grid import (
    MADE_A_DATE,
    MADE_A_NUMBER,
    SPREADSHEET_ERROR,
    cell_name,
    folded,
    means_nothing,
    shown,
    tidy,
)
from mxrules.read.tables.cells.numbers import Measure
from mxrules.read.tables.cells.table import Table
from mxrules.read.tables.tasks.columns import TASK_LIST
from mxrules.read.tables.tasks.intervals import (
    AMOUNT_COLUMNS,
    INTERVAL_COLUMNS,
    THRESHOLD_COLUMNS,
    Timing,
    read_timing,
    refuse_unlabelled,
)
from mxrules.read.tables.tasks.recognition import programme_of_sheet
from mxrules.read.validation import validate

_NUMBERS = ("man_hours", "ground_time", "cost")
_TIMING = (*INTERVAL_COLUMNS, *THRESHOLD_COLUMNS.values())
_ANSWERS = {"y": "yes", "1": "yes", "x": "yes", "n": "no", "0": "no"}
_AS_TEXT = "format the column as text, and type the cell again"
_PROGRAMME_IN_SOURCE = {
    Programme.EWIS: re.compile(r"\b(?:EWIS|EZAP)\b"),
    Programme.LHIRF: re.compile(r"\bL?HIRF\b"),
}


Timings = dict[tuple[tuple[str, str], ...], Timing]
"""What a table's cells have given so far: a long list has few different intervals."""


@dataclass(frozen=True)
class Row:
    number: int
    cells: Mapping[str, str]
    parsed: Mapping[str, Any]
    """The cells of numbers and dates, which are read a column at a time."""
    own: PlacedDict


def rows_of(table: Table, fact_columns: Collection[str]) -> Iterator[Row]:
    measures = dict.fromkeys((*AMOUNT_COLUMNS, *_NUMBERS), Measure.AMOUNT)
    measures |= {"interval_hours": Measure.WHOLE, "interval_cycles": Measure.WHOLE}
    measures |= {THRESHOLD_COLUMNS[name]: measures[name] for name in AMOUNT_COLUMNS}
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
        yield Row(number, {name: column[index] for name, column in texts.items()}, values, own)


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


class RowReader:
    """Gathers a row's fields, each placed at its cell, and what is wrong with the rest."""

    def __init__(
        self, table: Table, row: Row, context: Mapping[str, Any], timings: Timings
    ) -> None:
        self._timings = timings
        self.problems: list[Problem] = []
        self._table = table
        self._row = row
        self._context = context
        self._data = PlacedDict(table.place(row.number))

    def task(self, suspects: Mapping[str, str]) -> Task:
        """`suspects` are the unread cells that hold the task, by header."""
        row, data = self._row, self._data
        for name in (name for name in row.cells if name not in _TIMING):
            with self._reading(name):
                self._put(name, _value(name, row), name)
        with self._reading("interval"):
            self._read_timing()
        data.setdefault("id", row.cells["id"])
        self._put("id", data["id"], "id")
        if "source" in row.cells:
            self._put("source", data.get("source", ""), "source")
        self._join_applicability()
        self._put("own", row.own or None)
        with self._reading("category"):
            self._take_from_source()
        while True:
            self._put("unreadable_cells", {**self._unreadable(), **suspects} or None)
            try:
                return validate(data, Task, self._context)
            except InputError as error:
                self._drop(error)

    @contextmanager
    def _reading(self, column: str) -> Iterator[None]:
        try:
            yield
        except BadValue as error:
            column = error.key or column
            place = self._table.place(self._row.number, column)
            self.problems.append(error.at(place, self._table.title(column)))

    def _put(self, name: str, value: Any, column: str = "") -> None:
        if value is not None:
            place = self._table.place(self._row.number, column)
            self._data.put(name, value, place, place)

    def _drop(self, error: InputError) -> None:
        self.problems += error.problems
        data, wrong = self._data, {problem.location for problem in error.problems}
        names = [name for name in data if name != "id" and data.value_at[name] in wrong]
        if not names:
            raise error
        for name in names:
            del data[name]

    def _unreadable(self) -> dict[str, str]:
        if not self.problems:
            return {}
        wrong, cells = {problem.location for problem in self.problems}, self._row.cells
        names = {name for name in cells if self._table.place(self._row.number, name) in wrong}
        names.update(_TIMING if names.intersection(_TIMING) else ())
        return {name: text for name, text in cells.items() if name in names and text}

    def _read_timing(self) -> None:
        cells = self._row.cells
        filled = [name for name in _TIMING if cells.get(name)]
        written = tuple((name, cells[name]) for name in filled)
        if written not in self._timings:
            for name in filled:
                _refuse_mangled(name, cells[name])
            if TASK_LIST.qualifiers_in(self._table.title("interval")):
                refuse_unlabelled(cells.get("interval", ""))
            self._timings[written] = read_timing(cells, self._row.parsed, self._context["checks"])
        timing = self._timings[written]
        column = next(iter(filled), "interval")
        thresholds = (name for name in filled if name not in INTERVAL_COLUMNS)
        self._put("interval", timing.interval, column)
        self._put("threshold", timing.threshold, next(thresholds, column))
        self._put("interval_note", timing.note or None, column)
        for term in timing.interval if isinstance(timing.interval, Interval) else ():
            if term.unit == PLAIN_HOURS and not term.unit.has_rate:
                with self._reading(column):
                    raise no_rate(term)

    def _join_applicability(self) -> None:
        """A task must fit both the aircraft's column and the engine's."""
        if engines := self._data.pop("applicability_engine", None):
            texts = [text for text in (self._data.get("applicability"), engines) if text]
            texts = [text for text in texts if folded(text) != "all"] or texts[:1]
            blocks = product(*(re.split(r"(?i)\sOR\s", text) for text in texts))
            column = "applicability" if "applicability" in self._table else "applicability_engine"
            self._put("applicability", "\nOR\n".join(map("\n".join, blocks)), column)

    def _take_from_source(self) -> None:
        """`MRB 6,9` gives the categories. `MRB EWIS`, `ZIP` or the sheet gives the programme."""
        data, table = self._data, self._table
        source = data.get("source", "").upper()
        listed = ",".join(map(str, categories_in(source)))
        named = next((each for each, at in _PROGRAMME_IN_SOURCE.items() if at.search(source)), None)
        if named:
            self._put("programme", named, "source")
        elif "programme" not in data:
            whole = table.source.values.get("programme", {}).get("")
            whole = parse_programme(whole) if whole else programme_of_sheet(table.dialect.sheet)
            zonal = re.search(r"\bZIP\b", source) and not listed and "category" not in data
            stays = whole not in (None, Programme.SYSTEMS) or not zonal
            self._put("programme", whole if stays else Programme.ZONAL, "source")
        if data.get("programme") == Programme.ZONAL and "type" not in table:
            self._put("type", TaskType.GVI)  # as every zonal inspection is
        if listed and not self._row.cells.get("category"):
            self._put("category", listed, "source")
        elif "category" in data and set(re.findall("[5-9]", listed)) - set(data["category"]):
            raise BadValue(
                f"is {shown(data['category'])}, but the source is {shown(data['source'])}",
                "make them agree",
            )


def _refuse_mangled(name: str, text: str) -> None:
    if SPREADSHEET_ERROR.fullmatch(text):
        hint = "mend the formula, and save the file from a spreadsheet"
        raise BadValue(f"is {shown(text)}, where a spreadsheet found no value", hint, key=name)
    free = name in ("title", "description", "since", *_NUMBERS, "interval_hours", "threshold_hours")
    number = MADE_A_NUMBER.fullmatch(text) if name == "id" else None
    if number or (name == "category" and re.fullmatch(r"[5-9]\.[5-9]", text)):
        raise BadValue(f"is {shown(text)}, which a spreadsheet made a number", _AS_TEXT, key=name)
    if name == "id" and set(text).intersection(RAISED_MARKS):
        raise BadValue(f"is {shown(text)}, with a raised mark", "take the mark out", key=name)
    if not free and MADE_A_DATE.fullmatch(text):
        message = f"is {shown(text)}, which a spreadsheet made a date or a time"
        raise BadValue(message, _AS_TEXT, key=name)


def _value(name: str, row: Row) -> Any:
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
    return _ANSWERS.get(folded(text), text) if name in ("on_aircraft", "note_binds") else text


def _earlier_interval(text: str) -> dict[str, str]:
    match = re.fullmatch(r"(?i)(.+) until (\S+)", " ".join(text.split()))
    if not match:
        hint = "write each on a line of its own, as in 4000 FH until 2019-03-01"
        raise BadValue(f"has {shown(text)}, which is not an interval with its date", hint)
    return {"interval": match[1], "until": match[2]}
