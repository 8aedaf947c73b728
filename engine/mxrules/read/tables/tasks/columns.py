"""The columns of a task list, and the guard against missing one that protects a task."""

import re
from collections.abc import Iterator

from mxrules.model.quantities import parse_interval
from mxrules.problems import BadValue, Location, Problem, nearest
from mxrules.read.tables.cells.grid import cell_name, folded, means_nothing, shown, tidy
from mxrules.read.tables.cells.headers import Layout
from mxrules.read.tables.cells.table import Table

_ALIASES = {
    "id": "task id, task no, task number, task nr, task ref, task reference"
    "| mpd item, mpd item number, mpd no, mpd number, mpd task, mpd task number, mpd ref, amp ref"
    "| task, task code | task card, card no, item no | item, number, no, ref, reference",
    "title": "task title, task name | name, subject",
    "description": "| task description | desc, task text",
    "programme": "program, pgm, msg-3 programme, msg-3 program",
    "type": "task type, type of task",
    "category": "cat, fec, failure effect category, msg-3 category, msg-3 cat, task category"
    "| route, effect category",
    "interval": "task interval, repeat interval, current interval | repeat, frequency, periodicity",
    "interval_hours": "interval fh, interval hrs, interval h, fh interval, hours interval, "
    "repeat fh, repeat hours, int fh | fh, flight hours | hours, hrs",
    "interval_cycles": "interval fc, interval cy, interval cyc, fc interval, cycles interval, "
    "repeat fc, repeat cycles, int fc | fc, cy, cyc, cycles, flight cycles, landings",
    "interval_calendar": "interval cal, calendar interval, cal interval, repeat calendar, int cal"
    "| calendar, cal, calendar number, calendar value, calendar time, cal value, cal no",
    "interval_unit": "calendar unit, calendar units, cal unit, interval units | unit, units, uom",
    "interval_days": "interval dy, repeat days | days, dy, calendar days",
    "interval_months": "interval mo, repeat months | months, mo, calendar months",
    "interval_years": "interval yr, repeat years | years, yr, calendar years",
    "source": "task source, requirement source, source of requirement, sources, src | origin",
    "threshold": "thr, thresh, initial interval, first due",
    "cap": "interval cap, max interval, maximum interval, interval limit, not to exceed, nte"
    "| hard limit",
    "ata": "ata chapter, ata no, ata code | chapter",
    "zone": "zones, zone no, zone number",
    "applicability": "task applicability, aircraft applicability | effectivity, applies to",
    "split_from": "part of, parent task",
    "level": "maintenance level",
    "on_aircraft": "on a/c, on wing",
    "duplicates": "duplicate of",
    "replaced_by": "superseded by",
    "covers": "",
    "man_hours": "mh, m/h, mhrs, man hrs, labour hours, labor hours",
    "ground_time": "ground hours, downtime, elapsed time",
    "cost": "task cost",
    "since": "interval since",
    "previous_interval": "prior interval, old interval",
    "earlier_intervals": "interval history",
}
TASK_LIST = Layout(
    "a task list",
    _ALIASES,
    required=("id",),
    may_be_cut=tuple(
        name for name in _ALIASES if not name.startswith(("id", "interval", "source", "cap"))
    ),
    keeps_unused=True,
    stand_ins={"title": "description"},
)

# These words only raise a question. Which sources protect a task is for the rules to say.
_MANDATE = re.compile(r"(?<![A-Za-z])(?:AD|ALI|ALS|AWL|CMR|CDCCL|LLP)(?![A-Za-z])")
_HEADER_WORDS = {
    "source": re.compile(r"source|origin|basis|requir|authorit|driver"),
    "cap": re.compile(r"\bcap|limit|\bmax|ceiling|exceed"),
}
_ALWAYS = re.compile(r"mandat|airworth|directive|life.?limit|escalat")
_NO = ("no", "n", "false", "0", "none", "nil")


def unread_protections(table: Table) -> Iterator[tuple[int, int, Problem]]:
    """The row index and position of each unread cell that may be a task's source or cap."""
    sources, rows = table.texts("source"), table.rows["row"].to_list()
    for position in table.unread:
        title = table.header.title(position)
        by_header = _suspected_by_header(table, title)
        for index, cell in enumerate(map(tidy, table.rows[cell_name(position)])):
            if means_nothing(cell) or folded(cell) in _NO:
                continue
            if role := by_header or _suspected_by_cell(table, cell, sources[index]):
                problem = Problem(
                    Location(table.name, rows[index], position + 1),
                    f"`{title}` is not read, but {shown(cell)} there may be the task's {role}",
                    f"put it in the `{role}` column, or beside `file:` write "
                    f"`columns: {{{role}: {title}}}` or `unused: [{title}]`",
                )
                yield index, position, problem


def _suspected_by_header(table: Table, title: str) -> str | None:
    words = folded(title).replace("_", " ")
    for role, pattern in _HEADER_WORDS.items():
        misspelt = abs(len(words) - len(role)) <= 1 and nearest(words, [role, *_ALIASES]) == role
        if role not in table and (pattern.search(words) or misspelt):
            return role
    if words in _HEADER_WORDS or TASK_LIST.by_header.get(words.replace(" ", ""), ("",))[0] == "cap":
        return "source" if words == "source" else "cap"
    return "source" if _MANDATE.search(title.upper()) or _ALWAYS.search(words) else None


def _suspected_by_cell(table: Table, cell: str, source: str) -> str | None:
    named = _MANDATE.findall(cell.upper() if len(cell) <= len("CDCCL") else cell)
    if set(named) - set(_MANDATE.findall(source.upper())):
        return "source"
    if "cap" in table or not cell[0].isdigit():
        return None
    try:
        parse_interval(cell)
    except BadValue:
        return None
    return "cap"
