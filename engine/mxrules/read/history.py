"""Reads the record of revisions, and tells each task since when its interval has been in force."""

from collections.abc import Mapping

from mxrules.model.history import HISTORY_FILE, HistoryFile
from mxrules.model.task import Task, match_key
from mxrules.read.files import Folder
from mxrules.read.validation import read_model


def read_history(folder: Folder) -> HistoryFile:
    if not folder.path(HISTORY_FILE).exists():
        return HistoryFile()
    return read_model(folder.open(HISTORY_FILE), HistoryFile)


def with_history(tasks: Mapping[str, Task], history: HistoryFile) -> dict[str, Task]:
    dated = dict(tasks)
    for revision in history.revisions:
        for change in revision.changes:
            if (key := match_key(change.task)) in dated:
                update = {"since": revision.as_of, "previous_interval": change.before}
                dated[key] = dated[key].model_copy(update=update)
    return dated
