"""What differs between two versions of a programme."""

from collections.abc import Iterator
from typing import Literal

from mxrules.model.baseline import differences, task_texts
from mxrules.model.dispositions import DispositionKind
from mxrules.model.facts import Action
from mxrules.model.program import Program
from mxrules.model.quantities import Interval
from mxrules.model.task import TaskType
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.revision.compare.causes import Cause, find_causes
from mxrules.revision.dossier.manifest import Record
from mxrules.revision.dossier.rule_texts import rule_texts

COMPARISON_FILE = "changes.json"

Amounts = dict[str, int | float] | None


class Version(Record):
    revision: str
    as_of: str
    commit: str | None


class Decided(Record):
    action: Action
    interval: Amounts
    new_type: TaskType | None
    route: str | None
    disposition: DispositionKind | None
    stale: bool


class Standing(Record):
    """Where a task stands in one version. The keys are those of results.json."""

    action: Action
    current: Amounts
    recommended: Amounts
    new_type: TaskType | None
    decided: Decided


class TaskChange(Record):
    id: str
    title: str
    change: Literal["added", "removed", "changed"]
    causes: tuple[Cause, ...]
    old: Standing | None
    new: Standing | None


class Edit(Record):
    """One thing that is written differently. None stands for not there."""

    subject: str
    """A task's id, or a kind of rule."""
    name: str
    old: str | None
    new: str | None


class InputChange(Record):
    file: str
    change: Literal["added", "removed", "changed"]


class Comparison(Record):
    format: Literal[1] = 1
    name: str
    simulated: bool
    old: Version
    new: Version
    tasks: tuple[TaskChange, ...]
    """Those added or removed, and those whose recommendation or decision changed."""
    task_edits: tuple[Edit, ...]
    rules: tuple[Edit, ...]
    inputs: tuple[InputChange, ...]


def compare(
    old: Review, new: Review, old_commit: str | None = None, new_commit: str | None = None
) -> Comparison:
    """Both reviews are of whole programmes."""
    before, after = old.program, new.program
    return Comparison(
        name=after.file.name,
        simulated=before.file.simulated or after.file.simulated,
        old=_version(before, old_commit),
        new=_version(after, new_commit),
        tasks=tuple(_task_changes(old, new)),
        task_edits=tuple(_task_edits(before, after)),
        rules=tuple(_rule_edits(before, after)),
        inputs=tuple(
            InputChange(file=name, change=_change(name in before.inputs, name in after.inputs))
            for name in sorted({*before.inputs, *after.inputs})
            if before.inputs.get(name) != after.inputs.get(name)
        ),
    )


def _version(program: Program, commit: str | None) -> Version:
    return Version(revision=program.file.revision, as_of=str(program.file.as_of), commit=commit)


def _change(was: bool, now: bool) -> Literal["added", "removed", "changed"]:
    return "changed" if was and now else "added" if now else "removed"


def _task_changes(old: Review, new: Review) -> Iterator[TaskChange]:
    causes = find_causes(old, new)
    for task in (*new.program.tasks, *(task for task in old.program.tasks if not new.has(task))):
        was, now = old.has(task), new.has(task)
        if task.key in causes or not (was and now):
            yield TaskChange(
                id=task.id,
                title=task.title,
                change=_change(was, now),
                causes=causes.get(task.key, (Cause.TASK,)),
                old=_standing(old.task(task.id)) if was else None,
                new=_standing(new.task(task.id)) if now else None,
            )


def _standing(each: Recommendation) -> Standing:
    def amounts(interval: Interval | None) -> Amounts:
        return interval.as_json() if interval else None

    verdict = each.verdict
    return Standing(
        action=each.action,
        current=amounts(each.current),
        recommended=amounts(each.recommended),
        new_type=each.new_type,
        decided=Decided(
            action=verdict.action,
            interval=amounts(verdict.interval),
            new_type=verdict.new_type,
            route=verdict.route,
            disposition=verdict.disposition.decision if verdict.disposition else None,
            stale=verdict.stale,
        ),
    )


def _task_edits(old: Program, new: Program) -> Iterator[Edit]:
    for task in new.tasks:
        if earlier := old.task_by_key.get(task.key):
            yield from _edits(task.id, task_texts(earlier), task_texts(task))


def _rule_edits(old: Program, new: Program) -> Iterator[Edit]:
    before, after = rule_texts(old), rule_texts(new)
    for kind in after | before:
        yield from _edits(kind, before.get(kind, {}), after.get(kind, {}))


def _edits(subject: str, old: dict[str, str], new: dict[str, str]) -> Iterator[Edit]:
    for name, before, now in differences(old, new):
        yield Edit(subject=subject, name=name, old=before, new=now)
