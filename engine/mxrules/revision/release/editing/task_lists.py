"""Finds each task wherever the programme writes it, and changes it there."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from mxrules.model.baseline import is_decisive
from mxrules.model.program import PROGRAM_FILE
from mxrules.model.quantities import Interval
from mxrules.model.tables import TableSource
from mxrules.model.task import match_key
from mxrules.problems import BadValue, Location, Problems
from mxrules.read.files import Folder, SourceFile
from mxrules.read.tables.cells.grid import means_nothing
from mxrules.read.tables.cells.table import Table
from mxrules.read.tables.tasks.intervals import AMOUNT_COLUMNS, INTERVAL_COLUMNS, THRESHOLD_COLUMNS
from mxrules.read.tables.tasks.notation import with_figures
from mxrules.read.tables.tasks.recognition import task_tables
from mxrules.read.task_list import YAML_SUFFIXES
from mxrules.revision.dossier.amendments import Setting
from mxrules.revision.dossier.multiples import Multiples, interval_text
from mxrules.revision.release.editing.csv_file import edit_csv
from mxrules.revision.release.editing.interval_cells import figures_of, interval_cells
from mxrules.revision.release.editing.text import refuse
from mxrules.revision.release.editing.workbook_file import SheetEdit, edit_workbook
from mxrules.revision.release.editing.yaml_file import GONE, YamlFile

_MAY_BE_MULTIPLES = ("interval", "threshold", "cap", "previous_interval")


class _Entry(Protocol):
    """One place that gives a task, or some of its keys."""

    def has(self, key: str) -> bool: ...
    def has_room_for(self, key: str) -> bool: ...
    def set(self, key: str, value: Setting) -> None: ...
    def remove(self) -> None: ...
    def pin(self, multiples: Multiples, interval: Interval | None) -> bool:
        """Put figures for the multiples, but for an interval that will be right, which is told."""


@dataclass(frozen=True)
class _YamlEntry:
    task: dict[str, Any]
    holder: Any
    slot: int | str

    def has(self, key: str) -> bool:
        outer, _, inner = key.partition(".")
        value = self.task.get(outer)
        return inner in (value or {}) if inner else value is not None

    def has_room_for(self, key: str) -> bool:
        return True

    def set(self, key: str, value: Setting) -> None:
        outer, _, inner = key.partition(".")
        if inner:
            del self.task[outer][inner]
            if not self.task[outer]:
                del self.task[outer]
        elif not value:
            del self.task[key]
        elif isinstance(value, tuple):
            self.task[key] = [item if item.strip() in value else GONE for item in self.task[key]]
        else:
            self.task[key] = interval_text(value) if isinstance(value, Interval) else str(value)

    def pin(self, multiples: Multiples, interval: Interval | None) -> bool:
        right = multiples.will_mean(_text(self.task.get("interval")), interval)
        earlier = self.task.get("earlier_intervals")
        places: list[tuple[Any, str]] = [
            (self.task, key) for key in _MAY_BE_MULTIPLES if key != "interval" or not right
        ]
        places += [(self.task.get("model"), "pf_interval"), (self.task.get("evidence"), "flown_at")]
        places += [(e, "interval") for e in (earlier if isinstance(earlier, list) else [earlier])]
        for holder, key in places:
            text = _text((holder or {}).get(key))
            if multiples.pinned(text) != text:
                holder[key] = multiples.pinned(text)
        return right

    def remove(self) -> None:
        self.holder[self.slot] = GONE if isinstance(self.holder, list) else []


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return " or ".join(f"{amount} {unit}" for unit, amount in value.items())
    return value if isinstance(value, str) else ""


class _TableFile:
    def __init__(self, file: SourceFile, table: Table) -> None:
        self.file, self.table = file, table
        texts = {name: table.texts(name) for name in table.header.positions}
        self.rows = {
            number: {name: column[index] for name, column in texts.items()}
            for index, number in enumerate(table.rows["row"])
        }
        self.cells: dict[int, dict[int, str]] = {}
        self.removed: list[int] = []

    def column(self, name: str) -> int:
        return self.table.header.positions[name] + 1

    def as_sheet_edit(self, not_decisive: Collection[str]) -> SheetEdit:
        """A column that is not ours is decisive too, unless it is listed under `unused:`."""
        header = self.table.header
        keys = {at: f"own.{header.title(at)}" for at in self.table.unread}
        keys |= {
            at: "interval" if n in INTERVAL_COLUMNS else n for n, at in header.positions.items()
        }
        decisive = {at + 1 for at, key in keys.items() if is_decisive(key, not_decisive)}
        read = set(map(self.column, header.positions))
        sheet = self.table.dialect.sheet or ""
        return SheetEdit(sheet, self.cells, self.removed, read, header.at.last_line, decisive)


def _edited(tables: Sequence[_TableFile], not_decisive: Collection[str]) -> bytes:
    """The tables are all of one file."""
    file = tables[0].file
    if tables[0].table.dialect.sheet is not None:
        return edit_workbook(file, [table.as_sheet_edit(not_decisive) for table in tables])
    for table in (table for table in tables if table.cells or table.removed):
        file = SourceFile(
            file.name, edit_csv(file, table.table.dialect, table.cells, table.removed)
        )
    return file.data


@dataclass(frozen=True)
class _RowEntry:
    file: _TableFile
    row: int

    def has(self, key: str) -> bool:
        cells = self.file.rows[self.row]
        return any(not means_nothing(cells.get(name, "")) for name in self._columns(key))

    def has_room_for(self, key: str) -> bool:
        return any(name in self.file.table for name in self._columns(key))

    def set(self, key: str, value: Setting) -> None:
        table, old = self.file.table, self.file.rows[self.row]
        if isinstance(value, Interval):
            own = THRESHOLD_COLUMNS if key == "threshold" else {n: n for n in INTERVAL_COLUMNS}
            try:
                cells = interval_cells(value, {n: old[at] for n, at in own.items() if at in old})
                new = {own[name]: text for name, text in cells.items()}
            except BadValue as error:
                refuse(table.place(self.row), f"this task list {error.message}", error.hint)
        else:
            new = {key: ", ".join(value) if isinstance(value, tuple) else str(value or "")}
        self._write(new)

    def pin(self, multiples: Multiples, interval: Interval | None) -> bool:
        old = self.file.rows[self.row]
        names = [name for name in (*_MAY_BE_MULTIPLES, "earlier_intervals") if name in old]
        new = {name: multiples.pinned(old[name]) for name in names}
        right = multiples.will_mean(figures := figures_of(old.get("interval", "")), interval)
        if right and figures != old["interval"]:
            new["interval"] = with_figures(new["interval"], figures)
        elif right:
            del new["interval"]
        for name in ("interval", "threshold"):  # the check may stand in a column of units
            apart = f"{old.get(name, '')} {old.get(f'{name}_unit', '')}"
            if old.get(name, "").isdigit() and multiples.pinned(apart) != apart:
                if name == "interval" and multiples.will_mean(apart, interval):
                    right = True
                else:
                    new |= {name: multiples.pinned(apart), f"{name}_unit": ""}
        self._write({name: text for name, text in new.items() if text != old[name]})
        return right

    def _write(self, new: Mapping[str, str]) -> None:
        table = self.file.table
        self.file.rows[self.row] |= new
        for name, text in new.items():
            own_codes = {to.upper(): code for code, to in table.source.values.get(name, {}).items()}
            cells = self.file.cells.setdefault(self.row, {})
            cells[self.file.column(name)] = own_codes.get(text.upper(), text) if text else ""

    def remove(self) -> None:
        self.file.removed.append(self.row)

    @staticmethod
    def _columns(key: str) -> tuple[str, ...]:
        if key == "threshold":
            return tuple(THRESHOLD_COLUMNS[name] for name in AMOUNT_COLUMNS)
        return AMOUNT_COLUMNS if key == "interval" else (key,)


class TaskLists:
    """The task lists and details of a programme that loads."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self.program = YamlFile(folder.open(PROGRAM_FILE))
        self._yaml = [self.program]
        self._tables: list[_TableFile] = []
        self._entries: dict[str, list[_Entry]] = {}
        for section in ("tasks", "details"):
            for task_id, entry in self._entries_in(self.program.data, section):
                self._entries.setdefault(match_key(task_id), []).append(entry)

    def remove(self, key: str) -> None:
        for entry in self._entries[key]:
            entry.remove()

    def pin(self, key: str, multiples: Multiples, interval: Interval | None) -> bool:
        """Returns whether the task's interval, as it is written, moves to `interval` by itself."""
        return any([entry.pin(multiples, interval) for entry in self._entries[key]])  # noqa: C419

    def change(self, key: str, settings: Mapping[str, Setting], place: Location) -> None:
        entries = self._entries[key]
        for name, value in settings.items():
            holders = [entry for entry in entries if entry.has(name)]
            holders = holders or [entry for entry in entries if entry.has_room_for(name)][:1]
            if not holders:
                refuse(place, f"the task list has no column for `{name}`", "add one")
            for entry in holders:
                entry.set(name, value)

    def changed_files(self, not_decisive: Collection[str] = ()) -> dict[str, bytes]:
        """The new content of each file that differs, by its name in the programme."""
        problems, files = Problems(), dict[str, bytes]()
        for name in dict.fromkeys(table.file.name for table in self._tables):
            tables = [table for table in self._tables if table.file.name == name]
            with problems.gathering():
                if (content := _edited(tables, not_decisive)) != tables[0].file.data:
                    files[name] = content
        for each in self._yaml:
            with problems.gathering():
                if (content := each.content()) != each.file.data:
                    files[each.file.name] = content
        problems.raise_if_any()
        return files

    def _entries_in(self, holder: Any, slot: str | int) -> Iterator[tuple[str, _Entry]]:
        value = holder.get(slot) if isinstance(holder, dict) else holder[slot]
        if isinstance(value, list):
            for index in range(len(value)):
                yield from self._entries_in(value, index)
        elif isinstance(value, str) and value.lower().endswith(YAML_SUFFIXES):
            self._yaml.append(file := YamlFile(self._folder.open(value)))
            yield from self._entries_in(
                file.data if isinstance(file.data, dict) else {"tasks": file.data}, "tasks"
            )
        elif isinstance(value, str):
            yield from self._rows_of(TableSource(file=value))
        elif value and "file" in value:
            given = {key: setting for key, setting in value.items() if setting is not None}
            yield from self._rows_of(TableSource.model_validate(given))
        elif value:
            yield value["id"], _YamlEntry(value, holder, slot)

    def _rows_of(self, source: TableSource) -> Iterator[tuple[str, _Entry]]:
        opened = self._folder.open(source.file)
        for table in task_tables(opened, source):
            self._tables.append(file := _TableFile(opened, table))
            yield from ((cells["id"], _RowEntry(file, row)) for row, cells in file.rows.items())
