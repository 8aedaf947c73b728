"""What a dossier's folder holds, set against its manifest.

Only names found by walking the folder are ever opened, so no manifest can lead out of it.
"""

import os
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from mxrules.revision.disk import PENDING
from mxrules.revision.dossier.manifest import MANIFEST, Manifest, parse_manifest, sha256

APPROVALS = "approvals"
SHEET = "approval"
SHEET_FILES = (f"{SHEET}.html", f"{SHEET}.md")

_SIGNED = re.compile(rf"{APPROVALS}/[^/]+\.json(?:\.sig)?")
_TEXT = (".html", ".md", ".json", ".css", ".js", ".svg", ".csv", ".txt", ".sig")
_LITTER = (".DS_Store", "Thumbs.db", "desktop.ini")
# What macOS, Excel, LibreOffice and a run that was killed leave beside a file.
_BESIDE = re.compile(rf"\._(.+)|~\$(.+)|\.~lock\.(.+)#|\.(.+){re.escape(PENDING)}")


def as_built(name: str, data: bytes) -> bytes:
    """Undo a checkout's CRLF, but only in a text file, and only if every line has it."""
    if name.endswith(_TEXT) and b"\r\n" in data and data.count(b"\r\n") == data.count(b"\n"):
        return data.replace(b"\r\n", b"\n")
    return data


class Inventory:
    def __init__(self, folder: Path, leaving_out: str = "") -> None:
        """`leaving_out` is a name at the folder's top."""
        self.folder = folder
        found = dict(_walk(str(folder), "", leaving_out))
        self.files = {name for name, regular in found.items() if regular}
        self.others = found.keys() - self.files
        """Links, devices and empty folders, none of which a build writes."""

    def read(self, name: str) -> bytes | None:
        return as_built(name, self._bytes(name)) if name in self.files else None

    @cached_property
    def manifest(self) -> Manifest | None:
        return parse_manifest(self.read(MANIFEST) or b"")

    @cached_property
    def signed(self) -> list[str]:
        """The approvals' statements and signatures."""
        return sorted(n for n in self.files if _SIGNED.fullmatch(n) and not self._is_litter(n))

    @cached_property
    def litter(self) -> list[str]:
        return [name for name in self._unlisted if name in self.files and self._is_litter(name)]

    @cached_property
    def added(self) -> list[str]:
        """What neither a build nor an approval wrote."""
        emptied = {name for name in self.others if name.endswith("/") and self._leads_to_own(name)}
        return sorted(set(self._unlisted) - set(self.litter) - emptied)

    @cached_property
    def missing(self) -> list[str]:
        return sorted(self._outputs.keys() - self.files - self.others)

    @cached_property
    def changed(self) -> list[str]:
        return [
            name
            for name, digest in self._outputs.items()
            if name in self.others or (name in self.files and not self._matches(name, digest))
        ]

    @property
    def _outputs(self) -> dict[str, str]:
        return self.manifest.outputs if self.manifest else {}

    @cached_property
    def _unlisted(self) -> list[str]:
        own = {MANIFEST, *SHEET_FILES, *self.signed} if self.manifest else set()
        return sorted(((self.files - own) | self.others) - self._outputs.keys())

    def _bytes(self, name: str) -> bytes:
        with open(f"{self.folder}/{name}", "rb", buffering=0) as file:  # noqa: PTH123
            return file.readall()

    def _matches(self, name: str, digest: str) -> bool:
        data = self._bytes(name)
        return sha256(data) == digest or sha256(as_built(name, data)) == digest

    def _is_litter(self, name: str) -> bool:
        folder, slash, last = name.rpartition("/")
        if match := _BESIDE.fullmatch(last):
            beside = folder + slash + match[match.lastindex or 0]
            return beside in self.files or beside in SHEET_FILES or bool(_SIGNED.fullmatch(beside))
        return last in _LITTER

    def _leads_to_own(self, folder: str) -> bool:
        own = (f"{APPROVALS}/", *self._outputs) if self.manifest else ()
        return any(name.startswith(folder) for name in own)


def _walk(folder: str, prefix: str, leaving_out: str) -> Iterator[tuple[str, bool]]:
    """Each name, and whether it is a regular file. No link is followed."""
    with os.scandir(folder) as scan:
        entries = [entry for entry in scan if entry.name != leaving_out]
    if prefix and not entries:
        yield prefix, False
    for entry in entries:
        if entry.is_dir(follow_symlinks=False):
            yield from _walk(entry.path, f"{prefix}{entry.name}/", "")
        else:
            yield prefix + entry.name, entry.is_file(follow_symlinks=False)
