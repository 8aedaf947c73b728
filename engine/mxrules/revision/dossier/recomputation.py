"""Holds a dossier against its programme: the same inputs, and the same results from them."""

import json
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from mxrules.model.program import Program
from mxrules.model.task import match_key
from mxrules.problems import Location, Problem
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.result import Review
from mxrules.revision.dossier.inventory import Inventory, as_built
from mxrules.revision.dossier.manifest import MANIFEST, Manifest, manifest_of
from mxrules.revision.dossier.verification import Verification

Renderer = Callable[[Review, Inventory], Iterable[tuple[str, bytes]]]
"""Gives a review's files, in the formats that a dossier has."""

_FIGURES_AGREE = 1e-6
"""Processors differ in a fit's last digits, and JSON shows ten."""


def review_as_built(program: Program, manifest: Manifest) -> Review:
    listed = (task for task in manifest.results if match_key(task) in program.task_by_key)
    review = review_program(program, list(listed) if manifest.part else [])
    return replace(review, part=manifest.part)


def with_recomputation(
    verification: Verification, dossier: Inventory, review: Review, render: Renderer
) -> Verification:
    built, notes = verification.manifest, list(verification.notes)
    assert built is not None
    now = manifest_of(review, built.outputs)
    faults = [*_input_faults(built.inputs, now.inputs), *_result_faults(built.results, now.results)]
    faults = faults or list(_manifest_faults(built, now))
    if others := [f"{n} {v}" for n, v in built.versions.items() if now.versions.get(n) != v]:
        notes.append(
            f"It was built with other versions ({', '.join(others)}). Each task's result was"
            " compared with the manifest's, but the pages were not written again and compared."
        )
    elif not faults and not verification.faults:
        faults = list(_page_faults(dossier, built, render(review, dossier)))
    faults = [*verification.faults, *faults]
    return replace(verification, faults=tuple(faults), notes=tuple(notes), recomputed=True)


def _differing(built: Mapping[str, Any], now: Mapping[str, Any]) -> list[str]:
    return [name for name in {**built, **now} if built.get(name) != now.get(name)]


def _input_faults(built: Mapping[str, str], now: Mapping[str, str]) -> Iterator[Problem]:
    for name in _differing(built, now):
        what = "is new" if name not in built else "has changed" if name in now else "is gone"
        yield Problem(Location(name), f"this input {what} since the dossier was built")


def _result_faults(built: Mapping[str, str], now: Mapping[str, str]) -> Iterator[Problem]:
    for task in _differing(built, now):
        then, today = built.get(task, "no such task"), now.get(task, "no such task")
        message = f"for `{task}` the dossier has “{then}”, but the programme gives “{today}”"
        yield Problem(Location(MANIFEST), message)


def _manifest_faults(built: Manifest, now: Manifest) -> Iterator[Problem]:
    for key in _differing(dict(built), dict(now)):
        if key != "versions" and key in Manifest.model_fields:
            yield Problem(Location(MANIFEST), f"`{key}` is not what the programme gives")


def _page_faults(
    dossier: Inventory, built: Manifest, files: Iterable[tuple[str, bytes]]
) -> Iterator[Problem]:
    """Catches a page that was edited before signing, with the manifest made to fit."""
    unseen = set(built.outputs)
    for name, content in files:
        unseen.discard(name)
        found = dossier.read(name)
        if found is None or not _agree(name, found, as_built(name, content)):
            yield Problem(Location(name), "this is not what the programme gives")
    for name in sorted(unseen):
        yield Problem(Location(name), "the programme gives no such file")


def _agree(name: str, found: bytes, expected: bytes) -> bool:
    if found == expected or not name.endswith(".json"):
        return found == expected
    try:
        return _close(json.loads(found), json.loads(expected))
    except (ValueError, RecursionError):
        return False


def _close(found: Any, expected: Any) -> bool:
    if isinstance(found, dict) and isinstance(expected, dict):
        return list(found) == list(expected) and _close([*found.values()], [*expected.values()])
    if isinstance(found, list) and isinstance(expected, list):
        return len(found) == len(expected) and all(map(_close, found, expected))
    if isinstance(found, float) and isinstance(expected, float):
        return math.isclose(found, expected, rel_tol=_FIGURES_AGREE)
    return bool(found == expected)
