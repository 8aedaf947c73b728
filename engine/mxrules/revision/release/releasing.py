"""Works out the files of a release: the task lists, the next revision, and the record."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from mxrules.model.dispositions import DISPOSITIONS_FILE
from mxrules.model.history import HISTORY_FILE, ReleasedApproval, ReleasedRevision
from mxrules.model.program import Program
from mxrules.model.task import Task
from mxrules.problems import NOWHERE, Location, Problems
from mxrules.read.files import Folder, SourceFile
from mxrules.reviewing.result import Review
from mxrules.reviewing.signoff import NOT_DECISIVE
from mxrules.revision.dossier import ssh
from mxrules.revision.dossier.amendments import Amendments, amendments
from mxrules.revision.dossier.approvals import Approval
from mxrules.revision.dossier.multiples import Multiples, interval_text
from mxrules.revision.dossier.record import entry_for
from mxrules.revision.release.editing.task_lists import TaskLists
from mxrules.revision.release.editing.text import refuse
from mxrules.revision.release.own_files import open_or_start
from mxrules.revision.release.staging import prove

_SCHEMA_PATH = re.compile(rb"(?<=# yaml-language-server: \$schema=)(?=\.)")


@dataclass(frozen=True)
class Release:
    record: ReleasedRevision
    next_revision: str
    files: dict[str, bytes]
    """The new content of each file that changes, by its name in the programme."""


def plan_release(
    review: Review, approvals: Sequence[Approval], following: str | None, effective: date | None
) -> Release:
    """Writes nothing. `approvals` are the trusted ones, of a dossier that gives this review."""
    program, amended = review.program, amendments(review)
    file, folder = program.file, Folder(program.folder)
    following = _next_revision(program, following)
    if effective and effective < file.as_of:
        message = f"the changes can't take effect before {file.as_of}, which the records run to"
        refuse(NOWHERE, message, "give a later --effective")
    unsigned, tasks = entry_for(review, amended)
    signed = {
        "effective": effective,
        "manifest": approvals[0].statement.approves,
        "approvals": tuple(map(_released, approvals)),
    }
    record = unsigned.model_copy(update=signed)
    history = open_or_start(folder, HISTORY_FILE)
    history.data["revisions"].append(record.written)
    lists = _edited_lists(program, amended, folder)
    lists.program.data |= {"revision": following, "follows": record.link(record.follows)}
    files = lists.changed_files(program.rules.words(NOT_DECISIVE))
    files |= {HISTORY_FILE: history.content(), tasks.name: tasks.data}
    if program.dispositions:
        files |= _archived_dispositions(folder, record.dispositions)
    for name in filter(None, (record.tasks, record.dispositions)):
        if folder.path(name).exists():
            hint = "give this revision a new name, or move the file away"
            refuse(Location(name), f"revision {file.revision} is to be archived here", hint)
    _check_writable(program, folder, files)
    prove(program, files, amended.tasks)
    return Release(record, following, files)


def _released(approval: Approval) -> ReleasedApproval:
    said, signature = approval.statement, ssh.bare(approval.signature)
    return ReleasedApproval(
        role=said.role, by=said.by, date=said.date, key=approval.key, signature=signature
    )


def _next_revision(program: Program, given: str | None) -> str:
    """`12` leads to `13`, `Rev 09` to `Rev 10`, and `B` to `C`."""
    current, place = program.file.revision, program.file.where("revision")
    released = {each.revision for each in program.history.revisions}
    if current in released:
        refuse(place, f"revision {current} is already in {HISTORY_FILE}", "give it a new name")
    following = (given or "").strip()
    if given is None and (number := re.search(r"[0-9]{1,9}$", current)):
        following = current[: number.start()] + str(int(number[0]) + 1).zfill(len(number[0]))
    elif given is None and re.search(r"(?<![^\W\d])[A-Ya-y]$", current):
        following = current[:-1] + chr(ord(current[-1]) + 1)
    if not following:
        refuse(place, f"what follows revision {current} can't be told", "give --revision NEXT")
    if following in {current, *released}:
        refuse(place, f"there has already been a revision {following}", "give --revision NEXT")
    return following


def _edited_lists(program: Program, amended: Amendments, folder: Folder) -> TaskLists:
    lists, problems = TaskLists(folder), Problems()
    multiples, file = Multiples.of(program.file), program.file
    for key, task in amended.tasks.items():
        settings = dict(amended.settings.get(key, {}))
        if file.escalate and lists.pin(key, multiples, task.current):
            settings.pop("interval", None)
        problems.attempt(lists.change, key, settings, program.task_by_key[key].where())
    problems.raise_if_any()
    for task in amended.cancelled:
        lists.remove(task.key)
    _exclude_records(lists.program.data, program, amended.cancelled)
    for name, interval in file.escalated.items():
        lists.program.data["checks"][name] = interval_text(interval)
    lists.program.data.pop("escalate", None)
    return lists


def _exclude_records(data: dict[str, Any], program: Program, cancelled: Sequence[Task]) -> None:
    """A fault under an id that is no longer listed could pass for a slip for another task's."""
    if (records := program.records) is None:
        return
    tables = (table for table in (records.inspections, records.events) if table is not None)
    recorded = {records.task_keys[index] for table in tables for index in table["task"].unique()}
    reason = f"The task was cancelled in revision {program.file.revision}."
    if new := [{"task": task.id, "reason": reason} for task in cancelled if task.key in recorded]:
        data["records"]["exclusions"] = [*(data["records"].get("exclusions") or ()), *new]


def _archived_dispositions(folder: Folder, archive: str) -> dict[str, bytes]:
    file = open_or_start(folder, DISPOSITIONS_FILE)
    file.data["dispositions"] = []
    copy = _SCHEMA_PATH.sub(b"../", file.file.data, count=1)
    return {archive: copy, DISPOSITIONS_FILE: file.content()}


def _check_writable(program: Program, folder: Folder, files: dict[str, bytes]) -> None:
    """Each file must be named from the programme, and be the one that was approved."""
    for name in files:
        path = folder.path(name)
        if name.startswith(".../"):
            message = "a release writes to no file that is named by an absolute path"
            refuse(Location(name), message, "name it from the programme's folder")
        now = SourceFile(name, path.read_bytes()).sha256 if path.exists() else None
        if {now, folder.hashes.get(name)} != {program.inputs.get(name)}:
            refuse(Location(name), "this changed while the release was running", "run it again")
