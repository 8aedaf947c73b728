import json
import shutil
import subprocess

import pytest

from mxrules.revision.dossier.manifest import sha256
from tests.revision.helpers import decide, edit, forge, snapshot, two_tasks


@pytest.fixture
def folder(tmp_path):
    return two_tasks(tmp_path / "programme")


def faults(mxrules, *arguments):
    found = json.loads(mxrules("verify", *arguments, "--json", status=1).stdout)["faults"]
    return {fault["file"]: fault["message"] for fault in found}


def test_the_manifest_lists_inputs_outputs_rules_and_versions(approved, folder):
    manifest = json.loads((approved(folder, roles=()) / "manifest.json").read_text())
    assert {"program.yaml", "lives.csv", "standard/values.yaml"} <= manifest["inputs"].keys()
    assert list(manifest["outputs"]) == ["results.json"]
    assert manifest["rules"]["value"]["category_6.major"] == "20%"
    assert {"mxrules", "numpy", "scipy"} <= manifest["versions"].keys()
    assert manifest["required_roles"] == ["authority", "board"]


def test_an_unsigned_dossier_verifies_but_is_not_approved(mxrules, approved, folder, keys):
    out = approved(folder, roles=())
    assert "Not approved" in mxrules("verify", out).output
    mxrules("verify", out, "--require-approval", status=1)
    mxrules("verify", out, "--require-approval", "--signers", keys / "signers", status=1)


def test_a_folder_with_no_dossier_is_bad_input(mxrules, folder):
    assert "no dossier here" in mxrules("verify", folder, status=2).output


def test_a_byte_changed_in_or_added_to_any_file_is_found(mxrules, approved, folder):
    out = approved(folder, roles=["board"])
    for name, data in snapshot(out).items():
        middle = len(data) // 2
        for changed in (
            data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :],
            data + b"\n",
        ):
            (out / name).write_bytes(changed)
            assert name.removesuffix(".sig") in faults(mxrules, out)
        (out / name).unlink()
        assert name.removesuffix(".sig") in faults(mxrules, out)
        (out / name).write_bytes(data)
    mxrules("verify", out)


def test_added_files_and_links_are_found_and_litter_is_only_noted(mxrules, approved, folder):
    out = approved(folder, roles=())
    (out / ".DS_Store").write_text("x")
    assert ".DS_Store" in mxrules("verify", out).output
    (out / "._note.html").write_text("x")
    (out / "approval.md").write_text("Approved")
    (out / "linked").symlink_to(folder)
    (out / "results.json").rename(folder / "results.json")
    (out / "results.json").symlink_to(folder / "results.json")
    assert faults(mxrules, out).keys() == {"._note.html", "approval.md", "linked", "results.json"}


def test_a_manifest_cannot_lead_out_of_its_folder(mxrules, approved, folder):
    out, outside = approved(folder, roles=()), folder / "lives.csv"
    names = dict.fromkeys(["../programme/lives.csv", str(outside)], sha256(outside.read_bytes()))
    forge(out, outputs=names)
    assert {faults(mxrules, out)[name] for name in names} == {"missing"}


def test_crlf_passes_only_on_every_line_of_a_text_file(mxrules, approved, folder):
    out = approved(folder, roles=(), formats="json,xlsx")
    built = snapshot(out)
    (out / "results.json").write_bytes(built["results.json"].replace(b"\n", b"\r\n"))
    mxrules("verify", out, folder)
    (out / "results.json").write_bytes(built["results.json"].replace(b"\n", b"\r\n", 1))
    (out / "tasks.xlsx").write_bytes(built["tasks.xlsx"].replace(b"\n", b"\r\n"))
    assert faults(mxrules, out).keys() == {"results.json", "tasks.xlsx"}


def test_a_changed_input_is_named_with_the_result_that_it_changes(mxrules, approved, folder):
    out = approved(folder, roles=())
    edit(folder / "lives.csv", "30000", "15000")
    said = mxrules("verify", out, folder, status=1).output
    assert "lives.csv: this input has changed" in said
    assert "for `A` the dossier has" in said


@pytest.mark.parametrize(
    ("formats", "name", "old", "new"),
    [("json", "results.json", "24000", "48000"), ("md", "index.md", "24,000", "48,000")],
)
def test_the_programme_exposes_a_page_that_the_manifest_was_made_to_fit(
    mxrules, approved, folder, formats, name, old, new
):
    out = approved(folder, roles=(), formats=formats)
    edit(out / name, old, new)
    forge(out)
    mxrules("verify", out)
    assert list(faults(mxrules, out, folder)) == [name]


def test_the_programme_exposes_a_role_dropped_from_the_manifest(mxrules, approved, folder):
    out = approved(folder, roles=())
    forge(out, required_roles=("board",))
    assert "required_roles" in faults(mxrules, out, folder)["manifest.json"]


def test_with_other_libraries_the_pages_are_still_compared(mxrules, approved, folder):
    out = approved(folder, roles=(), formats="md")
    versions = json.loads((out / "manifest.json").read_text())["versions"] | {"numpy": "1.0"}
    forge(out, versions=versions)
    assert "other versions (numpy 1.0)" in mxrules("verify", out, folder).output
    edit(out / "index.md", "24,000", "12,000")
    forge(out)
    assert list(faults(mxrules, out, folder)) == ["index.md"]


