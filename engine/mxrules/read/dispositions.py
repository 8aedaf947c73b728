"""Reads the committee's dispositions, if it has made any."""

from collections.abc import Mapping

from mxrules.model.dispositions import DISPOSITIONS_FILE, Disposition, DispositionsFile
from mxrules.model.quantities import Interval
from mxrules.model.task import Task, match_key
from mxrules.problems import Problems
from mxrules.read.files import Folder
from mxrules.read.validation import read_model


def read_dispositions(
    folder: Folder, tasks: Mapping[str, Task], checks: Mapping[str, Interval]
) -> dict[str, Disposition]:
    """By task key."""
    if not folder.path(DISPOSITIONS_FILE).exists():
        return {}
    file = read_model(folder.open(DISPOSITIONS_FILE), DispositionsFile, {"checks": checks})
    problems, found = Problems(), dict[str, Disposition]()
    for disposition in file.dispositions:
        key, place = match_key(disposition.task), disposition.where("task")
        if key not in tasks:
            hint = problems.suggest(disposition.task, (task.id for task in tasks.values()))
            problems.add(place, f"there is no task `{disposition.task}`", hint)
        elif (first := found.setdefault(key, disposition)) is not disposition:
            message = f"`{disposition.task}` is already disposed of on line {first.where().line}"
            problems.add(place, message, "keep the later one; git has the earlier")
    problems.raise_if_any()
    return found
