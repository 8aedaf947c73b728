"""Reads the record of revisions, and tells each task since when its interval has been in force."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date

from mxrules.model.baseline import BASELINE_SUFFIX, Baseline, ReleasedTask, released_task
from mxrules.model.dispositions import DISPOSITIONS_FILE
from mxrules.model.facts import Action
from mxrules.model.history import (
    ARCHIVE_FOLDER,
    HISTORY_FILE,
    JOURNAL_FILE,
    History,
    HistoryFile,
    ReleasedChange,
    Step,
)
from mxrules.model.program import ProgramFile
from mxrules.model.quantities import Interval
from mxrules.model.task import EarlierInterval, Task, match_key
from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import Folder
from mxrules.read.task_list import TaskList
from mxrules.read.validation import read_model

_RESTORE = f"restore {HISTORY_FILE}, {ARCHIVE_FOLDER}/ and `follows:` from git"


def read_history(folder: Folder) -> HistoryFile:
    if folder.path(JOURNAL_FILE).exists():
        message = "a release was cut short, so the programme is half old and half new"
        hint = "run `mxrules release` again, which first puts every file back"
        raise InputError(Problem(Location(JOURNAL_FILE), message, hint))
    if not folder.path(HISTORY_FILE).exists():
        return HistoryFile()
    return read_model(folder.open(HISTORY_FILE), HistoryFile)


def follow_history(
    recorded: HistoryFile, file: ProgramFile, folder: Folder, listed: TaskList
) -> History:
    """Dates the listed tasks from the record. Where that is broken, it holds them all."""
    history = History(recorded.revisions, dict(_archives(recorded, folder)), listed=listed.tasks)
    faults = tuple(_faults(history, file, folder))[:1]
    if history.revisions:
        last = history.revisions[-1]
        baseline = history.baseline_of(last) or _known_from_changes(history)
        day = max(file.as_of, last.in_force)
        pending = tuple(Step(day, change) for change in _by_hand(baseline, listed.tasks))
        history = replace(history, baseline=baseline, pending=pending)
    for key in listed.tasks if faults else ():
        listed.held[key] = (*listed.held.get(key, ()), *faults)
    restarts = [each.in_force for each in history.revisions if each.restarts]
    listed.tasks = {key: _dated(task, history, restarts) for key, task in listed.tasks.items()}
    return replace(history, faults=faults)


def _archives(recorded: HistoryFile, folder: Folder) -> Iterator[tuple[str, bytes]]:
    for each in recorded.revisions:
        if each.tasks.startswith(f"{ARCHIVE_FOLDER}/") and each.tasks.count("/") == 1:
            try:
                file = folder.open(each.tasks)
            except InputError:
                continue
            if file.sha256 == each.tasks_sha256:
                yield each.tasks, file.data


def _faults(history: History, file: ProgramFile, folder: Folder) -> Iterator[Problem]:
    """What lies before a release that restarted the record is not looked at again."""
    revisions, whole = history.revisions, Location(HISTORY_FILE)
    start = max((index for index, each in enumerate(revisions) if each.restarts), default=0)
    for index, each in enumerate(revisions[start:], start):
        if (each.tasks or each.follows) and each.follows != history.links[index]:
            message = f"the record before revision {each.revision} has been edited, or lost"
            yield Problem(each.where(), message, _RESTORE)
        if each.tasks and each.tasks not in history.archives:
            message = f"the tasks of revision {each.revision} have been edited, or lost"
            yield Problem(each.where("tasks"), message, _RESTORE)
    if file.follows and not revisions:
        message = "this programme has been released, but the record of that is lost"
        yield Problem(whole, message, _RESTORE)
    elif file.follows and file.follows != history.links[-1]:
        message = "this is not the record that the last release left: it has been edited"
        yield Problem(whole, message, _RESTORE)
    elif not file.follows and any(each.tasks for each in revisions):
        message = "`follows:`, which the last release wrote here, is gone"
        yield Problem(file.where("revision"), message, _RESTORE)
    if not any(each.restarts for each in revisions):
        for name in _unrecorded(history, folder):
            message = f"`{name}` was left by a release that is no longer on record"
            yield Problem(whole, message, _RESTORE)


def _unrecorded(history: History, folder: Folder) -> Iterator[str]:
    named = {name for each in history.revisions for name in (each.tasks, each.dispositions)}
    for suffix in (BASELINE_SUFFIX, f".{DISPOSITIONS_FILE}"):
        for path in sorted(folder.path(ARCHIVE_FOLDER).glob(f"[!.]*{suffix}")):
            name = f"{ARCHIVE_FOLDER}/{path.name}"
            if name not in named:
                yield name


def _known_from_changes(history: History) -> Baseline:
    """With no tasks on record, today's stand in, but for what the released changes tell."""
    tasks = {key: released_task(task, ()) for key, task in history.listed.items()}
    for change in (change for each in history.revisions for change in each.changes):
        key = match_key(change.task)
        if change.action is Action.CANCEL:
            tasks.pop(key, None)
        elif change.after:
            task = tasks.get(key) or ReleasedTask(id=change.task, fields={})
            known = {"interval": change.after, "type": change.type_after or task.type}
            texts = {name: str(new) for name, new in known.items() if new != getattr(task, name)}
            tasks[key] = task.model_copy(update=known | {"fields": task.fields | texts})
    return Baseline(tasks=tasks)


