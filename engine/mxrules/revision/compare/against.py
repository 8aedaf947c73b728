"""Verifies a dossier against a version of its programme, in a folder or in git."""

from dataclasses import replace
from pathlib import Path

from mxrules.model.program import Program
from mxrules.problems import InputError
from mxrules.reviewing.loading import load_program
from mxrules.reviewing.result import Review
from mxrules.revision.compare.earlier import commit_built_on, committed_releases
from mxrules.revision.compare.git_tree import folder_in_repository
from mxrules.revision.compare.versions import load_version, programme_folder
from mxrules.revision.dossier.inventory import Inventory
from mxrules.revision.dossier.manifest import Manifest, is_of_this_engine
from mxrules.revision.dossier.provenance import every_role, unvouched
from mxrules.revision.dossier.recomputation import (
    Renderer,
    not_recomputed,
    review_as_built,
    with_recomputation,
)
from mxrules.revision.dossier.verification import Verification


def against_programme(
    verification: Verification,
    dossier: Inventory,
    version: str,
    signers: Path | None,
    render: Renderer,
    *,
    from_git: bool,
) -> tuple[Verification, Review | None]:
    """With `from_git`, a dossier that was released is held against the commit it was built on."""
    manifest = verification.manifest
    assert manifest is not None
    program, commit = _load(version, dossier.folder)
    if from_git and not commit and _has_released(program, manifest):
        note = (
            "This dossier has been released, so the programme has moved on, and no commit holds"
            " its inputs. Name a copy of the programme from before the release."
        )
        if found := commit_built_on(program.folder, manifest):
            note = f"This dossier has been released. It was built on the commit {found[:12]}."
            program, commit = load_version(found, program.folder)
        verification = _noting(verification, note)
    try:
        review = review_as_built(program, manifest)
    except InputError as error:
        if is_of_this_engine(manifest):
            raise
        refusal = f"This version can't review the programme: {error.problems[0].message}."
        return not_recomputed(verification, refusal), None
    verification = with_recomputation(verification, dossier, review, render)
    if signers and verification.recomputed and not verification.faults:
        committed = [] if commit else committed_releases(program.folder)
        roles = every_role(program.rules, signers) | {*manifest.roles}
        why = unvouched(program.history, roles, signers, committed)
        if why and roles - set(manifest.required_roles):
            note = f"Every role must sign, as the record of revisions is in doubt: {why}."
            verification = replace(_noting(verification, note), more_roles=tuple(roles))
    return verification, review


def _load(version: str, out: Path) -> tuple[Program, str | None]:
    """A revision is of the programme that holds the dossier, else of the working directory's."""
    if Path(version).exists():
        return load_program(Path(version)), None
    around = (folder for folder in out.resolve().parents if programme_folder(folder))
    here = Path() if folder_in_repository(Path()) is not None else out.parent
    return load_version(version, next(around, here))


def _has_released(program: Program, manifest: Manifest) -> bool:
    return any(each.manifest == manifest.digest for each in program.history.revisions)


def _noting(verification: Verification, note: str) -> Verification:
    return replace(verification, notes=(*verification.notes, note))
