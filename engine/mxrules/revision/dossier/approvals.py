"""Approvals: each is a statement that names a role and a manifest, with a signature over it."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from mxrules.problems import NOWHERE, Location, Problem
from mxrules.reviewing.signoff import undecided_words
from mxrules.revision.dossier import ssh
from mxrules.revision.dossier.inventory import APPROVALS, Inventory
from mxrules.revision.dossier.manifest import Manifest, Record


class Statement(Record):
    """What is signed."""

    added_later = ("seal",)

    approves: str
    """The manifest's hash."""
    name: str
    revision: str
    role: str
    by: str
    date: datetime.date
    seal: str = ""
    """The manifest's seal, so that the record of revisions can be checked with no dossier."""


@dataclass(frozen=True)
class Approval:
    """A statement whose signature fits it. Whether the key is trusted is another matter."""

    statement: Statement
    signature: bytes
    key: str
    """The key's fingerprint."""

    @property
    def role(self) -> str:
        return self.statement.role

    def is_trusted(self, signers: Path, on: datetime.date | None = None) -> bool:
        return ssh.is_trusted(self.statement.as_bytes(), self.signature, signers, self.role, on)

    def complaints(self, signers: Path) -> str:
        return ssh.complaints(self.statement.as_bytes(), self.signature, signers, self.role)


SheetWriter = Callable[[Manifest, Sequence[Approval]], Mapping[str, bytes]]
"""Gives the files of the approval sheet, by name."""


def statement_path(role: str) -> str:
    return f"{APPROVALS}/{quote(role, safe='')}.json"


def missing_roles(manifest: Manifest, approvals: Iterable[Approval]) -> list[str]:
    signed = {approval.role for approval in approvals}
    return [role for role in manifest.required_roles if role not in signed]


def obstacles(manifest: Manifest) -> list[Problem]:
    """Why a dossier can't be approved, whoever signs it."""
    stale = (
        Problem(NOWHERE, f"the disposition of `{task}` is stale", "decide again, and build again")
        for task in manifest.stale
    )
    part = f"this dossier is only a part of the programme: {manifest.part}"
    undecided = (Problem(NOWHERE, *undecided_words(task)) for task in manifest.undecided)
    return [
        *stale,
        *undecided,
        *([Problem(NOWHERE, part, "build it whole")] if manifest.part else []),
    ]


def oddities(manifest: Manifest, approvals: Sequence[Approval]) -> Iterator[str]:
    """What a reader of sound signatures should still be told."""
    # Somewhere it is tomorrow already.
    tomorrow = datetime.date.today() + datetime.timedelta(days=1)
    for each in approvals:
        day = each.statement.date
        dated = f"The approval for `{each.role}` has an impossible date: {day}"
        if day > tomorrow:
            yield f"{dated} has yet to come."
        elif str(day) < manifest.as_of:
            yield f"{dated} is before {manifest.as_of}, which the records run to."
    for key in dict.fromkeys(each.key for each in approvals):
        if len(roles := [f"`{each.role}`" for each in approvals if each.key == key]) > 1:
            yield f"One key signed for more than one role, {' and '.join(roles)}: {key}."


def read_approvals(
    dossier: Inventory, manifest: Manifest, leaving_out: str = ""
) -> tuple[list[Approval], list[Problem]]:
    """The sound approvals of this manifest, and what is wrong with the others."""
    approvals, faults = [], []
    for name in sorted({name.removesuffix(".sig") for name in dossier.signed} - {leaving_out}):
        found = _approval(name, dossier.read(name), dossier.read(f"{name}.sig"), manifest)
        if isinstance(found, str):
            faults.append(Problem(Location(name), found, "have the role sign again"))
        else:
            approvals.append(found)
    return approvals, faults


def _approval(
    name: str, text: bytes | None, signature: bytes | None, manifest: Manifest
) -> Approval | str:
    if text is None or signature is None:
        return f"the {'statement' if text is None else 'signature'} of this approval is missing"
    key = ssh.signing_key(text, signature)
    if key is None:
        return "the signature doesn't fit this statement"
    try:
        statement = Statement.model_validate_json(text)
    except ValueError:
        return "this is no statement of approval"
    if statement.approves != manifest.digest:
        return "this approves another dossier, or the manifest has been changed since"
    if statement.role not in manifest.roles or statement_path(statement.role) != name:
        return f"this was signed for the role `{statement.role}`"
    said = (statement.name, statement.revision, statement.seal)
    if statement.as_bytes() != text or said != (manifest.name, manifest.revision, manifest.seal):
        return "this is no statement of approval"
    return Approval(statement, signature, key)
