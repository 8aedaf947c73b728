"""The files of a new programme: an example's, or a starter's around the operator's task list."""

import json
import os
import re
from datetime import date
from pathlib import Path, PurePosixPath

from mxrules.model.program import PROGRAM_FILE, SCHEMA_FOLDER
from mxrules.problems import NOWHERE, InputError, Location, Problem, Problems, suggest
from mxrules.read.files import SourceFile, open_file
from mxrules.revision.compare.git_tree import folder_in_repository
from mxrules.revision.disk import read_if_there
from mxrules.shipped import shipped

WORKFLOW = ".github/workflows/mxrules.yml"

_THEIRS_FIRST = ("README.md", WORKFLOW)
_SCHEMA_LINE = re.compile(rb"(?<=# yaml-language-server: \$schema=)\S*/(?=[\w-]+\.json)")
Files = dict[str, bytes]


def example_names() -> list[str]:
    return sorted(path.parent.name for path in shipped("examples").glob(f"*/{PROGRAM_FILE}"))


def example_files(name: str) -> Files:
    if name not in example_names():
        hint = suggest(name, example_names())
        raise InputError(Problem(NOWHERE, f"there is no example `{name}`", hint))
    return _files_in(shipped("examples") / name)


def starter_files(name: str, today: date, task_list: Path | None, reading: dict[str, str]) -> Files:
    """`reading` holds the settings that the task list needs, such as its `encoding`."""
    files, tasks = _files_in(shipped("templates") / "starter"), "tasks: tasks.csv"
    if task_list:
        from mxrules.standalone.table_maps import maps_in_yaml, task_maps

        given = open_file(task_list)
        file = SourceFile(f"tasks{given.suffix or '.csv'}", given.data)
        del files["tasks.csv"]
        files[file.name] = file.data
        written = "\n".join(maps_in_yaml("tasks", task_maps(file, **reading)[0]))
        tasks = f"# Check this map: it was inferred from the file's headers.\n{written}"
    fields = {"name": json.dumps(name, ensure_ascii=False), "as_of": str(today), "tasks": tasks}
    text = re.sub(r"\{\{ (\w+) \}\}", lambda m: fields[m[1]], files[PROGRAM_FILE].decode())
    return files | {PROGRAM_FILE: text.encode()}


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
