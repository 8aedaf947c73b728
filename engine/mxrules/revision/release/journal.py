"""Changes several files of a programme together, or none of them.

Each file's old content is first copied aside, and then a journal is written. While the journal is
there the programme doesn't load. Removing it is the one step that makes the change count.
"""

import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from mxrules.model.history import JOURNAL_FILE
from mxrules.problems import InputError, Location, Problem, Problems
from mxrules.revision.disk import pending_path, read_if_there, replace_file
from mxrules.revision.dossier.manifest import Record, sha256


class _Entry(Record):
    name: str
    old: str | None
    """The hash of the file before; None if there was none."""
    new: str


class _Journal(Record):
    folder: int
    """The inode of the programme's folder, which a copy or a checkout doesn't share."""
    files: tuple[_Entry, ...]


def write_together(root: Path, files: Mapping[str, bytes]) -> None:
    journal, entries = root / JOURNAL_FILE, []
    try:
        for name, content in files.items():
            old = read_if_there(root / name)
            entries.append(_Entry(name=name, old=_hash(old), new=sha256(content)))
            if old is not None:
                replace_file(journal.parent / sha256(old), old)
        replace_file(journal, _Journal(folder=root.stat().st_ino, files=tuple(entries)).as_bytes())
        for name, content in files.items():
            replace_file(root / name, content)
        journal.unlink()
    finally:
        roll_back(root)


def roll_back(root: Path) -> bool:
    """Put back the files of a change that was cut short. Returns whether there was one."""
    journal = root / JOURNAL_FILE
    cut_short = journal.is_file()
    if cut_short:
        entries = _entries(root, journal)
        for entry, old in _to_restore(root, journal, entries):
            if old is None:
                (root / entry.name).unlink()
            else:
                replace_file(root / entry.name, old)
        for entry in entries:
            _tidy_beside(root / entry.name, was_new=entry.old is None)
        journal.unlink()
    if journal.parent.is_dir():
        shutil.rmtree(journal.parent)
    return cut_short


def _entries(root: Path, journal: Path) -> tuple[_Entry, ...]:
    """A journal that came from elsewhere is trusted only with the programme's own files."""

    def is_own(entry: _Entry) -> bool:
        path, top = (root / entry.name).resolve(), root.resolve()
        return path.is_relative_to(top) and ".git" not in path.relative_to(top).parts

    with suppress(ValueError):
        read = _Journal.model_validate_json(journal.read_bytes())
        if read.folder == root.stat().st_ino or all(map(is_own, read.files)):
            return read.files
    message = "this is damaged, or was written in another folder"
    hint = "restore the programme from git, and delete the journal's folder"
    raise InputError(Problem(Location(JOURNAL_FILE), message, hint))


def _to_restore(
    root: Path, journal: Path, entries: Iterable[_Entry]
) -> list[tuple[_Entry, bytes | None]]:
    """Nothing is restored if somebody has since edited one of the files."""
    problems, found = Problems(), []
    for entry in entries:
        now = _hash(read_if_there(root / entry.name))
        old = read_if_there(journal.parent / entry.old) if entry.old else None
        if now == entry.new and _hash(old) == entry.old:
            found.append((entry, old))
        elif now != entry.old:
            copy = f"copy {journal.parent.name}/{entry.old} over it" if entry.old else "delete it"
            message = "this has been edited since a release was cut short"
            problems.add(Location(entry.name), message, f"keep your edits elsewhere, and {copy}")
    problems.raise_if_any()
    return found


def _tidy_beside(path: Path, *, was_new: bool) -> None:
    with suppress(OSError):
        pending_path(path.resolve()).unlink(missing_ok=True)
        if was_new:
            path.parent.rmdir()  # only if it was made for the file, and so is empty


def _hash(data: bytes | None) -> str | None:
    return None if data is None else sha256(data)
