"""The record of revisions, which `mxrules release` appends to."""

from datetime import date
from functools import cached_property
from typing import Annotated

from pydantic import BeforeValidator

from mxrules.model.base import FileModel
from mxrules.model.facts import Action
from mxrules.model.quantities import IntervalField
from mxrules.model.scalars import Date, Format, Name, choice_parser
from mxrules.model.task import TypeField, match_key

HISTORY_FILE = "revisions.yaml"
JOURNAL_FILE = ".mxrules-release/journal.json"
"""It is there only while a release is half done."""


class ReleasedChange(FileModel):
    task: Name
    action: Annotated[Action, BeforeValidator(choice_parser(Action))] | None = None
    before: IntervalField | None = None
    after: IntervalField | None = None
    type_before: TypeField | None = None
    type_after: TypeField | None = None


class ReleasedApproval(FileModel):
    role: Name
    by: Name
    date: Date
    key: Name
    """The fingerprint of the SSH key that signed."""


class ReleasedRevision(FileModel):
    revision: Name
    as_of: Date
    effective: Date | None = None
    """When the changes came into force; by default `as_of`."""
    manifest: str = ""
    """The SHA-256 of the manifest that was approved."""
    approvals: tuple[ReleasedApproval, ...] = ()
    dispositions: str = ""
    """The file in which the committee's dispositions are archived."""
    changes: tuple[ReleasedChange, ...] = ()


class HistoryFile(FileModel):
    """revisions.yaml: the revisions released so far, the oldest first."""

    format: Format = 1
    revisions: tuple[ReleasedRevision, ...] = ()

    @cached_property
    def changes_of_type(self) -> dict[str, list[tuple[date, ReleasedChange]]]:
        """By task key, with the day that each came into force, the latest first."""
        found: dict[str, list[tuple[date, ReleasedChange]]] = {}
        for revision in reversed(self.revisions):
            for change in (change for change in revision.changes if change.type_before):
                day = revision.effective or revision.as_of
                found.setdefault(match_key(change.task), []).append((day, change))
        return found
