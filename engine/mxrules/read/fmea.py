"""Reads a programme's FMEA, and ties each mode to its component and its tasks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from mxrules.model.fmea import FmeaFile, Mode, ModeEntry, Scales
from mxrules.model.program import ProgramFile
from mxrules.model.rules import Rules
from mxrules.model.tables import TableSource
from mxrules.model.task import Task, match_key
from mxrules.problems import Problems
from mxrules.read.files import Folder, SourceFile
from mxrules.read.task_list import YAML_SUFFIXES
from mxrules.read.validation import read_model, validate
from mxrules.systems.system import System

_AS_ITEM = "if a sheet's column only describes the item, write `columns: {item: ITS HEADER}`"


def read_fmea(
    file: ProgramFile,
    folder: Folder,
    systems: Sequence[System],
    tasks: Mapping[str, Task],
    rules: Rules,
    problems: Problems,
) -> tuple[Mode, ...]:
    """The modes of all the files, in the order written. `tasks` are by key."""
    if not file.fmea:
        return ()
    linker, modes = _Linker(systems, tasks, Scales.of(rules), problems), []
    for index, source in enumerate(file.fmea):
        with problems.gathering():
            opened = folder.open(source.file, file.where("fmea", index, "file"))
            for entry, credit in _entries(opened, source, tasks, problems):
                modes.append(linker.mode(entry, credit))
    return tuple(modes)


def _entries(
    file: SourceFile, source: TableSource, tasks: Mapping[str, Task], problems: Problems
) -> Iterator[tuple[ModeEntry, str]]:
    if file.suffix in YAML_SUFFIXES:
        written = read_model(file, FmeaFile)
        yield from ((entry, written.source) for entry in written.modes)
        return
    from mxrules.read.tables.fmea_sheet import worksheet_rows

    for row in worksheet_rows(file, source, tasks, problems):
        if entry := problems.attempt(validate, row, ModeEntry):
            yield entry, ""


class _Linker:
    def __init__(
        self,
        systems: Sequence[System],
        tasks: Mapping[str, Task],
        scales: Scales,
        problems: Problems,
    ) -> None:
        self._systems = {match_key(system.id): system for system in systems}
        self._tasks, self._scales, self._problems = tasks, scales, problems
        self._known_as: dict[str, list[tuple[System, str]]] = defaultdict(list)
        for system in systems:
            for name, component in system.components.items():
                for key in dict.fromkeys(map(match_key, (name, component.title or name))):
                    self._known_as[key].append((system, name))

    def mode(self, entry: ModeEntry, source: str) -> Mode:
        self._check_ratings(entry)
        system, name = self._component(entry) or (None, None)
        tasks = list(self._named_tasks(entry))
        if system and name and not entry.task:
            own = system.components[name].task, system.components[name].found_by
            tasks = [self._tasks[match_key(task)] for task in own if task]
        return Mode(entry, source, system, name, tuple({t.key: t for t in tasks}.values()))

    def _check_ratings(self, entry: ModeEntry) -> None:
        for name, top in self._scales.tops.items():
            rating = getattr(entry, name)
            if rating is not None and not 1 <= rating <= top:
                message = f"`{name}` is {rating}, but its scale runs from 1 to {top}"
                self._problems.add(entry.where(name), message, "rate it on the rules' scale")
        if entry.occurrence is None and entry.component is None:
            hint = "rate it, or name the `component` whose probability gives it"
            self._problems.add(entry.where("occurrence"), "`occurrence` is missing", hint)

    def _component(self, entry: ModeEntry) -> tuple[System, str] | None:
        if entry.component is None:
            return None
        among, place = list(self._systems.values()), entry.where("component")
        if entry.system:
            if match_key(entry.system) not in self._systems:
                hint = self._problems.suggest(entry.system, (system.id for system in among))
                message = f"there is no system `{entry.system}`"
                self._problems.add(entry.where("system"), message, hint)
                return None
            among = [self._systems[match_key(entry.system)]]
        ids = {system.id for system in among}
        found = [pair for pair in self._known_as[match_key(entry.component)] if pair[0].id in ids]
        found = [pair for pair in found if pair[1] == entry.component] or found
        if not found:
            names = (name for system in among for name in system.components)
            hint = self._problems.suggest(entry.component, names) if among else _AS_ITEM
            self._problems.add(place, f"no system has a component `{entry.component}`", hint)
        elif len(found) > 1:
            first, second = (f"`{name}` of {system.id}" for system, name in found[:2])
            hint = "write its full name, and its `system` beside it"
            self._problems.add(place, f"`{entry.component}` may be {first} or {second}", hint)
        return found[0] if found else None

    def _named_tasks(self, entry: ModeEntry) -> Iterator[Task]:
        for index, name in enumerate(entry.task):
            if task := self._tasks.get(match_key(name)):
                yield task
            else:
                hint = self._problems.suggest(name, (task.id for task in self._tasks.values()))
                self._problems.add(entry.where("task", index), f"there is no task `{name}`", hint)
