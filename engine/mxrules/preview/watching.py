"""Notices when any file of a programme is saved."""

import os
from collections.abc import Iterable
from pathlib import Path

from mxrules.read.files import Stamp, stamp
from mxrules.revision.dossier.manifest import MANIFEST


def stamps(folder: Path, named: Iterable[str]) -> dict[Path, Stamp]:
    """Of the files in the folder, and of those `named` by the programme, wherever they are.

    Polling works on every system and network drive, and a programme has few files.
    """
    paths = [folder / name for name in named]
    for parent, folders, files in os.walk(folder):
        is_dossier = MANIFEST in files and Path(parent) != folder
        folders[:] = [name for name in folders if not (is_dossier or name.startswith("."))]
        paths += [Path(parent, name) for name in files if not is_dossier and _is_input(name)]
    return {path: stamp(path) for path in paths}


def _is_input(name: str) -> bool:
    """Not an editor's or a spreadsheet's scratch file."""
    return not name.startswith((".", "~$", "#")) and not name.endswith(("~", ".tmp", ".swp"))
