"""What git remembers of a programme: its releases, and the commit that a dossier was built on."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from mxrules.model.history import HISTORY_FILE, HistoryFile, ReleasedRevision
from mxrules.model.program import PROGRAM_FILE
from mxrules.problems import InputError
from mxrules.read.files import SourceFile
from mxrules.read.validation import read_model
from mxrules.revision.compare.git_tree import git
from mxrules.revision.compare.versions import load_version
from mxrules.revision.dossier.manifest import Manifest, own_inputs


def committed_releases(folder: Path) -> list[ReleasedRevision]:
    """Each signed release that any commit up to HEAD has on record, in the order first seen."""
    found: dict[str, ReleasedRevision] = {}
    for commit in _commits(folder, "--reverse", "--full-history", "HEAD", "--", HISTORY_FILE):
        with suppress(InputError):
            for each in read_model(_file(folder, commit, HISTORY_FILE), HistoryFile).revisions:
                if each.tasks:
                    found.setdefault(each.seal, each)
    return list(found.values())


def commit_built_on(folder: Path, manifest: Manifest) -> str | None:
    """The latest commit whose files are a dossier's inputs."""
    wanted = own_inputs(manifest.inputs)
    for commit in _commits(folder, "HEAD"):
        if _file(folder, commit, PROGRAM_FILE).sha256 == wanted.get(PROGRAM_FILE):
            with suppress(InputError):
                if own_inputs(load_version(commit, folder)[0].inputs) == wanted:
                    return commit
    return None


def _commits(folder: Path, *which: str) -> Iterator[str]:
    return map(os.fsdecode, (git(folder, "rev-list", "--topo-order", *which) or b"").split())


def _file(folder: Path, commit: str, name: str) -> SourceFile:
    return SourceFile(name, git(folder, "cat-file", "blob", f"{commit}:./{name}") or b"")
