"""Gathers a programme's tasks and items from wherever they are written, and checks their links."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

from mxrules.model.base import PlacedDict, PlacedList
from mxrules.model.items import Cause, Failure, Item
from mxrules.model.mandates import MandateWords
from mxrules.model.program import ItemsFile, TasksFile
from mxrules.model.quantities import Interval
from mxrules.model.tables import TableSource, header_key
from mxrules.model.task import Task, TaskType, match_key
from mxrules.problems import InputError, Location, Problem, Problems
from mxrules.read.files import Folder
from mxrules.read.validation import validate
from mxrules.read.yaml_tree import parse_yaml

YAML_SUFFIXES = (".yaml", ".yml")
_MERGED = ("own", "unreadable_cells")


@dataclass
class TaskList:
    tasks: dict[str, Task] = field(default_factory=dict)
    held: dict[str, tuple[Problem, ...]] = field(default_factory=dict)
    notices: list[Problem] = field(default_factory=list)


class ListReader:
    """Reads the keys of program.yaml that hold entries or name files of them."""

    def __init__(
        self,
        program: PlacedDict,
        folder: Folder,
        checks: Mapping[str, Interval],
        problems: Problems,
        fact_columns: Collection[str] = (),
        task_types: Mapping[str, TaskType] | None = None,
        mandates: MandateWords | None = None,
    ) -> None:
        """`fact_columns` are the headers that the rules' own facts read.

        `task_types` gives the family of each type that the rules declare.
        """
        self._task_types = task_types
        self._mandates = mandates or MandateWords(())
        self._fact_columns = fact_columns
        self._program = program
        self._folder = folder
        self._checks = checks
        self._problems = problems

    def tasks(self) -> TaskList:
        listed = TaskList()
        for task in self._tasks_under("tasks", listed):
            if first := listed.tasks.get(task.key):
                message = f"the task `{task.id}` is also given at {first.where().reference}"
                self._problems.add(task.where("id"), message, "give each task its own id")
            listed.tasks.setdefault(task.key, task)
        whole = not self._problems.found
        for detail in self._tasks_under("details", listed):
            if detail.key in listed.tasks:
                listed.tasks[detail.key] = self._completed(listed.tasks[detail.key], detail)
            elif whole:
                hint = self._problems.suggest(
                    detail.id, (task.id for task in listed.tasks.values())
                )
                self._problems.add(detail.where("id"), f"there is no task `{detail.id}`", hint)
        listed.tasks = {key: self._dated(task) for key, task in listed.tasks.items()}
        return listed

    def items(self) -> tuple[Item, ...]:
        items: list[Item] = []
        for entry, place in self._entries("items"):
            with self._problems.gathering():
                if isinstance(entry, str):
                    items.extend(validate(self._yaml(entry, place, "items"), ItemsFile).items)
                else:
                    items.append(validate(_mapping(entry, place), Item))
        return tuple(items)

    def _entries(self, key: str) -> Iterator[tuple[Any, Location]]:
        value = self._program.get(key)
        if isinstance(value, PlacedList):
            for entry in zip(value, value.value_at, strict=True):
                self._problems.raise_if_flooded()
                yield entry
        elif value is not None:
            yield value, self._program.value_at[key]

    def _tasks_under(self, key: str, listed: TaskList) -> Iterator[Task]:
        context = {"checks": self._checks, "task_types": self._task_types}
        for entry, place in self._entries(key):
            with self._problems.gathering():
                if isinstance(entry, str) and entry.lower().endswith(YAML_SUFFIXES):
                    yield from validate(self._yaml(entry, place, "tasks"), TasksFile, context).tasks
                elif isinstance(entry, str):
                    yield from self._table(TableSource(file=entry.strip() or "."), place, listed)
                elif "file" in _mapping(entry, place):
                    yield from self._table(validate(entry, TableSource), place, listed)
                else:
                    yield validate(entry, Task, context)

    def _yaml(self, name: str, place: Location, key: str) -> PlacedDict:
        """A file's mapping. A bare list stands for one with only `key`."""
        file = self._folder.open(name, place)
        data = parse_yaml(file)
        if isinstance(data, PlacedList):
            wrapped = PlacedDict(data.location)
            wrapped.put(key, data, data.location, data.location)
            return wrapped
        return _mapping(data, Location(file.name, 1, 1))

    def _table(self, source: TableSource, place: Location, listed: TaskList) -> tuple[Task, ...]:
        from mxrules.read.tables.tasks.task_table import read_task_table

        file = self._folder.open(source.file, place)
        rows = read_task_table(
            file, source, self._checks, self._fact_columns, self._task_types, self._mandates
        )
        listed.held.update(rows.held)
        listed.notices.extend(rows.notices)
        return rows.tasks

    def _completed(self, task: Task, detail: Task) -> Task:
        """`details` may fill what the list leaves empty, and never replaces what it gives."""
        both = (task.model_fields_set & detail.model_fields_set) - {"id", *_MERGED}
        fills_source = "source" in both and not task.source
        twice = [(key, task.where(key), detail.where(key)) for key in sorted(both)]
        twice = [entry for entry in twice if entry[0] != "source" or not fills_source]
        for header in detail.own:
            if (cell := task.own_cell(header)) and cell[0]:
                twice.append((header, cell[1], detail.where("own", header)))
        for key, first, place in twice:
            message = f"`{key}` of `{task.id}` is also given at {first.reference}"
            self._problems.add(place, message, "keep one of them")
        filled = PlacedDict(task.where())
        filled.put("id", task.id, task.where("id"), task.where("id"))
        if fills_source:
            filled.put("source", detail.source, detail.where("source"), detail.where("source"))
        if task.unreadable_cells and detail.unreadable_cells:
            cells = task.unreadable_cells | detail.unreadable_cells
            filled.put("unreadable_cells", cells, task.where(), task.where())
        if task.own and detail.own:
            filled.put("own", _joined_own(task, detail), task.where(), task.where())
        return validate(filled, Task).completed_by(task.completed_by(detail))

    def _dated(self, task: Task) -> Task:
        """The last of the earlier intervals says since when today's has been in force."""
        if not task.earlier_intervals:
            return task
        last, place = max(task.earlier_intervals, key=_until), task.where("earlier_intervals")
        if len(set(map(_until, task.earlier_intervals))) < len(task.earlier_intervals):
            message = f"two earlier intervals of `{task.id}` end on one day"
            self._problems.add(place, message, "give each the day on which the next began")
        if task.since and task.since > last.until:
            return task
        if task.since not in (None, last.until) or task.previous_interval not in (
            None,
            last.interval,
        ):
            message = (
                f"`{task.id}` had {last.interval} until {last.until}, "
                "which disagrees with its `since` or `previous_interval`"
            )
            self._problems.add(place, message, "make them agree, or leave those two out")
        return task.model_copy(update={"since": last.until, "previous_interval": last.interval})


