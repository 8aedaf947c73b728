"""The record of revisions, which `mxrules release` appends to."""

from mxrules.model.base import FileModel
from mxrules.model.quantities import IntervalField
from mxrules.model.scalars import Date, Format, Name

HISTORY_FILE = "revisions.yaml"


class ReleasedChange(FileModel):
    task: Name
    before: IntervalField | None = None
    after: IntervalField | None = None


class ReleasedRevision(FileModel):
    revision: Name
    as_of: Date
    changes: tuple[ReleasedChange, ...] = ()


class HistoryFile(FileModel):
    """revisions.yaml: the revisions released so far, the oldest first."""

    format: Format = 1
    revisions: tuple[ReleasedRevision, ...] = ()
