"""A record of revisions that is lost, edited or forged is no way to an extension."""

import hashlib
import re
import shutil

import pytest

import mxrules as api
from tests.revision.helpers import decide, edit, read_json, results, two_tasks

BOTH = ["authority", "board"]


@pytest.fixture
def folder(approved, release, tmp_path):
    """A has gone from 8,000 to 24,000 FH and B to 12,000, on evidence that reaches further."""
    folder = two_tasks(tmp_path / "programme")
    (folder / "lives.csv").write_text("lower,upper,count\n90000,,200\n")
    release(folder, approved(folder, name="1"))
    return folder


def without_follows(folder):
    file = folder / "program.yaml"
    file.write_text(re.sub(r"follows: .*\n", "", file.read_text()))


def lose_the_record(folder):
    (folder / "revisions.yaml").unlink()


def lose_everything(folder):
    lose_the_record(folder)
    without_follows(folder)
    shutil.rmtree(folder / "revisions")


DAMAGE = {
    "lost": lose_the_record,
    "lost with its hash": lambda f: (lose_the_record(f), without_follows(f)),
    "emptied": lambda f: (f / "revisions.yaml").write_text("revisions: []\n"),
    "an interval": lambda f: edit(f / "revisions.yaml", '"8,000 FH"', '"24,000 FH"'),
    "a date": lambda f: edit(f / "revisions.yaml", "2024-12-31", "2004-12-31"),
    "no hash": without_follows,
    "tasks edited": lambda f: edit(f / "revisions/1.tasks.json", "24,000", "48,000"),
    "tasks lost": lambda f: shutil.rmtree(f / "revisions"),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_broken_record_fails_a_strict_check_and_extends_nothing(
    mxrules, approved, folder, damage
):
    mxrules("check", folder, "--strict")
    DAMAGE[damage](folder)
    assert "from git" in mxrules("check", folder, "--strict", status=2).output
    out = approved(folder, roles=(), formats="json,md")
    assert "extend" not in {task["action"] for task in results(out).values()}
    assert read_json(out / "manifest.json")["required_roles"] == BOTH
    assert "The record has been lost or edited" in (out / "index.md").read_text()
    decide(mxrules, folder, "A", "--set", "30000 FH", "--justification", "Ours", status=2)


def test_comments_and_line_endings_break_nothing(mxrules, folder):
    for name, comment in (("revisions.yaml", b"# Checked\n"), ("revisions/1.tasks.json", b"")):
        data = comment + (folder / name).read_bytes()
        (folder / name).write_bytes(data.replace(b"\n", b"\r\n"))
    mxrules("check", folder, "--strict")


def test_every_role_can_restart_a_lost_record_and_then_all_must_be_flown(
    mxrules, approved, release, folder
):
    lose_the_record(folder)
    release(folder, approved(folder, roles=["board"], name="2"), status=1)
    release(folder, approved(folder, name="2"))
    mxrules("check", folder, "--strict")
    out = approved(folder, roles=["board"], name="3")
    assert {task["action"] for task in results(out).values()} == {"keep"}
    release(folder, out)


def test_a_chain_worked_out_again_lacks_the_signatures(mxrules, approved, release, folder):
    archive = folder / "revisions/1.tasks.json"
    old = hashlib.sha256(archive.read_bytes()).hexdigest()
    for file, text in ((archive, "{},000 FH"), (folder / "program.yaml", "{}000 FH")):
        file.write_text(file.read_text().replace(text.format(24), text.format(48)))
    edit(folder / "revisions.yaml", old, hashlib.sha256(archive.read_bytes()).hexdigest())
    program = api.load(folder)
    edit(folder / "program.yaml", program.file.follows, program.history.links[-1])
    mxrules("check", folder, "--strict")
    out = approved(folder, roles=["board"])
    said = release(folder, out, status=1).output
    assert "revision 1 is not on record as listed keys signed it" in said
    assert "`authority` has not approved" in said


def test_a_release_that_the_board_forged_for_itself_vouches_for_nothing(
    approved, release, folder, monkeypatch
):
    edit(folder / "program.yaml", "8, interval: 12000", "8, interval: 48000")
    with monkeypatch.context() as own_engine:
        own_engine.setattr("mxrules.reviewing.result.Review.signers", ("board",))
        release(folder, approved(folder, roles=["board"], name="2"))
    said = release(folder, approved(folder, roles=["board"], name="3"), status=1).output
    assert "revision 2 changed more than its signers could approve" in said


def test_git_remembers_a_record_that_was_wiped(mxrules, approved, release, commit, folder):
    commit(folder)
    lose_everything(folder)
    edit(folder / "program.yaml", "category: 8", "category: 6")
    commit(folder)
    assert "gone from the record" in mxrules("check", folder, "--strict", status=1).output
    out = approved(folder, roles=["board"], formats="md")
    assert "None is on record" in (out / "index.md").read_text()
    assert "git holds a release of revision 1" in release(folder, out, status=1).output
    release(folder, approved(folder, formats="md"))
    commit(folder)
    mxrules("check", folder, "--strict")


def test_git_remembers_a_shortening_that_was_rolled_back(
    mxrules, approved, release, git, commit, folder
):
    commit(folder)
    decide(mxrules, folder, "B", "--set", "9000 FH")
    release(folder, approved(folder, roles=["board"], name="2"))
    commit(folder)
    git(folder, "revert", "--no-edit", "HEAD")
    out = approved(folder, roles=["board"])
    assert "git holds a release of revision 2" in release(folder, out, status=1).output


def test_every_earlier_interval_and_a_last_shortening_are_known(mxrules, approved, release, folder):
    decide(mxrules, folder, "A", "--set", "12000 FH")
    release(folder, approved(folder, roles=["board"]), "--effective", "2025-06-01")
    program = api.load(folder)
    past = [(str(each.interval), str(each.until)) for each in program.tasks[0].past_intervals]
    assert past == [("8,000 FH", "2024-12-31"), ("24,000 FH", "2025-06-01")]
    assert [program.history.last_shortened(key) for key in "AB"] == [True, False]


def test_an_overlay_cannot_make_the_board_every_role(approved, release, folder):
    lose_the_record(folder)
    shutil.rmtree(folder / "revisions")
    fewer = "approval: {authority: {value: [board], justification: Ours.}}"
    (folder / "rules.yaml").write_text(f"format: 1\nvalues: {{{fewer}}}\n")
    said = release(folder, approved(folder, roles=["board"]), status=1).output
    assert "`authority` has not approved" in said


@pytest.mark.parametrize(("flown", "action"), [("", "keep"), ("flown_at: 24000 FH, ", "extend")])
def test_a_part_of_a_split_task_has_the_history_of_the_whole(approved, folder, flown, action):
    edit(folder / "program.yaml", "id: A,", "id: A1, split_from: A,")
    edit(folder / "program.yaml", "findings: 0", f"{flown}flown_times: 50, findings: 0")
    assert results(approved(folder, roles=()))["A1"]["action"] == action
    assert str(api.load(folder).tasks[0].previous_interval) == "8,000 FH"
