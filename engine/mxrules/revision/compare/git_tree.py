"""Copies a programme out of a git commit. It only reads objects, never the work tree or index."""

import os
import posixpath
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any

from mxrules.model.dispositions import DISPOSITIONS_FILE
from mxrules.model.history import ARCHIVE_FOLDER, HISTORY_FILE, JOURNAL_FILE
from mxrules.model.program import PROGRAM_FILE
from mxrules.problems import NOWHERE, InputError, Problem
from mxrules.read.files import SourceFile
from mxrules.read.task_list import YAML_SUFFIXES
from mxrules.read.yaml_tree import parse_yaml

_LINK = "120000"
_MOST_LINKS = 40
_LFS_POINTER = b"version https://git-lfs"


def git(folder: Path, *arguments: str, given: bytes = b"") -> bytes | None:
    """A command's output; None if it fails."""
    return _attempt(folder, *arguments, given=given)[0]


def why_no_repository(folder: Path) -> str:
    """Git's own reason for not working in a folder, such as its ownership; empty if it does."""
    return _attempt(folder, "rev-parse", "--git-dir")[1]


def _attempt(folder: Path, *arguments: str, given: bytes = b"") -> tuple[bytes | None, str]:
    try:
        done = subprocess.run(
            ["git", "-C", str(folder), *arguments], input=given, capture_output=True
        )
    except FileNotFoundError:
        return None, "git is not installed"
    if done.returncode:
        return None, " ".join(done.stderr.decode(errors="replace").split())
    return done.stdout, ""


def folder_in_repository(folder: Path) -> str | None:
    """A folder's path from the top of its repository: empty at the top, None outside one."""
    prefix = git(folder, "rev-parse", "--show-prefix")
    return None if prefix is None else os.fsdecode(prefix).removesuffix("\n").removesuffix("/")


def find_commit(folder: Path, revision: str) -> str | None:
    if revision.startswith("-") or "\0" in revision:
        return None
    found = git(folder, "rev-parse", "--verify", "--quiet", f"{revision}^{{commit}}")
    # `^HEAD` passes for a revision too.
    return found.decode().strip() if found and found.strip().isalnum() else None


class GitTree:
    def __init__(self, folder: Path, commit: str) -> None:
        self._folder, self._commit = folder, commit
        self._blobs: dict[str, str] = {}
        self._links: set[str] = set()
        for entry in filter(None, self._git("ls-tree", "-rz", "--full-tree", commit).split(b"\0")):
            facts, _, name = os.fsdecode(entry).partition("\t")
            mode, kind, blob = facts.split()
            if kind == "blob" and not {"..", ""} & set(name.replace("\\", "/").split("/")):
                self._blobs[name] = blob
                self._links.update([name] if mode == _LINK else [])
        self._folders = {str(up) for name in self._blobs for up in PurePosixPath(name).parents}

    def programmes_under(self, prefix: str) -> list[str]:
        """The folder itself if it holds a programme, else those below it that do."""
        if self._resolved(posixpath.join(prefix, PROGRAM_FILE)) in self._blobs:
            return [prefix]
        start = f"{prefix}/" if prefix else ""
        found = (n for n in self._blobs if n.startswith(start) and n.endswith(f"/{PROGRAM_FILE}"))
        return [posixpath.dirname(name) for name in found]

    def copy_programme(self, prefix: str, top: Path) -> None:
        """Write the programme's own files, and each file that their YAML names, under `top`.

        The rest of a repository, with its years of dossiers, can be far larger.
        """
        fixed = (PROGRAM_FILE, DISPOSITIONS_FILE, HISTORY_FILE, JOURNAL_FILE, ARCHIVE_FOLDER)
        asked = {posixpath.join(prefix, name) for name in fixed}
        seen: set[str] = set()
        while asked:
            seen |= asked
            files = {path: real for name in sorted(asked) for path, real in self._files_at(name)}
            asked = set()
            for path, data in zip(files, self._read(list(files.values())), strict=True):
                (top / path).parent.mkdir(parents=True, exist_ok=True)
                (top / path).write_bytes(data)
                asked |= _paths_named(path, data, prefix) - seen

    def _files_at(self, path: str) -> Iterator[tuple[str, str]]:
        """Each file at or under a path, with the name that it has once links are followed."""
        real = self._resolved(path)
        if real in self._blobs:
            yield path, real
        elif real in self._folders:
            for name in (name for name in self._blobs if name.startswith(f"{real}/")):
                if (target := self._resolved(name)) in self._blobs:
                    yield path + name.removeprefix(real), target

    def _resolved(self, path: str) -> str:
        for _ in range(_MOST_LINKS):
            link = next((each for each in self._links if f"{path}/".startswith(f"{each}/")), None)
            if link is None:
                return path
            target = os.fsdecode(self._read([link])[0]) + path.removeprefix(link)
            path = posixpath.normpath(posixpath.join(posixpath.dirname(link), target))
        return ""

    def _read(self, names: list[str]) -> list[bytes]:
        wanted = "".join(f"{self._blobs[name]}\n" for name in names).encode()
        stream, start, blobs = self._git("cat-file", "--batch", given=wanted), 0, []
        for name in names:
            header = stream[start : stream.index(b"\n", start)]
            if header.endswith(b"missing"):
                raise self._unreadable(f"`{name}` is missing")
            start += len(header) + 1
            data = stream[start : start + int(header.split()[-1])]
            start += len(data) + 1
            if data.startswith(_LFS_POINTER):
                data = self._git("cat-file", "--filters", f"{self._commit}:{name}")
            blobs.append(data)
        return blobs

    def _git(self, *arguments: str, given: bytes = b"") -> bytes:
        output, said = _attempt(self._folder, *arguments, given=given)
        if output is None:
            raise self._unreadable(said)
        return output

    def _unreadable(self, why: str) -> InputError:
        message = f"git can't read the commit {self._commit[:12]}: {why}"
        return InputError(Problem(NOWHERE, message, "fetch it whole"))


def _paths_named(path: str, data: bytes, prefix: str) -> set[str]:
    """Every text of a YAML file, as a path from the programme's folder and from the file's own."""
    texts: set[str] = set()
    if path.lower().endswith(YAML_SUFFIXES):
        with suppress(InputError):  # loading the programme reports it
            texts.update(_texts(parse_yaml(SourceFile(path, data))))
    paths = {
        posixpath.normpath(posixpath.join(folder, text.strip().replace("\\", "/")))
        for text in texts
        for folder in (prefix, posixpath.dirname(path))
    }
    return {each for each in paths if not f"{each}/".startswith(("/", "../"))}


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif value:
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _texts(inner)
