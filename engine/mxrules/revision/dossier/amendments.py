"""What a review's verdicts change in each task."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mxrules.model.facts import Action
from mxrules.model.history import ReleasedChange
from mxrules.model.quantities import Interval
from mxrules.model.rules import Rules
from mxrules.model.task import Task, match_key
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.first_test import decided_threshold
from mxrules.reviewing.result import Review
from mxrules.reviewing.trials.bounds import bound_to_watch
from mxrules.revision.dossier.multiples import Multiples

Setting = Interval | str | tuple[str, ...] | None
"""A key's new value. None takes the key away, and a tuple leaves only those items of a list."""

_KEPT_AS_TEXT = ("sample_threshold", "sample_interval")
_UNCHANGED = (Action.KEEP, Action.REFER)


@dataclass(frozen=True)
class Amendments:
    changes: tuple[ReleasedChange, ...]
    cancelled: tuple[Task, ...]
    settings: Mapping[str, Mapping[str, Setting]]
    """By task key, and then by the task's own key, such as `interval` or `answers.effective`."""
    tasks: Mapping[str, Task]
    """The task list as it will be."""


def amendments(review: Review) -> Amendments:
    cancelled = {t.task.key: t.task for t in review.tasks if t.verdict.action is Action.CANCEL}
    rules, listed = review.program.rules, review.program.history.listed
    staying = [each for each in review.tasks if each.task.key not in cancelled]
    settings = {t.task.key: _decided(t, rules) | _unlinked(t.task, cancelled) for t in staying}
    multiples = Multiples.of(review.program.file)
    for key, own in settings.items():
        texts = {name: getattr(listed[key], name) for name in _KEPT_AS_TEXT}
        own |= {
            n: multiples.pinned(text) for n, text in texts.items() if multiples.pinned(text) != text
        }
    return Amendments(
        changes=tuple(
            _change(t, rules) for t in review.tasks if t.verdict.action not in _UNCHANGED
        ),
        cancelled=tuple(cancelled.values()),
        settings={key: own for key, own in settings.items() if own},
        tasks={key: _amended(listed[key], own) for key, own in settings.items()},
    )


def _change(each: Recommendation, rules: Rules) -> ReleasedChange:
    verdict = each.verdict
    return ReleasedChange(
        task=each.task.id,
        action=verdict.action,
        before=each.current,
        after=verdict.interval,
        type_before=each.task.type if verdict.new_type else None,
        type_after=verdict.new_type,
        bound=bound_to_watch(each, rules),
    )


def _decided(each: Recommendation, rules: Rules) -> dict[str, Setting]:
    task, verdict, settings = each.task, each.verdict, dict[str, Setting]()
    if verdict.action in (*_UNCHANGED, Action.REDESIGN):
        return settings
    if verdict.interval and verdict.interval != task.interval:
        settings["interval"] = verdict.interval
    if verdict.action is Action.ADD and task.proposed:
        settings["proposed"] = None
    if (threshold := decided_threshold(each)) and threshold != task.threshold:
        settings["threshold"] = threshold
    if verdict.new_type:
        settings["type"] = verdict.new_type
        # What was found of one type of task says nothing of the type that takes its place.
        void = {
            "answers": rules.words("release.void_answers"),
            "evidence": ("flown_at", "flown_times"),
        }
        for outer, names in void.items():
            given = dict(getattr(task, outer) or {})
            settings |= {f"{outer}.{n}": None for n in names if given.get(n) is not None}
    return settings


def _unlinked(task: Task, cancelled: Mapping[str, Task]) -> dict[str, Setting]:
    settings: dict[str, Setting] = {}
    left = tuple(name for name in task.duplicates if match_key(name) not in cancelled)
    if left != task.duplicates:
        settings["duplicates"] = left
    if task.replaced_by and match_key(task.replaced_by) in cancelled:
        settings["replaced_by"] = None
    return settings


def _amended(task: Task, settings: Mapping[str, Setting]) -> Task:
    if "type" in settings:
        task = task.model_copy(update={"own_type": ""})
    for key, value in settings.items():
        outer, _, inner = key.partition(".")
        new: Any = Task.model_fields[outer].default if value is None else value
        if outer == "answers":
            new = {name: answer for name, answer in task.answers.items() if name != inner}
        elif inner:
            new = getattr(task, outer).model_copy(update={inner: None})
        task = task.model_copy(update={outer: new})
    return task
