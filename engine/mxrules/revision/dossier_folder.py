"""Writes a dossier's folder with its manifest: whole or not at all, and never over other files."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

from mxrules.problems import InputError, Location, Problem
from mxrules.review.engine import Review
from mxrules.shipped import VERSION

MANIFEST = "manifest.json"


def write_dossier(out: Path, review: Review, files: Iterable[tuple[str, bytes]]) -> None:
    check_replaceable(out)
    target = out.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=f".{target.name}.", dir=target.parent) as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        hashes, folders = {}, set[Path]()
        for name, content in files:
            path = new / name
            if path.parent not in folders:
                path.parent.mkdir(parents=True, exist_ok=True)
                folders.add(path.parent)
            path.write_bytes(content)
            hashes[name] = hashlib.sha256(content).hexdigest()
        manifest = {
            "format": 1,
            "engine": {"mxrules": VERSION},
            "inputs": dict(review.program.inputs),
            "outputs": dict(sorted(hashes.items())),
        }
        (new / MANIFEST).write_bytes(json.dumps(manifest, indent=1).encode() + b"\n")
        if target.exists():
            shutil.move(target, old)
        new.rename(target)


def check_replaceable(out: Path) -> None:
    """Refuse a folder that holds anything which a build didn't write."""
    if not out.exists():
        return
    try:
        written = {MANIFEST, *json.loads((out / MANIFEST).read_bytes())["outputs"]}
    except (OSError, ValueError, KeyError, TypeError):
        written = set()
    present = (p.relative_to(out).as_posix() for p in out.rglob("*") if not p.is_dir())
    foreign = next((name for name in present if name not in written), None)
    if foreign or not out.is_dir():
        message = f"this holds `{foreign}`, which no build wrote" if foreign else "this is a file"
        raise InputError(Problem(Location(str(out)), message, "choose a new or an empty folder"))
