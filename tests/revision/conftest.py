import os
import subprocess
from contextlib import contextmanager

import pytest

from tests.revision.helpers import Killed, make_key


@pytest.fixture(autouse=True)
def _isolated(monkeypatch):
    """No agent is asked for a key, and git reads nobody's settings."""
    for name in [name for name in os.environ if name.startswith(("SSH_", "GIT_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """A key for each role and for a stranger, and `signers`, which lists the roles'."""
    folder = tmp_path_factory.mktemp("keys")
    lines = [f"{role} {make_key(folder / role)}" for role in ("board", "authority")]
    make_key(folder / "stranger")
    (folder / "signers").write_text("".join(lines))
    return folder


@pytest.fixture
def git():
    def run(folder, *arguments):
        identity = ["-c", "user.name=Committee", "-c", "user.email=committee@example.org"]
        command = ["git", "-C", str(folder), *identity, *map(str, arguments)]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    return run


@pytest.fixture
def commit(git):
    def run(folder):
        if not (folder / ".git").exists():
            git(folder, "init")
        git(folder, "add", "-A")
        git(folder, "commit", "-m", "Revise")

    return run


@pytest.fixture
def approved(mxrules, keys, tmp_path):
    """Builds a programme's dossier, and has the roles sign it."""

    def build(folder, *options, roles=("board", "authority"), name="dossier", formats="json"):
        out = tmp_path / name
        mxrules("build", folder, "--out", out, "--format", formats, *options)
        for role in roles:
            mxrules("approve", out, "--role", role, "--key", keys / role, "--date", "2025-02-01")
        return out

    return build


@pytest.fixture
def release(mxrules, keys):
    def run(folder, out, *options, status=0):
        signers = ("--signers", keys / "signers")
        return mxrules("release", folder, out, *signers, *options, status=status)

    return run


@pytest.fixture
def killed_at():
    """As if the process died at its nth move or removal: from then on, none has any effect."""

    @contextmanager
    def killing(step, under):
        steps = []

        def mortal(real):
            def call(path, *arguments, **options):
                if os.path.abspath(path).startswith(str(under)) or options.get("dir_fd"):  # noqa: PTH100
                    steps.append(path)
                    if len(steps) > step:
                        raise Killed
                return real(path, *arguments, **options)

            return call

        with pytest.MonkeyPatch.context() as patch:
            for name in ("rename", "replace", "unlink", "rmdir"):
                patch.setattr(os, name, mortal(getattr(os, name)))
            yield

    return killing
