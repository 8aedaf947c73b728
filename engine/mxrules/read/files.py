"""Opens a programme's files, and keeps the list of what was read for the dossier."""

import codecs
import hashlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath, PureWindowsPath

from mxrules.problems import InputError, Location, Problem, nearest

MAX_FILE_BYTES = 4 * 2**30

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class SourceFile:
    """A file's content, under the name that messages and dossiers know it by."""

    name: str
    data: bytes

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @cached_property
    def sha256(self) -> str:
        """The content's hash. As in git, line endings don't count in a file with no NUL byte."""
        has_returns = b"\0" not in self.data[:8000] and b"\r" in self.data
        return hashlib.sha256(
            self.data.replace(b"\r\n", b"\n") if has_returns else self.data
        ).hexdigest()

    def text(self, encoding: str | None = None, hint: str = "save the file as UTF-8") -> str:
        """The text, by its byte-order mark, else `encoding`, else UTF-8. Nothing is guessed."""
        marked = next((name for mark, name in _MARKS if self.data.startswith(mark)), None)
        used = marked or encoding or self._unmarked_utf16() or "utf-8"
        try:
            return self.data.decode(used)
        except UnicodeDecodeError as error:
            before = self.data[: error.start].decode(used, "replace").rsplit("\n", 1)[-1]
            line = self.data.count(b"\n", 0, error.start) + 1
            after = self.data[error.start : error.start + 80].decode(used, "replace")
            place = Location(self.name, line, len(before) + 1, before + after.split("\n")[0])
            raise InputError(Problem(place, f"this is not {used.upper()} text", hint)) from None

    def _unmarked_utf16(self) -> str | None:
        head = self.data[:4]
        if len(head) == 4 and head.count(0) == 2:
            return {(0, 0): "utf-16-le"}.get((head[1], head[3])) or "utf-16-be"
        return None


def open_file(path: Path, name: str | None = None, named_at: Location | None = None) -> SourceFile:
    """Read one file. A failure is reported where the file was named."""
    name = name or str(path)
    place = named_at or Location(name)
    try:
        if path.is_file() and path.stat().st_size <= MAX_FILE_BYTES:
            return SourceFile(name, path.read_bytes())
        problem = _why_unreadable(path, name, place)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        problem = Problem(place, f"`{name}` can't be read: {reason}", "check its name and access")
    raise InputError(problem)


def _why_unreadable(path: Path, name: str, place: Location) -> Problem:
    if path.is_file():
        limit = f"{MAX_FILE_BYTES // 2**30} GiB"
        return Problem(place, f"`{name}` is larger than {limit}", "split it into several files")
    if path.exists():
        return Problem(place, f"`{name}` is not a file", "name a file, not a folder")
    beside = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
    match = nearest(path.name, sorted(beside))
    hint = f"did you mean `{match}`?" if match else "check the name and the folder"
    return Problem(place, f"there is no file `{name}`", hint)


Stamp = tuple[int, ...] | None


def stamp(path: Path) -> Stamp:
    """What changes when a file is saved; None while there is no such file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class Folder:
    """A programme's folder. Every file of the programme is opened through it."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.hashes: dict[str, str] = {}
        """The SHA-256 of each file opened so far, by name."""

    def path(self, written: str) -> Path:
        """The path of a file named in the programme, with either kind of slash."""
        return self.root / written.replace("\\", "/")

    def open(self, written: str, named_at: Location | None = None) -> SourceFile:
        named = PureWindowsPath(written)
        # No path of the machine reaches an output.
        name = f".../{named.name}" if named.anchor else named.as_posix()
        file = open_file(self.path(written), name, named_at)
        self.hashes[name] = file.sha256
        return file
