"""A release writes into a manufacturer's list, and leaves what stands beside the figures."""

import openpyxl

import mxrules as api
from tests.revision.helpers import EVIDENCE, edit, programme
from tests.workbooks import as_workbook


def details(*ids):
    return "details:\n" + "".join(f"  - {{id: {name}, evidence: {EVIDENCE}}}\n" for name in ids)


def test_a_threshold_a_note_and_a_meter_stay_as_they_are_written(
    tmp_path, approved, release, mxrules
):
    listing = (
        "ITEM,TASK,Cat,Interval,note_binds\n"
        "A,GVI,6,T: 12 YE I: 8000 FH,\nB,GVI,6,8000 FH or ENG CNG,no\nC,GVI,6,4000 STARTS,\n"
    )
    text = f"meters: {{STARTS: 2 FH}}\ntasks: tasks.csv\n{details('A', 'B', 'C')}"
    folder = programme(tmp_path / "p", text, tasks_csv=listing)
    release(folder, approved(folder))
    longer = listing.replace("8000 FH", "24000 FH").replace("4000 STARTS", "12000 STARTS")
    assert (folder / "tasks.csv").read_text() == longer
    after = api.review(api.load(folder)).task("C")
    assert (after.action, after.task.previous_interval.terms[0].base) == ("keep", 8000)
    mxrules("build", folder, "--out", tmp_path / "next", "--format", "json,md")

    edit(folder / "program.yaml", "STARTS: 2 FH", "STARTS: ")
    assert not api.load(folder).history.pending


def test_each_sheet_is_written_under_its_two_row_header(tmp_path, approved, release):
    header = ["Task No", "Type", "Cat", "Interval"], [None, None, None, "Threshold", "Repeat"]
    book = as_workbook(
        ["D1:E1"],
        Systems=[*header, ["A", "GVI", 6, "9000 FH", "8000 FH"]],
        Zonal=[*header, ["Z", "GVI", None, "9000 FH", "8000 FH"]],
    )
    folder = programme(tmp_path / "p", f"tasks: t.xlsx\n{details('A')}", t_xlsx=book)
    release(folder, approved(folder))
    rows = [list(sheet.values)[2][3:] for sheet in openpyxl.load_workbook(folder / "t.xlsx")]
    assert rows == [("9000 FH", "24000 FH"), ("9000 FH", "8000 FH")]