def _by_hand(baseline: Baseline, tasks: Mapping[str, Task]) -> Iterator[ReleasedChange]:
    for key, was in baseline.tasks.items():
        if key not in tasks and "proposed" not in was.fields:
            yield ReleasedChange(task=was.id, action=Action.CANCEL, before=was.interval)
    for key, task in tasks.items():
        old = baseline.tasks.get(key) or baseline.tasks.get(match_key(task.split_from or ""))
        if task.proposed:
            continue
        if old is None or "proposed" in old.fields:
            yield ReleasedChange(task=task.id, action=Action.ADD, after=task.figures)
            continue
        change = ReleasedChange(task=task.id, before=old.interval, after=task.figures)
        if old.type is not task.type:
            types = {"type_before": old.type, "type_after": task.type}
            yield change.model_copy(update={"action": Action.CHANGE_TYPE, **types})
        elif action := _direction(old.interval, task.figures):
            yield change.model_copy(update={"action": action})


def _direction(before: Interval | None, after: Interval | None) -> Action | None:
    """An interval that is not in figures could be of any length."""
    if before is None or after is None:
        return None if before is after else Action.EXTEND
    if after.exceeds(before):
        return Action.EXTEND
    return Action.SHORTEN if before.exceeds(after) else None


def _dated(task: Task, history: History, restarts: list[date]) -> Task:
    """Date the task from the step that first took it as far as today's interval.

    So 8,000 to 16,000 to 15,000 FH is still an extension from 8,000, which has yet to be flown.
    Where the record was restarted, any interval may have been new on that day.
    """
    steps: list[tuple[date, Interval | None]] = [(day, None) for day in restarts]
    steps += [(step.since, _with_rates(step.before, task)) for step in history.steps(task.key)]
    if not steps:
        return task
    own = [(task.since, task.previous_interval)] if task.since else []
    latest_first = sorted([*own, *steps], key=lambda step: step[0])[::-1]
    today = task.current
    rising = (s for s in latest_first if s[1] is None or (today and today.exceeds(s[1])))
    since, before = next(rising, latest_first[0])
    dated = {"since": since, "previous_interval": before}
    return task.model_copy(update=dated | {"earlier_intervals": _earlier_intervals(task, history)})


def _with_rates(recorded: Interval | None, task: Task) -> Interval | None:
    """A recorded meter runs at the rate of the task's own. With none, the interval is unknown."""
    own = {unit: unit for unit in task.current.units} if task.current else {}
    amounts = {own.get(term.unit, term.unit): term.amount for term in recorded or ()}
    return Interval.of(amounts) if amounts and all(unit.has_rate for unit in amounts) else None


def _earlier_intervals(task: Task, history: History) -> tuple[EarlierInterval, ...]:
    """Of several changes on one day, only the interval before the first was ever in force."""
    past = {each.until: each for each in task.past_intervals}
    for day, change in history.steps(task.key):
        if before := _with_rates(change.before, task):
            past.setdefault(day, EarlierInterval(interval=before, until=day))
    return tuple(past[day] for day in sorted(past))
