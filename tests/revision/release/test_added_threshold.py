"""An added functional test's threshold, from the review to the task list.

The figures are worked out in tests/reviewing/test_first_test.py.
"""

import pytest
from openpyxl import load_workbook

import mxrules as api
from tests.programmes import reviewed
from tests.reviewing.test_first_test import ADDED
from tests.revision.helpers import decide, programme, results

DETAILS = (
    "answers: {servicing: no, inspection: yes}, "
    "model: {pf_interval: 1000 FH, onset: 2450 FH, detection: 50%}"
)
INLINE = f"tasks:\n  - {{id: A, type: FNC, category: 6, proposed: yes, {DETAILS}}}\n"


def test_the_page_the_results_and_the_workbook_give_it(tmp_path, approved):
    out = approved(programme(tmp_path / "p", INLINE), roles=(), formats="md,json,xlsx")
    task = results(out)["A"]
    assert task["recommended_threshold"] == task["decided"]["threshold"] == {"FH": 2700}
    row = dict(zip(*load_workbook(out / "tasks.xlsx")["Tasks"].values, strict=True))
    assert row["Recommended threshold"] == row["Decided threshold"] == "2,700 FH"
    assert any("2,700 FH, recommended" in page.read_text("utf-8") for page in out.rglob("*.md"))


@pytest.mark.parametrize(
    ("column", "cell", "written"),
    [(",threshold", ",", "2700 FH"), (",Threshold FH", ",5000", "2700"), ("", "", "")],
)
def test_a_release_writes_it(tmp_path, mxrules, approved, release, column, cell, written):
    table = f"id,type,category,interval{column}\nA,FNC,6,400 FH{cell}\n"
    text = f"tasks: tasks.csv\ndetails:\n  - {{id: A, proposed: yes, {DETAILS}}}\n"
    folder = programme(tmp_path / "p", text, tasks_csv=table)
    decide(mxrules, folder, "A", "--accept")
    release(folder, approved(folder))
    after = api.review(api.load(folder))
    assert (str(after.task("A").task.threshold), after.signoff.edits) == ("2,700 FH", ())
    assert (folder / "tasks.csv").read_text().strip().endswith(written or "330 FH")


def test_a_rejected_task_gets_none(tmp_path, mxrules, approved):
    folder = programme(tmp_path / "p", INLINE)
    decide(mxrules, folder, "A", "--reject", "--justification", "Another test covers it")
    task = results(approved(folder, roles=()))["A"]
    assert (task["recommended_threshold"], task["decided"]["threshold"]) == ({"FH": 2700}, None)


def test_the_fingerprint_changes_with_it(tmp_path):
    """A check of 500 FH takes the threshold to 2,500 FH, and leaves the interval at 330 FH."""
    plain, on_checks = (
        reviewed(tmp_path / name, [ADDED], **more).task("T1")
        for name, more in (("plain", {}), ("checks", {"checks": {"A": "500 FH"}}))
    )
    assert plain.recommended == on_checks.recommended
    assert plain.fingerprint != on_checks.fingerprint


@pytest.mark.parametrize(("own", "as_early"), [("2000 FH", False), ("2700 FH", True)])
def test_it_counts_when_the_task_would_replace_another(tmp_path, own, as_early):
    old = {"id": "T0", "type": "FNC", "category": 6, "interval": "400 FH", "threshold": own}
    decided = reviewed(tmp_path, [old | {"replaced_by": "T1"}, ADDED]).task("T0")
    assert decided.facts["rival.as_early"] is as_early