def test_a_part_with_highlights_is_recomputed_and_cannot_be_approved(
    mxrules, approved, folder, keys, tmp_path
):
    earlier = shutil.copytree(folder, tmp_path / "earlier")
    edit(folder / "lives.csv", "30000", "15000")
    out = approved(folder, "--task", "A", "--since", earlier, roles=(), formats="md")
    assert "the same results: 1 task" in mxrules("verify", out, folder).output
    refusal = mxrules("approve", out, "--role", "board", "--key", keys / "board", status=1)
    assert "only a part" in refusal.output


def test_signing_changes_no_signed_file_and_writes_the_sheet(mxrules, approved, folder, keys):
    out = approved(folder, roles=())
    before = snapshot(out)
    signing = ("--role", "Board", "--key", keys / "board", "--date", "2025-03-04")
    mxrules("approve", out, *signing, "--by", "<script>a|b")
    assert before.items() <= snapshot(out).items()
    report = json.loads(mxrules("verify", out, "--json").stdout)
    sheet = (out / "approval.html").read_text()
    shown = ["2025-03-04", "&lt;script&gt;a|b", "Still to sign: authority", report["manifest"]]
    assert all(text in sheet for text in [*shown, report["approvals"][0]["key"]])
    assert report["manifest"] == sha256(before["manifest.json"])


def test_signers_are_trusted_only_by_the_verifiers_list(mxrules, approved, folder, keys):
    out = approved(folder)
    assert "not checked against any trusted list" in mxrules("verify", out).output
    mxrules("verify", out, "--require-approval", status=1)
    trusted = mxrules("verify", out, "--require-approval", "--signers", keys / "signers")
    assert "Approved: every role" in trusted.output
    inside = shutil.copy(keys / "signers", out)
    assert "can't vouch" in mxrules("verify", out, "--signers", inside, status=2).output


@pytest.mark.parametrize("key", ["stranger", "board"])
def test_a_key_that_is_not_listed_for_the_role_is_refused(
    mxrules, approved, release, folder, keys, key
):
    out = approved(folder, roles=["board"])
    mxrules("approve", out, "--role", "authority", "--key", keys / key)
    assert list(faults(mxrules, out, "--signers", keys / "signers")) == ["approvals/authority.json"]
    assert "doesn't list the key" in release(folder, out, status=1).output
    again = mxrules("approve", out, "--role", "authority", "--key", keys / "authority")
    assert "replaces" in again.output
    release(folder, out)


def test_openssh_alone_can_check_a_signature(approved, folder, keys):
    statement = approved(folder, roles=["board"]) / "approvals" / "board.json"

    def passes(namespace):
        command = ["ssh-keygen", "-Y", "verify", "-f", keys / "signers", "-I", "board"]
        command += ["-n", namespace, "-s", f"{statement}.sig"]
        return subprocess.run(command, input=statement.read_bytes()).returncode == 0

    assert passes("mxrules-approval")
    assert not passes("git")


def test_a_missing_role_is_refused(mxrules, approved, release, folder, keys):
    out, before = approved(folder, roles=["board"]), snapshot(folder)
    required = ("--signers", keys / "signers", "--require-approval")
    assert "`authority`" in faults(mxrules, out, *required)[None]
    assert "`authority` has not approved" in release(folder, out, status=1).output
    assert snapshot(folder) == before


def test_a_signature_serves_no_other_role_and_no_other_dossier(mxrules, approved, folder):
    out = approved(folder, roles=["board"])
    edit(folder / "program.yaml", "Trial", "Another")
    other = approved(folder, roles=(), name="other")
    shutil.copytree(out / "approvals", other / "approvals")
    assert "another dossier" in faults(mxrules, other)["approvals/board.json"]
    for suffix in ("json", "json.sig"):
        shutil.copy(out / f"approvals/board.{suffix}", out / f"approvals/authority.{suffix}")
    assert "for the role `board`" in faults(mxrules, out)["approvals/authority.json"]


def test_approve_refuses_a_changed_dossier(mxrules, approved, folder, keys):
    out = approved(folder, roles=())
    edit(out / "results.json", "24000", "48000")
    mxrules("approve", out, "--role", "board", "--key", keys / "board", status=1)
    assert not (out / "approvals").exists()


def test_a_stale_disposition_is_refused(mxrules, approved, release, folder, keys):
    decide(mxrules, folder, "A", "--accept")
    earlier = approved(folder, name="earlier")
    edit(folder / "lives.csv", "200", "201")
    out = approved(folder, roles=())
    signing = mxrules("approve", out, "--role", "board", "--key", keys / "board", status=1)
    assert "`A` is stale" in signing.output
    assert "`A` is stale" in release(folder, out, status=1).output
    assert "lives.csv" in release(folder, earlier, status=1).output


@pytest.mark.parametrize(
    ("role", "key", "message"),
    [
        ("bord", "board", "did you mean `board`"),
        ("board", "x", "no such key"),
        ("board", "signers", "can't sign"),
    ],
)
def test_a_bad_role_or_key_is_bad_input(mxrules, approved, folder, keys, role, key, message):
    signing = ("--role", role, "--key", keys / key)
    assert message in mxrules("approve", approved(folder, roles=()), *signing, status=2).output
