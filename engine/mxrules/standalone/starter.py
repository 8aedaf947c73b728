"""The files of a new programme: an example's, or a starter's around the operator's exports."""

import json
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path, PurePosixPath

from mxrules.model.program import PROGRAM_FILE, SCHEMA_FOLDER
from mxrules.problems import NOWHERE, InputError, Location, Problem, Problems, suggest
from mxrules.revision.compare.git_tree import folder_in_repository
from mxrules.revision.disk import read_if_there
from mxrules.shipped import shipped

WORKFLOW = ".github/workflows/mxrules.yml"

_THEIRS_FIRST = ("README.md", WORKFLOW)
_NO_RECORDS = "no_records.txt"
_SCHEMA_LINE = re.compile(rb"(?<=# yaml-language-server: \$schema=)\S*/(?=[\w-]+\.json)")
Files = dict[str, bytes]


def example_names() -> list[str]:
    return sorted(path.parent.name for path in shipped("examples").glob(f"*/{PROGRAM_FILE}"))


def example_files(name: str) -> Files:
    if name not in example_names():
        hint = suggest(name, example_names())
        raise InputError(Problem(NOWHERE, f"there is no example `{name}`", hint))
    return _files_in(shipped("examples") / name)


@dataclass
class Starter:
    files: Files
    read_as: list[tuple[str, str]] = field(default_factory=list)
    """Each of the operator's files or sheets, and the table that it was taken for."""
    needs: list[Problem] = field(default_factory=list)
    """What could not be worked out, and loading the programme won't tell."""
    coded: set[str] = field(default_factory=set)
    """The tables whose own codes for findings are among the needs."""
    assumed: list[Problem] = field(default_factory=list)
    """What was worked out, but a person should confirm."""


def starter(
    name: str, today: date, fill: Callable[[Starter, date], dict[str, str]] | None = None
) -> Starter:
    """`fill` adds an operator's files, and returns the parts of program.yaml that name them."""
    made = Starter(_files_in(shipped("templates") / "starter"))
    fields = {"name": json.dumps(name, ensure_ascii=False), "as_of": str(today)}
    fields |= {"tasks": "tasks: tasks.csv", "records": made.files.pop(_NO_RECORDS).decode().strip()}
    if fill:
        fields |= fill(made, today)
    text = re.sub(r"\{\{ (\w+) \}\}", lambda m: fields[m[1]], made.files[PROGRAM_FILE].decode())
    made.files[PROGRAM_FILE] = text.encode()
    return made


def write_programme(folder: Path, files: Files) -> list[str]:
    """Write the files, with the schemas that an editor checks them by and the files for git.

    Nothing is overwritten. Returns the names of the user's own files that were left in place.
    """
    schemas = _files_in(shipped("schema"))
    files = files | {f"{SCHEMA_FOLDER}/{name}": data for name, data in schemas.items()}
    new = {name: _with_local_schema(name, data) for name, data in files.items()}
    new[WORKFLOW] = _workflow(folder)
    kept = [name for name in _THEIRS_FIRST if name in new and os.path.lexists(folder / name)]
    new = {name: data for name, data in new.items() if name not in kept}
    lists = {f".{name}": _with_git_lines(folder, name) for name in ("gitattributes", "gitignore")}
    problems = Problems()
    for name, data in (new | lists).items():
        path = folder / name
        fits = path.is_file() and (name in lists or path.read_bytes() == data)
        if os.path.lexists(path) and (name == PROGRAM_FILE or not fits):
            hint = "choose a new or an empty folder"
            problems.add(Location(str(folder)), f"`{name}` is already here", hint)
    problems.raise_if_any()
    for name, data in (new | lists).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return kept


def _workflow(folder: Path) -> bytes:
    existing = next(path for path in (folder.resolve(), *folder.resolve().parents) if path.is_dir())
    prefix, rest = folder_in_repository(existing), folder.resolve().relative_to(existing)
    place = "." if prefix is None else PurePosixPath(prefix, *rest.parts).as_posix()
    sample = (shipped("templates") / "git" / "workflow.yml").read_bytes()
    return sample.replace(b"{{ folder }}", json.dumps(place).encode())


def _with_git_lines(folder: Path, name: str) -> bytes:
    """The folder's own list, followed by each of our lines that it lacks.

    Ours are shipped with no dot in front, so that neither git nor a packager acts on them.
    """
    own = read_if_there(folder / f".{name}") or b""
    newline = b"\r\n" if b"\r\n" in own else b"\n"
    ours = (shipped("templates") / "git" / name).read_bytes().splitlines()
    lacking = b"".join(line + newline for line in ours if line not in own.splitlines())
    gap = newline * (1 if own.endswith(b"\n") else 2) if own and lacking else b""
    return own + gap + lacking


def _files_in(folder: Path) -> Files:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def _with_local_schema(name: str, data: bytes) -> bytes:
    if not name.endswith(".yaml"):
        return data
    return _SCHEMA_LINE.sub(f"{'../' * name.count('/')}{SCHEMA_FOLDER}/".encode(), data, count=1)
