"""Finds a task list's tables: its sheets, and the columns that only their cells give away."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from mxrules.model.quantities import UNIT_WORDS
from mxrules.model.tables import TableSource
from mxrules.model.task import PROGRAMME_ALIASES, Programme, parse_task_type
from mxrules.problems import BadValue, InputError, Location, Problem
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import (
    MAX_TITLE_ROWS,
    Grid,
    cell_name,
    means_nothing,
    past_limit,
    shown,
    tidy,
)
from mxrules.read.tables.cells.headers import Header, declared_unused, match_header, missing_column
from mxrules.read.tables.cells.table import Table, headers_in, only_one, table_under, unread_titles
from mxrules.read.tables.tasks.columns import TASK_LIST
from mxrules.read.tables.tasks.intervals import AMOUNT_COLUMNS

MAX_TASKS = 100_000

_PROGRAMMES = {str(programme): programme for programme in Programme} | PROGRAMME_ALIASES
_PLAIN_WORDS = {"and", "apu", "mpd", "section", "maintenance", "program", "programme", "task"}
_PLAIN_WORDS |= {"tasks", "inspection", "inspections", "requirements"}
_MAY_BE_TYPE = re.compile(r"(?i)task|type|code|kind")


def task_tables(file: SourceFile, source: TableSource) -> list[Table]:
    """The list's table, or one for each sheet where each is named for another programme."""
    return [task_table(grid, header, source) for grid, header in task_sheets(file, source)]


def task_sheets(file: SourceFile, source: TableSource) -> list[tuple[Grid, Header]]:
    found = headers_in(file, source, TASK_LIST)
    programmes = {programme_of_sheet(header.at.dialect.sheet) for _, header in found} - {None}
    return found if len(programmes) == len(found) else [only_one(found, file, TASK_LIST)]


def task_table(grid: Grid, header: Header, source: TableSource) -> Table:
    table = table_under(grid, by_their_cells(grid, header, source), source, TASK_LIST)
    if table.rows.height > MAX_TASKS:
        raise past_limit(Location(table.name), "tasks", MAX_TASKS, "is this the task list?")
    _refuse_further_headers(table)
    unread = unread_titles(table)
    if unread and not any(column in table for column in AMOUNT_COLUMNS):
        place = table.place(table.header.at.row)
        raise InputError(missing_column(place, "interval", unread, TASK_LIST))
    return table


def _refuse_further_headers(table: Table) -> None:
    """`Threshold` under the interval's header, in a row that isn't taken as part of the header."""
    top = replace(table, rows=table.rows.head(MAX_TITLE_ROWS))
    nameless = len(list(takewhile(means_nothing, top.texts("id"))))
    for column in AMOUNT_COLUMNS:
        for row, cell in zip(top.rows["row"], top.texts(column)[:nameless], strict=False):
            if TASK_LIST.qualifiers_in(cell):
                message = f"{shown(cell)} looks like a header, but is not in the header's rows"
                hint = "write the header in one row, or in two with nothing between them"
                raise InputError(Problem(table.place(row, column), message, hint))


def programme_of_sheet(name: str | None) -> Programme | None:
    """The programme that a name such as `2 Structural inspections` gives, if it says no more."""
    words = set(re.findall(r"[^\W\d_]+", (name or "").casefold().replace("l/", "l"))) - {"l"}
    named = {_PROGRAMMES.get(word) for word in words - _PLAIN_WORDS}
    return named.pop() if len(named) == 1 else None


def by_their_cells(grid: Grid, header: Header, source: TableSource) -> Header:
    """`TASK CODE` may hold the id or the type, and `CODE` the type or the calendar's unit."""
    ids = () if "id" in source.columns else header.candidates.get("id", ())
    named, spare = header.positions, set(header.spare) - declared_unused(header, source)
    tests: dict[str, tuple[list[int], Callable[[str], bool]]] = {}
    if "type" not in named:
        titled = [at for at in {*ids, *spare} if _MAY_BE_TYPE.search(header.title(at))]
        tests["type"] = titled, _is_type
    if "interval_unit" not in named and "interval_calendar" in named:
        tests["interval_unit"] = list(spare), _is_unit
    for name, (positions, fits) in tests.items():
        if name in source.columns or not positions:
            continue
        rows = grid.body(header.at, sorted(positions), 0)
        fitting = [at for at in positions if _mostly(rows[cell_name(at)].to_list(), fits)]
        if len(fitting) == 1:
            columns = source.columns | {name: f"column {fitting[0] + 1}"}
            wider = source.model_copy(update={"columns": columns})
            if "id" in (found := match_header(header.at, TASK_LIST, wider)).candidates:
                header, source = found, wider
    return header


def _mostly(cells: list[str], fits: Callable[[str], bool]) -> bool:
    filled = [cell for cell in map(tidy, cells) if not means_nothing(cell)]
    return 2 * sum(map(fits, filled)) > len(filled)


def _is_type(cell: str) -> bool:
    with suppress(BadValue):
        return bool(parse_task_type(cell))
    return False


def _is_unit(cell: str) -> bool:
    return cell.upper() in (*UNIT_WORDS, "M", "W", "WK")
