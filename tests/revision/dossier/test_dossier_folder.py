import os
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from mxrules.problems import InputError
from mxrules.reviewing.engine import review_program
from mxrules.reviewing.loading import load_program
from mxrules.revision.dossier.folder import recover, write_dossier
from tests.revision.helpers import Killed, edit, snapshot, two_tasks

OLD = [("index.md", b"old"), ("tasks/a.md", b"old"), ("gone.md", b"old")]
NEW = [("index.md", b"new"), ("tasks/a.md", b"new")]


@pytest.fixture(scope="module")
def review(tmp_path_factory):
    return review_program(load_program(two_tasks(tmp_path_factory.mktemp("programme"))))


@pytest.fixture
def out(tmp_path, review):
    write_dossier(tmp_path / "out", review, OLD)
    return tmp_path / "out"


def pages(out):
    return {name: data for name, data in snapshot(out).items() if name != "manifest.json"}


def test_a_rebuild_replaces_the_whole_folder_despite_litter(out, review):
    (out / "tasks" / ".DS_Store").write_text("x")
    (out / "tasks" / "a.md").unlink()
    write_dossier(out, review, NEW)
    assert pages(out) == dict(NEW)
    assert list(out.parent.iterdir()) == [out]


def test_a_build_that_fails_leaves_the_earlier_dossier(out, review):
    def failing():
        yield NEW[0]
        raise OSError("disk full")

    with pytest.raises(OSError, match="disk full"):
        write_dossier(out, review, failing())
    assert pages(out) == dict(OLD)
    assert list(out.parent.iterdir()) == [out]


@pytest.mark.parametrize("standing_in_it", [False, True])
def test_a_build_killed_at_any_step_leaves_one_whole_dossier(
    out, review, killed_at, monkeypatch, standing_in_it
):
    if standing_in_it:
        monkeypatch.chdir(out)
    outcomes = []
    for step in count():
        try:
            with killed_at(step, out.parent):
                write_dossier(out, review, NEW)
            break
        except Killed:
            recover(out)
        outcomes.append(pages(out))
        assert outcomes[-1] in (dict(OLD), dict(NEW))
        assert list(out.parent.iterdir()) == [out]
        write_dossier(out, review, OLD)
    assert (outcomes[0], outcomes[-1]) == (dict(OLD), dict(NEW))


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGKILL")
def test_a_process_killed_between_the_renames_loses_no_approval(mxrules, approved, keys, tmp_path):
    folder = two_tasks(tmp_path / "programme")
    out = approved(folder)
    script = (
        "import os, signal; from mxrules.cli.main import main; rename = os.rename\n"
        "os.rename = lambda *paths: (rename(*paths), os.kill(os.getpid(), signal.SIGKILL))\n"
        "main()"
    )
    command = [sys.executable, "-c", script, "build", folder, "--out", out, "--format", "json"]
    assert subprocess.run(command).returncode == -signal.SIGKILL
    assert not out.exists()
    mxrules("verify", out, "--signers", keys / "signers", "--require-approval")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["dossier", "programme"]


@pytest.mark.parametrize("name", ["notes.txt", "tasks/notes.md", "index.md", "manifest.json"])
def test_a_users_file_or_edit_is_never_replaced(out, review, name):
    (out / name).write_text("mine")
    before = snapshot(out)
    with pytest.raises(InputError, match=name):
        write_dossier(out, review, NEW)
    assert snapshot(out) == before


def test_a_folder_of_empty_folders_is_not_ours(tmp_path, review):
    (tmp_path / "mine").mkdir()
    with pytest.raises(InputError, match="no build wrote"):
        write_dossier(tmp_path, review, NEW)


def test_only_an_identical_build_replaces_a_signed_dossier(mxrules, approved, tmp_path):
    folder = two_tasks(tmp_path / "programme")
    out = approved(folder, roles=["board"])
    signed = snapshot(out)
    assert snapshot(approved(folder, roles=())) == signed
    edit(folder / "lives.csv", "200", "201")
    assert (
        "is signed" in mxrules("build", folder, "--out", out, "--format", "json", status=2).output
    )
    assert snapshot(out) == signed


def test_a_link_to_the_dossier_stays_a_link(out, review):
    (link := out.parent / "link").symlink_to(out)
    write_dossier(link, review, NEW)
    assert link.is_symlink()
    assert pages(out) == dict(NEW)


def test_the_working_directory_stays_the_same_folder(out, review, monkeypatch):
    monkeypatch.chdir(out)
    write_dossier(Path(), review, NEW)
    assert pages(Path()) == dict(NEW)
    assert Path().samefile(out)


def test_a_dossier_may_lie_inside_its_programme_but_not_replace_it(mxrules, tmp_path):
    folder = two_tasks(tmp_path)
    for _ in range(2):
        mxrules("build", folder, "--out", folder / "dossier", "--format", "json")
    mxrules("verify", folder / "dossier", folder)
    assert "no build wrote" in mxrules("build", folder, "--out", folder, status=2).output


@pytest.mark.skipif(os.name != "posix", reason="folders can't be locked")
def test_a_second_build_leaves_a_running_one_alone(out, review):
    def interrupted():
        yield NEW[0]
        with pytest.raises(InputError, match="another run"):
            write_dossier(out, review, OLD)
        yield NEW[1]

    write_dossier(out, review, interrupted())
    assert pages(out) == dict(NEW)
