"""The files of a new programme: an example's, or a starter's around the operator's task list."""

import json
import re
from datetime import date
from pathlib import Path

import yaml

from mxrules.model.program import PROGRAM_FILE
from mxrules.model.tables import TableSource
from mxrules.problems import NOWHERE, InputError, Location, Problem, suggest
from mxrules.read.files import open_file
from mxrules.shipped import shipped

SCHEMA_FOLDER = ".mxrules/schema"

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
        from mxrules.read.tables.tasks import infer_task_source

        file = open_file(task_list)
        source = infer_task_source(file, TableSource.model_validate({"file": file.name, **reading}))
        del files["tasks.csv"]
        files[own := f"tasks{file.suffix or '.csv'}"] = file.data
        settings = source.model_dump(mode="json", exclude_defaults=True) | {"file": own}
        written = yaml.safe_dump({"tasks": settings}, sort_keys=False, allow_unicode=True)
        tasks = f"# Check this map: it was inferred from the file's headers.\n{written.strip()}"
    fields = {"name": json.dumps(name, ensure_ascii=False), "as_of": str(today), "tasks": tasks}
    text = re.sub(r"\{\{ (\w+) \}\}", lambda m: fields[m[1]], files[PROGRAM_FILE].decode())
    return files | {PROGRAM_FILE: text.encode()}


def write_programme(folder: Path, files: Files) -> None:
    """Write the files, with the schemas that an editor checks them by. Nothing is overwritten."""
    schemas = _files_in(shipped("schema"))
    files = files | {f"{SCHEMA_FOLDER}/{name}": data for name, data in schemas.items()}
    new = {name: _with_local_schema(name, data) for name, data in files.items()}
    for name, data in new.items():
        path = folder / name
        if path.exists() and (
            name == PROGRAM_FILE or not path.is_file() or path.read_bytes() != data
        ):
            hint = "choose a new or an empty folder"
            raise InputError(Problem(Location(str(folder)), f"`{name}` is already here", hint))
    for name, data in new.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def _files_in(folder: Path) -> Files:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def _with_local_schema(name: str, data: bytes) -> bytes:
    if not name.endswith(".yaml"):
        return data
    return _SCHEMA_LINE.sub(f"{'../' * name.count('/')}{SCHEMA_FOLDER}/".encode(), data, count=1)
