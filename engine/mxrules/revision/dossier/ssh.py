"""Signatures by `ssh-keygen -Y`, in a namespace that no commit or file signature shares."""

import re
import subprocess
import tempfile
from datetime import date
from pathlib import Path

from mxrules.problems import NOWHERE, InputError, Location, Problem
from mxrules.read.files import SourceFile, open_file

NAMESPACE = "mxrules-approval"

_ARMOUR = re.compile(
    rb"-----BEGIN SSH SIGNATURE-----\n(?:[A-Za-z0-9+/=]+\n)+-----END SSH SIGNATURE-----\n"
)
_FINGERPRINT = re.compile(r"SHA256:[A-Za-z0-9+/]{43}")


def sign(message: bytes, key: Path) -> bytes:
    # Given a file and not its input, ssh-keygen can ask the terminal for a passphrase.
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "approval")
        file.write_bytes(message)
        done = _run("-Y", "sign", "-n", NAMESPACE, "-f", str(key), str(file))
        if done.returncode:
            said = (done.stderr.decode(errors="replace").strip().splitlines() or ["no reason"])[-1]
            hint = "name a private SSH key that only you can read, or the public half of an agent's"
            raise InputError(Problem(Location(str(key)), f"this key can't sign: {said}", hint))
        return Path(scratch, "approval.sig").read_bytes().replace(b"\r\n", b"\n")


def key_comment(key: Path) -> str:
    """The name that a key carries, if any."""
    listed = _run("-l", "-f", str(key)).stdout.decode(errors="replace")
    match = re.match(rf"\d+ {_FINGERPRINT.pattern} (.*) \(\S+\)", listed)
    return match[1] if match and match[1] not in ("no comment", str(key), f"{key}.pub") else ""


def signing_key(message: bytes, signature: bytes) -> str | None:
    """The fingerprint of the key that made the signature; None if it doesn't fit the message."""
    return _check(message, signature, "check-novalidate")[0]


def is_trusted(
    message: bytes, signature: bytes, signers: Path, principal: str, on: date | None = None
) -> bool:
    """Whether an allowed_signers file lists the key for the principal, today or on a day."""
    return _verified(message, signature, signers, principal, on)[0]


def complaints(message: bytes, signature: bytes, signers: Path, principal: str) -> str:
    """What ssh-keygen says is wrong with the list itself, such as a line that it can't read."""
    return _verified(message, signature, signers, principal, None)[1]


def _verified(
    message: bytes, signature: bytes, signers: Path, principal: str, on: date | None
) -> tuple[bool, str]:
    with tempfile.TemporaryDirectory() as scratch:
        # ssh-keygen reads no byte-order mark and no UTF-16, which Windows' editors write.
        plain = Path(scratch, "signers")
        plain.write_bytes(_as_utf8(open_file(signers)).replace(b"\r\n", b"\n"))
        options = ["-f", str(plain), "-I", principal]
        options += [f"-Overify-time={on:%Y%m%d}"] if on else []
        key, said = _check(message, signature, "verify", *options)
    lines = (line.replace(str(plain), signers.name) for line in said if str(plain) in line)
    return bool(key), "; ".join(lines)


def principals(signers: Path) -> set[str]:
    lines = _as_utf8(open_file(signers)).decode(errors="replace").splitlines()
    return {
        name for line in lines for first in line.split()[:1] for name in first.strip('"').split(",")
    }


def bare(signature: bytes) -> str:
    """A signature on one line."""
    return "".join(signature.decode().splitlines()[1:-1])


def armoured(line: str) -> bytes:
    return f"-----BEGIN SSH SIGNATURE-----\n{line}\n-----END SSH SIGNATURE-----\n".encode()


def _as_utf8(file: SourceFile) -> bytes:
    try:
        return file.text().encode()
    except InputError:  # only a comment can be in another encoding
        return file.data


def _check(
    message: bytes, signature: bytes, operation: str, *options: str
) -> tuple[str | None, list[str]]:
    """The signing key's fingerprint if all is well, and the lines of any complaint."""
    if not _ARMOUR.fullmatch(signature):  # ssh-keygen would pass over what follows the armour
        return None, []
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "approval.sig")
        file.write_bytes(signature)
        done = _run("-Y", operation, "-n", NAMESPACE, "-s", str(file), *options, given=message)
    found = _FINGERPRINT.findall(done.stdout.decode(errors="replace"))
    said = done.stderr.decode(errors="replace").strip().splitlines()
    if done.returncode and any(line.startswith("usage:") for line in said):
        cause = f"this `ssh-keygen` can't check signatures: {said[0]}"
        raise InputError(Problem(NOWHERE, cause, "install a later OpenSSH"))
    return found[-1] if found and not done.returncode else None, said


def _run(*arguments: str, given: bytes | None = None) -> subprocess.CompletedProcess[bytes]:
    try:
        return subprocess.run(["ssh-keygen", *arguments], input=given, capture_output=True)
    except FileNotFoundError:
        problem = Problem(NOWHERE, "signatures need `ssh-keygen`", "install OpenSSH 8.2 or later")
        raise InputError(problem) from None
