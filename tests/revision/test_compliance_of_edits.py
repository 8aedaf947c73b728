"""What is edited by hand after a release is held against the checklist too."""

import pytest

from tests.revision.helpers import edit, programme, read_json

TASKS = """\
id,title,type,category,interval,source,cap
M,Mandated,FNC,6,6000 FH,CMR*,
S,Safety,OPC,8,4000 FH,MRB,5000 FH
"""


@pytest.fixture
def folder(approved, release, tmp_path):
    folder = programme(tmp_path / "p", "tasks: tasks.csv\n", tasks_csv=TASKS)
    release(folder, approved(folder, roles=["board"], name="first"))
    return folder


def items(mxrules, folder, out):
    mxrules("build", folder, "--out", out, "--format", "json,html")
    return {each["name"]: each for each in read_json(out / "results.json")["compliance"]["items"]}


@pytest.mark.parametrize(
    ("old", "new", "item", "fails", "unknown"),
    [
        ("6000 FH", "9000 FH", "mandated", ["M"], []),
        ("6000 FH", "5000 FH", "mandated", [], []),
        ("6000 FH,CMR*", "9000 FH,MRB", "mandated", [], ["M"]),
        ("M,Mandated,FNC,6,6000 FH,CMR*,\n", "", "mandated", [], ["M"]),
        ("4000 FH", "4500 FH", "safety_evidence", ["S"], []),
        ("8,4000 FH", "9,4500 FH", "safety_evidence", [], ["S"]),
        ("5000 FH", "", "safety_evidence", [], ["S"]),
    ],
)
def test_an_edit_that_may_relax_a_task_is_not_met(
    mxrules, folder, tmp_path, old, new, item, fails, unknown
):
    edit(folder / "tasks.csv", old, new)
    found = items(mxrules, folder, tmp_path / "out")[item]
    assert (found["fails"], found["unknown"]) == (fails, unknown)


def test_a_lost_record_cannot_show_that_no_mandated_task_was_relaxed(mxrules, folder, tmp_path):
    (folder / "revisions.yaml").unlink()
    assert items(mxrules, folder, tmp_path / "out")["mandated"]["status"] == "not_met"
