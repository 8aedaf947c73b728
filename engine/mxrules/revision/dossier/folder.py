"""Writes a dossier's folder with its manifest: whole or not at all, and never over other files.

The dossier is written to `new` in a scratch folder. The earlier one then moves to `old`, and `new`
takes its place. So wherever a run is killed, the scratch folder tells the next run what is left.
"""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import NoReturn

from mxrules.problems import InputError, Location, Problem
from mxrules.reviewing.result import Review
from mxrules.revision.disk import locked, remove_folder
from mxrules.revision.dossier.inventory import APPROVALS, SHEET_FILES, Inventory, as_built
from mxrules.revision.dossier.manifest import (
    MANIFEST,
    Manifest,
    manifest_of,
    parse_manifest,
    sha256,
)

_SCRATCH = ".mxrules-build"
_ELSEWHERE = "choose a new or an empty folder"


def write_dossier(out: Path, review: Review, files: Iterable[tuple[str, bytes]]) -> None:
    check_replaceable(out)
    target = out.resolve()
    inside, beside = _scratch_folders(target)
    scratch = inside if _must_stay(target) else beside
    scratch.mkdir(parents=True, exist_ok=True)
    with _settled_after(scratch, target, out):
        new = scratch / "new"
        new.mkdir()
        # The first file sets the workers going, and the manifest is drafted while they work.
        outputs = _write_files(new, islice(files := iter(files), 1))
        draft = manifest_of(review, {})
        manifest = draft.listing(outputs | _write_files(new, files))
        (new / MANIFEST).write_bytes(manifest.content)
        if target.exists():
            _carry_over(_earlier(out), manifest, new, out)
        if scratch == inside:
            leaving = scratch / "leaving"
            leaving.mkdir()
            _move_entries(target, leaving, manifest_last=False)
            leaving.rename(scratch / "old")
        elif target.exists():
            shutil.copymode(target, new)
            target.rename(scratch / "old")
        else:
            (scratch / "old").mkdir()


def check_replaceable(out: Path) -> None:
    """Refuse a folder that holds anything which neither a build nor an approval wrote."""
    for above in out.resolve().parents:
        if (above / MANIFEST).is_file() and parse_manifest(
            as_built(MANIFEST, (above / MANIFEST).read_bytes())
        ):
            _refuse(
                out,
                "this lies inside a dossier, which it would spoil",
                "choose a folder outside it",
            )
    recover(out)
    if out.exists():
        _earlier(out)


def recover(out: Path) -> None:
    """Finish or undo a build that was killed, and clear away what it left."""
    target = out.resolve()
    for scratch in _scratch_folders(target):
        if _is_folder(scratch):
            with _settled_after(scratch, target, out):
                pass


def _scratch_folders(target: Path) -> tuple[Path, Path]:
    return target / _SCRATCH, target.parent / f".{target.name}{_SCRATCH}"


def _must_stay(target: Path) -> bool:
    """Whether the folder can't be renamed, or a shell that stands in it would be stranded."""
    fixed = os.path.ismount(target) or not os.access(target.parent, os.W_OK)
    return target.is_dir() and (fixed or Path.cwd().is_relative_to(target))


@contextmanager
def _settled_after(scratch: Path, target: Path, out: Path) -> Iterator[None]:
    with locked(scratch, out):
        try:
            yield
        finally:
            new, old, leaving = (scratch / name for name in ("new", "old", "leaving"))
            if _is_folder(leaving):
                _move_entries(leaving, target)
            elif _is_folder(old) and _is_folder(new):
                _move_in(new, target)
            remove_folder(scratch)


def _move_in(new: Path, target: Path) -> None:
    if target.exists():
        _move_entries(new, target)
    else:
        new.rename(target)


def _move_entries(source: Path, target: Path, *, manifest_last: bool = True) -> None:
    """The manifest leaves first and arrives last, so that half a dossier never has one."""
    names = sorted(entry.name for entry in source.iterdir() if entry.name != _SCRATCH)
    for name in sorted(names, key=lambda name: (name == MANIFEST) == manifest_last):
        if os.path.lexists(target / name):
            message = f"a build was cut short, and `{name}` stands in the way of its files"
            _refuse(target, message, f"move it away; the build's files are in {source}")
        (source / name).rename(target / name)


def _is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()


def _write_files(folder: Path, files: Iterable[tuple[str, bytes]]) -> dict[str, str]:
    """Returns each file's hash. Paths stay strings, as `Path` would double the time."""
    hashes, made = {}, {""}
    for name, content in files:
        if (parent := name.rpartition("/")[0]) not in made:
            (folder / parent).mkdir(parents=True, exist_ok=True)
            made.add(parent)
        with open(f"{folder}/{name}", "wb") as file:  # noqa: PTH123
            file.write(content)
        hashes[name] = sha256(content)
    return hashes


def _earlier(out: Path) -> Inventory:
    if not out.is_dir():
        _refuse(out, "this is a file", _ELSEWHERE)
    earlier = Inventory(out, leaving_out=_SCRATCH)
    if earlier.manifest is None and MANIFEST in earlier.files:
        _refuse(out, f"this holds a `{MANIFEST}` that no build wrote", _ELSEWHERE)
    if earlier.added:
        _refuse(out, f"this holds `{earlier.added[0]}`, which no build wrote", _ELSEWHERE)
    return earlier


def _carry_over(earlier: Inventory, manifest: Manifest, new: Path, out: Path) -> None:
    """Keep the approvals of an identical dossier, and refuse to lose anybody's work."""
    if earlier.changed:
        message = f"`{earlier.changed[0]}` has been edited since it was built"
        _refuse(out, message, f"move or delete that file, or {_ELSEWHERE}")
    if not earlier.signed:
        return
    if earlier.manifest is None or earlier.manifest.digest != manifest.digest:
        message = "this dossier is signed, and the new one differs from it"
        _refuse(out, message, f"{_ELSEWHERE}, or delete {APPROVALS}/ to give up the signatures")
    (new / APPROVALS).mkdir()
    for name in (*earlier.signed, *earlier.files.intersection(SHEET_FILES)):
        shutil.copyfile(out / name, new / name)


def _refuse(out: Path, message: str, hint: str) -> NoReturn:
    raise InputError(Problem(Location(str(out)), message, hint))
