"""Reads a programme's systems, and ties their components to its tasks."""

from collections.abc import Mapping
from dataclasses import replace

from mxrules.model.program import ProgramFile
from mxrules.model.task import Task, match_key
from mxrules.problems import Problems
from mxrules.read.files import Folder
from mxrules.systems.system import Component, System


def read_systems(
    file: ProgramFile, folder: Folder, tasks: Mapping[str, Task], problems: Problems
) -> tuple[System, ...]:
    """Components then name their tasks exactly as the task list does."""
    systems: dict[str, System] = {}
    for index, entry in enumerate(file.systems):
        from mxrules.read.systems.load import read_system

        with problems.gathering():
            names = [entry] if isinstance(entry, str) else entry
            system = read_system(*(folder.open(n, file.where("systems", index)) for n in names))
            if first := systems.get(match_key(system.id)):
                message = f"the system `{system.id}` is also given in {first.location.file}"
                problems.add(file.where("systems", index), message, "give each its own id")
            components = {n: _tied(c, tasks, problems) for n, c in system.components.items()}
            systems[match_key(system.id)] = replace(system, components=components)
    return tuple(systems.values())


def _tied(component: Component, tasks: Mapping[str, Task], problems: Problems) -> Component:
    def listed(name: str | None) -> str | None:
        if name and match_key(name) not in tasks:
            hint = problems.suggest(name, (task.id for task in tasks.values()))
            problems.add(component.location, f"there is no task `{name}`", hint)
            return None
        return name and tasks[match_key(name)].id

    return replace(component, task=listed(component.task), found_by=listed(component.found_by))
