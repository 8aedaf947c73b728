"""Where things go in a dossier. A user's text never chooses a path."""

import hashlib
import re
from functools import cache

from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
from mxrules.model.task import Task
from mxrules.report.document import Link

_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


@cache
def slug(name: str) -> str:
    """The name itself where that is safe; else what is safe of it, made unique by a hash."""
    safe = "-".join(re.findall(r"[A-Za-z0-9]+", name))[:60]
    if safe == name and not _RESERVED_ON_WINDOWS.fullmatch(safe):
        return safe
    return f"{safe}_{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def task_path(task: Task) -> str:
    return f"tasks/{slug(task.id)}"


def task_link(task: Task) -> Link:
    return Link(task.id, task_path(task))


def lives_path(task: Task, severity: Severity, clock: Clock) -> str:
    return f"lives/{slug(task.id)}.{severity}.{clock}.csv"


def relative(link: Link, page_path: str, suffix: str) -> str:
    """A link's address, seen from a page of the format that has that suffix."""
    target = link.path if "." in link.path else link.path + suffix
    return "../" * page_path.count("/") + target + (f"#{link.anchor}" if link.anchor else "")
