"""The tasks as a release left them, against which later edits by hand are found."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from mxrules.model.quantities import StoredInterval
from mxrules.model.task import Task, TaskType

BASELINE_SUFFIX = ".tasks.json"


class ReleasedTask(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    id: str
    interval: StoredInterval | None = None
    """None where it has none in figures, or is only proposed."""
    type: TaskType | None = None
    route: str = ""
    """The route that relaxing it would have taken; empty where that is not on record."""
    categories: tuple[int, ...] = ()
    """With those that come from the failures that it covers."""
    fields: dict[str, str]


class Baseline(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    format: Literal[1] = 1
    not_decisive: tuple[str, ...] = ()
    needs_decision: tuple[str, ...] = ()
    roles: dict[str, tuple[str, ...]] = {}
    """By route."""
    tasks: dict[str, ReleasedTask] = {}
    """By key."""


def released_task(task: Task, not_decisive: Collection[str]) -> ReleasedTask:
    return ReleasedTask.model_construct(
        id=task.id,
        interval=None if task.proposed else task.figures,
        type=task.type,
        fields=decisive_texts(task, not_decisive),
    )


def decisive_texts(task: Task, not_decisive: Collection[str]) -> dict[str, str]:
    """Every key counts unless it is listed, so one that tasks gain later counts too."""
    texts = task_texts(task).items()
    return {key: text for key, text in texts if is_decisive(key, not_decisive)}


def is_decisive(key: str, not_decisive: Collection[str]) -> bool:
    return not any(f"{key}.".startswith(f"{name}.") for name in not_decisive)


def task_texts(task: Task) -> dict[str, str]:
    """All that a task says, by dotted key."""
    said = task.model_dump(mode="json", by_alias=True, exclude_defaults=True)
    if not task.source_assumed:
        said["source"] = task.source or "unknown"
    # A cell that holds the task is among the unreadable ones even if its figures were read.
    read = [name for name in ("interval", "threshold") if name in said]
    shown_twice = tuple(f"unreadable_cells.{name}" for name in read)
    texts = _flattened(said, "")
    return {key: text for key, text in texts if text and not key.startswith(shown_twice)}


def differences(
    old: Mapping[str, str], new: Mapping[str, str]
) -> Iterator[tuple[str, str | None, str | None]]:
    """Each key whose text differs, with both texts. None stands for not there."""
    for key in {**new, **old}:
        if old.get(key) != new.get(key):
            yield key, old.get(key), new.get(key)


def _flattened(value: Any, name: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _flattened(inner, f"{name}.{key}" if name else key)
    elif isinstance(value, list) and any(isinstance(inner, dict | list) for inner in value):
        for number, inner in enumerate(value, 1):
            yield from _flattened(inner, f"{name}.{number}")
    elif isinstance(value, list):
        yield name, ", ".join(text for inner in value for _, text in _flattened(inner, name))
    elif isinstance(value, bool):
        yield name, "yes" if value else "no"
    else:
        yield name, f"{value:.12g}" if isinstance(value, float) else str(value)
