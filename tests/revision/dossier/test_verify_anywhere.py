"""A dossier verifies on another system, from git, and under another version."""

import builtins
import json
import math
import sys
import zipfile
import zlib

import pytest

from tests.revision.helpers import edit, forge, read_json, two_tasks


@pytest.fixture
def folder(tmp_path):
    return two_tasks(tmp_path / "programme")


def test_the_pdf_does_not_depend_on_how_python_adds_floats(mxrules, approved, example, monkeypatch):
    """From 3.12, `sum` makes up for rounding."""
    pytest.importorskip("typst")

    def summing(add):
        def total(items, start=0):
            items = [start, *items]
            return add(items) if float in map(type, items) else plain(items[1:], start)

        return total

    def one_by_one(items):
        total = 0.0
        for item in items:
            total += item
        return total

    folder, plain = example("rcm-revision"), sum
    monkeypatch.setattr(builtins, "sum", summing(one_by_one))
    out = approved(folder, roles=(), formats="pdf")
    monkeypatch.setattr(builtins, "sum", summing(math.fsum))
    mxrules("verify", out, folder)


def test_the_workbook_does_not_depend_on_the_system_or_its_zlib(
    mxrules, approved, folder, monkeypatch
):
    class OnWindows:
        platform = "win32"

        def __getattr__(self, name):
            return getattr(sys, name)

    out, compressor = approved(folder, roles=(), formats="xlsx"), zlib.compressobj
    monkeypatch.setattr(zipfile, "sys", OnWindows())
    monkeypatch.setattr(zlib, "compressobj", lambda level, *rest: compressor(1, *rest))
    mxrules("verify", out, folder)


def test_a_released_dossier_is_recomputed_from_the_commit_it_was_built_on(
    mxrules, approved, release, git, commit, folder, keys
):
    required = ("--signers", keys / "signers", "--require-approval")
    out = approved(folder, name="programme/dossiers/1", formats="md")
    commit(folder)
    built_on = git(folder, "rev-parse", "HEAD").strip()
    edit(folder / "lives.csv", "200", "300")
    commit(folder)
    git(folder, "checkout", built_on, "lives.csv")
    release(folder, out)
    commit(folder)
    said = mxrules("verify", out, folder, *required).output
    assert f"built on the commit {built_on[:12]}" in said
    assert "the same results: 2 tasks" in said
    assert "the same results" in mxrules("verify", out, "HEAD~2", *required).output
    assert "lives.csv: this input has changed" in mxrules("verify", out, "HEAD~1", status=1).output
    assert "nor a git revision" in mxrules("verify", out, "r99", status=2).output


def test_with_no_such_commit_that_is_said(mxrules, approved, release, folder):
    release(folder, out := approved(folder))
    assert "no commit holds its inputs" in mxrules("verify", out, folder, status=1).output


def test_another_version_is_told_with_what_today_would_not_support(
    mxrules, approved, release, folder, keys
):
    out = approved(folder, roles=())
    built = read_json(out / "manifest.json")
    further = built["results"]["B"].replace("decided extend 12,000", "decided extend 32,000")
    versions = built["versions"] | {"mxrules": "0.0.9"}
    forge(out, versions=versions, results=built["results"] | {"B": further})
    for role in ("board", "authority"):
        mxrules("approve", out, "--role", role, "--key", keys / role)
    signers = ("--signers", keys / "signers")
    assert "mxrules 0.0.9" in mxrules("verify", out, *signers, "--require-approval").output
    report = json.loads(mxrules("verify", out, folder, *signers, "--json").stdout)
    assert report["unsupported"] == [
        "B: extend 32,000 FH, where today's rules give extend 12,000 FH"
    ]
    assert (report["verified"], report["recomputed"], report["approved"]) == (True, False, False)
    assert "only the version that built" in release(folder, out, status=1).output


def test_a_key_that_expired_after_it_signed_is_named(mxrules, approved, folder, keys, tmp_path):
    signers = tmp_path / "signers"
    signers.write_text(
        (keys / "signers").read_text().replace("board ", 'board valid-before="20250301" ', 1)
    )
    said = mxrules("verify", approved(folder), "--signers", signers, status=1).output
    assert "on 2025-02-01, the date that it signed with, but has expired since" in said


def test_one_key_for_two_roles_and_impossible_dates_are_named(mxrules, approved, folder, keys):
    out = approved(folder, roles=())
    for role, day in (("board", "2024-01-01"), ("authority", "2099-01-01")):
        said = mxrules("approve", out, "--role", role, "--key", keys / "board", "--date", day)
        assert f"impossible date: {day}" in said.output
    said = mxrules("verify", out).output
    assert "One key signed for more than one role, `authority` and `board`" in said
    assert "2024-01-01 is before 2024-12-31" in said
    assert "2099-01-01 has yet to come" in said


def test_two_stale_approvals_do_not_block_each_other(mxrules, approved, release, folder, keys):
    earlier = approved(folder, name="earlier")
    edit(folder / "program.yaml", "Trial", "Another")
    out = approved(folder, roles=())
    (earlier / "approvals").rename(out / "approvals")
    said = mxrules("approve", out, "--role", "board", "--key", keys / "board").output
    assert "approves another dossier" in said
    release(folder, out, status=1)
    mxrules("approve", out, "--role", "authority", "--key", keys / "authority")
    release(folder, out)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_list_of_signers_may_come_from_windows(
    mxrules, approved, folder, keys, tmp_path, encoding
):
    signers = tmp_path / "signers"
    signers.write_text((keys / "signers").read_text(), encoding, newline="\r\n")
    mxrules("verify", approved(folder), "--signers", signers, "--require-approval")


def test_no_build_goes_inside_a_dossier(mxrules, approved, folder):
    out = approved(folder)
    assert "inside a dossier" in mxrules("build", folder, "--out", out / "a/b", status=2).output
    mxrules("verify", out)
