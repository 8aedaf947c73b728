"""Reads the rows of an FMEA worksheet, in which a repeated cell is often left blank."""

import re
from collections.abc import Collection, Iterator, Mapping

from mxrules.model.base import PlacedDict
from mxrules.model.tables import TableSource
from mxrules.model.task import match_key
from mxrules.problems import Problems
from mxrules.read.files import SourceFile
from mxrules.read.tables.cells.grid import SPREADSHEET_ERROR, folded, means_nothing, past_limit
from mxrules.read.tables.cells.headers import Layout
from mxrules.read.tables.cells.table import Table, misshapen_rows, read_table

MAX_MODES = 50_000

WORKSHEET = Layout(
    kind="an FMEA",
    aliases={
        "id": "FMEA ID, mode ID, failure mode ID | no, ref, line, item no",
        "item": "part, part name, item name, equipment, item / function, process step",
        "component": "component ID, block",
        "system": "system ID",
        "function": "functions, function description",
        "mode": "failure mode, failure modes, potential failure mode | failure",
        "effect": "effects, failure effect, failure effects, potential effect, potential effects,"
        " potential effect of failure, potential effects of failure, end effect | local effect",
        "cause": "causes, failure cause, potential cause, potential causes, root cause,"
        " potential cause of failure, potential causes of failure",
        "severity": "sev, severity rating | s",
        "occurrence": "occ, occur, occurrence rating, occurence | o",
        "detection": "det, detec, detection rating, detectability | d",
        "rpn": "risk priority number, NPR",
        "prevention": "design controls, prevention controls, current prevention controls",
        "controls": "detection controls, current controls, current detection controls,"
        " detection method",
        "action": "actions, recommended action, recommended actions, corrective action",
        "task": "tasks, task ID, task no, task number, maintenance task, MPD task",
    },
    required=("mode", "severity", "detection"),
    may_be_cut=("rpn", "prevention", "controls", "action", "task"),
)

_SUBJECT = ("system", "item", "component", "function")
_ENDED_BY = {
    "system": (),
    "item": ("system", "component"),
    "component": ("system", "item"),
    "function": ("system", "item", "component"),
    "mode": _SUBJECT,
    "effect": (*_SUBJECT, "mode"),
    "severity": (*_SUBJECT, "mode", "effect"),
}
"""A blank in one of these columns repeats the cell above, until a column listed for it changes.

No other blank does: a task or an action that was not written is not assumed.
"""
_DITTO = ('"', "''", "〃", "ditto", "idem", "as above", "same as above")
_NO_MEASURE = ("none", "nil", "no", "no action", "none required", "not required", "tbd", "tba", "?")


def worksheet_rows(
    file: SourceFile, source: TableSource, tasks: Collection[str], problems: Problems
) -> Iterator[PlacedDict]:
    """Each mode as if it were written in YAML. `tasks` are the keys of the programme's tasks."""
    table = read_table(file, source, WORKSHEET)
    if table.rows.height > MAX_MODES:
        raise past_limit(table.place(0), "failure modes", MAX_MODES, "is this the FMEA?")
    misshapen = misshapen_rows(table)
    problems.found.extend(misshapen.values())
    columns = {name: table.texts(name) for name in table.header.positions}
    above = PlacedDict()
    for index, number in enumerate(table.rows["row"]):
        if index in misshapen:
            continue
        cells = {name: texts[index] for name, texts in columns.items()}
        for name in (name for name in cells if SPREADSHEET_ERROR.fullmatch(cells[name])):
            if name != "rpn":
                problems.found.append(table.problem(index, name, "an error", "mend its formula"))
            cells[name] = ""
        above = _filled(table, number, cells, above)
        # A row that only names an item is a heading for the rows below it.
        if any(text for name, text in cells.items() if name not in (*_SUBJECT, "id")):
            yield _entry(above, tasks)


def _filled(table: Table, number: int, cells: Mapping[str, str], above: PlacedDict) -> PlacedDict:
    repeated = {name for name, text in cells.items() if folded(text) in _DITTO}
    changed = {n for n, text in cells.items() if text and text != above.get(n)} - repeated
    if "item" not in table and "function" in changed:
        changed.add("item")  # the function is then what names the item
    row = PlacedDict(table.place(number))
    for name, text in cells.items():
        goes_on = not text and name in _ENDED_BY and changed.isdisjoint(_ENDED_BY[name])
        if (goes_on or name in repeated) and name in above:
            row.put(name, above[name], above.key_at[name], above.value_at[name])
        else:
            place = table.place(number, name)
            row.put(name, "" if name in repeated else text, place, place)
    return row


def _entry(row: PlacedDict, tasks: Collection[str]) -> PlacedDict:
    entry = PlacedDict(row.location)
    for name, text in row.items():
        value = None if means_nothing(text) else text
        if name in ("action", "task") and folded(text).rstrip(".") in _NO_MEASURE:
            value = None
        if name == "task" and value and match_key(text) not in tasks:
            value = [each.strip() for each in re.split(r"[,;\n]", text) if each.strip()]
        entry.put(name, value, row.key_at[name], row.value_at[name])
    return entry
