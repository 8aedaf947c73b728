"""Gathers a programme's tasks and items from wherever they are written, and checks their links."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from mxrules.model.base import PlacedDict, PlacedList
from mxrules.model.items import Cause, Failure, Item
from mxrules.model.program import ItemsFile, TasksFile
from mxrules.model.quantities import Interval
from mxrules.model.tables import TableSource
from mxrules.model.task import Task, match_key
from mxrules.problems import InputError, Location, Problem, Problems
from mxrules.read.files import Folder
from mxrules.read.validation import validate
from mxrules.read.yaml_tree import parse_yaml

YAML_SUFFIXES = (".yaml", ".yml")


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
    ) -> None:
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
        context = {"checks": self._checks}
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

        rows = read_task_table(self._folder.open(source.file, place), source, self._checks)
        listed.held.update(rows.held)
        listed.notices.extend(rows.notices)
        return rows.tasks

    def _completed(self, task: Task, detail: Task) -> Task:
        for key in sorted((task.model_fields_set & detail.model_fields_set) - {"id"}):
            message = f"`{key}` of `{task.id}` is also given at {task.where(key).reference}"
            self._problems.add(detail.where(key), message, "keep one of them")
        return task.completed_by(detail)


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
