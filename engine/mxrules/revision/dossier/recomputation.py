"""Holds a dossier against its programme: the same inputs, and the same results from them."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from mxrules.model.facts import Action
from mxrules.model.program import Program
from mxrules.model.quantities import stored_interval
from mxrules.model.task import match_key
from mxrules.problems import NOWHERE, BadValue, Location, Problem
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.result import Review
from mxrules.reviewing.signoff import roles_by_route
from mxrules.revision.dossier.inventory import Inventory, as_built
from mxrules.revision.dossier.manifest import (
    MANIFEST,
    Manifest,
    is_of_this_engine,
    manifest_of,
    own_inputs,
)
from mxrules.revision.dossier.verification import Verification

Renderer = Callable[[Review, Inventory], Iterable[tuple[str, bytes]]]
"""Gives a review's files, in the formats that a dossier has."""

_RELAXATIONS = (Action.EXTEND, Action.CANCEL, Action.CHANGE_TYPE)
_DECIDED = re.compile(
    r"; decided (?P<choice>(?P<action>\w+)(?: (?P<type>[A-Z]{3}))?(?: (?P<interval>[^;]+))?);"
)
_FIGURES_AGREE = 1e-6
"""Processors differ in a fit's last digits, and JSON shows ten."""


def review_as_built(program: Program, manifest: Manifest) -> Review:
    listed = (task for task in manifest.results if match_key(task) in program.task_by_key)
    review = review_program(program, list(listed) if manifest.part else [])
    return replace(review, part=manifest.part)


def with_recomputation(
    verification: Verification, dossier: Inventory, review: Review, render: Renderer
) -> Verification:
    built = verification.manifest
    assert built is not None
    now = manifest_of(review, built.outputs)
    if not is_of_this_engine(built):
        faults = list(_input_faults(own_inputs(built.inputs), own_inputs(now.inputs)))
        unsupported = () if faults else tuple(_unsupported(built, review))
        said = "are not" if faults else "are"
        verification = not_recomputed(verification, f"The programme's files {said} its inputs.")
        return replace(
            verification, faults=(*verification.faults, *faults), unsupported=unsupported
        )
    faults = [*_input_faults(built.inputs, now.inputs), *_result_faults(built.results, now.results)]
    faults, notes = faults or list(_manifest_faults(built, now)), list(verification.notes)
    if not faults and not verification.faults:
        faults = list(_page_faults(dossier, built, render(review, dossier)))
    if others := [f"{n} {v}" for n, v in built.versions.items() if now.versions.get(n) != v]:
        notes.append(f"The dossier was built with other versions ({', '.join(others)}).")
        hint = "if that comes from the other versions, install those and verify again"
        faults = [replace(fault, hint=fault.hint or hint) for fault in faults]
    faults = [*verification.faults, *faults]
    return replace(verification, faults=tuple(faults), notes=tuple(notes), recomputed=True)


def not_recomputed(verification: Verification, found: str) -> Verification:
    """Another version's pages can't be written again, and anybody could name another version."""
    note = f"{found} Its results and pages could not be recomputed, and were not compared."
    hint = "build it again, or verify it with that version, or without the programme"
    want = Problem(NOWHERE, "only the version that built a dossier can recompute it", hint)
    return replace(verification, notes=(*verification.notes, note), wanting=(want,))


def _unsupported(built: Manifest, review: Review) -> Iterator[str]:
    """Each relaxation that goes further than today's advice, or that lacks a role."""
    for each in review.tasks:
        match = _DECIDED.search(built.results.get(each.task.id, ""))
        if not match or match["action"] not in _RELAXATIONS:
            continue
        supported = match["action"] == each.action and match["type"] == each.new_type
        if supported and match["interval"] and each.recommended:
            try:
                supported = not stored_interval(match["interval"]).exceeds(each.recommended)
            except BadValue:
                supported = False
        today = " ".join(map(str, filter(None, (each.action, each.new_type, each.recommended))))
        if not supported:
            yield f"{each.task.id}: {match['choice']}, where today's rules give {today}"
        elif missing := _roles(review, each.route) - set(built.required_roles):
            roles = " and ".join(sorted(missing))
            yield f"{each.task.id}: {match['choice']}, which today needs the role {roles} too"


def _roles(review: Review, route: str | None) -> set[str]:
    return set(roles_by_route(review.program.rules).get(route or "", ()))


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
