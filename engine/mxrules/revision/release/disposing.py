"""Writes one of the committee's decisions into the programme's dispositions."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from mxrules.model.dispositions import DISPOSITIONS_FILE, DispositionKind, DispositionsFile
from mxrules.model.task import match_key
from mxrules.problems import NOWHERE, BadValue, InputError
from mxrules.read.files import Folder, SourceFile
from mxrules.read.validation import read_model
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.loading import load_program
from mxrules.reviewing.trials.completing import completed_trial
from mxrules.revision.disk import locked, replace_file
from mxrules.revision.release.editing.yaml_file import GONE
from mxrules.revision.release.own_files import open_or_start


def dispose_task(path: Path, task_id: str, entry: Mapping[str, str | list[str]]) -> Recommendation:
    """`entry` is the disposition without its task and fingerprint. It replaces an earlier one."""
    program = load_program(path)
    undisposed = review_program(replace(program, dispositions={}), [task_id]).task(task_id)
    task, folder = undisposed.task, Folder(program.folder)
    if entry.get("decision") == DispositionKind.TRIAL:
        try:
            entry = completed_trial(entry, undisposed, program.rules, program.named_intervals)
        except BadValue as error:
            raise InputError(error.at(NOWHERE, error.key or "interval")) from None
    with locked(program.folder, path):
        file = open_or_start(folder, DISPOSITIONS_FILE)
        entries = file.data["dispositions"]
        new = {"task": task.id, **entry, "fingerprint": undisposed.fingerprint}
        earlier = [i for i, each in enumerate(entries) if match_key(each["task"]) == task.key]
        for index in earlier:
            entries[index] = GONE
        entries.append(new)
        written = SourceFile(DISPOSITIONS_FILE, file.content())
        try:
            made = read_model(written, DispositionsFile, {"checks": program.named_intervals})
            by_key = {match_key(each.task): each for each in made.dispositions}
            disposed = review_program(replace(program, dispositions=by_key), [task_id])
        except InputError as error:  # the places are in a file that is not going to be written
            raise InputError(*(replace(p, location=NOWHERE) for p in error.problems)) from None
        replace_file(folder.path(DISPOSITIONS_FILE), written.data)
    return disposed.task(task_id)
