"""Reviews one version of a programme, named by a folder or by a git revision."""

import posixpath
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from mxrules.model.program import PROGRAM_FILE, Program
from mxrules.problems import NOWHERE, InputError, Location, Problem
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.loading import load_program
from mxrules.reviewing.result import Review
from mxrules.revision.compare.git_tree import (
    GitTree,
    find_commit,
    folder_in_repository,
    why_no_repository,
)


@dataclass(frozen=True)
class Reviewed:
    review: Review
    commit: str | None


def programme_folder(name: str | Path) -> Path | None:
    path = Path(name)
    folder = path.parent if path.name == PROGRAM_FILE else path
    return folder if str(name) and (folder / PROGRAM_FILE).is_file() else None


def review_version(name: str, within: Path) -> Reviewed:
    program, commit = load_version(name, within)
    with _placed(name, commit):
        return Reviewed(review_program(program), commit)


def load_version(name: str, within: Path) -> tuple[Program, str | None]:
    """`name` is a folder, `REV` or `REV:FOLDER`. A bare `REV` means the programme at `within`."""
    folder = programme_folder(name)
    revision, _, inner = name.partition(":")
    commit = None if folder else find_commit(within, revision)
    if not folder and not commit:
        hint = "name a programme's folder, or a commit of the repository that holds the programme"
        message = f"`{name}` is neither a folder with a {PROGRAM_FILE} nor a git revision"
        if said := why_no_repository(within):
            message += f" ({said})"
        raise InputError(Problem(NOWHERE, message, hint))
    with _placed(name, commit):
        return _load_commit(within, commit, inner) if commit else load_program(Path(name)), commit


@contextmanager
def _placed(name: str, commit: str | None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        label = f"{name.partition(':')[0]}:" if commit else f"{programme_folder(name)}/"
        raise InputError(*(_placed_in(label, each) for each in error.problems)) from None


def _load_commit(within: Path, commit: str, inner: str) -> Program:
    tree, here = GitTree(within, commit), folder_in_repository(within) or ""
    if inner:  # as in git, it starts at the top unless it starts with a dot
        here = posixpath.normpath(posixpath.join(here if inner.startswith(".") else "", inner))
    found = tree.programmes_under("" if here == "." else here)
    if len(found) != 1:
        what = f"several programmes: {', '.join(found[:8])}" if found else f"no {PROGRAM_FILE}"
        hint = "name the programme's folder with --in DIR, or as REV:FOLDER"
        raise InputError(Problem(Location(here or "."), f"this revision has {what}", hint))
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch).resolve()
        tree.copy_programme(found[0], top)
        program = load_program(top / found[0])
    for name in program.inputs:
        if posixpath.normpath(posixpath.join(found[0], name)).startswith("../"):
            hint = "commit it, or compare folders"
            raise InputError(Problem(Location(name), "this lies outside the repository", hint))
    return program


def _placed_in(label: str, problem: Problem) -> Problem:
    """A problem that says which of the two versions it is in."""
    return replace(problem, location=problem.location._replace(file=label + problem.location.file))
