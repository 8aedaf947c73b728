"""Writes the report's folder. It replaces an earlier report's files, and never anything else."""

import json
from collections.abc import Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import NoReturn

from mxrules.problems import InputError, Location, Problem
from mxrules.revision.disk import replace_file
from mxrules.revision.dossier.folder import check_replaceable

LIST = ".mxrules-watch.json"
"""The hashes of the files that the watch wrote here."""
_ELSEWHERE = "choose a new or an empty folder"


def check_folder(out: Path) -> None:
    if out.is_dir() and any(out.iterdir()):
        _own_hashes(out)
    else:
        check_replaceable(out)


def write_report(out: Path, files: Mapping[str, bytes]) -> None:
    """The list holds old and new while both may be there, so a killed run spoils nothing."""
    check_folder(out)
    known = _own_hashes(out) if (out / LIST).exists() else set()
    there = {p.relative_to(out).as_posix(): p for p in out.rglob("*") if not p.is_dir()}
    own = {n for n, p in there.items() if not p.is_symlink() and _hash(n, p.read_bytes()) in known}
    for name in sorted(files):
        linked = any((out / part).is_symlink() for part in Path(name).parents[:-1])
        if linked or (out / name).is_dir() or (name in there and name not in own):
            _refuse(out, f"`{name}` is not as the watch left it", f"move it away, or {_ELSEWHERE}")
    new = {_hash(name, content) for name, content in files.items()}
    replace_file(out / LIST, json.dumps(sorted(known | new)).encode())
    for name, content in files.items():
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        pending = out / f"{LIST}.part"
        pending.write_bytes(content)
        pending.replace(out / name)
    for name in own - files.keys():
        there[name].unlink()
        for folder in Path(name).parents[:-1]:
            with suppress(OSError):  # it holds other files
                (out / folder).rmdir()
    replace_file(out / LIST, json.dumps(sorted(new)).encode())


def _own_hashes(out: Path) -> set[str]:
    try:
        return set(map(str, json.loads((out / LIST).read_bytes())))
    except (FileNotFoundError, ValueError, TypeError):
        _refuse(out, "this holds files, and is no report of the watch", _ELSEWHERE)


def _hash(name: str, content: bytes) -> str:
    return sha256(name.encode(errors="surrogateescape") + b"\0" + content).hexdigest()


def _refuse(out: Path, message: str, hint: str) -> NoReturn:
    raise InputError(Problem(Location(str(out)), message, hint))
