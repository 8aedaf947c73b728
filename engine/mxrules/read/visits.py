"""Reads a visit, and checks that its names lead somewhere."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from mxrules.model.base import PlacedDict, PlacedList, follow
from mxrules.model.program import ProgramFile
from mxrules.model.sweeps import parse_sweep
from mxrules.model.tables import TableSource
from mxrules.model.task import Task, match_key
from mxrules.model.visit import MAX_OPERATIONS, MAX_SCHEMES, MAX_SWEEPS, VisitFile, check_timings
from mxrules.problems import BadValue, InputError, Location, Problem, Problems, suggest
from mxrules.read.files import Folder, SourceFile
from mxrules.read.timings import read_timings
from mxrules.read.validation import read_mapping, validate

Opener = Callable[[str, Location], SourceFile]


def read_visit(file: SourceFile, open_table: Opener | None = None) -> VisitFile:
    """Raises an `InputError` with all that is wrong in the file, or in its tables of timings."""
    data, problems = read_mapping(file), Problems()
    visit = problems.attempt(validate, data, VisitFile)
    problems.found.extend(_unknown_operations(data))
    if visit is None:
        raise InputError(*problems.found)
    problems.found.extend([*_past_limits(visit), *_bad_sweeps(visit)])
    visit = _with_timings(visit, open_table or Folder(Path(file.name).parent).open, problems)
    problems.raise_if_any()
    return visit


def _with_timings(visit: VisitFile, open_table: Opener, problems: Problems) -> VisitFile:
    """Each table is read once, however many operations name it."""
    tables: dict[str, dict[str | None, list[float]] | None] = {}

    def read(source: TableSource, place: Location) -> dict[str | None, list[float]]:
        return read_timings(open_table(source.file, place), source, visit.operations)

    operations = dict(visit.operations)
    for name, operation in visit.operations.items():
        if (source := operation.timings_from) is None:
            continue
        place, key = operation.where("timings_from"), source.model_dump_json()
        if key not in tables:
            tables[key] = problems.attempt(read, source, place)
        if (table := tables[key]) is not None:
            hours = tuple(table.get(None) or table.get(name, ()))
            operations[name] = operation.model_copy(update={"timings": hours})
            try:
                check_timings(operation.law, hours)
            except BadValue as error:
                problems.add(place, f"the timings of `{name}` {error.message}", error.hint)
    return visit.model_copy(update={"operations": operations})


def _beside(folder: Folder, visit: str) -> Opener:
    """A table is named from the visit's file, as that is also read with no programme."""
    return lambda name, at: folder.open((PureWindowsPath(visit).parent / name).as_posix(), at)


def read_visits(
    file: ProgramFile, folder: Folder, tasks: Mapping[str, Task]
) -> dict[str, VisitFile]:
    """A programme's visits by key, with every scheme that a task takes its detection from."""
    problems, visits = Problems(), dict[str, VisitFile]()
    for index, name in enumerate(file.visits):
        with problems.gathering():
            opened = folder.open(name, file.where("visits", index))
            visit = read_visit(opened, _beside(folder, name))
            if (first := visits.setdefault(match_key(visit.id), visit)) is not visit:
                message = f"the visit `{visit.id}` is also given in {first.where().file}"
                problems.add(visit.where("id"), message, "give each its own id")
    problems.raise_if_any()
    for link in filter(None, (task.model.detection_from for task in tasks.values())):
        named = visits.get(match_key(link.visit))
        if named is None:
            hint = problems.suggest(link.visit, (each.id for each in visits.values()))
            problems.add(link.where("visit"), f"there is no visit `{link.visit}`", hint)
        elif link.scheme not in named.schemes:
            hint = problems.suggest(link.scheme, named.schemes)
            problems.add(link.where("scheme"), f"the visit has no scheme `{link.scheme}`", hint)
    problems.raise_if_any()
    return visits


def _unknown_operations(data: PlacedDict) -> Iterator[Problem]:
    """On the data as written, so that these are reported along with any bad value."""
    operations, schemes = data.get("operations"), data.get("schemes")
    if not isinstance(operations, dict) or not isinstance(schemes, dict):
        return
    defined = [name.strip() for name in operations]
    for scheme in (each for each in schemes.values() if isinstance(each, dict)):
        for name, place in _names(scheme.get("steps"), data.location):
            if name not in defined:
                yield Problem(place, f"there is no operation `{name}`", suggest(name, defined))


def _names(steps: Any, place: Location) -> Iterator[tuple[str, Location]]:
    for step, step_place in _items(steps, place) if isinstance(steps, list) else ():
        named = follow(step, ("do",))[:2] if isinstance(step, dict) else (step, step_place)
        yield from ((n.strip(), at) for n, at in _items(*named) if isinstance(n, str) and n.strip())


def _items(value: Any, place: Location) -> list[tuple[Any, Location]]:
    if isinstance(value, PlacedList):
        return list(zip(value, value.value_at, strict=True))
    return [(value, place)]


def _past_limits(visit: VisitFile) -> Iterator[Problem]:
    sizes = [
        (visit.where("schemes"), len(visit.schemes), MAX_SCHEMES, "schemes"),
        (visit.where("sweeps"), len(visit.sweeps), MAX_SWEEPS, "sweeps"),
        *(
            (each.where("steps"), sum(len(s.do) for s in each.steps), MAX_OPERATIONS, "operations")
            for each in visit.schemes.values()
        ),
    ]
    for place, size, most, things in sizes:
        if size > most:
            yield Problem(place, f"there are {size:,} {things} here", f"keep to {most}")


def _bad_sweeps(visit: VisitFile) -> Iterator[Problem]:
    for name, values in visit.sweeps.items():
        try:
            parse_sweep(visit, name, values)
        except BadValue as error:
            yield error.at(visit.where("sweeps", name), name)
