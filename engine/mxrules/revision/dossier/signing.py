"""Adds one role's approval to a dossier. No file that the manifest lists is changed."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from mxrules.problems import NOWHERE, InputError, Location, Problem, suggest
from mxrules.revision.disk import locked, replace_file
from mxrules.revision.dossier import ssh
from mxrules.revision.dossier.approvals import (
    Approval,
    SheetWriter,
    Statement,
    missing_roles,
    obstacles,
    oddities,
    read_approvals,
    statement_path,
)
from mxrules.revision.dossier.manifest import Manifest
from mxrules.revision.dossier.verification import Refused, file_faults, open_dossier


@dataclass(frozen=True)
class Signing:
    approval: Approval
    replaced: Approval | None
    missing_roles: list[str]
    warnings: tuple[Problem, ...] = ()
    """Other roles' approvals that no longer count, and what is odd about those that do."""


def approve_dossier(
    out: Path, role: str, key: Path, by: str, day: date, write_sheet: SheetWriter
) -> Signing:
    """A role that signs again replaces its earlier approval, sound or not."""
    if not key.is_file():
        raise InputError(Problem(Location(str(key)), "there is no such key", "name an SSH key"))
    dossier = open_dossier(out)
    manifest, faults = dossier.manifest, file_faults(dossier)
    if manifest is None or faults:
        raise Refused(*faults)
    role = _known_role(role, manifest)
    name = statement_path(role)
    with locked(out, out):
        dossier = open_dossier(out)
        others, unsound = read_approvals(dossier, manifest, leaving_out=name)
        if faults := obstacles(manifest):
            raise Refused(*faults)
        earlier = [each for each in read_approvals(dossier, manifest)[0] if each.role == role]
        statement = Statement(
            approves=manifest.digest,
            name=manifest.name,
            revision=manifest.revision,
            role=role,
            by=by.strip() or ssh.key_comment(key) or "Not stated",
            date=day,
            seal=manifest.seal,
        )
        approval = _signed(statement, key)
        approvals = sorted([*others, approval], key=lambda each: statement_path(each.role))
        files = {name: statement.as_bytes(), f"{name}.sig": approval.signature}
        for path, content in (files | dict(write_sheet(manifest, approvals))).items():
            replace_file(out / path, content)
    warnings = (*unsound, *(Problem(NOWHERE, text) for text in oddities(manifest, approvals)))
    return Signing(
        approval, next(iter(earlier), None), missing_roles(manifest, approvals), warnings
    )


def _known_role(role: str, manifest: Manifest) -> str:
    for known in manifest.roles:
        if known.casefold() == role.strip().casefold():
            return known
    message = f"the rules have no role `{role}`"
    raise InputError(Problem(NOWHERE, message, suggest(role, manifest.roles)))


def _signed(statement: Statement, key: Path) -> Approval:
    signature = ssh.sign(statement.as_bytes(), key)
    fingerprint = ssh.signing_key(statement.as_bytes(), signature)
    if fingerprint is None:
        message = "ssh-keygen can't check the signature that this key made"
        raise InputError(Problem(Location(str(key)), message, "use another key"))
    return Approval(statement, signature, fingerprint)