_until = attrgetter("until")


def _joined_own(task: Task, detail: Task) -> PlacedDict:
    own, spelt = PlacedDict(task.where()), dict[str, str]()
    for part in (task, detail):
        for header, text in part.own.items():
            place = part.where("own", header)
            own.put(spelt.setdefault(header_key(header), header), text, place, place)
    return own


def _mapping(entry: Any, place: Location) -> PlacedDict:
    if not isinstance(entry, PlacedDict):
        hint = "name a file, or write a list whose entries start with `- id:`"
        raise InputError(Problem(place, "this is neither a file's name nor an entry", hint))
    return entry


def check_links(
    tasks: Mapping[str, Task], items: Iterable[Item], questions: Iterable[str], problems: Problems
) -> None:
    """Every id and question that tasks and items name must exist."""
    parts = [part for item in items for part in item.parts()]
    named: dict[str, Item | Failure | Cause] = {}
    for part in parts:
        if part.id and (first := named.setdefault(match_key(part.id), part)) is not part:
            message = f"the id `{part.id}` is also given at {first.where().reference}"
            problems.add(part.where("id"), message, "give each its own id")
    asked = dict.fromkeys(questions)
    answerers: list[Task | Item | Failure | Cause] = [*tasks.values(), *parts]
    for owner in answerers:
        for name in (name for name in owner.answers if name not in asked):
            message = f"the rules ask no question `{name}`"
            problems.add(owner.where("answers", name), message, problems.suggest(name, asked))
    for task in tasks.values():
        for name in (name for name in task.covers if match_key(name) not in named):
            hint = problems.suggest(name, (part.id for part in parts if part.id))
            problems.add(task.where("covers"), f"no item, failure or cause is `{name}`", hint)
        _check_rivals(task, tasks, problems)


def _check_rivals(task: Task, tasks: Mapping[str, Task], problems: Problems) -> None:
    rivals = [("duplicates", name) for name in task.duplicates]
    for key, name in rivals + ([("replaced_by", task.replaced_by)] if task.replaced_by else []):
        if match_key(name) == task.key:
            problems.add(task.where(key), f"`{key}` names the task itself", "name the other task")
        elif match_key(name) not in tasks:
            hint = problems.suggest(name, (other.id for other in tasks.values()))
            problems.add(task.where(key), f"there is no task `{name}`", hint)
