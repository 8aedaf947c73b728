"""What a review would add to the record of revisions. Its seal is signed with the dossier."""

from typing import NamedTuple
from urllib.parse import quote

from mxrules.model.baseline import BASELINE_SUFFIX, Baseline, released_task
from mxrules.model.dispositions import DISPOSITIONS_FILE
from mxrules.model.history import ARCHIVE_FOLDER, ReleasedCheck, ReleasedEdit, ReleasedRevision
from mxrules.read.files import SourceFile
from mxrules.reviewing.result import Review
from mxrules.reviewing.signoff import (
    NEEDS_DECISION,
    NOT_DECISIVE,
    HandEdit,
    relaxing_route,
    roles_by_route,
)
from mxrules.reviewing.trials.declaring import released_trial
from mxrules.revision.dossier.amendments import Amendments


class Entry(NamedTuple):
    revision: ReleasedRevision
    """With no approvals yet."""
    tasks: SourceFile


def entry_for(review: Review, amended: Amendments) -> Entry:
    program, history = review.program, review.program.history
    archive = f"{ARCHIVE_FOLDER}/{quote(program.file.revision, safe='')}"
    content = _baseline(review, amended).model_dump_json(indent=1, exclude_defaults=True)
    tasks = SourceFile(archive + BASELINE_SUFFIX, f"{content}\n".encode())
    revision = ReleasedRevision(
        revision=program.file.revision,
        name=program.file.name,
        as_of=program.file.as_of,
        follows=history.links[-1],
        restarts="; ".join(fault.message for fault in history.faults),
        dispositions=f"{archive}.{DISPOSITIONS_FILE}" if program.dispositions else "",
        tasks=tasks.name,
        tasks_sha256=tasks.sha256,
        edits=tuple(map(_released, review.signoff.edits)),
        changes=amended.changes,
        trials=tuple(filter(None, (released_trial(each, program.rules) for each in review.tasks))),
        checks=tuple(
            ReleasedCheck(name=name, before=program.file.checks[name], after=after)
            for name, after in program.file.escalated.items()
        ),
    )
    return Entry(revision, tasks)


def _baseline(review: Review, amended: Amendments) -> Baseline:
    rules, tasks = review.program.rules, {}
    not_decisive = rules.words(NOT_DECISIVE)
    for key, task in amended.tasks.items():
        each = review.task(key)
        judged = {
            "route": relaxing_route(each, rules),
            "categories": each.case.classification.categories,
        }
        tasks[key] = released_task(task, not_decisive).model_copy(update=judged)
    return Baseline(
        format=1,
        not_decisive=not_decisive,
        needs_decision=rules.words(NEEDS_DECISION),
        roles=roles_by_route(rules),
        tasks=tasks,
    )


def _released(edit: HandEdit) -> ReleasedEdit:
    keys = tuple(key for key, _, _ in edit.differences)
    change = dict(edit.change) if edit.change else {"task": edit.subject}
    return ReleasedEdit.model_construct(**change, keys=keys, route=edit.route)
