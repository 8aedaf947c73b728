"""The record of revisions, which `mxrules release` appends to.

Each release is linked to all before it by a hash, and program.yaml names the last link.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import BeforeValidator

from mxrules.model.base import FileModel
from mxrules.model.baseline import Baseline
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, StoredInterval
from mxrules.model.scalars import Date, Format, Name, choice_parser
from mxrules.model.task import Task, TypeField, match_key
from mxrules.model.trials import Bound, Trial
from mxrules.problems import Problem

HISTORY_FILE = "revisions.yaml"
ARCHIVE_FOLDER = "revisions"
JOURNAL_FILE = ".mxrules-release/journal.json"
"""It is there only while a release is half done."""

_SETTLED_AFTER_SIGNING = ("effective", "manifest", "approvals")


class ReleasedChange(FileModel):
    task: Name
    action: Annotated[Action, BeforeValidator(choice_parser(Action))] | None = None
    before: StoredInterval | None = None
    after: StoredInterval | None = None
    type_before: TypeField | None = None
    type_after: TypeField | None = None
    bound: Bound | None = None
    """Of an extension: the chance of a major fault within `after` that the watch holds it to."""


class ReleasedEdit(ReleasedChange):
    """An edit by hand. It has an action only if it changed when, or whether, the task is done."""

    keys: tuple[str, ...] = ()
    route: str = ""


class ReleasedCheck(FileModel):
    """A letter check that was escalated."""

    name: Name
    before: StoredInterval
    after: StoredInterval


class ReleasedApproval(FileModel):
    role: Name
    by: Name
    date: Date
    key: Name
    """The fingerprint of the SSH key that signed."""
    signature: str = ""
    """Over a statement that names the manifest and this record's seal."""


class ReleasedRevision(FileModel):
    revision: Name
    name: str = ""
    """The programme's name at the time."""
    as_of: Date
    effective: Date | None = None
    """When the changes came into force; by default `as_of`."""
    follows: str = ""
    """The hash of all the releases before this one."""
    restarts: str = ""
    """Why the record before this release could not be trusted."""
    manifest: str = ""
    """The SHA-256 of the manifest that was approved."""
    approvals: tuple[ReleasedApproval, ...] = ()
    dispositions: str = ""
    """The file in which the committee's dispositions are archived."""
    tasks: str = ""
    """The file that holds the tasks as this release left them."""
    tasks_sha256: str = ""
    edits: tuple[ReleasedEdit, ...] = ()
    """What was edited by hand since the release before, and approved with this one."""
    changes: tuple[ReleasedChange, ...] = ()
    checks: tuple[ReleasedCheck, ...] = ()
    trials: tuple[Trial, ...] = ()
    """Those that this release began or ended."""

    @property
    def in_force(self) -> date:
        return max(self.effective or self.as_of, self.as_of)

    @property
    def written(self) -> dict[str, Any]:
        """The texts in the file, so that no hash depends on how a later version shows a value."""
        written: dict[str, Any] = self._written.data or _as_texts(
            self.model_dump(mode="json", exclude_defaults=True)
        )
        return written

    @property
    def seal(self) -> str:
        """The hash of all that is known of the release when its dossier is signed."""
        return _hash({k: v for k, v in self.written.items() if k not in _SETTLED_AFTER_SIGNING})

    def link(self, earlier: str) -> str:
        return _hash([earlier, self.written])


class HistoryFile(FileModel):
    """revisions.yaml: the revisions released so far, the oldest first."""

    format: Format = 1
    revisions: tuple[ReleasedRevision, ...] = ()


class Step(NamedTuple):
    """One change of a task, and the day on which it came into force."""

    since: date
    change: ReleasedChange

    @property
    def before(self) -> Interval | None:
        """None where the task is new, or of a new type: then no interval has been flown."""
        afresh = self.change.action is Action.CANCEL or self.change.type_after is not None
        return None if afresh else self.change.before

    @property
    def shortens(self) -> bool:
        before, after = self.change.before, self.change.after
        return bool(before and after and before.exceeds(after))


@dataclass(frozen=True, eq=False)
class History:
    """The releases so far, and how today's task list stands to the last of them."""

    revisions: tuple[ReleasedRevision, ...] = ()
    archives: Mapping[str, bytes] = field(default_factory=dict)
    """The intact files of released tasks, by name."""
    baseline: Baseline | None = None
    """None before the first release."""
    listed: Mapping[str, Task] = field(default_factory=dict)
    """By key, today's tasks as their list has them, with no date from this record."""
    pending: tuple[Step, ...] = ()
    """Changes made by hand since the last release."""
    faults: tuple[Problem, ...] = ()
    """Where the record has been lost or edited."""
    format: ClassVar[int] = 1

    @cached_property
    def links(self) -> list[str]:
        """The hash of the record before any release, and after each."""
        links = [""]
        for revision in self.revisions:
            links.append(revision.link(links[-1]))
        return links

    @property
    def vouches(self) -> bool:
        """Whether every edit since the last release can be found."""
        recorded = self.baseline is None or bool(self.baseline.roles)
        return recorded and not self.faults

    def baseline_of(self, revision: ReleasedRevision) -> Baseline | None:
        try:
            return Baseline.model_validate_json(self.archives.get(revision.tasks, b""))
        except ValueError:
            return None

    def steps(self, key: str) -> tuple[Step, ...]:
        """A task's changes of interval or type, the oldest first, with those not yet released.

        A part of a task that was split has those of the whole too.
        """
        return tuple(self._steps.get(key, ()))

    def last_shortened(self, key: str) -> bool:
        """Whether the last change of a task shortened it, on any clock."""
        return any(step.shortens for step in self.steps(key)[-1:])

    @cached_property
    def changes_of_type(self) -> dict[str, list[tuple[date, ReleasedChange]]]:
        """By task key, with the day that each came into force, the latest first."""
        return {
            key: [(day, change) for day, change in reversed(steps) if change.type_before]
            for key, steps in self._steps.items()
        }

    @cached_property
    def _steps(self) -> dict[str, list[Step]]:
        found: dict[str, list[Step]] = {}
        for step in (*self._released_steps(), *self.pending):
            if step.change.action is not Action.REDESIGN:
                found.setdefault(match_key(step.change.task), []).append(step)
        for key, part in self.listed.items():
            whole = found.get(match_key(part.split_from), ()) if part.split_from else ()
            if inherited := [step for step in whole if step.change.action is not Action.CANCEL]:
                found[key] = sorted([*inherited, *found.get(key, ())], key=lambda step: step.since)
        return found

    def _released_steps(self) -> Iterator[Step]:
        for each in self.revisions:
            changes = (*(edit for edit in each.edits if edit.action), *each.changes)
            yield from (Step(each.in_force, change) for change in changes)


def _as_texts(value: Any) -> Any:
    """As the value comes back from a YAML file, in which every scalar is text."""
    if isinstance(value, dict):
        return {key: _as_texts(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return list(map(_as_texts, value))
    return value if value is None or isinstance(value, str) else json.dumps(value)


def _hash(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()
