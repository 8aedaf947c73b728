"""Writing so that a run which is killed, or a second run beside it, breaks nothing."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mxrules.problems import InputError, Location, Problem

PENDING = ".mxrules-new"


def pending_path(path: Path) -> Path:
    return path.with_name(f".{path.name}{PENDING}")


def replace_file(path: Path, data: bytes) -> None:
    """Give a file new content in one step. Its permissions, and a link to it, survive."""
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    pending = pending_path(path)
    pending.unlink(missing_ok=True)
    try:
        with pending.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, pending)
        pending.replace(path)
    finally:
        pending.unlink(missing_ok=True)


def read_if_there(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


@contextmanager
def locked(folder: Path, shown_as: Path) -> Iterator[None]:
    """Keep other runs out of a folder. The system frees the lock when its holder dies."""
    if sys.platform == "win32":  # it can't lock a folder
        yield
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # nor can some network drives
            try:
                fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                message = "another run of mxrules is writing here"
                problem = Problem(Location(str(shown_as)), message, "wait for it to end")
                raise InputError(problem) from None
        yield
    finally:
        os.close(handle)
