"""Verifies a dossier: its files, its signatures and its approval sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from mxrules.problems import NOWHERE, InputError, Location, Problem
from mxrules.revision.dossier.approvals import (
    Approval,
    SheetWriter,
    missing_roles,
    obstacles,
    oddities,
    read_approvals,
    statement_path,
)
from mxrules.revision.dossier.folder import recover
from mxrules.revision.dossier.inventory import SHEET_FILES, Inventory
from mxrules.revision.dossier.manifest import MANIFEST, Manifest, is_of_this_engine
from mxrules.shipped import VERSION

_SIGNS_OF_A_DOSSIER = {MANIFEST, "index.html", "index.md", "results.json"}


class Refused(InputError):
    """The input can be read, but it fails a verification."""


@dataclass(frozen=True)
class Verification:
    manifest: Manifest | None
    faults: tuple[Problem, ...]
    notes: tuple[str, ...] = ()
    approvals: tuple[Approval, ...] = ()
    trusted: tuple[Approval, ...] | None = None
    """Those whose keys the verifier lists for their roles. None where it gave no list."""
    recomputed: bool = False
    wanting: tuple[Problem, ...] = ()
    """What the programme shows to stand in the way of approval."""
    more_roles: tuple[str, ...] = ()
    """Those that must sign besides the manifest's, as the record of revisions is in doubt."""
    unsupported: tuple[str, ...] = ()
    """The changes that another version asked for, and that this one would not support."""

    @property
    def missing_roles(self) -> list[str]:
        counted = self.approvals if self.trusted is None else self.trusted
        missing = missing_roles(self.manifest, counted) if self.manifest else []
        return sorted({*missing, *self.more_roles} - {each.role for each in counted})

    @property
    def approved(self) -> bool:
        return not self.faults and not self._wants()

    def requiring_approval(self) -> "Verification":
        return replace(self, faults=(*self.faults, *self._wants()))

    def as_json(self) -> dict[str, Any]:
        return {
            "verified": not self.faults,
            "approved": self.approved,
            "signers_checked": self.trusted is not None,
            "recomputed": self.recomputed,
            "manifest": self.manifest and self.manifest.digest,
            "approvals": [
                each.statement.model_dump(mode="json", include={"role", "by", "date"})
                | {
                    "key": each.key,
                    "trusted": None if self.trusted is None else each in self.trusted,
                }
                for each in self.approvals
            ],
            "missing_roles": self.missing_roles,
            "faults": [
                {"file": fault.location.file or None, "message": fault.message}
                for fault in self.faults
            ],
            "built_by": self.manifest and self.manifest.versions.get("mxrules"),
            "unsupported": list(self.unsupported),
            "notes": list(self.notes),
        }

    def _wants(self) -> list[Problem]:
        """What stands between an intact dossier and an approved one."""
        wants = obstacles(self.manifest) if self.manifest else []
        wants += self.wanting
        for role in self.missing_roles:
            hint = f"run `mxrules approve` with `--role {role}`"
            wants.append(Problem(NOWHERE, f"the role `{role}` has not approved", hint))
        if self.trusted is None:
            message = "no approval counts until its key is checked against a trusted list"
            wants.append(Problem(NOWHERE, message, "give your own list with --signers FILE"))
        return wants


def open_dossier(out: Path) -> Inventory:
    if not (out / MANIFEST).exists():
        recover(out)
    if not out.is_dir() or not any((out / name).exists() for name in _SIGNS_OF_A_DOSSIER):
        hint = "name the folder that `mxrules build --out` wrote"
        raise InputError(Problem(Location(str(out)), "there is no dossier here", hint))
    return Inventory(out)


def file_faults(dossier: Inventory) -> list[Problem]:
    if dossier.manifest is None:
        there = MANIFEST in dossier.files | dossier.others
        message = "changed since it was built, or of a later format" if there else "missing"
        return [Problem(Location(MANIFEST), message)]
    found = {
        "changed since it was built": dossier.changed,
        "missing": dossier.missing,
        "added since the dossier was built": dossier.added,
    }
    return [Problem(Location(name), what) for what, names in found.items() for name in names]


def verify_dossier(
    dossier: Inventory, signers: Path | None, write_sheet: SheetWriter
) -> Verification:
    if signers:
        _check_signers(signers, dossier.folder)
    manifest, faults = dossier.manifest, file_faults(dossier)
    if manifest is None:
        return Verification(None, tuple(faults))
    notes = [f"`{name}` is no part of the dossier, and is ignored." for name in dossier.litter]
    notes += [f"It can't be approved: {each.message}." for each in obstacles(manifest)]
    approvals, unsound = read_approvals(dossier, manifest)
    notes += oddities(manifest, approvals)
    if not is_of_this_engine(manifest):
        notes.append(f"This dossier was built by {other_engine(manifest)}.")
    sheet_faults = list(_sheet_faults(dossier, manifest, approvals, write_sheet))
    if approvals and sheet_faults and not is_of_this_engine(manifest):
        notes.append("Another version wrote the approval sheet. Go by the approvals listed here.")
        sheet_faults = []
    faults += unsound or sheet_faults
    trusted = None
    if signers:
        trusted = tuple(each for each in approvals if each.is_trusted(signers))
        faults += [_untrusted(each, signers) for each in approvals if each not in trusted]
    elif approvals:
        notes.append(
            "The signers were not checked against any trusted list, so anybody could have made"
            " these signatures. Give your own list with --signers FILE."
        )
    return Verification(manifest, tuple(faults), tuple(notes), tuple(approvals), trusted)


def other_engine(manifest: Manifest) -> str:
    built = manifest.versions.get("mxrules", "of no known version")
    if built == VERSION:
        return f"mxrules {built} with other standard rules"
    return f"another version, mxrules {built}, where this is {VERSION}"


def _check_signers(signers: Path, out: Path) -> None:
    place = Location(str(signers))
    if not signers.is_file():
        hint = "name an allowed_signers file, with lines like `board ssh-ed25519 AAAA...`"
        raise InputError(Problem(place, "there is no such list of signers", hint))
    if signers.resolve().is_relative_to(out.resolve()):
        hint = "keep your own list outside it"
        raise InputError(Problem(place, "a dossier can't vouch for its own signers", hint))


def _sheet_faults(
    dossier: Inventory, manifest: Manifest, approvals: Sequence[Approval], write_sheet: SheetWriter
) -> Iterator[Problem]:
    expected = write_sheet(manifest, approvals) if approvals else {}
    for name in SHEET_FILES:
        if (found := dossier.read(name)) != expected.get(name):
            message = "missing" if found is None else "this sheet doesn't agree with the signatures"
            yield Problem(Location(name), message, "`mxrules approve` writes it again")


def _untrusted(approval: Approval, signers: Path) -> Problem:
    if approval.is_trusted(signers, on=(day := approval.statement.date)):
        return Problem(
            Location(statement_path(approval.role)),
            f"the key {approval.key} was listed for the role `{approval.role}` on {day}, the date"
            " that it signed with, but has expired since or is not valid yet",
            "a signer chooses that date: have a valid key sign, or verify with that day's list",
        )
    said = approval.complaints(signers)
    return Problem(
        Location(statement_path(approval.role)),
        f"{signers.name} doesn't list the key {approval.key} for the role `{approval.role}`"
        + (f" (ssh-keygen says: {said})" if said else ""),
        f"have a listed key sign; a line of the list reads `{approval.role} ssh-ed25519 AAAA...`",
    )
