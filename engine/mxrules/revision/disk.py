"""Writing so that a run which is killed, or a second run beside it, breaks nothing."""

import hashlib
import os
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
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


def remove_folder(folder: Path) -> None:
    """Remove a folder of our own, even if parts of it are read-only. Links are not followed."""
    try:
        shutil.rmtree(folder)
    except PermissionError:
        _make_writable(folder)
        shutil.rmtree(folder)


def _make_writable(path: Path) -> None:
    if path.is_symlink():
        return
    if path.is_dir():
        path.chmod(stat.S_IRWXU)
        for entry in path.iterdir():
            _make_writable(entry)
    elif sys.platform == "win32":  # elsewhere only its folder's permissions count
        path.chmod(stat.S_IWRITE)


@contextmanager
def locked(folder: Path, shown_as: Path) -> Iterator[None]:
    """Keep other runs out of a folder. The system frees the lock when its holder dies."""
    if sys.platform == "win32":  # it can't lock a folder, so a file elsewhere stands for it
        import msvcrt

        name = hashlib.sha256(os.fsencode(os.path.normcase(folder.resolve()))).hexdigest()
        handle = os.open(Path(tempfile.gettempdir(), f"mxrules-{name}.lock"), os.O_CREAT, 0o600)
        take, taken = partial(msvcrt.locking, handle, msvcrt.LK_NBLCK, 1), PermissionError
    else:
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        take, taken = partial(fcntl.flock, handle, fcntl.LOCK_EX | fcntl.LOCK_NB), BlockingIOError
    try:
        with suppress(OSError):  # some network drives can't lock
            try:
                take()
            except taken:
                message = "another run of mxrules is writing here"
                problem = Problem(Location(str(shown_as)), message, "wait for it to end")
                raise InputError(problem) from None
        yield
    finally:
        os.close(handle)
