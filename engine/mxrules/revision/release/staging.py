"""Proves a release's files before any is written, by loading the programme that they make."""

import shutil
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from mxrules.model.baseline import task_texts
from mxrules.model.program import Program
from mxrules.model.task import Task
from mxrules.problems import InputError, Problems
from mxrules.reviewing.classification import classify
from mxrules.reviewing.loading import load_program


def prove(program: Program, files: Mapping[str, bytes], expected: Mapping[str, Task]) -> None:
    """Raises `InputError` unless the files give exactly the tasks expected, with no new doubt."""
    try:
        staged = _load_with(program, files)
        classify(staged)
    except InputError as error:
        found = (replace(p, message=f"after the release, {p.message}") for p in error.problems)
        raise InputError(*found) from None
    problems, hint = Problems(), "write this task in a plainer form, and build again"
    for key, task in {**staged.task_by_key, **program.task_by_key}.items():
        wanted, got = _texts(expected.get(key)), _texts(staged.history.listed.get(key))
        if wrong := [name for name in wanted | got if wanted.get(name) != got.get(name)]:
            have, want = (texts.get(wrong[0], "nothing") for texts in (got, wanted))
            message = f"the edit would give `{task.id}` {have} as its `{wrong[0]}`, and not {want}"
            problems.add(task.where(), message, hint)
    problems.found += staged.history.faults
    if len(staged.doubts) > len(program.doubts):
        known = {doubt.message for doubt in program.doubts}
        for doubt in [each for each in staged.doubts if each.message not in known] or staged.doubts:
            problems.add(doubt.location, f"after the release, {doubt.message}", doubt.hint)
    problems.raise_if_any()


def _texts(task: Task | None) -> dict[str, str]:
    return task_texts(task) if task else {}


def _load_with(program: Program, files: Mapping[str, bytes]) -> Program:
    """The other inputs are linked where they can be, as records can run to gigabytes."""
    names = {*files, *(name for name in program.inputs if (program.folder / name).is_file())}
    depth = max(name.split("/").count("..") for name in names)
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch, *["in"] * depth, "staged")
        for name in sorted(names, key=lambda name: name not in files):
            path, original = root / name, (program.folder / name).resolve()
            path.parent.mkdir(parents=True, exist_ok=True)
            if name in files:
                path.write_bytes(files[name])
            elif not path.exists():
                _link(original, path)
        return load_program(root)


def _link(original: Path, path: Path) -> None:
    try:
        path.hardlink_to(original)
    except OSError:  # it is on another drive
        shutil.copyfile(original, path)
