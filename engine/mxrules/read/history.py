"""Reads the record of revisions, and tells each task since when its interval has been in force."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from mxrules.model.facts import Action
from mxrules.model.history import HISTORY_FILE, JOURNAL_FILE, HistoryFile
from mxrules.model.quantities import Interval
from mxrules.model.task import Task, match_key
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import Folder
from mxrules.read.validation import read_model


class _Step(NamedTuple):
    since: date
    before: Interval | None
    """None where the task is new, or of a new type: then no interval has been flown."""


def read_history(folder: Folder) -> HistoryFile:
    if folder.path(JOURNAL_FILE).exists():
        message = "a release was cut short, so the programme is half old and half new"
        hint = "run `mxrules release` again, which first puts every file back"
        raise InputError(Problem(Location(JOURNAL_FILE), message, hint))
    if not folder.path(HISTORY_FILE).exists():
        return HistoryFile()
    return read_model(folder.open(HISTORY_FILE), HistoryFile)


def with_history(tasks: Mapping[str, Task], history: HistoryFile) -> dict[str, Task]:
    steps: dict[str, list[_Step]] = {}
    for revision in history.revisions:
        for change in revision.changes:
            if change.action is not Action.REDESIGN:
                afresh = change.action is Action.CANCEL or change.type_after is not None
                step = _Step(
                    revision.effective or revision.as_of, None if afresh else change.before
                )
                steps.setdefault(match_key(change.task), []).append(step)
    return {key: _dated(task, steps[key]) if key in steps else task for key, task in tasks.items()}


def _dated(task: Task, released: list[_Step]) -> Task:
    """Date the task from the step that first took it as far as today's interval.

    So 8,000 to 16,000 to 15,000 FH is still an extension from 8,000, which has yet to be flown.
    """
    own = [_Step(task.since, task.previous_interval)] if task.since else []
    latest_first = sorted([*own, *released], key=lambda step: step.since)[::-1]
    today = task.current
    rising = (s for s in latest_first if s.before is None or (today and today.exceeds(s.before)))
    since, before = next(rising, latest_first[0])
    return task.model_copy(update={"since": since, "previous_interval": before})
