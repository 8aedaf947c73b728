"""What git and ssh-keygen say is passed on, and what the user types is taken as typed."""

import os
import sys
import tomllib
from types import SimpleNamespace

from mxrules.cli.main import main
from tests.revision.helpers import two_tasks
from tools.generate import CHECKOUT
from tools.lowest import lowest_versions


def test_gits_reason_for_refusing_a_repository_is_passed_on(mxrules, commit, tmp_path, monkeypatch):
    commit(folder := two_tasks(tmp_path / "p"))
    with (folder / ".git/config").open("a") as file:
        file.write("[broken\n")
    monkeypatch.chdir(folder)
    assert "bad config line" in mxrules("diff", "HEAD", ".", status=2).stderr


def test_a_missing_git_is_named(mxrules, tmp_path, monkeypatch):
    monkeypatch.chdir(two_tasks(tmp_path / "p"))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "git is not installed" in mxrules("diff", "HEAD", ".", status=2).stderr


def test_a_line_that_ssh_keygen_cant_read_is_named(mxrules, approved, keys, tmp_path):
    out, signers = approved(two_tasks(tmp_path / "p")), tmp_path / "listed"
    signers.write_text((keys / "signers").read_text().replace("board ", "board nonsense ", 1))
    assert (
        "ssh-keygen says: listed:1" in mxrules("verify", out, "--signers", signers, status=1).output
    )


def test_an_ssh_keygen_too_old_to_verify_is_not_taken_for_a_bad_signature(
    mxrules, approved, tmp_path, monkeypatch
):
    out, old = approved(two_tasks(tmp_path / "p")), tmp_path / "bin/ssh-keygen"
    old.parent.mkdir()
    old.write_text(
        "#!/bin/sh\necho 'unknown option -- Y' >&2\necho 'usage: ssh-keygen' >&2\nexit 1\n"
    )
    old.chmod(0o755)
    monkeypatch.setenv("PATH", str(old.parent))
    assert "unknown option -- Y" in mxrules("verify", out, status=2).stderr


def test_a_rationale_is_not_expanded_on_windows(tmp_path, monkeypatch):
    folder = two_tasks(tmp_path / "p")
    words = ["dispose", str(folder), "A", "--accept", "--rationale", "~", "--by", "Chair"]
    monkeypatch.setattr(sys, "argv", ["mxrules", *words])
    monkeypatch.setattr("click.core.os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    main(standalone_mode=False)
    assert 'rationale: "~"' in (folder / "dispositions.yaml").read_text("utf-8")


def test_every_dependency_has_a_lowest_version_to_try():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = lowest_versions()
    assert len(pins) == len(project["dependencies"]) + 1
    assert all(pin.count("=") == 2 and "," not in pin for pin in pins)
